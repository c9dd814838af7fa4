package analytic

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// terms is the number of Chebyshev polynomials in a series. Seventeen resolve
// about four standard deviations of a bell curve to eight digits.
const terms = 17

// chebyshevPoints are where a series is fitted on [−1, 1]. They include both
// ends, so that no step of a monotone function can hide between them.
// chebyshevTransform takes values there to coefficients.
var chebyshevPoints, chebyshevTransform = func() (points [terms]float64, transform [terms][terms]float64) {
	const degree = terms - 1
	for j := range points {
		angle := math.Pi * float64(degree-j) / degree
		points[j] = math.Cos(angle)
		for k := range transform {
			transform[k][j] = 2 * math.Cos(float64(k)*angle) / degree
			if j%degree == 0 {
				transform[k][j] /= 2
			}
			if k%degree == 0 {
				transform[k][j] /= 2
			}
		}
	}
	return points, transform
}()

// interval is a closed range of reals.
type interval struct{ lo, hi float64 }

func (v interval) width() float64  { return v.hi - v.lo }
func (v interval) middle() float64 { return (v.lo + v.hi) / 2 }

// point maps [−1, 1] onto the interval, and unit maps it back.
func (v interval) point(u float64) float64 { return clamp(v.middle()+u*v.width()/2, v.lo, v.hi) }
func (v interval) unit(x float64) float64  { return 2 * (x - v.middle()) / v.width() }

func (v interval) halves() (lower, upper interval) {
	return interval{v.lo, v.middle()}, interval{v.middle(), v.hi}
}

// coefficients are those of a Chebyshev series on [−1, 1].
type coefficients [terms]float64

func coefficientsOf(values *[terms]float64) (c coefficients) {
	for k := range c {
		c[k] = floats.Dot(chebyshevTransform[k][:], values[:])
	}
	return c
}

// roughness is the size of the last terms, which estimates the series' error.
// It takes two because a symmetric function has only every other term.
func (c *coefficients) roughness() float64 { return max(math.Abs(c[terms-1]), math.Abs(c[terms-2])) }

// clenshaw sums a Chebyshev series at u.
func clenshaw(c []float64, u float64) float64 {
	var next, after float64
	for k := len(c) - 1; k > 0; k-- {
		next, after = 2*u*next+(c[k]-after), next
	}
	return u*next - after + c[0]
}

// series is a polynomial on an interval, with an antiderivative.
type series struct {
	interval
	c         coefficients
	primitive [terms + 1]float64 // 0 at the interval's lower end
}

func newSeries(v interval, c coefficients) series {
	s := series{interval: v, c: c}
	var padded [terms + 2]float64
	copy(padded[:], c[:])
	padded[0] *= 2
	for k := 1; k <= terms; k++ {
		s.primitive[k] = (padded[k-1] - padded[k+1]) * v.width() / float64(4*k)
	}
	s.primitive[0] = -clenshaw(s.primitive[:], -1)
	return s
}

// fitSeries interpolates f on an interval.
func fitSeries(f func(float64) float64, v interval) series {
	var values [terms]float64
	for j, u := range chebyshevPoints {
		values[j] = f(v.point(u))
	}
	return newSeries(v, coefficientsOf(&values))
}

func (s *series) at(x float64) float64 { return clenshaw(s.c[:], s.unit(x)) }

// upTo is the integral from the interval's lower end to x.
func (s *series) upTo(x float64) float64 { return clenshaw(s.primitive[:], s.unit(x)) }

// over is the integral over a part of the interval.
func (s *series) over(part interval) float64 {
	// On a sliver the difference of antiderivatives would cancel, and the
	// midpoint rule is good to ten digits.
	const sliver = 1e-6
	if part.width() < sliver*s.width() {
		return part.width() * s.at(part.middle())
	}
	return s.upTo(part.hi) - s.upTo(part.lo)
}

// integrate finds the integral of f over an interval to about the tolerance,
// which is relative where the integral exceeds 1. Halving the interval keeps
// the tolerance, so that a jump or noise in f cannot make it go on for ever.
func integrate(f func(float64) float64, v interval, tolerance float64) float64 {
	if v.width() <= 0 {
		return 0
	}
	s := fitSeries(f, v)
	integral := s.upTo(v.hi)
	if !(s.c.roughness()*v.width() > tolerance*max(1, math.Abs(integral))) {
		return integral
	}
	lower, upper := v.halves()
	return integrate(f, lower, tolerance) + integrate(f, upper, tolerance)
}
