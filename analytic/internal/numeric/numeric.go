package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// Bisect finds, to the last bit, where above turns from false to true between
// lo and hi.
func Bisect(lo, hi float64, above func(float64) bool) float64 {
	const halvings = 120 // enough for a root that is 10⁻²⁰ of the interval
	for range halvings {
		mid := lo + (hi-lo)/2
		if mid <= lo || mid >= hi {
			break
		}
		if above(mid) {
			hi = mid
		} else {
			lo = mid
		}
	}
	return hi
}

// FloorDiv is a/b rounded down, for b > 0.
func FloorDiv(a, b int) int {
	if a < 0 {
		return -((b - 1 - a) / b)
	}
	return a / b
}

// NormalReach is the number of standard deviations beyond which a normal law
// has a negligible tail: 1e-17.
const NormalReach = 8.5

// NormalCDF and normalDensity are those of the standard normal law. Unlike
// distuv's, they cost no logarithm or division, which shows in the inner loops.
func NormalCDF(z float64) float64     { return math.Erfc(-z*(1/math.Sqrt2)) / 2 }
func NormalDensity(z float64) float64 { return math.Exp(-z*z/2) * (1 / (math.Sqrt2 * math.SqrtPi)) }

// Clamp brings x into [lo, hi].
func Clamp(x, lo, hi float64) float64 { return max(lo, min(x, hi)) }

// LimitError refuses work that lies past a method's limits.
type LimitError struct{ Reason, Instead string }

// Refusal is a [*LimitError]: what cannot be done and why, and what can.
func Refusal(reason, instead string) error { return &LimitError{reason, instead} }

func (e *LimitError) Error() string { return e.Reason + "; " + e.Instead }

// SettlingWidths is how many standard deviations of a step above its barrier a
// random walk's stationary law has become exponential. The other solutions of the
// balance equations fade as exp(−√(2π)·x/σ), which is 1e-13 at 12σ.
const SettlingWidths = 12

// PanelNodes and PanelWidth, in standard deviations of a day's step, set a composite
// Gauss rule. On the product of two bell curves that wide, its error is about 1/16!, or 5e-14.
const PanelNodes, PanelWidth = 16, 4

// Rule are a quadrature rule on the real line, in increasing order.
type Rule struct{ At, Weights []float64 }

// Legendre is the Gauss–Legendre rule on [0, 1]. Never ask for 26 points:
// gonum's table for that size is wrong by 1%.
func Legendre(points int) Rule {
	rule := Rule{make([]float64, points), make([]float64, points)}
	quad.Legendre{}.FixedLocations(rule.At, rule.Weights, 0, 1)
	if !slices.IsSorted(rule.At) {
		slices.Reverse(rule.At) // the weights are symmetric
	}
	return rule
}

// Over repeats a rule on panels at most panelWidth wide that cover the span and
// meet at the kink.
func (rule Rule) Over(span Interval, kink float64) Rule {
	var all Rule
	kink = Clamp(kink, span.Lo, span.Hi)
	for _, side := range []Interval{{span.Lo, kink}, {kink, span.Hi}} {
		panels := math.Ceil(side.Width() / PanelWidth)
		width := side.Width() / panels
		for panel := range int(panels) {
			for i, x := range rule.At {
				all.At = append(all.At, side.Lo+(float64(panel)+x)*width)
				all.Weights = append(all.Weights, rule.Weights[i]*width)
			}
		}
	}
	return all
}

// Integrate finds the integral of f over an interval to about the tolerance,
// which is relative where the integral exceeds 1. Halving the interval keeps
// the tolerance, so that a jump or noise in f cannot make it go on for ever.
func Integrate(f func(float64) float64, v Interval, tolerance float64) float64 {
	if v.Width() <= 0 {
		return 0
	}
	s := FitSeries(f, v)
	integral := s.UpTo(v.Hi)
	if !(s.c.roughness()*v.Width() > tolerance*max(1, math.Abs(integral))) {
		return integral
	}
	lower, upper := v.halves()
	return Integrate(f, lower, tolerance) + Integrate(f, upper, tolerance)
}

// PolynomialAt is Σ c[i]·xⁱ. With real coefficients Goertzel's recurrence needs
// half the products of Horner's.
func PolynomialAt(c []float64, x complex128) complex128 {
	trace, norm := 2*real(x), real(x)*real(x)+imag(x)*imag(x)
	var next, after float64
	for i := len(c) - 1; i > 0; i-- {
		next, after = trace*next+(c[i]-norm*after), next
	}
	return complex(c[0]-norm*after+next*real(x), next*imag(x))
}
