package diffusion

import (
	"cmp"
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// checkNodes is the size of the coarser rule against which the solution's error
// is estimated. That overstates the error, as the coarser rule has most of it.
const checkNodes = 14

// Nystrom finds the diffusion's stationary density from its integral
// equation, by Nyström's method. It is the check on the projection, so it uses
// neither the formula nor any of the projection's code.
func Nystrom(ctx context.Context, w scenarios.Ward) (lattice.Answer, error) {
	p, err := processOf(w)
	if err != nil {
		return lattice.Answer{}, err
	}
	span := diffusionSpan(p)
	fine, tail, err := solveOnNodes(ctx, p, span, numeric.Legendre(numeric.PanelNodes))
	coarse, coarseTail, coarseErr := solveOnNodes(ctx, p, span, numeric.Legendre(checkNodes))
	if err := cmp.Or(err, coarseErr); err != nil {
		return lattice.Answer{}, err
	}
	tabulated := fine.Tabulate(span)
	gap, rule := math.Abs(tail-coarseTail), numeric.Legendre(checkNodes).Over(span, p.full)
	for i, x := range rule.At {
		gap += rule.Weights[i] * math.Abs(tabulated.Pieces.At(x)-coarse.density(x))
	}
	return lattice.Answer{Laws: []scenarios.Law{p.counts(tabulated.CDF, span, tail)}, ErrorEstimate: gap}, nil
}

// Stationary is the stationary law of x′ = x − μ·min(x, full) + Normal(0, 1), for positive μ and full.
func Stationary(ctx context.Context, mu, full float64) (Distribution, error) {
	p := process{mu: mu, full: full}
	density, tail, err := solveOnNodes(ctx, p, diffusionSpan(p), numeric.Legendre(numeric.PanelNodes))
	if err != nil {
		return Distribution{}, err
	}
	d := density.Tabulate(diffusionSpan(p))
	d.tail, d.decay = tail, p.decay()
	return d, nil
}

// diffusionSpan reaches up to where the density is exponential or negligible.
func diffusionSpan(p process) numeric.Interval {
	bulk := numeric.NormalReach * p.spread()
	if p.full > bulk {
		return numeric.Interval{Lo: -bulk, Hi: bulk}
	}
	return numeric.Interval{Lo: -bulk, Hi: p.full + numeric.SettlingWidths}
}

// solveOnNodes gives the stationary density within the span, and the mass above.
func solveOnNodes(ctx context.Context, p process, span numeric.Interval, rule numeric.Rule) (density Mixture, tail float64, err error) {
	grid, beyond := rule.Over(span, p.full), exponentialTail(p, span.Hi, rule)
	masses, tail, err := lattice.Nystrom(ctx, grid.At, beyond, func(x float64) lattice.Weights {
		mean := p.mean(x)
		lo, hi := within(grid.At, mean)
		row := lattice.Weights{First: lo, PMF: make([]float64, hi-lo, hi-lo+1)}
		for j := range row.PMF {
			row.PMF[j] = grid.Weights[lo+j] * numeric.NormalDensity(grid.At[lo+j]-mean)
		}
		if hi == len(grid.At) {
			row.PMF = append(row.PMF, numeric.NormalCDF(mean-span.Hi))
		}
		return row
	})
	return Mixture{lists.Map(append(grid.At, beyond.At...), p.mean), masses}, tail, err
}

// exponentialTail gives the masses of an exponential tail of mass 1 that begins
// at top, as far up as one step can bring any of it back down.
func exponentialTail(p process, top float64, rule numeric.Rule) numeric.Rule {
	length := min(numeric.NormalReach+p.mu*p.full, lattice.NegligibleLog/p.decay())
	tail := rule.Over(numeric.Interval{Lo: 0, Hi: length})
	for i, x := range tail.At {
		tail.At[i] += top
		tail.Weights[i] *= p.decay() * math.Exp(-p.decay()*x)
	}
	return tail
}
