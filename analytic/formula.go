package analytic

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// formulaRounding is the L¹ error that rounding leaves in each count's mass,
// which is a difference of two probabilities.
const formulaRounding = 2e-16

// formula is the note's closed form for the diffusion's stationary density: the
// normal law of Proposition 1 up to the full ward, an exponential one above it,
// continuous where they meet.
type formula struct {
	process
	scale  float64 // the factor on the normal density
	atFull float64 // the density where the two meet
}

func formulaOf(p process) formula {
	z := p.full / p.spread()
	atFull := normalDensity(z) / p.spread()
	total := normalCDF(z) + atFull/p.decay()
	return formula{process: p, scale: 1 / total, atFull: atFull / total}
}

func (f formula) density(x float64) float64 {
	if x >= f.full {
		return f.atFull * math.Exp(-f.decay()*(x-f.full))
	}
	return f.scale * normalDensity(x/f.spread()) / f.spread()
}

func solveFormula(_ context.Context, w scenarios.Ward) (midnights, error) {
	p, err := processOf(w)
	if err != nil {
		return midnights{}, err
	}
	f := formulaOf(p)
	span := interval{-normalReach * p.spread(), min(p.full, normalReach*p.spread())}
	law := p.counts(func(x float64) float64 { return f.scale * normalCDF(x/p.spread()) }, span, f.atFull/p.decay())
	rounding := formulaRounding * math.Ceil(span.width()*p.sigma)
	return midnights{laws: []scenarios.Law{law}, errorEstimate: 2*negligibleMass + rounding}, nil
}
