package numeric

import (
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"
)

// ChebyshevTerms is the number of Chebyshev polynomials in a series. Seventeen resolve
// about four standard deviations of a bell curve to eight digits.
const ChebyshevTerms = 17

// chebyshevPoints are where a series is fitted on [−1, 1]. They include both
// ends, so that no step of a monotone function can hide between them.
// chebyshevTransform takes values there to coefficients.
var chebyshevPoints, chebyshevTransform = func() (points [ChebyshevTerms]float64, transform [ChebyshevTerms][ChebyshevTerms]float64) {
	const degree = ChebyshevTerms - 1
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

// Interval is a closed range of reals.
type Interval struct{ Lo, Hi float64 }

// Width is Hi − Lo.
func (v Interval) Width() float64  { return v.Hi - v.Lo }
func (v Interval) middle() float64 { return (v.Lo + v.Hi) / 2 }

// point maps [−1, 1] onto the interval, and unit maps it back.
func (v Interval) point(u float64) float64 { return Clamp(v.middle()+u*v.Width()/2, v.Lo, v.Hi) }
func (v Interval) unit(x float64) float64  { return 2 * (x - v.middle()) / v.Width() }

func (v Interval) halves() (lower, upper Interval) {
	return Interval{v.Lo, v.middle()}, Interval{v.middle(), v.Hi}
}

// coefficients are those of a Chebyshev series on [−1, 1].
type coefficients [ChebyshevTerms]float64

func coefficientsOf(values *[ChebyshevTerms]float64) (c coefficients) {
	for k := range c {
		c[k] = floats.Dot(chebyshevTransform[k][:], values[:])
	}
	return c
}

// roughness is the size of the last terms, which estimates the series' error.
// It takes two because a symmetric function has only every other term.
func (c *coefficients) roughness() float64 {
	return max(math.Abs(c[ChebyshevTerms-1]), math.Abs(c[ChebyshevTerms-2]))
}

// clenshaw sums a Chebyshev series at u.
func clenshaw(c []float64, u float64) float64 {
	var next, after float64
	for k := len(c) - 1; k > 0; k-- {
		next, after = 2*u*next+(c[k]-after), next
	}
	return u*next - after + c[0]
}

// Series is a polynomial on an interval, with an antiderivative.
type Series struct {
	Interval
	c         coefficients
	primitive [ChebyshevTerms + 1]float64 // 0 at the interval's lower end
}

func newSeries(v Interval, c coefficients) Series {
	s := Series{Interval: v, c: c}
	var padded [ChebyshevTerms + 2]float64
	copy(padded[:], c[:])
	padded[0] *= 2
	for k := 1; k <= ChebyshevTerms; k++ {
		s.primitive[k] = (padded[k-1] - padded[k+1]) * v.Width() / float64(4*k)
	}
	s.primitive[0] = -clenshaw(s.primitive[:], -1)
	return s
}

// FitSeries interpolates f on an interval.
func FitSeries(f func(float64) float64, v Interval) Series {
	var values [ChebyshevTerms]float64
	for j, u := range chebyshevPoints {
		values[j] = f(v.point(u))
	}
	return newSeries(v, coefficientsOf(&values))
}

func (s *Series) at(x float64) float64 { return clenshaw(s.c[:], s.unit(x)) }

// UpTo is the integral from the interval's lower end to x.
func (s *Series) UpTo(x float64) float64 { return clenshaw(s.primitive[:], s.unit(x)) }

// over is the integral over a part of the interval.
func (s *Series) over(part Interval) float64 {
	// On a sliver the difference of antiderivatives would cancel, and the
	// midpoint rule is good to ten digits.
	const sliver = 1e-6
	if part.Width() < sliver*s.Width() {
		return part.Width() * s.at(part.middle())
	}
	return s.UpTo(part.Hi) - s.UpTo(part.Lo)
}

// Curve is a run of series on adjoining intervals.
type Curve []Series

// Find gives the piece that holds x, or the nearest.
func (c Curve) Find(x float64) int {
	return sort.Search(len(c)-1, func(i int) bool { return x < c[i].Hi })
}

// At is the value at x.
func (c Curve) At(x float64) float64 { return c[c.Find(x)].at(x) }

// Mean is the average over an interval, or the value there if it is a point.
func (c Curve) Mean(v Interval) float64 {
	if v.Width() <= 0 {
		return c.At(v.Lo)
	}
	sum := 0.0
	for i := c.Find(v.Lo); i < len(c) && c[i].Lo < v.Hi; i++ {
		sum += c[i].over(Interval{max(v.Lo, c[i].Lo), min(v.Hi, c[i].Hi)})
	}
	return sum / v.Width()
}
