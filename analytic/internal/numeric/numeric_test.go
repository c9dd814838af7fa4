package numeric

import (
	"math"
	"testing"
)

func TestIntegrateFindsAKink(t *testing.T) {
	if got := Integrate(func(x float64) float64 { return math.Abs(x - 1) }, Interval{0, 3}, 1e-10); math.Abs(got-2.5) > 1e-8 {
		t.Errorf("got %v, want 2.5", got)
	}
}

func TestPanelsMeetAtEachKink(t *testing.T) {
	rule, sum := Legendre(2).Over(Interval{-1, 10}, 3, 0, 99), 0.0
	for i, x := range rule.At {
		sum += rule.Weights[i] * (math.Abs(x) + math.Abs(x-3))
	}
	if math.Abs(sum-83) > 1e-12 {
		t.Errorf("got %v, want 83", sum)
	}
}

func TestASurfaceFollowsASteepFunction(t *testing.T) {
	f := func(x, y float64) float64 { return NormalCDF(20 * (x - y)) }
	s := NewSurface(t.Context(), func(g Grid) {
		for i, x := range g.X {
			for j, y := range g.Y {
				g.Row(i)[j] += f(x, y)
			}
		}
	})
	for _, p := range [][2]float64{{0, 0}, {0.31, 0.3}, {0.5, 0.62}, {1, 0.97}} {
		if got := s.At(p[0], p[1]); math.Abs(got-f(p[0], p[1])) > surfaceTolerance || s.Err != nil {
			t.Errorf("at %v: got %v and %v", p, got, s.Err)
		}
	}
	// By symmetry about y = ½.
	if mean := s.Section(0.5, Interval{0, 1}).Mean(Interval{0, 1}); math.Abs(mean-0.5) > surfaceTolerance {
		t.Errorf("the mean is %v, want ½", mean)
	}
}
