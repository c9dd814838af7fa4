package secondorder

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// mesh says how finely the integral equation is solved.
type mesh struct {
	panelNodes int
	// settling is how many of a step's standard deviations above a full ward the
	// density is taken to be exponential.
	settling float64
}

// The error is estimated as the gap between two meshes. That overstates it, as the
// coarse one has most of it.
var (
	fine   = mesh{numeric.PanelNodes, numeric.SettlingWidths}
	coarse = mesh{numeric.PanelNodes - 2, numeric.SettlingWidths - 1}
)

// fewPatients is the load below which the distance to the exact law can pass 0.01, or
// the mean queue be a tenth off: a count so small is not like a real number.
const fewPatients = 4

// Solve is for a stable ward of the note's model.
func Solve(ctx context.Context, w scenarios.Ward) (a lattice.Answer, err error) {
	p := processOf(w)
	decay := p.decay() / p.unit
	if err := lattice.CheckCounts(lattice.TailLength(1, decay)); err != nil {
		return a, err
	}
	law, err := fine.solve(ctx, p)
	check, checkErr := coarse.solve(ctx, p)
	// Near overload, a rounding error in the drift shifts the whole tail on both meshes.
	a.Laws, a.ErrorEstimate = []scenarios.Law{law}, scenarios.L1(law, check)+lattice.NegligibleMass*(2+1/decay)
	if w.Load() < fewPatients {
		a.Warnings = []string{fmt.Sprintf("method second-order can be poor when fewer than %d beds are in use on average: its chances may be "+
			"off by up to 0.1, and its mean queue by most of its size; use method exact", fewPatients)}
	}
	return a, cmp.Or(err, checkErr)
}

// solve finds the stationary density, with an exponential tail above the nodes, and takes it at the counts.
func (m mesh) solve(ctx context.Context, p process) (scenarios.Law, error) {
	span, decay, rule := p.span(m.settling), p.decay(), numeric.Legendre(m.panelNodes)
	inside := rule.Over(span, p.kinks()...)
	// Nodes go on above the span, as far as one step can go up from it or come down to it.
	above := rule.Over(numeric.Interval{Lo: span.Hi, Hi: span.Hi + longTail*p.next(p.full).sd + p.mu*min(p.full, span.Hi)})
	nodes := numeric.Rule{At: slices.Concat(inside.At, above.At), Weights: slices.Concat(inside.Weights, above.Weights)}
	for i, x := range above.At {
		above.Weights[i] = above.Weights[i] * decay * math.Exp(-decay*(x-span.Hi))
	}
	masses, tail, err := lattice.Nystrom(ctx, inside.At, above, func(x float64) lattice.Weights {
		return transitions(p.next(x), nodes, len(inside.At))
	})
	if err != nil {
		return scenarios.Law{}, err
	}
	head := p.densityAtCounts(nodes.At, masses, span)

	// The tail's density too is taken at the counts, which makes a geometric series.
	perCount := decay / p.unit
	first := tail * perCount * math.Exp(-decay*(p.scaled(float64(head.Last()+1))-span.Hi))
	return lattice.Normalized(lattice.WithGeometricTail(head, -first/math.Expm1(-perCount), perCount)), ctx.Err()
}

// transitions gives the chance of landing on each node. All those from the index tail
// on are one state.
func transitions(next gamma, nodes numeric.Rule, tail int) lattice.Weights {
	support, density := next.support(), next.density()
	from, to := sort.SearchFloat64s(nodes.At, support.Lo), sort.SearchFloat64s(nodes.At, support.Hi)
	first := min(from, tail)
	row := lattice.Weights{First: first, PMF: make([]float64, min(to, tail+1)-first)}
	for j := from; j < to; j++ {
		row.PMF[min(j, tail)-first] += nodes.Weights[j] * density(nodes.At[j])
	}
	return lattice.Trimmed(row, lattice.NegligibleTerm)
}

// densityAtCounts takes one step from masses at points, and gives the density of X at
// each count within the span. Count 0 gets that at the negative integers too.
func (p process) densityAtCounts(points, masses []float64, span numeric.Interval) lattice.Weights {
	counts := func(v numeric.Interval) (first, last int) {
		return int(math.Ceil(p.count(max(v.Lo, span.Lo)))), int(math.Floor(p.count(min(v.Hi, span.Hi))))
	}
	first, last := counts(span)
	law := lattice.Weights{First: max(first, 0), PMF: make([]float64, last-max(first, 0)+1)}
	for i, x := range points {
		next := p.next(x)
		density := next.density()
		for n, last := counts(next.support()); n <= last; n++ {
			law.PMF[max(n, 0)-law.First] += masses[i] * density(p.scaled(float64(n))) / p.unit
		}
	}
	return law
}
