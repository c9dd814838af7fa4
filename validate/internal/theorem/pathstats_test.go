package theorem

import (
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func TestStatsOfAPathWorkedOnPaper(t *testing.T) {
	ladder := scenarios.QED{Beta: 1, MeanLOSDays: 2} // at 16 beds: Λ = 6, drift −½, variance ¾
	target, err := NewTarget(t.Context(), analytic.LimitOf(ladder), nil, nil, 2)
	if err != nil {
		t.Fatal(err)
	}
	rung, err := NewRung(t.Context(), ladder, 16, target, RealEngines())
	if err != nil {
		t.Fatal(err)
	}
	stats := rung.NewPathStats()
	// Y goes 0, −1, ½, so the steps are −1 and 1. The noises are −¼, ½ and ¼, −1.
	stats.Add(sim.Path{Counts: []int{16, 12, 18}, Arrivals: []int{5, 8}, Discharges: []int{9, 2}})
	want := map[string]float64{
		"step mean": 0.5, "step variance": (0.25+2.25)/2 - 0.75, "step correlation": 0.5 * 1.5 / 0.75,
		"sum of steps": 0.75 - 0.5, "arrival noise mean": 0.125, "arrival noise variance": 0.5 - (0.0625+0.25)/2,
		"discharge noise mean": 0.375, "discharge noise variance": (0.0625+1)/2 - 0.25, "noise covariance": (0.0625 + 0.5) / 2,
	}
	comparisons, _ := stats.Comparisons(0.01)
	for _, r := range comparisons {
		if gap, ok := want[r.Name]; ok && math.Abs(r.Gap-gap) > rounding {
			t.Errorf("%s: got %v, want %v", r.Name, r.Gap, gap)
		}
		delete(want, r.Name)
	}
	if len(want) > 0 {
		t.Errorf("no readings of %v", want)
	}
}

func TestStepsFallBetweenTheEdgesOfTheirBins(t *testing.T) {
	for _, z := range []float64{-1e9, -4.01, -4, -0.01, 0, 0.125, 3.99, 4, 1e9} {
		if i := binOf(z); (i > 0 && z < edge(i-1)) || (i < stepEdges && z >= edge(i)) {
			t.Errorf("%v is in bin %d", z, i)
		}
	}
}

func TestHistogramGrowsBothWays(t *testing.T) {
	var h histogram
	for _, n := range []int{5, 7, 3, 5} {
		h.add(n)
	}
	if law := h.law(4); law.First != 3 || !slices.Equal(law.PMF, []float64{0.25, 0, 0.5, 0, 0.25}) {
		t.Errorf("got %+v", law)
	}
}
