package theorem

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Comparison is a gap measured on one rung, with the most that it may be.
type Comparison struct {
	// Name is that of the check, the same on every rung.
	Name string
	// Where says what was compared, in words.
	Where string
	Gap   float64
	// Bias is the gap that a correct ward of this size may have, and Noise what sampling may add.
	Bias, Noise float64
	// Probability marks a gap between probabilities, which cannot exceed 1.
	Probability bool
}

// Limit is the largest gap that passes.
func (r Comparison) Limit() float64 { return r.Bias + r.Noise }

// CanFail reports whether any gap at all would exceed the limit.
func (r Comparison) CanFail() bool { return !r.Probability || r.Limit() < 1 }

// shareOfLimit is the gap over its limit. NaN ranks highest, and what cannot fail lowest.
func (r Comparison) shareOfLimit() float64 {
	switch {
	case math.IsNaN(r.Gap) || math.IsNaN(r.Limit()):
		return math.Inf(1)
	case !r.CanFail():
		return -1
	case r.Gap == 0: // the limit too is 0 for a noise that is absent
		return 0
	}
	return r.Gap / r.Limit()
}

// RungToReport returns the index of the rung to report: the worst if it fails, and
// otherwise the largest ward, which is the closest to the limit.
func RungToReport(rungs []Comparison) int {
	worst, top := worstAt(rungs), len(rungs)-1
	if rungs[worst].shareOfLimit() > 1 || !rungs[top].CanFail() {
		return worst
	}
	return top
}

// worstAt returns the index of the comparison that is nearest to its limit, or farthest past it.
func worstAt(comparisons []Comparison) int {
	return floats.MaxIdx(lists.Map(comparisons, Comparison.shareOfLimit))
}

// worstOf gives the worst of the comparisons numbered 1 to n, which it makes in that order.
func worstOf(n int, compare func(i int) Comparison) Comparison {
	comparisons := lists.Make(n, func(i int) Comparison { return compare(i + 1) })
	return comparisons[worstAt(comparisons)]
}

func versus(found, wanted float64) string { return fmt.Sprintf("%.4g vs %.4g", found, wanted) }
