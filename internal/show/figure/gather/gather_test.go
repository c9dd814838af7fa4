package gather

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

func quiet(float64) {}

func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func methods(w figure.Ward) (names []string) {
	for _, s := range w.Solutions {
		names = append(names, s.Method)
	}
	return names
}

var small = scenarios.Ward{Name: "small", Beds: 6, ArrivalsPerDay: 2, MeanLOSDays: 2}

func TestASolutionIsSetBesideTheMethodsThatCanSolveTheWard(t *testing.T) {
	t.Parallel()
	weekly := small
	weekly.WeekdayArrivals = []float64{1, 1, 1, 1, 1, 1, 0}
	for _, c := range []struct {
		ward   scenarios.Ward
		method analytic.Method
		want   []string
	}{
		{small, analytic.Formula, []string{"exact", "projection", "formula"}},
		{small, analytic.Diffusion, []string{"exact", "diffusion", "formula"}},
		{weekly, analytic.Exact, []string{"exact"}},
	} {
		s := must(analytic.Solve(t.Context(), c.ward, analytic.Settings{Method: c.method, Hourly: analytic.HourlyNormal}))(t)
		w := must(Solved(t.Context(), c.ward, s, quiet))(t)
		if !slices.Equal(methods(w), c.want) || !w.Solutions[0].NormalHours {
			t.Errorf("%s: got %q, want %q with normal hours", c.method, methods(w), c.want)
		}
	}
}

func TestASimulationIsSetBesideGeometricStaysAtItsOwnThreshold(t *testing.T) {
	t.Parallel()
	ward, threshold := small.WithLOSWeights([]float64{0, 1}), new(2.5)
	run := must(sim.Run(t.Context(), ward, sim.Settings{Days: 100, WaitThresholdHours: threshold}))(t)
	w := must(Simulated(t.Context(), ward, run, quiet))(t)
	want := must(analytic.Solve(t.Context(), small, analytic.Settings{WaitThresholdHours: threshold}))(t)
	if *w.Solutions[0].Overall != *want.Overall || !w.TooShort {
		t.Errorf("got %+v and too short = %v, want %+v and true", *w.Solutions[0].Overall, w.TooShort, *want.Overall)
	}
}

func TestACellOfTheMapHasTheReferenceDistances(t *testing.T) {
	t.Parallel()
	const lawError = 2e-6 // the projection's bound in L¹ and the exact law's, together
	ward, _ := scenarios.Preset("ward-66")
	cells := must(errorsAt(t.Context(), figure.ErrorCell{Beds: 66, Utilization: ward.Utilization(), MeanLOSDays: 5.3}))(t)
	for i, want := range []figure.ErrorCell{{Method: "projection", Distance: 0.006145148}, {Method: "formula", Distance: 0.020769853}} {
		if got := cells[i]; got.Method != want.Method || !(math.Abs(got.Distance-want.Distance) <= lawError) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestTheMapStopsWhenCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Results{Wards: []figure.Ward{{Ward: small}}}.Figure(ctx, Trust, func(float64) { cancel() })
	if !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestTheScaledLawsAreThoseOfTheStudysLastDay(t *testing.T) {
	t.Parallel()
	const twoBounds = 2e-6 // each distance is good to 1e-6
	c := must(validate.Converge(t.Context(), validate.ConvergeSettings{
		Ladder: scenarios.QED{Start: -1}, Horizon: 3, Beds: []int{64, 16}, Replications: 1000,
	}))(t)
	theorem := must(Theorem(t.Context(), c))(t)
	limit, ok := theorem.LimitLaw.(analytic.LimitLaw)
	if !ok || len(theorem.Laws) != 2 {
		t.Fatalf("got %d laws and a limit of type %T", len(theorem.Laws), theorem.LimitLaw)
	}
	for i, law := range theorem.Laws {
		if got, row := limit.Distance(law.Law, law.Beds), c.Rows[3*i+2]; math.Abs(got-row.ExactDistance) > twoBounds {
			t.Errorf("the law drawn for %d beds is %v from the limit, but the study has %+v", law.Beds, got, row)
		}
	}
}
