package unlimited

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/root"
)

// ignoredLog is −ln of the mass that is left off each end of a law, and of the size
// at which a characteristic function is cut off: 1e-13.
const ignoredLog = 30

// log1pOver is ln(1 + b·x)/b, which is x at b = 0.
func log1pOver(b, x float64) float64 {
	if b == 0 {
		return x
	}
	return math.Log1p(b*x) / b
}

// countRange gives the counts outside which the census has only ignored mass. It is
// Chernoff's bound: a stream's generating function is at most that of a negative
// binomial law with its mean and its burst.
func countRange(streams []*stream) (first, last float64) {
	// Any θ gives a bound, and steps of this ratio come within 1% of the best.
	const leastTheta, ratio = 1e-7, 1.3
	first, last = 0, math.Inf(1)
	for theta := leastTheta; theta < ignoredLog; theta *= ratio {
		up, down, rise, fall := 0.0, 0.0, math.Expm1(theta), -math.Expm1(-theta)
		for _, s := range streams {
			up -= s.mostMean * log1pOver(s.burst, -rise)
			down += s.leastMean * log1pOver(s.burst, fall)
		}
		if bound := (up + ignoredLog) / theta; bound < last { // NaN where the function is infinite
			last = bound
		}
		first = max(first, (down-ignoredLog)/theta)
	}
	return math.Floor(first), math.Ceil(last)
}

// highestFrequency is the ω past which the census's characteristic function is
// ignored. A cohort's has the squared size (1 − 2x(1 − x)(1 − cos ω))^(mean/c) for
// x = c·p, which the concavity of the logarithm bounds by its variance.
func highestFrequency(streams []*stream) float64 {
	return root.Bisect(0, math.Pi, func(omega float64) bool {
		sin := math.Sin(omega / 2)
		decay := lists.Sum(streams, func(s *stream) float64 { return s.leastVariance * log1pOver(2*s.burst*(1+s.burst), 2*sin*sin) })
		return decay > ignoredLog
	})
}
