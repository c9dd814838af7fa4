package analytic

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// formulaRounding is the L¹ error that rounding leaves in each count's mass,
// which is a difference of two probabilities.
const formulaRounding = 2e-16

// formula is the note's closed form for the diffusion's stationary density: the
// normal law of Proposition 1 below 0, an exponential one above it, continuous
// where they meet.
type formula struct {
	process
	belowScale float64 // the factor on the normal density
	atZero     float64 // the density at 0
}

func formulaOf(p process) formula {
	z := -p.centre() / p.spread()
	atZero := normalDensity(z) / p.spread()
	total := normalCDF(z) + atZero/p.decay()
	return formula{process: p, belowScale: 1 / total, atZero: atZero / total}
}

// massBelow is the distribution function at x ≤ 0.
func (f formula) massBelow(x float64) float64 {
	return f.belowScale * normalCDF((x-f.centre())/f.spread())
}

func solveFormula(p process) midnights {
	f := formulaOf(p)
	lo, hi := p.centre()-normalReach*p.spread(), min(0, p.centre()+normalReach*p.spread())
	law := p.counts(f.massBelow, lo, hi, f.atZero/p.decay())
	rounding := formulaRounding * math.Ceil((hi-lo)*p.sigma)
	return midnights{laws: []scenarios.Law{law}, errorEstimate: 2*negligibleMass + rounding}
}
