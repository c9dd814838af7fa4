package chain

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// maxChainWork is about a minute, in multiplications.
	maxChainWork = 1e11
	// stepWork is the cost of a day's step for each count, in multiplications.
	stepWork = 1000
	// settledChange is the L¹ change over a cycle at which iteration stops: a
	// little above the rounding noise of seven steps.
	settledChange = 2e-13
)

// iterate runs the chain until it settles.
//
// A day with next to no arrivals and stays of next to one day leaves chance no
// room to smooth the law, so that every count must be a node. In a large ward
// that makes elimination slow; but such a ward soon forgets its past, and it is
// quicker to run it.
func (c *coarseChain) iterate(ctx context.Context) (lattice.Weights, error) {
	const patience = 4 // times the expected cycles; after that the residual tells
	c.memory = max(c.memory, c.days.cyclesToSettle()/lattice.NegligibleLog)
	law := lattice.PointMass(int(c.bulk.centre))
	for range int(patience * c.days.cyclesToSettle()) {
		before := law
		for _, d := range c.days {
			if err := ctx.Err(); err != nil {
				return lattice.Weights{}, err
			}
			law = lattice.Normalized(d.Step(law))
		}
		if scenarios.L1(before, law) <= settledChange {
			break
		}
	}
	return law, nil
}

// cyclesToSettle adds up the times that the ward takes to forget a start with
// beds free, and one with a queue.
func (c cycle) cyclesToSettle() float64 {
	drift, variance := c.fullStep()
	_, mu := c.muRange()
	return 2 + lattice.NegligibleLog*(-1/math.Log1p(-mu)+2*variance/(drift*drift))
}

func (c *coarseChain) iterationWork() float64 {
	counts := 2*lattice.Reach(c.bulk.variance, lattice.NegligibleLog) + lattice.TailLength(1, c.decay)
	return c.days.cyclesToSettle() * float64(len(c.days)) * counts * stepWork
}

// eliminationWork estimates the multiplications in solveUpTo.
func (c *coarseChain) eliminationWork(top float64) float64 {
	nodesOver := func(g *countGrid, counts float64) float64 {
		return counts * float64(len(g.offsets)) / float64(g.length)
	}
	width := func(variance float64) float64 { return 2 * lattice.Reach(variance, lattice.NegligibleLog) }
	perState, variance := 0.0, 0.0
	for _, p := range c.transitions {
		today := p.Variance(c.bulk.centre)
		perState += nodesOver(p.from, width(variance)) * nodesOver(p.to, width(today))
		variance += today
	}
	grid := c.transitions[0].from
	states := nodesOver(grid, top-c.bulk.lowest())
	band := min(states, nodesOver(grid, width(variance)/2))
	return states * (perState + band*band)
}
