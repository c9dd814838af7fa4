package analytic

import (
	"context"
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/scenarios"
)

// smallTail is the chance of a full ward, or the mean queue, below which a law that is good
// to about 1e-12 may not give it to six digits.
const smallTail = 1e-5

// tailsFunc finds the tail at each midnight of a ward's cycle, with the least value that it
// can vouch for. It may find none.
type tailsFunc func(context.Context, scenarios.Ward) (tails []lattice.Tail, floor float64, err error)

// withTails replaces a solution's small tails by ones that are found for themselves.
func withTails(find tailsFunc, solve solveFunc) solveFunc {
	return func(ctx context.Context, w scenarios.Ward, settings Settings) (Solution, error) {
		s, err := solve(ctx, w, settings)
		s.TailFloor = lattice.SmallestTail
		small := func(p scenarios.Performance) bool { return min(p.Midnight.PFull, p.Midnight.MeanQueue) < smallTail }
		if err != nil || !small(s.Performance) && !slices.ContainsFunc(s.Weekdays, small) {
			return s, err
		}
		tails, floor, err := find(ctx, w)
		if tails == nil {
			s.TailFloor = smallTail
			return s, err
		}
		s.TailFloor, s.Midnight.PFull, s.Midnight.MeanQueue = floor, 0, 0
		for day, tail := range tails {
			tail = lattice.Tail{PFull: min(max(0, tail.PFull), 1), MeanQueue: max(0, tail.MeanQueue)}
			s.Midnight.PFull += tail.PFull / float64(len(tails))
			s.Midnight.MeanQueue += tail.MeanQueue / float64(len(tails))
			if s.Weekdays != nil {
				s.Weekdays[day].Midnight.PFull, s.Weekdays[day].Midnight.MeanQueue = tail.PFull, tail.MeanQueue
			}
		}
		return s, nil
	}
}
