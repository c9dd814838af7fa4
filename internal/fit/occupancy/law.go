package occupancy

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/scenarios"
)

// A law has a ceiling where it ends abruptly: at a count with at least ceilingShare
// of the mass, ceilingRatio of that of the count below, and overCeiling of its own
// above it, for moves that overlap. A Poisson tail that falls as slowly as that has
// about as much mass above a count as on it.
const (
	ceilingShare = 0.01
	ceilingRatio = 0.5
	overCeiling  = 0.05
)

// LawOf is the empirical law of the counts.
func LawOf(counts []int) scenarios.Law {
	first := slices.Min(counts)
	law := scenarios.Law{First: first, PMF: make([]float64, slices.Max(counts)-first+1)}
	for _, n := range counts {
		law.PMF[n-first] += 1 / float64(len(counts))
	}
	return law
}

// Capped is the law of the counts, none of them above the beds. It caps before it sums, so
// that equal samples give equal laws to the last bit.
func Capped(counts []int, beds int) scenarios.Law {
	return LawOf(lists.Map(counts, func(n int) int { return min(n, beds) }))
}

// Mean is the law's mean.
func Mean(law scenarios.Law) float64 { return law.Midnight(0).Mean }

// Distance is Wasserstein's, in beds: the area between the distribution functions.
func Distance(a, b scenarios.Law) float64 {
	return accuracy.Of(scenarios.Midnight{Law: a}, scenarios.Midnight{Law: b}).Wasserstein
}

// Ceiling is the number of beds that were a hard limit to the census, or 0 if it
// shows none.
func Ceiling(law scenarios.Law) int {
	above := 0.0
	for n := law.Last(); n > law.First; n-- {
		at := law.At(n)
		if at >= ceilingShare && at >= ceilingRatio*law.At(n-1) && above <= overCeiling*at {
			return n
		}
		above += at
	}
	return 0
}
