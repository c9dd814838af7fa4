package figure

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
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

func methods(solutions []analytic.Solution) []string {
	return lists.Map(solutions, func(s analytic.Solution) string { return string(s.Method) })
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
		got := must(Solved(c.ward, s).wards[0].noteSolutions(t.Context(), quiet))(t)
		if !slices.Equal(methods(got), c.want) || got[0].HourlyMethod != analytic.HourlyNormal {
			t.Errorf("%s: got %q, want %q with normal hours", c.method, methods(got), c.want)
		}
	}
}

func TestASimulationIsSetBesideGeometricStaysAtItsOwnThreshold(t *testing.T) {
	t.Parallel()
	ward, threshold := small.WithLOSWeights([]float64{0, 1}), new(2.5)
	run := must(sim.Run(t.Context(), ward, sim.Settings{Days: 100, WaitThresholdHours: threshold}))(t)
	w := Simulated(ward, run).wards[0]
	w.solutions = must(w.noteSolutions(t.Context(), quiet))(t)
	want := must(analytic.Solve(t.Context(), small, analytic.Settings{WaitThresholdHours: threshold}))(t)
	if note := w.figure().Note; *w.solutions[0].Overall != *want.Overall || !strings.Contains(note, "geometric stays. The simulation was too short") {
		t.Errorf("got %+v with the note %q, want %+v", *w.solutions[0].Overall, note, *want.Overall)
	}
}

func TestACellOfTheMapHasTheReferenceDistances(t *testing.T) {
	t.Parallel()
	const lawError = 2e-6 // the projection's bound in L¹ and the exact law's, together
	ward, _ := scenarios.Preset("ward-66")
	cells := must(errorsAt(t.Context(), errorCell{Beds: 66, Utilization: ward.Utilization(), MeanLOSDays: 5.3}))(t)
	for i, want := range []errorCell{{Method: "projection", Distance: 0.006145148}, {Method: "formula", Distance: 0.020769853}} {
		if got := cells[i]; got.Method != want.Method || !(math.Abs(got.Distance-want.Distance) <= lawError) {
			t.Errorf("got %+v, want %+v", got, want)
		}
	}
}

func TestTheMapStopsWhenCancelled(t *testing.T) {
	t.Parallel()
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Results{wards: []Ward{{Ward: small}}}.Figure(ctx, Trust, func(float64) { cancel() })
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
	limit, laws := must(c.Limit.Laws(t.Context(), 3))(t)[3], must(rungLaws(t.Context(), c.Settings))(t)
	if len(laws) != 2 {
		t.Fatalf("got %d laws", len(laws))
	}
	drawn := must(Theorem(t.Context(), c))(t).Panels[1].Series[2]
	if !slices.Equal(drawn.Y, lists.Map(drawn.X, limit.Density)) {
		t.Errorf("the curve of %q is not the limit's density on the last day", drawn.Name)
	}
	for i, law := range laws {
		if got, row := limit.Distance(law.Law, law.beds), c.Rows[3*i+2]; math.Abs(got-row.ExactDistance) > twoBounds {
			t.Errorf("the law drawn for %d beds is %v from the limit, but the study has %+v", law.beds, got, row)
		}
	}
}
