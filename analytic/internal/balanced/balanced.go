package balanced

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/chain"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// Solve gives the midnight law of a stable ward of the note's model, and its
// numerical error in L¹.
func Solve(_ context.Context, w scenarios.Ward) (laws []scenarios.Law, errorEstimate float64, err error) {
	decay := chain.TailDecay(w)
	if err := lattice.CheckCounts(lattice.TailLength(1, decay)); err != nil {
		return nil, 0, err
	}
	poisson, beds := lattice.Poisson(w.Load()), float64(w.Beds)
	full := beds * poisson.At(w.Beds) / (beds - w.Load()) // C, in the scale of the Poisson probabilities
	head, _ := lattice.SplitAt(poisson, w.Beds)
	total := floats.Sum(head.PMF) + full
	floats.Scale(1/total, head.PMF)
	law := lattice.Normalized(lattice.WithGeometricTail(head, full/total, decay))
	// Each end is cut off. Near overload, a rounding error in the root shifts the whole tail.
	return []scenarios.Law{law}, lattice.NegligibleMass * (2 + 1/decay), nil
}

// Tails gives the tail in closed form, however small.
func Tails(_ context.Context, w scenarios.Ward) (tails []lattice.Tail, floor float64, err error) {
	beds := float64(w.Beds)
	head, _ := lattice.SplitAt(lattice.Poisson(w.Load()), w.Beds)
	full := beds * distuv.Poisson{Lambda: w.Load()}.Prob(beds) / (beds - w.Load())
	full /= floats.Sum(head.PMF) + full
	return []lattice.Tail{{PFull: full, MeanQueue: full / math.Expm1(chain.TailDecay(w))}}, lattice.SmallestTail, nil
}

// The distance to the exact law is at most about 0.03/m², and the mean queue is too low.
// The distance can pass 0.01, or the queue be a tenth short, only on a ward with both of these.
const (
	shortStay    = 2.0  // mean midnights, at most
	sometimeFull = 1e-3 // chance at midnight, at least
)

// Warnings says if the ward, with this method's answer for it, is one where the method is poor.
func Warnings(w scenarios.Ward, answer scenarios.Midnight) []string {
	if w.MeanLOSDays > shortStay || answer.PFull < sometimeFull {
		return nil
	}
	return []string{fmt.Sprintf("method balanced can be poor when the mean stay is %g days or less: its chances may be off "+
		"by up to 0.04, and its mean queue is too low; use method exact", shortStay)}
}
