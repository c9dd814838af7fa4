package analytic

import "math"

// bisect finds, to the last bit, where above turns from false to true between
// lo and hi.
func bisect(lo, hi float64, above func(float64) bool) float64 {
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

// floorDiv is a/b rounded down, for b > 0.
func floorDiv(a, b int) int {
	if a < 0 {
		return -((b - 1 - a) / b)
	}
	return a / b
}

// normalReach is the number of standard deviations beyond which a normal law
// has a negligible tail: 1e-17.
const normalReach = 8.5

// normalCDF and normalDensity are those of the standard normal law. Unlike
// distuv's, they cost no logarithm or division, which shows in the inner loops.
func normalCDF(z float64) float64     { return math.Erfc(-z*(1/math.Sqrt2)) / 2 }
func normalDensity(z float64) float64 { return math.Exp(-z*z/2) * (1 / (math.Sqrt2 * math.SqrtPi)) }

// clamp brings x into [lo, hi].
func clamp(x, lo, hi float64) float64 { return max(lo, min(x, hi)) }
