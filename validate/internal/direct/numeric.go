package direct

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// bisect finds where a condition that is false at low and true at high first holds.
func bisect(low, high float64, holds func(x float64) bool) float64 {
	const halvings = 80 // from a range of a thousand, to below the rounding of a root near 1e-5
	for range halvings {
		if middle := (low + high) / 2; holds(middle) {
			high = middle
		} else {
			low = middle
		}
	}
	return high
}

// narrowest ends the halving of an interval. A probability adds less than any
// tolerance on one so short.
const narrowest = 1e-8

// integrate is Gander and Gautschi's adaptive Lobatto–Kronrod quadrature. Its
// nodes include the ends, so that it cannot miss a steep step in a monotone f.
// The tolerance is on the gap between its two rules, relative above 1; the finer
// rule, which is kept, is far closer than that. Gonum has no adaptive rule.
func integrate(f func(x float64) float64, a, b, tolerance float64) float64 {
	if a >= b {
		return 0
	}
	middle, half := (a+b)/2, (b-a)/2
	pair := func(node float64) float64 { return f(middle-node*half) + f(middle+node*half) }
	ends, inner := f(a)+f(b), pair(1/math.Sqrt(5))
	coarse := half * (ends + 5*inner) / 6
	fine := half * (77*ends + 432*pair(math.Sqrt(2.0/3)) + 625*inner + 672*f(middle)) / 1470
	if b-a > narrowest && math.Abs(fine-coarse) > tolerance*max(1, math.Abs(fine)) {
		return integrate(f, a, middle, tolerance) + integrate(f, middle, b, tolerance)
	}
	return fine
}

// interpolant stands in for a smooth f between 0 and 1. It is the polynomial through
// Chebyshev's points, which are doubled until those that are new tell nothing new.
func interpolant(f func(x float64) float64, tolerance float64) func(x float64) float64 {
	const fewest, most = 4, 1024 // intervals
	f = memoized(f)
	point := func(i, n int) float64 { return (1 - math.Cos(math.Pi*float64(i)/float64(n))) / 2 }
	through := func(n int) func(float64) float64 {
		xs := lists.Make(n+1, func(i int) float64 { return point(i, n) })
		ys := lists.Map(xs, f)
		return func(x float64) float64 { // the barycentric formula
			var sum, total float64
			for i := range xs {
				if x == xs[i] {
					return ys[i]
				}
				weight := float64(1-2*(i%2)) / (x - xs[i]) / (1 + Indicator(i%n == 0))
				sum, total = sum+weight*ys[i], total+weight
			}
			return sum / total
		}
	}
	for n := fewest; n < most; n *= 2 {
		coarse, settled := through(n), true
		for i := 1; i < 2*n; i += 2 {
			x := point(i, 2*n)
			settled = settled && !(math.Abs(coarse(x)-f(x)) > tolerance*max(1, math.Abs(f(x))))
		}
		if settled {
			return through(2 * n)
		}
	}
	return f
}

// memoized remembers what f has returned.
func memoized[K comparable, V any](f func(K) V) func(K) V {
	seen := map[K]V{}
	return func(key K) V {
		value, ok := seen[key]
		if !ok {
			value = f(key)
			seen[key] = value
		}
		return value
	}
}
