package analytic

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

func errorOf[T any](_ T, err error) error { return err }

func TestRefusalsNameWhatCan(t *testing.T) {
	t.Parallel()
	ctx, w := t.Context(), scenarios.Presets()[0]
	week, stays, critical := weekly(w, 1, 1, 1, 1, 1, 0, 0), w.WithLOSWeights([]float64{1, 2}), ward(300, 5.3, 1-1e-9)
	for _, c := range []struct {
		err  error
		want string
	}{
		{errorOf(Solve(ctx, week, Settings{Method: Projection})), "method exact"},
		{errorOf(Solve(ctx, week, Settings{Method: Diffusion})), "method exact"},
		{errorOf(Solve(ctx, week, Settings{Method: Formula})), "method exact"},
		{errorOf(Refine(ctx, week)), "method exact"},
		{errorOf(Hours(ctx, week, lattice.PointMass(3), Settings{})), "method exact"},
		{errorOf(Solve(ctx, stays, Settings{})), "mode original"},
		{errorOf(Solve(ctx, stays, Settings{Method: Formula})), "mode original"},
		{errorOf(At(ctx, stays, lattice.PointMass(3), 1, Settings{})), "mode original"},
		{errorOf(Transient(ctx, stays, 3, 3)), "mode original"},
		{errorOf(TimeAverageQueue(ctx, stays, scenarios.Performance{})), "mode original"},
		{errorOf(Solve(ctx, stays, Settings{})), "method unlimited"},
		{errorOf(Solve(ctx, slowWeekend(ward(30, 5, 0.7)), Settings{Method: Balanced})), "weekday_discharges; solve the ward with method exact"},
		{errorOf(Solve(ctx, w, Settings{Method: Unlimited, Hourly: HourlyNormal})), "exact or none"},
		{errorOf(Solve(ctx, scenarios.Ward{Beds: 1, ArrivalsPerDay: 1e7, MeanLOSDays: 1e4}, Settings{Method: Unlimited})), "simulate"},
		{errorOf(Solve(ctx, scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1e5, ArrivalDispersion: new(3.0)}, Settings{Method: Unlimited})), "stays' unit"},
		{errorOf(Solve(ctx, critical, Settings{})), "mode counts"},
		{errorOf(Solve(ctx, critical, Settings{Method: Projection})), "mode counts"},
		{errorOf(Solve(ctx, weekly(ward(100_000, 1, 0.99995), 1, 0, 1, 0, 1, 0, 0), Settings{})), "mode counts"},
		{errorOf(Solve(ctx, ward(1, 1.0001, 0.9995), Settings{Hourly: HourlyNormal})), "exact hourly"},
		{errorOf(Hours(ctx, w, lattice.PointMass(3*lattice.MaxCounts), Settings{})), "none"},
		{errorOf(Transient(ctx, ward(1_000_000, 5.3, 0.99), 0, maxHorizon)), "shorten"},
		{errorOf(Limit{Variance: 1}.Laws(ctx, maxHorizon)), "shorten"},
	} {
		if _, ok := errors.AsType[*UnsupportedError](c.err); !ok || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want a refusal that says %q", c.err, c.want)
		}
	}
}

func TestBadInputSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	ctx, w, law := t.Context(), scenarios.Presets()[0], lattice.PointMass(3)
	for _, c := range []struct {
		err  error
		want string
	}{
		{errorOf(Solve(ctx, ward(10, 2, 1), Settings{})), "11 or more"},
		{errorOf(Solve(ctx, scenarios.Ward{}, Settings{})), "beds"},
		{errorOf(Refine(ctx, ward(10, 2, 1))), "11 or more"},
		{errorOf(Solve(ctx, w, Settings{Method: "guess"})), `no method "guess"`},
		{errorOf(Solve(ctx, w, Settings{Hourly: "guess"})), `no hourly method "guess"`},
		{errorOf(Solve(ctx, w, Settings{WaitThresholdHours: new(-1.0)})), "threshold"},
		{errorOf(Hours(ctx, w, scenarios.Law{}, Settings{})), "sums to 0"},
		{errorOf(Hours(ctx, w, lattice.PointMass(-1), Settings{})), "count -1"},
		{errorOf(Hours(ctx, w, scenarios.Law{PMF: []float64{1, math.NaN()}}, Settings{})), "NaN"},
		{errorOf(At(ctx, w, law, 24.5, Settings{})), "time of day"},
		{errorOf(At(ctx, w, law, 1, Settings{Hourly: HourlyNone})), "exact or normal"},
		{errorOf(TimeAverageQueue(ctx, weekly(w, 1, 1, 1, 1, 1, 1, 1), scenarios.Performance{})), "give all 7"},
		{errorOf(Transient(ctx, w, -1, 3)), "start"},
		{errorOf(TransientMaximum(ctx, w, 1, -3, 5)), "horizon"},
	} {
		if c.err == nil || !strings.Contains(c.err.Error(), c.want) {
			t.Errorf("got %v, want an error that says %q", c.err, c.want)
		}
	}
}

func TestProgressRisesToOne(t *testing.T) {
	t.Parallel()
	for _, hourly := range HourlyMethods() {
		var seen []float64
		mustSolve(t, weekly(ward(5, 2, 0.5), 1, 1, 1, 1, 1, 0, 0), Settings{Hourly: hourly, Progress: func(done float64) { seen = append(seen, done) }})
		if len(seen) == 0 || !slices.IsSorted(seen) || seen[0] < 0 || seen[len(seen)-1] != 1 {
			t.Errorf("hourly %s reports %v", hourly, seen)
		}
	}
}

func TestCancellingStopsEveryCall(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	w := scenarios.Presets()[0]
	for i, err := range []error{
		errorOf(Solve(ctx, w, Settings{Progress: func(float64) { cancel() }})),
		errorOf(Solve(ctx, w, Settings{Method: Formula, Hourly: HourlyNone})),
		errorOf(At(ctx, w, lattice.PointMass(18), 3, Settings{})),
		errorOf(TimeAverageQueue(ctx, w, scenarios.Performance{Midnight: lattice.PointMass(18).Midnight(18)})),
		errorOf(Solve(ctx, w, Settings{Method: Unlimited})),
		errorOf(Refine(ctx, w)),
		errorOf(Transient(ctx, w, 18, 3)),
		errorOf(TransientMaximum(ctx, w, 18, 3, 20)),
		errorOf(Limit{Variance: 1}.Laws(ctx, 3)),
	} {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("call %d gives %v", i, err)
		}
	}
}

func TestPoorNormalHoursSaySo(t *testing.T) {
	t.Parallel()
	got := must(Solve(t.Context(), ward(1, 5.3, 0.05), Settings{Hourly: HourlyNormal})).Warnings
	if len(got) != 1 || !strings.Contains(got[0], "normal hourly measures are poor") {
		t.Errorf("got the warnings %q", got)
	}
}
