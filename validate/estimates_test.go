package validate

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func simulated(t *testing.T, w scenarios.Ward, s sim.Settings) sim.Result {
	t.Helper()
	run, err := sim.Run(t.Context(), w, s)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

func wordOf(r WardReport) string {
	switch {
	case !r.Passed:
		return "fail"
	case !r.Conclusive:
		return "inconclusive"
	}
	return "pass"
}

func TestEstimatesPassForTheirOwnWardAlone(t *testing.T) {
	t.Parallel()
	loss := scenarios.Ward{Beds: 4, ArrivalsPerDay: 3, MeanStayHours: 20, ElsewhereAfterHours: new(1.0)}
	for _, w := range []scenarios.Ward{smallBusyWard, loss} {
		for factor, want := range map[float64]string{1: "pass", 1.03: "fail"} {
			theirs := w
			theirs.ArrivalsPerDay *= factor
			run := simulated(t, theirs, sim.Settings{Days: 200_000})
			r, err := AgainstEstimates(t.Context(), w, Estimates{run.Estimate, run.HalfWidth, len(run.Batches), run.Days}, Settings{Days: 200_000})
			if err != nil || wordOf(r) != want || (r.Simulations == nil) != solvable(w) {
				t.Errorf("%d beds, arrivals times %v: %v, %q, %v", w.Beds, factor, r.Checks, r.Notes, err)
			}
			if r.Simulations != nil && r.Simulations[0].Patients == run.Patients {
				t.Error("our simulation has the random numbers of a plain run with its seed")
			}
		}
	}
}

// The exact values of ward-66 are a mean of 63.735, a mean queue of 3.475 and a p_full of 0.3636.
func TestWhatFewEstimatesCanShow(t *testing.T) {
	t.Parallel()
	type given = map[*measure.Measure][2]float64
	nan := math.NaN()
	for _, c := range []struct {
		given      given
		want, note string
	}{
		{given{measure.MeanQueue: {3.4, 0.2}}, "pass", "an error of about 11% in mean_queue"},
		{given{measure.Mean: {63.6, 0.3}, measure.SD: {11, nan}}, "pass", "Not judged: sd, mean_queue"},
		{given{measure.MeanQueue: {2.9, 0.1}}, "fail", ""},
		{given{measure.MeanQueue: {4.2, 0.2}}, "fail", ""},
		{given{measure.PFull: {1.2, 0.1}}, "fail", ""},
		{given{measure.MeanQueue: {3, 2}}, "inconclusive", "too wide"},
		{given{measure.Mean: {62, 8}}, "inconclusive", "too wide"},
		{given{measure.Mean: {63.6, 0.3}, measure.MeanQueue: {30, 50}}, "inconclusive", "intervals of mean_queue are too wide"},
		{given{measure.Mean: {63.6, 0.3}, measure.MeanQueue: {1, 0.5}}, "inconclusive", "mean_queue is 1, against 3.475"},
		{given{measure.Mean: {63.6, 0.3}, measure.MeanQueue: {0, 0}}, "inconclusive", "mean_queue is 0, against 3.475"},
		{given{measure.Mean: {63.7, 0}}, "inconclusive", ""},
	} {
		var e Estimates
		for _, m := range measure.Midnight {
			pair, ok := c.given[m]
			if !ok {
				pair = [2]float64{nan, nan}
			}
			*m.In(&e.Estimate, 0), *m.In(&e.HalfWidth, 0) = pair[0], pair[1]
		}
		r, err := AgainstEstimates(t.Context(), presetNamed(t, "ward-66"), e, Settings{})
		if err != nil || wordOf(r) != c.want || !strings.Contains(strings.Join(r.Notes, " "), c.note) {
			t.Errorf("%+v: got %s, %q, %v", e.Estimate.Midnight, wordOf(r), r.Notes, err)
		}
	}
}

// byHand is what a modeller makes of some replications: each measure's mean, and Student's
// interval. It does not say how many they were.
func byHand(replications []scenarios.Performance) (e Estimates) {
	for _, p := range []*scenarios.Performance{&e.Estimate, &e.HalfWidth} {
		p.Hourly, p.Overall = make([]scenarios.Hour, scenarios.HoursPerDay), new(scenarios.Waits)
	}
	quantile := student95(len(replications))
	for _, m := range slices.Concat(measure.Midnight, measure.Hourly) {
		for hour := 0; hour <= measure.AllHours && m.In(&e.Estimate, hour) != nil; hour++ {
			var values []float64
			for _, p := range replications {
				values = append(values, m.At(p, hour))
			}
			mean, sd := stat.MeanStdDev(values, nil)
			*m.In(&e.Estimate, hour), *m.In(&e.HalfWidth, hour) = mean, quantile*stat.StdErr(sd, float64(len(values)))
		}
	}
	return e
}

// verdictsOnHonestEstimates counts the verdicts on so many sets of replications.
func verdictsOnHonestEstimates(t *testing.T, w scenarios.Ward, truth sim.Result, sets, size int, days int64, stated bool) map[string]int {
	counts, done := map[string]int{}, 0
	for seed := uint64(1000*size) + uint64(days)<<20; done < sets; seed++ {
		run := simulated(t, w, sim.Settings{Seed: seed, Replications: replications, Days: replications * days})
		for set := range slices.Chunk(run.Batches[:len(run.Batches)/size*size], size) {
			e := byHand(set)
			if stated {
				e.Batches = size
			}
			r, err := e.judge(WardReport{Ward: w, Conclusive: true}, truth)
			if err != nil {
				t.Fatal(err)
			}
			counts[wordOf(r)]++
			done++
		}
	}
	return counts
}

func exactTruth(t *testing.T, w scenarios.Ward) sim.Result {
	t.Helper()
	exact, err := solveOnce(t.Context(), w, analytic.Settings{})
	if err != nil {
		t.Fatal(err)
	}
	return sim.Result{Estimate: exact.Performance}
}

func TestHonestEstimatesSeldomFail(t *testing.T) {
	t.Parallel()
	const sets, mostAlarms = 120, 6 // a rate of 1 in 100 gives more with a chance of 2e-4
	if got := verdictsOnHonestEstimates(t, smallBusyWard, exactTruth(t, smallBusyWard), sets, 10, 2000, false); got["fail"] > mostAlarms || got["pass"] < sets/2 {
		t.Error(got)
	}
}

func TestStudyEstimatesFalseAlarms(t *testing.T) {
	longStudy(t)
	for _, name := range []string{"ward-18", "ward-66", "stroke-unit"} {
		w := presetNamed(t, name)
		for _, c := range []struct {
			size   int
			days   int64
			stated bool
		}{{5, 3000, true}, {5, 3000, false}, {10, 365, false}, {10, 3000, false}, {30, 1000, true}} {
			var truth sim.Result
			if solvable(w) {
				truth = exactTruth(t, w)
			} else {
				truth = simulated(t, w, sim.Settings{Seed: uint64(c.size), Stream: uint64(c.days), Days: 1_000_000})
			}
			fmt.Printf("| %s | %+v | %v |\n", name, c, verdictsOnHonestEstimates(t, w, truth, 300, c.size, c.days, c.stated))
		}
	}
}
