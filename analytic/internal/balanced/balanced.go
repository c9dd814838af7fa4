package balanced

import (
	"context"
	"fmt"

	"gonum.org/v1/gonum/floats"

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
