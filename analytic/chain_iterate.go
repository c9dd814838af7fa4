package analytic

import (
	"context"
	"fmt"
	"math"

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
func (c *coarseChain) iterate(ctx context.Context) (lattice, error) {
	const patience = 4 // times the expected cycles; after that the residual tells
	c.memory = max(c.memory, c.cyclesToSettle()/negligibleLog)
	law := pointMass(int(c.bulk.centre))
	for range int(patience * c.cyclesToSettle()) {
		before := law
		for _, d := range c.days {
			if err := ctx.Err(); err != nil {
				return lattice{}, err
			}
			law = normalized(d.step(law))
		}
		if scenarios.L1(before, law) <= settledChange {
			break
		}
	}
	return law, nil
}

// cyclesToSettle adds up the times that the ward takes to forget a start with
// beds free, and one with a queue.
func (c *coarseChain) cyclesToSettle() float64 {
	drift, variance := c.days.fullStep()
	return 2 + negligibleLog*(-1/math.Log1p(-c.days[0].mu)+2*variance/(drift*drift))
}

func (c *coarseChain) iterationWork() float64 {
	counts := 2*reach(c.bulk.variance, negligibleLog) + tailLength(1, c.decay)
	return c.cyclesToSettle() * float64(len(c.days)) * counts * stepWork
}

// eliminationWork estimates the multiplications in solveUpTo.
func (c *coarseChain) eliminationWork(top float64) float64 {
	nodesOver := func(g *countGrid, counts float64) float64 {
		return counts * float64(len(g.offsets)) / float64(g.length)
	}
	width := func(variance float64) float64 { return 2 * reach(variance, negligibleLog) }
	perState, variance := 0.0, 0.0
	for _, p := range c.passages {
		today := p.variance(c.bulk.centre)
		perState += nodesOver(p.from, width(variance)) * nodesOver(p.to, width(today))
		variance += today
	}
	grid := c.passages[0].from
	states := nodesOver(grid, top-c.bulk.lowest())
	band := min(states, nodesOver(grid, width(variance)/2))
	return states * (perState + band*band)
}

func checkWork(work float64) error {
	if work <= maxChainWork {
		return nil
	}
	return &UnsupportedError{
		Reason: fmt.Sprintf("this ward's week would take method exact about %.0f times as long as it allows itself",
			math.Ceil(work/maxChainWork)),
		Instead: "simulate it in mode counts",
	}
}
