package sizing

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// halfWidths is how many 95% half-widths an estimate may be out, in a test that
// looks at up to 20 of them.
var halfWidths = distuv.StudentsT{Sigma: 1, Nu: fewestDegrees}.Quantile(1-falseAlarm/2/20) / distuv.UnitNormal.Quantile(1-wrongSide)

// lossWard has lognormal stays of one day, and Erlang's B as its share placed elsewhere.
func lossWard(load float64) scenarios.Ward {
	return scenarios.Ward{Name: "loss", Beds: 10, ArrivalsPerDay: load, MeanStayHours: 24, SDStayHours: new(20.0), ElsewhereAfterHours: new(0.0)}
}

func erlangB(load float64, beds int) float64 {
	b := 1.0
	for n := 1; n <= beds; n++ {
		b = load * b / (float64(n) + load*b)
	}
	return b
}

// halfWidthOf carries that of the targeted measure over to the fractional beds.
func halfWidthOf(n Need, m *measure.Measure) float64 {
	return n.Estimates[m].HalfWidth / n.Estimates[m].Value / n.fall
}

func TestFractionalBedsLieWhereTheTargetIsCrossed(t *testing.T) {
	t.Parallel()
	nine, ten := exactWaits(t, smallWard(), 9).PWaitOver, exactWaits(t, smallWard(), 10).PWaitOver
	needs, err := Needs(t.Context(), []scenarios.Ward{smallWard()}, []Target{{measure.PWaitOver, math.Pow(nine, 0.75) * math.Pow(ten, 0.25)}}, Settings{})
	if err != nil {
		t.Fatal(err)
	}
	if n := needs[0]; n.Ward.Beds != 10 || math.Abs(n.Fractional-9.25) > rounding || halfWidthOf(n, measure.PWaitOver) != 0 {
		t.Errorf("got %d beds, or %v ± %v", n.Ward.Beds, n.Fractional, halfWidthOf(n, measure.PWaitOver))
	}
}

func TestANearNeedSavesTrialsAndChangesNoAnswer(t *testing.T) {
	t.Parallel()
	w, targets := scenarios.Presets()[1], []Target{{measure.PWaitOver, 0.001}}
	var fractional [2]float64
	var reports [2]int // each trial reports its progress
	for i, near := range []Need{{}, capacity(t, w, Settings{}, targets...).Need()} {
		needs, err := Needs(t.Context(), []scenarios.Ward{w}, targets, Settings{Near: near, Progress: func(float64) { reports[i]++ }})
		if err != nil {
			t.Fatal(err)
		}
		fractional[i] = needs[0].Fractional
	}
	if fractional[0] != fractional[1] || reports[1] >= reports[0] {
		t.Errorf("got %v beds, after %v reports of progress", fractional, reports)
	}
}

func TestFractionalBedsNeedNoMeasuresBelow(t *testing.T) {
	t.Parallel()
	quiet := smallWard()
	quiet.ArrivalsPerDay = 0.01
	for want, w := range map[int]scenarios.Ward{1: quiet, 7: smallWard()} {
		needs, err := Needs(t.Context(), []scenarios.Ward{w}, []Target{{measure.WaitHours, 100}}, Settings{})
		if err != nil {
			t.Fatal(err)
		}
		if n := needs[0]; n.Ward.Beds != want || !(n.Fractional >= float64(want-1) && n.Fractional < float64(want)) {
			t.Errorf("got %d beds, or %v; want %d", n.Ward.Beds, n.Fractional, want)
		}
	}
}

func TestSimulatedNeedsAreErlangs(t *testing.T) {
	t.Parallel()
	const most = 0.05
	wards := []scenarios.Ward{lossWard(8), lossWard(7.2), lossWard(20), lossWard(1)}
	targets := []Target{{measure.PElsewhere, most}}
	needs, err := Needs(t.Context(), wards, targets, Settings{Patients: 200_000, Workers: 1})
	if err != nil {
		t.Fatal(err)
	}
	for i, n := range needs {
		load, beds := wards[i].Load(), 1
		for erlangB(load, beds) > most {
			beds++
		}
		want := float64(beds) - math.Log(most/erlangB(load, beds))/math.Log(erlangB(load, beds-1)/erlangB(load, beds))
		if !(math.Abs(n.Fractional-want) <= halfWidths*halfWidthOf(n, measure.PElsewhere)) {
			t.Errorf("load %v: got %v ± %v beds, want %v", load, n.Fractional, halfWidthOf(n, measure.PElsewhere), want)
		}
	}
	again, err := Needs(t.Context(), wards, targets, Settings{Patients: 200_000, Workers: 3})
	if diff := cmp.Diff(needs, again, cmpopts.IgnoreUnexported(Need{}, Outcome{}), cmpopts.EquateNaNs()); err != nil || diff != "" {
		t.Errorf("workers changed the result: %v %s", err, diff)
	}
}

func TestGridHasEachCellInItsPlace(t *testing.T) {
	t.Parallel()
	beds, demand := []int{6, 9, 12}, []float64{0.5, 1.25}
	grid, err := Grid(t.Context(), lossWard(8), beds, demand, Settings{Patients: 200_000})
	if err != nil {
		t.Fatal(err)
	}
	for i, factor := range demand {
		for j, n := range beds[:2] { // at 12 beds and half the demand, too few are lost for an interval
			if e, want := grid[i][j].Estimates[measure.PElsewhere], erlangB(8*factor, n); !(math.Abs(e.Value-want) <= halfWidths*e.HalfWidth) {
				t.Errorf("%d beds at %v: got %v, want %v", n, factor, e, want)
			}
		}
	}
}

func TestGridMarksCellsWithoutMeasures(t *testing.T) {
	t.Parallel()
	grid, err := Grid(t.Context(), spelledOut(smallWard()), []int{6, 7, 9}, []float64{1.166}, Settings{Patients: 50_000})
	if err != nil {
		t.Fatal(err)
	}
	if got := []Status{grid[0][0].Status, grid[0][1].Status, grid[0][2].Status}; !cmp.Equal(got, []Status{Overloaded, OutOfReach, Computed}) {
		t.Errorf("got %v", got)
	}
}

func TestTheLargestFactorJustMeetsTheTarget(t *testing.T) {
	t.Parallel()
	// A straight line between rungs 2% apart is out by 0.02²/8 times the curvature of
	// the measure's logarithm, which is under 20 here.
	const interpolation = 1e-3
	overloaded := withBeds(smallWard(), 5)
	for _, w := range []scenarios.Ward{smallWard(), overloaded, withBeds(smallWard(), 60)} {
		for name, change := range map[string]func(float64) whatif.Change{"demand": whatif.ScaleDemand, "stay": whatif.ScaleStays} {
			f, err := Largest(t.Context(), w, change, []Target{{measure.PWait, 0.2}}, Settings{})
			if err != nil {
				t.Fatal(err)
			}
			got := exactWaits(t, f.Ward, w.Beds).PWait
			if math.Abs(got/0.2-1) > interpolation*math.Sqrt(float64(w.Beds)/8+1) || math.Abs(f.Ward.Load()/w.Load()-f.Value) > rounding {
				t.Errorf("%s with %d beds: %v gives a load of %v and a chance of %v", name, w.Beds, f.Value, f.Ward.Load(), got)
			}
		}
	}
}

func TestTheLargestSimulatedDemandIsErlangs(t *testing.T) {
	t.Parallel()
	const load = 14 // more than the beds, which a loss system can bear
	most, s := erlangB(load, 10), Settings{Patients: 200_000}
	f, err := Largest(t.Context(), lossWard(8), whatif.ScaleDemand, []Target{{measure.PElsewhere, most}}, s)
	if err != nil {
		t.Fatal(err)
	}
	cells, err := Grid(t.Context(), lossWard(8), []int{10}, []float64{f.Value}, s) // for the noise of such a run
	if got := erlangB(8*f.Value, 10); err != nil || !(math.Abs(got-most) <= halfWidths*cells[0][0].Estimates[measure.PElsewhere].HalfWidth) {
		t.Errorf("a factor of %v loses %v, %v; want %v and %v", f.Value, got, err, load/8.0, most)
	}
}

func TestNoStayMayBeShortEnough(t *testing.T) {
	t.Parallel()
	for _, beds := range []int{2, 3} { // overloaded even by stays of one midnight, and only too full
		if f, err := Largest(t.Context(), withBeds(smallWard(), beds), whatif.ScaleStays, []Target{{measure.PWait, 0.01}}, Settings{}); f != nil || err != nil {
			t.Errorf("%d beds: got %v, %v", beds, f, err)
		}
	}
}
