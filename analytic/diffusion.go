package analytic

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// checkNodes is the size of the coarser rule against which the solution's error
// is estimated. That overstates the error, as the coarser rule has most of it.
const checkNodes = 14

// solveDiffusion finds the diffusion's stationary density from its integral
// equation, by Nyström's method. It is the check on the projection, so it uses
// neither the formula nor any of the projection's code.
func solveDiffusion(ctx context.Context, w scenarios.Ward) (midnights, error) {
	p, err := processOf(w)
	if err != nil {
		return midnights{}, err
	}
	span := diffusionSpan(p)
	fine, tail, err := nystrom(ctx, p, span, legendre(panelNodes))
	if err != nil {
		return midnights{}, err
	}
	coarse, coarseTail, err := nystrom(ctx, p, span, legendre(checkNodes))
	if err != nil {
		return midnights{}, err
	}
	table := fine.tabulate(span)
	gap, rule := math.Abs(tail-coarseTail), legendre(checkNodes).over(span, p.full)
	for i, x := range rule.at {
		gap += rule.weights[i] * math.Abs(table.pieces.at(x)-coarse.density(x))
	}
	return midnights{laws: []scenarios.Law{p.counts(table.cdf, span, tail)}, errorEstimate: gap}, nil
}

// diffusionSpan reaches up to where the density is exponential or negligible.
func diffusionSpan(p process) interval {
	bulk := normalReach * p.spread()
	if p.full > bulk {
		return interval{-bulk, bulk}
	}
	return interval{-bulk, p.full + settlingWidths}
}

// nystrom replaces the integral by a Gauss rule, which makes a Markov chain on
// the rule's nodes, with one more state for the exponential tail. It gives the
// density within the span, and the mass above.
func nystrom(ctx context.Context, p process, span interval, rule nodes) (density mixture, tail float64, err error) {
	grid := rule.over(span, p.full)
	step := func(x float64) lattice {
		mean := p.mean(x)
		lo, hi := within(grid.at, mean)
		row := lattice{First: lo, PMF: make([]float64, hi-lo, hi-lo+1)}
		for j := range row.PMF {
			row.PMF[j] = grid.weights[lo+j] * normalDensity(grid.at[lo+j]-mean)
		}
		if hi == len(grid.at) {
			row.PMF = append(row.PMF, normalCDF(mean-span.hi))
		}
		return row
	}
	rows := make([]lattice, len(grid.at), len(grid.at)+1)
	for i, x := range grid.at {
		rows[i] = step(x)
	}
	beyond := exponentialTail(p, span.hi, rule)
	fromTail := lattice{PMF: make([]float64, len(grid.at)+1)}
	for i, x := range beyond.at {
		addTo(fromTail, beyond.weights[i], step(x))
	}
	masses, err := stationary(ctx, append(rows, trimmed(fromTail, 0)))
	if err != nil {
		return mixture{}, 0, err
	}
	masses, tail = masses[:len(grid.at)], masses[len(grid.at)]
	for _, share := range beyond.weights {
		masses = append(masses, tail*share)
	}
	return stepped(append(grid.at, beyond.at...), masses, p.mean), tail, nil
}

// exponentialTail gives the masses of an exponential tail of mass 1 that begins
// at top, as far up as one step can bring any of it back down.
func exponentialTail(p process, top float64, rule nodes) nodes {
	length := min(normalReach+p.mu*p.full, negligibleLog/p.decay())
	tail := rule.over(interval{0, length}, 0)
	for i, x := range tail.at {
		tail.at[i] += top
		tail.weights[i] *= p.decay() * math.Exp(-p.decay()*x)
	}
	return tail
}
