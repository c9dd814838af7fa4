package analytic

import (
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// smallTail is the chance of a full ward, or the mean queue, below which a law that is good
// to about 1e-12 may not give it to six digits.
const smallTail = 1e-5

// replaceSmallTails puts in tails that are found for themselves, and gives [Solution.TailFloor].
func replaceSmallTails(p *scenarios.Performance, a lattice.Answer) (floor float64, err error) {
	small := func(p scenarios.Performance) bool { return min(p.Midnight.PFull, p.Midnight.MeanQueue) < smallTail }
	if !small(*p) && !slices.ContainsFunc(p.Weekdays, small) {
		return lattice.SmallestTail, nil
	}
	tails, floor, err := a.Tails()
	if tails == nil {
		return smallTail, err
	}
	p.Midnight.PFull, p.Midnight.MeanQueue = 0, 0
	for day, tail := range tails {
		tail = lattice.Tail{PFull: min(max(0, tail.PFull), 1), MeanQueue: max(0, tail.MeanQueue)}
		p.Midnight.PFull += tail.PFull / float64(len(tails))
		p.Midnight.MeanQueue += tail.MeanQueue / float64(len(tails))
		if p.Weekdays != nil {
			p.Weekdays[day].Midnight.PFull, p.Weekdays[day].Midnight.MeanQueue = tail.PFull, tail.MeanQueue
		}
	}
	return floor, nil
}
