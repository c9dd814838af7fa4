package figure

import (
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

func TestTheGuideFallsAsTheSquareRoot(t *testing.T) {
	for _, beds := range [][]float64{{16, 64, 16384}, {100}} {
		g := guide(beds, 0.05, -0.5)
		if slope := math.Log(g.Y[1]/g.Y[0]) / math.Log(g.X[1]/g.X[0]); math.Abs(slope+0.5) > rounding {
			t.Errorf("%v: slope %v", beds, slope)
		}
	}
}

// With 4 beds, counts 2 and 6 are at −1 and 1 after scaling.
var twoPoints = rungLaw{beds: 4, Law: scenarios.Law{First: 2, PMF: []float64{0.5, 0, 0, 0, 0.5}}}

func TestStepsScaleTheLawAndShowBothSidesOfAJump(t *testing.T) {
	density, gap := twoPoints.steps(distuv.UnitNormal.CDF)
	if density.X[0] != -1.25 || density.X[1] != -0.75 || density.Y[0] != 1 {
		t.Errorf("the first step is %v high from %v to %v", density.Y[0], density.X[0], density.X[1])
	}
	want := distuv.UnitNormal.CDF(1) - 0.5
	if high, low := floats.Max(gap.Y), floats.Min(gap.Y); math.Abs(high-want) > rounding || math.Abs(low+want) > rounding {
		t.Errorf("the gap runs from %v to %v, want ±%v", low, high, want)
	}
}

func TestOneRungWithNoDistanceStillDraws(t *testing.T) {
	c := validate.Convergence{
		Settings:   validate.ConvergeSettings{Horizon: 1, Beds: []int{4}, Ladder: scenarios.QED{Beta: 1, MeanLOSDays: 2}},
		Rows:       []validate.Row{{Beds: 4, SimulatedDistance: math.NaN(), NoiseFloor: 0.01}},
		Stationary: []validate.StationaryTrend{{Method: "formula", Distances: []float64{0.02}}},
	}
	c.Limit = analytic.LimitOf(c.Settings.Ladder)
	_, svg := saved(t, must(Theorem(t.Context(), c))(t), "theorem.svg")
	if text := string(svg); strings.Contains(text, "NaN") || !strings.Contains(text, "noise floor") || !strings.Contains(text, "steady state") {
		t.Errorf("got:\n%s", svg)
	}
}
