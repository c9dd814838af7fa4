package sim

import (
	"errors"
	"flag"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/simtest"
)

func traced(t *testing.T, w scenarios.Ward, s Settings) (Result, []Patient) {
	t.Helper()
	var patients []Patient
	s.Trace = func(p Patient) error {
		patients = append(patients, p)
		return nil
	}
	return mustRun(t, w, s), patients
}

func anyWeights(t *rapid.T, name string, n int) []float64 {
	if rapid.Bool().Draw(t, "no "+name) {
		return nil
	}
	weights := rapid.SliceOfN(rapid.SampledFrom([]float64{0, 0, 1, 5}), n, n).Draw(t, name)
	weights[rapid.IntRange(0, n-1).Draw(t, "positive")] = 2
	return weights
}

func anyTracedRun(t *rapid.T) (scenarios.Ward, Settings) {
	s := Settings{
		Mode:         rapid.SampledFrom([]Mode{Original, CoinToss, Events}).Draw(t, "mode"),
		Days:         rapid.Int64Range(3, 700).Draw(t, "days"),
		Replications: rapid.IntRange(1, 3).Draw(t, "replications"),
		Seed:         rapid.Uint64().Draw(t, "seed"),
	}
	w := scenarios.Ward{
		Beds:             rapid.IntRange(1, 60).Draw(t, "beds"),
		MeanLOSDays:      rapid.SampledFrom([]float64{1, 1.5, 5.3, 40}).Draw(t, "stay"),
		ArrivalProfile:   anyWeights(t, "arrivals", scenarios.HoursPerDay),
		DischargeProfile: anyWeights(t, "discharges", scenarios.HoursPerDay),
		WeekdayArrivals:  anyWeights(t, "weekdays", scenarios.DaysPerWeek),
	}
	if s.Mode != CoinToss {
		w = w.WithLOSWeights(anyWeights(t, "stays", 9))
	}
	w.ArrivalsPerDay = rapid.SampledFrom([]float64{0.3, 0.8, 0.93}).Draw(t, "utilization") * float64(w.Beds) / w.MeanLOSDays
	return w, s
}

func TestTracesObeyTheWardsRules(t *testing.T) {
	t.Parallel()
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(rt *rapid.T) {
		w, s := anyTracedRun(rt)
		r, patients := traced(t, w, s)
		if int64(len(patients)) != r.Patients {
			rt.Fatalf("%d rows for %d patients", len(patients), r.Patients)
		}
		if printed(r) != printed(mustRun(t, w, s)) {
			rt.Fatal("tracing changed the result")
		}
		if err := errors.Join(checkRules(w, r, patients), checkWaits(r, patients)); err != nil {
			rt.Fatal(err)
		}
	})
}

func checkRules(w scenarios.Ward, r Result, patients []Patient) error {
	var (
		last   Patient
		inBeds []float64 // their discharge times
	)
	arriving, leaving := w.ArrivalShares(), w.DischargeShares()
	for _, p := range patients {
		if p.Replication > last.Replication {
			last.Admission, inBeds = 0, nil
		}
		inBeds = append(slices.DeleteFunc(inBeds, func(d float64) bool { return d <= p.Admission }), p.Discharge)
		stay := int(p.Discharge) - int(p.Admission)
		for rule, holds := range map[string]bool{
			"rows in order":             p.Replication >= last.Replication && p.Arrival >= last.Arrival,
			"arrival on a measured day": p.Arrival < float64(r.Days) && w.ArrivalsByWeekday()[int(p.Arrival)%7] > 0,
			"first come, first served":  p.Admission >= max(p.Arrival, last.Admission),
			"a midnight in every stay":  stay >= 1,
			"a stay that has weight":    w.LOSWeights == nil || stay >= 1 && w.LOSWeights[stay-1] > 0,
			"hours that have weight":    arriving[hourOf(p.Arrival)] > 0 && leaving[hourOf(p.Discharge)] > 0,
			"no more than N in beds":    len(inBeds) <= w.Beds,
		} {
			if !holds {
				return fmt.Errorf("%+v after %+v breaks the rule: %s", p, last, rule)
			}
		}
		last = p
	}
	return nil
}

func hourOf(days float64) int { return int(days*scenarios.HoursPerDay) % scenarios.HoursPerDay }

// sameSum allows for the rounding of times in days and of sums in another order.
func sameSum(a, b float64) bool {
	return math.Abs(a-b) <= 1e-9*max(1, math.Abs(b)) || math.IsNaN(a) && math.IsNaN(b)
}

// checkWaits works out the waits again from the rows, which the tracer makes by
// a plain merge of events and not as the estimates are made.
func checkWaits(r Result, patients []Patient) error {
	var arrivals, waited, hours, over [scenarios.HoursPerDay]float64
	for _, p := range patients {
		h, wait := hourOf(p.Arrival), (p.Admission-p.Arrival)*scenarios.HoursPerDay
		arrivals[h]++
		hours[h] += wait
		waited[h] += float64(output.OneIf(wait > 0))
		over[h] += float64(output.OneIf(wait > r.WaitThresholdHours))
	}
	for h, got := range r.Estimate.Hourly {
		want := scenarios.Waits{PWait: waited[h] / arrivals[h], WaitHours: hours[h] / arrivals[h], PWaitOver: over[h] / arrivals[h]}
		if !sameSum(got.PWait, want.PWait) || !sameSum(got.WaitHours, want.WaitHours) || !sameSum(got.PWaitOver, want.PWaitOver) {
			return fmt.Errorf("hour %d has %+v, but its rows give %+v", h, got.Waits, want)
		}
	}
	return nil
}

// With no warm-up nobody waits at the start, so the rows hold the whole queue.
func TestTraceGivesTheQueueAtEachHour(t *testing.T) {
	t.Parallel()
	const days = 3000
	w := smallWard()
	w.WeekdayArrivals = []float64{3, 2, 2, 2, 2, 1, 0}
	for _, mode := range []Mode{Original, CoinToss, Events} {
		r, patients := traced(t, w, Settings{Mode: mode, Days: 7 * days, Replications: 1, Warmup: new(int64(0))})
		var waiting [7 * scenarios.HoursPerDay]float64
		for _, p := range patients {
			for hour := math.Ceil(p.Arrival * scenarios.HoursPerDay); hour < min(p.Admission, 7*days)*scenarios.HoursPerDay; hour++ {
				waiting[int(hour)%len(waiting)]++
			}
		}
		for hour, n := range waiting {
			if got := r.Estimate.Weekdays[hour/scenarios.HoursPerDay].Hourly[hour%scenarios.HoursPerDay].Queue; !sameSum(got, n/days) {
				t.Errorf("%s: the queue in hour %d of the week is %v, but the rows give %v", mode, hour, got, n/days)
			}
		}
	}
}

func TestTracedStaysFollowTheirLaws(t *testing.T) {
	t.Parallel()
	w := smallWard()
	for _, mode := range []Mode{Original, CoinToss} {
		_, patients := traced(t, w, Settings{Mode: mode, Days: 150_000})
		each := func(f func(Patient) int) func() int {
			i := -1
			return func() int { i++; return f(patients[i]) }
		}
		simtest.ExpectLaw(t, len(patients), each(func(p Patient) int { return int(p.Discharge) - int(p.Admission) }), simtest.GeometricCDF(w.MeanLOSDays))
		// Sorted times dealt out in order would send the long stays home first.
		patients = slices.DeleteFunc(patients, func(p Patient) bool { return int(p.Discharge)-int(p.Admission) < 3 })
		simtest.ExpectLaw(t, len(patients), each(func(p Patient) int { return hourOf(p.Discharge) }), simtest.WeightsCDF(0, w.DischargeProfile))
	}
}

func TestWardsThatDifferInBedsAndProfileSeeTheSamePatients(t *testing.T) {
	t.Parallel()
	a, b := smallWard(), smallWard()
	b.Beds, b.DischargeProfile = a.Beds+2, nil
	s := Settings{Days: 5000, Replications: 4, Warmup: new(int64(300))}
	_, inA := traced(t, a, s)
	_, inB := traced(t, b, s)
	if !slices.EqualFunc(inA, inB, func(p, q Patient) bool {
		return p.Arrival == q.Arrival && int(p.Discharge)-int(p.Admission) == int(q.Discharge)-int(q.Admission)
	}) {
		t.Error("the two wards saw different arrivals or stays")
	}
}

func TestAnErrorFromTheTraceEndsTheRun(t *testing.T) {
	t.Parallel()
	full := errors.New("disk full")
	calls := 0
	_, err := Run(t.Context(), smallWard(), Settings{Days: maxDays, Trace: func(Patient) error { calls++; return full }})
	if !errors.Is(err, full) || calls != 1 {
		t.Errorf("got %v after %d calls", err, calls)
	}
}
