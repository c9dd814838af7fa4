package sim

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

func TestRefusals(t *testing.T) {
	t.Parallel()
	w := smallWard()
	weighted := w.WithLOSWeights([]float64{1, 1})
	loaded := func(beds int, utilization float64) scenarios.Ward {
		return scenarios.Ward{Beds: beds, ArrivalsPerDay: utilization * float64(beds) / 2, MeanLOSDays: 2}
	}
	weekly := loaded(1_000_000, 0.5)
	weekly.WeekdayArrivals = []float64{1, 1, 1, 1, 1, 0, 0}
	trace := func(Patient) error { return nil }
	for _, c := range []struct {
		ward scenarios.Ward
		s    Settings
		want string
	}{
		{scenarios.Ward{}, Settings{}, "beds is 0"},
		{w, Settings{Mode: "heap"}, "original, coin-toss, counts or events"},
		{weighted, Settings{Mode: CoinToss}, "los_weights; use mode original"},
		{weighted, Settings{Mode: Counts}, "los_weights; use mode original"},
		{everyKey(), Settings{Mode: Original}, "and streams; use mode events"},
		{w, Settings{Mode: Counts, Census: true}, "use mode events"},
		{w, Settings{Estimator: "best"}, "use plain or controlled"},
		{w, Settings{Mode: CoinToss, Estimator: Controlled}, "use mode original or events"},
		{w, Settings{Mode: Events, Days: maxDays}, "give from 1 to 100000000000"},
		{loaded(1_000_000, 0.5), Settings{Mode: Events}, "100000 arrivals on the busiest day"},
		{scenarios.Ward{Beds: 9, ArrivalsPerDay: 1e-5, MeanLOSDays: 1e5, WeekdayDischarges: weekly.WeekdayArrivals}, Settings{}, "give shorter stays"},
		{w, Settings{Days: -1}, "-1 days"},
		{w, Settings{Days: maxDays + 1}, "give from 1 to 1000000000000"},
		{loaded(1_000_000, 0.5), Settings{Days: maxDays}, "give from 1 to 4000000000"},
		{w, Settings{Replications: -1}, "-1 replications"},
		{w, Settings{Replications: maxReplications + 1}, "give from 1 to 1000000"},
		{w, Settings{Days: 3, Replications: 4}, "more days or fewer replications"},
		{w, Settings{Warmup: new(int64(-1))}, "warm-up is -1"},
		{w, Settings{Precision: math.NaN()}, "between 0 and 1"},
		{w, Settings{Precision: 5}, "between 0 and 1"},
		{w, Settings{Precision: 1e-9}, "ask for less"},
		{w, Settings{Workers: -1}, "-1 workers"},
		{w, Settings{WaitThresholdHours: new(-1.0)}, "threshold"},
		{w, Settings{Mode: Counts, Trace: trace}, "use mode original or coin-toss"},
		{loaded(2_000_000, 0.5), Settings{Trace: trace}, "leave the trace out"},
		{weekly, Settings{}, "at most 100000"},
		{w, Settings{Warmup: new(int64(maxDays))}, "give a shorter warm-up"},
		{loaded(18, 0.9999), Settings{Replications: 1000}, "give fewer replications"},
		{loaded(5000, 0.999997), Settings{}, "use mode counts"},
		{loaded(18, 1-1e-7), Settings{}, "use a solver"},
		{loaded(18, 1-1e-13), Settings{Days: 10}, "use a solver"},
	} {
		if _, err := Run(t.Context(), c.ward, c.s); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%d beds, %+v: got %v, want %q", c.ward.Beds, c.s, err, c.want)
		}
	}
	_, err := Run(t.Context(), loaded(10, 1), Settings{})
	if _, ok := errors.AsType[*scenarios.OverloadError](err); !ok {
		t.Errorf("a full ward gave %v", err)
	}
}

func TestPlanSaysWhatRunDoes(t *testing.T) {
	t.Parallel()
	for _, s := range []Settings{{Days: 1}, {Days: 500}, {Mode: Counts, Days: 100_000, Replications: 3, Warmup: new(int64(0))}} {
		planned, err := Plan(smallWard(), s)
		if err != nil {
			t.Fatal(err)
		}
		r := mustRun(t, smallWard(), s)
		if r.Mode != planned.Mode || r.Days != planned.Days || r.Replications != planned.Replications || r.Warmup != *planned.Warmup {
			t.Errorf("planned %+v, ran %s", planned, printed(r))
		}
		if printed(r) != printed(mustRun(t, smallWard(), planned)) {
			t.Errorf("%+v and its plan give different results", s)
		}
	}
}

func TestDefaultLengths(t *testing.T) {
	t.Parallel()
	plan := func(w scenarios.Ward, s Settings) Settings {
		s, err := Plan(w, s)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	slow := preset(t, "ward-18")
	slow.ArrivalsPerDay *= 0.99 / slow.Utilization()
	if s := plan(slow, Settings{}); float64(s.Days) < mustModel(t, slow, "").honestDays || s.Replications != output.UsualBatches {
		t.Errorf("utilization 0.99 gets %d days in %d replications", s.Days, s.Replications)
	}
	slow.ArrivalsPerDay *= 0.9999 / slow.Utilization()
	if s := plan(slow, Settings{Days: 100_000}); s.Replications != 1 {
		t.Errorf("a run that is nearly all warm-up gets %d replications", s.Replications)
	}
	if s := plan(preset(t, "ward-500"), Settings{Trace: func(Patient) error { return nil }}); s.Days != 11_000 {
		t.Errorf("a trace gets %d days", s.Days)
	}
}
