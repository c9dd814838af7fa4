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

// The distance to the exact law is at most about 0.03/m², and the mean queue is too low.
// The distance can pass 0.01, or the queue be a tenth short, only on a ward with both of these.
const (
	shortStay    = 2.0  // mean midnights, at most
	sometimeFull = 1e-3 // chance at midnight, at least
)

// Solve is for a stable ward of the note's model. Its tail is in closed form, however small.
func Solve(_ context.Context, w scenarios.Ward) (a lattice.Answer, err error) {
	decay := chain.TailDecay(w)
	if err := lattice.CheckCounts(lattice.TailLength(1, decay)); err != nil {
		return a, err
	}
	poisson, beds := lattice.Poisson(w.Load()), float64(w.Beds)
	head, _ := lattice.SplitAt(poisson, w.Beds)
	free := floats.Sum(head.PMF)
	full := beds * poisson.At(w.Beds) / (beds - w.Load()) // C, in the scale of the Poisson probabilities
	floats.Scale(1/(free+full), head.PMF)
	a.Laws = []scenarios.Law{lattice.Normalized(lattice.WithGeometricTail(head, full/(free+full), decay))}
	// Each end is cut off. Near overload, a rounding error in the root shifts the whole tail.
	a.ErrorEstimate = lattice.NegligibleMass * (2 + 1/decay)
	a.Tails = func() ([]lattice.Tail, float64, error) {
		full := beds * distuv.Poisson{Lambda: w.Load()}.Prob(beds) / (beds - w.Load())
		full /= free + full
		return []lattice.Tail{{PFull: full, MeanQueue: full / math.Expm1(decay)}}, lattice.SmallestTail, nil
	}
	if w.MeanLOSDays <= shortStay && full/(free+full) >= sometimeFull {
		a.Warnings = []string{fmt.Sprintf("method balanced can be poor when the mean stay is %g days or less: its chances may be off "+
			"by up to 0.04, and its mean queue is too low; use method exact", shortStay)}
	}
	return a, nil
}
