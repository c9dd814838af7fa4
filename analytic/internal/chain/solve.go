package chain

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// strayMass is the most mass that may lie above a window that ends before the
// geometric tail begins. It is just above the rounding noise of the largest wards.
const strayMass = 1e-12

// Solve finds the stationary law at each midnight of the cycle.
//
// It solves the chain seen once a cycle, on a few hundred nodes in place of the
// counts, with the geometric tail as one state. Then it runs the true chain, on
// all counts, for two cycles: the first gives the laws, the second their residual.
func Solve(ctx context.Context, w scenarios.Ward) (a lattice.Answer, err error) {
	days := DaysOf(w)
	c := newCoarseChain(days)
	if err := lattice.CheckCounts(float64(len(days))*lattice.TailLength(1, c.decay) + c.swing); err != nil {
		return a, err
	}
	law, err := c.solve(ctx)
	if err != nil {
		return a, err
	}
	laws := make([]scenarios.Law, len(days))
	for i := range 2 * len(days) {
		if err := ctx.Err(); err != nil {
			return a, err
		}
		today := (c.firstDay + i) % len(days)
		laws[today], law = law, lattice.Normalized(days[today].Step(law))
	}
	residual := scenarios.L1(law, laws[c.firstDay]) + lattice.NegligibleMass
	// Near overload, a rounding error in the arrival rate shifts the whole tail.
	a.Laws, a.ErrorEstimate = laws, residual*c.memory+lattice.NegligibleMass/c.decay
	a.Tails = func() ([]lattice.Tail, float64, error) { return Tails(ctx, w) }
	return a, nil
}

// coarseChain is the chain of the counts at one midnight of each cycle.
type coarseChain struct {
	firstDay    int   // that midnight, in the ward's own cycle
	days        cycle // from that midnight on
	transitions []*transition
	bulk        bulk
	swing       float64 // how far the bulk moves during the cycle
	decay       float64
	// memory is the number of cycles over which an error in one step adds up.
	memory float64
}

// newCoarseChain begins the cycle at the midnight that needs the fewest nodes.
func newCoarseChain(days cycle) *coarseChain {
	n, bulks := len(days), days.fluid()
	grids := lists.Make(n, func(i int) *countGrid {
		// The day before sets how smooth π is, and the day ahead how smooth P is.
		before := (i + n - 1) % n
		return newCountGrid(days[i].Beds, min(days[before].Variance(bulks[before].lowest()), days[i].Variance(bulks[i].lowest())))
	})
	first := slices.Index(grids, slices.MaxFunc(grids, func(a, b *countGrid) int { return a.length - b.length }))
	c := &coarseChain{firstDay: first, days: days.from(first), bulk: bulks[first], decay: days.decay()}
	// It takes a stay to forget a start below N, and a random walk to cross the window above.
	_, mu := days.muRange()
	c.memory = 1/mu + numeric.SettlingWidths*numeric.SettlingWidths
	for i, d := range c.days {
		c.swing = max(c.swing, math.Abs(bulks[i].centre-c.bulk.centre))
		today, next := (first+i)%n, (first+i+1)%n
		lowest, _ := grids[next].panelOf(bulks[next].lowest())
		c.transitions = append(c.transitions, &transition{Day: d, from: grids[today], to: grids[next], lowest: lowest, rows: map[int]lattice.Weights{}})
	}
	return c
}

// solve gives the stationary law on all counts. A ward that is far from full
// does not need a window that reaches the geometric tail, so it tries shorter
// ones first.
func (c *coarseChain) solve(ctx context.Context) (lattice.Weights, error) {
	geometric := c.days.geometricFrom()
	for span := lattice.Reach(c.bulk.variance, lattice.NegligibleLog); ; span *= 2 {
		top := c.bulk.centre + span
		if top >= float64(c.days[0].Beds) {
			top = geometric
		}
		direct, iterative := c.eliminationWork(top), c.iterationWork()
		if excess := min(direct, iterative) / maxChainWork; !(excess <= 1) {
			return lattice.Weights{}, numeric.Refusal(fmt.Sprintf("this ward's week would take method exact about %.0f times as long as it allows itself",
				math.Ceil(excess)), "simulate it in mode counts")
		}
		if iterative < direct {
			return c.iterate(ctx)
		}
		head, tail, err := c.solveUpTo(ctx, top)
		if err != nil {
			return lattice.Weights{}, err
		}
		if top == geometric {
			return lattice.WithGeometricTail(head, tail, c.decay), nil
		}
		if tail <= strayMass {
			return head, nil
		}
	}
}

// solveUpTo gives the law up to about the count top, and the mass above it.
func (c *coarseChain) solveUpTo(ctx context.Context, top float64) (head lattice.Weights, tail float64, err error) {
	grid := c.transitions[0].from
	first, _ := grid.panelOf(c.bulk.lowest())
	_, last := grid.panelOf(top)
	rows := make([]lattice.Weights, last-first+2)
	for i := range rows {
		if err := ctx.Err(); err != nil {
			return lattice.Weights{}, 0, err
		}
		masses := lattice.PointMass(first + i)
		if first+i > last {
			masses = c.tailMasses(last + 1)
		}
		for _, p := range c.transitions {
			masses = p.carry(masses)
		}
		masses.First -= first
		rows[i] = lumpedFrom(masses, len(rows)-1)
	}
	pi, err := lattice.Stationary(ctx, rows)
	if err != nil {
		return lattice.Weights{}, 0, err
	}
	head = grid.spread(lattice.Weights{First: first, PMF: pi[:len(pi)-1]})
	return lattice.Between(head, 0, head.Last()), pi[len(pi)-1], nil
}

// tailMasses is a geometric tail of mass 1 on the nodes from first on, as far up
// as one cycle can bring any of it back down.
func (c *coarseChain) tailMasses(first int) lattice.Weights {
	grid := c.transitions[0].from
	start := float64(grid.firstCount(first))
	// A tail too steep for the nodes to follow has no mass to speak of, so any
	// shape will do that leads back down.
	decay := min(c.decay, numeric.PanelNodes/float64(grid.length))
	drift, variance := c.days.fullStep()
	_, last := grid.panelOf(start + min(lattice.Reach(variance, lattice.NegligibleLog)-drift, lattice.NegligibleLog/decay))
	masses := lattice.Weights{First: first, PMF: make([]float64, last-first+1)}
	for i := range masses.PMF {
		count, weight := grid.node(first + i)
		masses.PMF[i] = -weight * math.Expm1(-decay) * math.Exp(-decay*(count-start))
	}
	return masses
}

// lumpedFrom gathers all that lies on the given state or above it in that state.
func lumpedFrom(row lattice.Weights, state int) lattice.Weights {
	below, above := lattice.SplitAt(row, state)
	if len(above.PMF) == 0 {
		return row
	}
	return lattice.Blend(1, below, lattice.Weights{First: state, PMF: []float64{floats.Sum(above.PMF)}})
}
