package numeric

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"
)

// PanelNodes and PanelWidth, in standard deviations of a day's step, set a composite
// Gauss rule. On the product of two bell curves that wide, its error is about 1/16!, or 5e-14.
const (
	PanelNodes = 16
	PanelWidth = 4
)

// Rule is a quadrature rule on the real line, in increasing order.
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

// Over repeats a rule on panels at most PanelWidth wide that cover the span and
// meet at each kink.
func (rule Rule) Over(span Interval, kinks ...float64) (all Rule) {
	side := Interval{Hi: span.Lo}
	for _, kink := range slices.Sorted(slices.Values(append(kinks, span.Hi))) {
		side = Interval{side.Hi, Clamp(kink, span.Lo, span.Hi)}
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
