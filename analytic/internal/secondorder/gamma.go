package secondorder

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
)

const (
	// maxSkewness gives the gamma law a shape of at least 16. Its density then has 14
	// continuous derivatives where it begins, and a Gauss rule does not notice the point.
	maxSkewness = 0.5
	// longTail is how many standard deviations the long tail of the most skewed law
	// reaches, before it is as negligible as the normal one at [numeric.NormalReach].
	longTail = 15
)

// gamma is a translated gamma law. Its shape is 4/skewness², so gonum's density, which
// subtracts terms of that size, would lose every digit as the skewness passes 0.
type gamma struct{ mean, sd, skewness float64 }

// support is the interval outside which the density is 0 or negligible.
func (g gamma) support() numeric.Interval {
	size := math.Abs(g.skewness)
	short := min(numeric.NormalReach, 2/size)
	long := numeric.NormalReach + (longTail-numeric.NormalReach)*size/maxSkewness
	if g.skewness < 0 {
		short, long = long, short
	}
	return numeric.Interval{Lo: g.mean - short*g.sd, Hi: g.mean + long*g.sd}
}

// density returns the density function.
func (g gamma) density() func(x float64) float64 {
	// Stirling's series for log Γ(shape), less its leading terms; the next is under 2e-14.
	r := g.skewness * g.skewness / 4 // 1/shape
	stirling := r * (1.0/12 - r*r*(1.0/360-r*r*(1.0/1260-r*r/1680)))
	atMean := math.Exp(-stirling) * numeric.NormalDensity(0) / g.sd
	return func(x float64) float64 {
		u := (x - g.mean) / g.sd
		t := u * g.skewness / 2 // the gamma variable over its mean, less 1
		if t <= -1 {
			return 0
		}
		return atMean * math.Exp(-u*u*logRemainder(t)) / (1 + t)
	}
}

// logMGF is log E exp(sY) for a variable Y with this law.
func (g gamma) logMGF(s float64) float64 {
	t := s * g.sd * g.skewness / 2
	if t >= 1 {
		return math.Inf(1)
	}
	return s*g.mean + s*s*g.sd*g.sd*logRemainder(-t)
}

// logRemainder is (t − log(1 + t))/t², which is ½ at 0.
func logRemainder(t float64) float64 {
	const seriesBelow = 0.01 // where the series and the difference are both good to 1e-13
	if math.Abs(t) < seriesBelow {
		return 1.0/2 - t*(1.0/3-t*(1.0/4-t*(1.0/5-t*(1.0/6-t*(1.0/7-t/8)))))
	}
	return (t - math.Log1p(t)) / (t * t)
}
