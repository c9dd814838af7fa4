package accuracy

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Errors are those of one midnight law beside the exact one. One that is not known is NaN.
type Errors struct {
	// Kolmogorov is the largest gap between the distribution functions, over the counts,
	// and Wasserstein the sum of those gaps, in beds.
	Kolmogorov, Wasserstein float64
	// MeanQueue and PFull are the value over the exact one, less 1.
	MeanQueue, PFull float64
}

// Of measures the errors.
func Of(got, exact scenarios.Midnight) Errors {
	e, gap := Errors{MeanQueue: Relative(got.MeanQueue, exact.MeanQueue), PFull: Relative(got.PFull, exact.PFull)}, 0.0
	e.Kolmogorov, _ = scenarios.Kolmogorov(got.Law, exact.Law)
	for n := min(got.First, exact.First); n < max(got.Last(), exact.Last()); n++ {
		gap += got.At(n) - exact.At(n)
		e.Wasserstein += math.Abs(gap)
	}
	return e
}

// SmallestKnown is as far as the solvers follow a tail.
const SmallestKnown = 1e-100

// Relative is a value over the exact one, less 1. It is NaN if the exact one is too small to be known.
func Relative(got, exact float64) float64 {
	if exact < SmallestKnown {
		return math.NaN()
	}
	return got/exact - 1
}

// Mark is a grade. A higher one is worse.
type Mark int

// The marks, from the best.
const (
	VeryClose Mark = iota
	Close
	Fair
	Poor
	VeryPoor
)

// Limits gives the errors that each mark but the last must be under. A law is graded by its
// Kolmogorov distance, and by the relative errors of the two measures that a user reads.
// Those lie in the tail, where the distance sees little.
var Limits = [VeryPoor]struct{ Distance, Relative float64 }{
	VeryClose: {0.003, 0.03}, Close: {0.01, 0.1}, Fair: {0.05, 0.25}, Poor: {0.1, 0.5},
}

// WorstRelative is the larger in size of the two relative errors, with its sign, or 0 if neither is known.
func (e Errors) WorstRelative() (worst float64) {
	for _, relative := range []float64{e.MeanQueue, e.PFull} {
		if math.Abs(relative) > math.Abs(worst) {
			worst = relative
		}
	}
	return worst
}

// Mark is the best whose limits all the errors keep.
func (e Errors) Mark() Mark {
	for mark, limit := range Limits {
		if e.Kolmogorov < limit.Distance && math.Abs(e.WorstRelative()) < limit.Relative {
			return Mark(mark)
		}
	}
	return VeryPoor
}
