package secondorder

import (
	"context"
	"fmt"
	"math"
	"sort"

	"gonum.org/v1/gonum/floats"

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

// Solve gives the midnight law of a stable ward of the note's model, and its
// numerical error in L¹.
func Solve(ctx context.Context, w scenarios.Ward) (laws []scenarios.Law, errorEstimate float64, err error) {
	p := processOf(w)
	decay := p.decay() / p.unit
	if err := lattice.CheckCounts(lattice.TailLength(1, decay)); err != nil {
		return nil, 0, err
	}
	law, err := fine.solve(ctx, p)
	if err != nil {
		return nil, 0, err
	}
	check, err := coarse.solve(ctx, p)
	// Near overload, a rounding error in the drift shifts the whole tail on both meshes.
	return []scenarios.Law{law}, scenarios.L1(law, check) + lattice.NegligibleMass*(2+1/decay), err
}

// fewPatients is the load below which the distance to the exact law can pass 0.01, or
// the mean queue be a tenth off: a count so small is not like a real number.
const fewPatients = 4

// Warnings says if the ward is one where the method is poor.
func Warnings(w scenarios.Ward, _ scenarios.Midnight) []string {
	if w.Load() >= fewPatients {
		return nil
	}
	return []string{fmt.Sprintf("method second-order can be poor when fewer than %d beds are in use on average: its chances may be "+
		"off by up to 0.1, and its mean queue by most of its size; use method exact", fewPatients)}
}

// solve is Nyström's method. A Gauss rule in place of the integral makes a Markov chain
// on the rule's nodes, with one more state for the exponential tail above them.
func (m mesh) solve(ctx context.Context, p process) (scenarios.Law, error) {
	span, decay, rule := p.span(m.settling), p.decay(), numeric.Legendre(m.panelNodes)
	nodes := rule.Over(span, p.kinks()...)
	inside := len(nodes.At)
	// Nodes go on above the span, as far as one step can go up from it or come down to it.
	above := rule.Over(numeric.Interval{Lo: span.Hi, Hi: span.Hi + longTail*p.next(p.full).sd + p.mu*min(p.full, span.Hi)})
	nodes.At, nodes.Weights = append(nodes.At, above.At...), append(nodes.Weights, above.Weights...)

	rows := make([]lattice.Weights, inside, inside+1)
	for i := range rows {
		rows[i] = transitions(p.next(nodes.At[i]), nodes, inside)
	}
	fromTail, shares := lattice.Weights{PMF: make([]float64, inside+1)}, make([]float64, len(above.At))
	for i, x := range above.At {
		shares[i] = above.Weights[i] * decay * math.Exp(-decay*(x-span.Hi))
		lattice.AddTo(fromTail, shares[i], transitions(p.next(x), nodes, inside))
	}
	masses, err := lattice.Stationary(ctx, append(rows, lattice.Trimmed(fromTail, 0)))
	if err != nil {
		return scenarios.Law{}, err
	}
	tail := masses[inside]
	floats.Scale(tail, shares)
	head := p.densityAtCounts(nodes.At, append(masses[:inside], shares...), span)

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
