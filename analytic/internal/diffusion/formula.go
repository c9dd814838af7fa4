package diffusion

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// formulaRounding is the L¹ error that rounding leaves in each count's mass,
// which is a difference of two probabilities.
const formulaRounding = 2e-16

// closedForm is the note's closed form for the diffusion's stationary density: the
// normal law of Proposition 1 up to the full ward, an exponential one above it,
// continuous where they meet.
type closedForm struct {
	process
	scale  float64 // the factor on the normal density
	atFull float64 // the density where the two meet
}

func closedFormOf(p process) closedForm {
	z := p.full / p.spread()
	atFull := numeric.NormalDensity(z) / p.spread()
	total := numeric.NormalCDF(z) + atFull/p.decay()
	return closedForm{process: p, scale: 1 / total, atFull: atFull / total}
}

func (f closedForm) density(x float64) float64 {
	if x >= f.full {
		return f.atFull * math.Exp(-f.decay()*(x-f.full))
	}
	return f.scale * numeric.NormalDensity(x/f.spread()) / f.spread()
}

// Formula turns that density into a law of counts.
func Formula(_ context.Context, w scenarios.Ward) (lattice.Answer, error) {
	p, err := processOf(w)
	if err != nil {
		return lattice.Answer{}, err
	}
	f := closedFormOf(p)
	span := numeric.Interval{Lo: -numeric.NormalReach * p.spread(), Hi: min(p.full, numeric.NormalReach*p.spread())}
	law := p.counts(func(x float64) float64 { return f.scale * numeric.NormalCDF(x/p.spread()) }, span, f.atFull/p.decay())
	rounding := formulaRounding * math.Ceil(span.Width()*p.sigma)
	return lattice.Answer{Laws: []scenarios.Law{law}, ErrorEstimate: 2*lattice.NegligibleMass + rounding, Tails: f.tails}, nil
}

// tails gives the tail of that law in closed form, however small.
func (f closedForm) tails() (tails []lattice.Tail, floor float64, err error) {
	above, half := f.atFull/f.decay(), 0.5/f.sigma
	return []lattice.Tail{{
		PFull: above + f.scale*(numeric.NormalCDF((half-f.full)/f.spread())-numeric.NormalCDF(-f.full/f.spread())),
		// It is the sum over k ≥ 1 of the mass above k − ½ counts.
		MeanQueue: above / (2 * math.Sinh(f.decay()*half)),
	}}, lattice.SmallestTail, nil
}
