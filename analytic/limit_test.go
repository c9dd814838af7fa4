package analytic

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

const limitBound = 1e-11 // ten times the documented error, for the checks' own quadrature

// Far from 0 the process is linear, so its law stays normal.
func TestLimitIsNormalAwayFromTheKink(t *testing.T) {
	t.Parallel()
	for _, l := range []Limit{{Mu: 0.2, Drift: -0.3, Variance: 0.4, Start: 500}, {Mu: 0.2, Drift: -30, Variance: 0.4, Start: -90}} {
		mean, variance, kept := l.Start, 0.0, 1.0
		if l.Start < 0 {
			kept = 1 - l.Mu
		}
		for _, law := range must(l.Laws(t.Context(), 12))[1:] {
			mean, variance = kept*mean+l.Drift, kept*kept*variance+l.Variance
			want := distuv.Normal{Mu: mean, Sigma: math.Sqrt(variance)}
			for _, z := range []float64{-50, -2, 0, 0.7, 50} {
				x := mean + z*want.Sigma
				near(t, "CDF", law.CDF(x), want.CDF(x), limitBound)
				near(t, "density", law.Density(x), want.Prob(x), limitBound)
			}
		}
	}
}

func TestLimitAcrossTheKink(t *testing.T) {
	t.Parallel()
	const level = 0.37
	for _, stay := range []float64{1, 5.3, 40} {
		l := LimitOf(scenarios.QED{Beta: 0.5, MeanLOSDays: stay, Start: -0.1})
		from := func(y float64) distuv.Normal {
			return distuv.Normal{Mu: y + l.Mu*max(-y, 0) + l.Drift, Sigma: math.Sqrt(l.Variance)}
		}
		via := func(lo, hi float64) float64 { // P(lo < Y₁ ≤ hi, Y₂ ≤ level)
			return quad.Fixed(func(y float64) float64 { return from(l.Start).Prob(y) * from(y).CDF(level) }, lo, hi, 400, nil, 0)
		}
		near(t, "P(Y₂ ≤ level)", must(l.Laws(t.Context(), 2))[2].CDF(level), via(-10, 0)+via(0, 10), limitBound)
		near(t, "P(max ≤ level)", must(l.Maximum(t.Context(), 2, level)), via(-10, 0)+via(0, level), limitBound)
	}
}

// By Sparre Andersen's theorem a symmetric walk stays at or below 0 for n steps
// with chance C(2n, n)/4ⁿ.
func TestMaximumOfASymmetricWalk(t *testing.T) {
	t.Parallel()
	want := 1.0
	for n := range 12 {
		near(t, fmt.Sprint("day ", n), must(Limit{Variance: 3}.Maximum(t.Context(), n, 0)), want, limitBound)
		want *= float64(2*n+1) / float64(2*n+2)
	}
	near(t, "out of reach below", must(Limit{Variance: 3}.Maximum(t.Context(), 5, math.Inf(-1))), 0, 0)
	near(t, "out of reach above", must(Limit{Variance: 3}.Maximum(t.Context(), 5, math.Inf(1))), 1, limitBound)
}

func TestDistanceSeesBothSidesOfAJump(t *testing.T) {
	t.Parallel()
	laws := must(Limit{Variance: 1, Start: 0.5}.Laws(t.Context(), 1))
	near(t, "equal starts", laws[0].Distance(lattice.PointMass(18), 16), 0, 0)
	near(t, "a start below", laws[0].Distance(lattice.PointMass(17), 16), 1, 0)
	near(t, "a start above", laws[0].Distance(lattice.PointMass(19), 16), 1, 0)
	for _, count := range []int{14, 22} { // one standard deviation to either side
		near(t, "day 1", laws[1].Distance(lattice.PointMass(count), 16), distuv.UnitNormal.CDF(1), limitBound)
	}
}

func TestLimitRefusesNonsense(t *testing.T) {
	t.Parallel()
	for _, l := range []Limit{{}, {Mu: 2, Variance: 1}, {Variance: math.Inf(1)}, {Variance: 1, Drift: math.NaN()}, {Variance: 1e-300, Start: 1}} {
		if _, err := l.Laws(t.Context(), 3); err == nil {
			t.Errorf("%+v is accepted", l)
		}
	}
	if _, err := (Limit{Variance: 1}).Maximum(t.Context(), 3, math.NaN()); err == nil {
		t.Error("a level of NaN is accepted")
	}
}
