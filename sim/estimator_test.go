package sim

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/simtest"
)

// everyKey has each law of stay and of arrival, in a ward that is often full.
func everyKey() scenarios.Ward {
	mornings := make([]float64, scenarios.HoursPerWeek)
	mornings[8], mornings[9], mornings[3*scenarios.HoursPerDay+14] = 2, 1, 2
	return scenarios.Ward{Beds: 22, Streams: []scenarios.Stream{
		{Name: "bursty", ArrivalsPerDay: 2, ArrivalDispersion: new(2.5), SeasonalArrivals: []float64{5, 4, 3}, MeanLOSDays: 3, SDLOSDays: new(4.0),
			WeekdayDischarges: []float64{3, 3, 3, 3, 4, 1, 0}},
		{Name: "booked", ArrivalsPerDay: 1.3, ArrivalDispersion: new(0.0), ArrivalProfile: mornings, MeanStayHours: 36, SDStayHours: new(0.0),
			ElsewhereAfterHours: new(0.0)},
		scenarios.Stream{Name: "weighted", ArrivalsPerDay: 1, ArrivalDispersion: new(0.5), ElsewhereAfterHours: new(9.0)}.WithLOSWeights([]float64{1, 0, 2, 1}),
		{Name: "lognormal", ArrivalsPerDay: 2, MeanStayHours: 40, SDStayHours: new(30.0), WeekdayArrivals: []float64{1, 2, 3, 4, 3, 2, 1}},
		{Name: "exponential", ArrivalsPerDay: 3, MeanStayHours: 20, ElsewhereAfterHours: new(30.0)},
		{Name: "same-day", ArrivalsPerDay: 3, StayHoursWeights: slices.Repeat([]float64{1, 2}, 8)},
	}}
}

// A control whose mean is not 0 would bias every estimate, and by more than its
// narrow interval shows.
func TestControlsHaveMeanZero(t *testing.T) {
	t.Parallel()
	weighted := smallWard().WithLOSWeights([]float64{3, 1, 0, 1})
	weighted.WeekdayArrivals = []float64{3, 2, 2, 2, 2, 1, 0}
	brief := scenarios.Ward{Beds: 4, ArrivalsPerDay: 6, MeanStayHours: 11, SDStayHours: new(9.0), ElsewhereAfterHours: new(3.0),
		ArrivalProfile: weighted.ArrivalProfile, WeekdayArrivals: weighted.WeekdayArrivals}
	limit := distuv.StudentsT{Sigma: 1, Nu: output.UsualBatches - 1}.Quantile(1 - simtest.FalseAlarm/2)
	for name, w := range map[string]scenarios.Ward{"geometric": smallWard(), "weighted": weighted, "every key": everyKey(), "brief": brief} {
		m := mustModel(t, w, "")
		s, err := m.plan(Settings{Days: 200_003, OverallOnly: true})
		if err != nil {
			t.Fatal(err)
		}
		tallies, err := m.simulate(t.Context(), s, output.NewLayout(s.Days, m.cycle(), s.Replications, 1), control.NewDesign(w))
		if err != nil {
			t.Fatal(err)
		}
		for c := range control.Count {
			var sums []float64
			for i := range tallies {
				sums = append(sums, tallies[i].Controls[c])
			}
			mean, sd := stat.MeanStdDev(sums, nil)
			if se := stat.StdErr(sd, float64(len(sums))); !(math.Abs(mean) <= limit*se) || sd == 0 && w.Streams != nil {
				t.Errorf("%s: control %d has mean %v ± %v", name, c, mean, se)
			}
		}
	}
}

func TestControlledEstimatesAreRightAndFarNarrower(t *testing.T) {
	t.Parallel()
	w, want := preset(t, "ward-66"), numbers(reference(t, "ward-66"))
	for _, mode := range []Mode{Original, Events} {
		s := Settings{Mode: mode, Estimator: Controlled, Days: 200_000}
		r := mustRun(t, w, s)
		got, widths, plain := numbers(r.Estimate), numbers(r.HalfWidth), numbers(r.PlainHalfWidth)
		for name, value := range want {
			expectNear(t, fmt.Sprint(mode, ": ", name), got[name], widths[name], value)
		}
		for _, name := range []string{"mean_queue", "wait_hours", "p_wait_over"} {
			if !(widths[name] < plain[name]/3) {
				t.Errorf("%s: %s is ± %v, and ± %v when plain", mode, name, widths[name], plain[name])
			}
		}
		total := 0.0
		for _, b := range r.Batches {
			total += b.Midnight.MeanQueue
		}
		// The batches' lengths differ by a week in 3,000 days.
		if mean := total / float64(len(r.Batches)); r.Estimator != Controlled || !(math.Abs(mean-got["mean_queue"]) < widths["mean_queue"]/10) {
			t.Errorf("%s: estimator %s, and the batches' mean queue is %v for %v", mode, r.Estimator, mean, got["mean_queue"])
		}
		s.Estimator = Plain
		if again := mustRun(t, w, s); again.HalfWidth.Overall.WaitHours != plain["wait_hours"] || again.Estimate.Midnight.SD != got["sd"] {
			t.Errorf("%s: recording the controls changed the run", mode)
		}
	}
}

func TestControlledChancesStayInRangeAndAreNeverWiderThanPlain(t *testing.T) {
	t.Parallel()
	for _, beds := range []int{14, 22, 36, 500} {
		w := everyKey()
		w.Beds = beds
		r := mustRun(t, w, Settings{Estimator: Controlled, Days: 64 * scenarios.DaysPerYear, Replications: 32})
		widths, plain := byPath(r.HalfWidth), byPath(r.PlainHalfWidth)
		for path, value := range byPath(r.Estimate) {
			if value < 0 || value > 1 && strings.Contains(path, ".p_") || widths[path] > plain[path]*(1+1e-9) || widths[path] == 0 {
				t.Errorf("%d beds: %s is %v ± %v, and ± %v when plain", beds, path, value, widths[path], plain[path])
			}
		}
	}
}

func TestControlsGiveWayWhereTheyCannotBeTrusted(t *testing.T) {
	t.Parallel()
	for _, s := range []Settings{{Days: 2000, Replications: 8}, {Days: 50_000, Warmup: new(int64(3))}} {
		want := printed(mustRun(t, smallWard(), s))
		s.Estimator = Controlled
		if r := mustRun(t, smallWard(), s); r.Estimator != Plain || printed(r) != want {
			t.Errorf("%+v used estimator %s", s, r.Estimator)
		}
	}
}
