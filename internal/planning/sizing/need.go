package sizing

import (
	"context"
	"errors"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Need is a quick estimate of the beds with which a ward meets some targets.
type Need struct {
	// Outcome is with the fewest beds that seem to meet them.
	Outcome
	// Fractional is where, between those beds and one fewer, they would just be met.
	Fractional float64

	fall float64 // of the excess, over that last bed
}

// Needs estimates the beds that each ward needs, by one method and on common random
// numbers, with the effort that [Settings.Patients] sets. The others are searched
// from the first's answer, and should be like it. So should the first be like [Settings.Near].
func Needs(ctx context.Context, wards []scenarios.Ward, targets []Target, s Settings) ([]Need, error) {
	if len(wards) == 0 {
		return nil, errors.New("there is no ward to find beds for")
	}
	if err := checkTargets(wards[0], targets); err != nil {
		return nil, err
	}
	needs := make([]Need, len(wards))
	_, err := s.byBestMethod(wards, func(s Settings) error {
		share := 1 / float64(len(wards))
		from, d, err := firstLook(ctx, wards[0], targets, s.Part(0, share))
		if err != nil {
			return err
		}
		if s.Near.HasMeasures() {
			from = s.Near.searchFor(wards[0])
		}
		if needs[0], err = need(bedTrials(ctx, wards[0], targets, d), from); err != nil {
			return err
		}
		d.Settings = s.Part(share, 1)
		return d.inParallel(ctx, len(wards)-1, func(ctx context.Context, i int, d design) (err error) {
			needs[i+1], err = need(bedTrials(ctx, wards[i+1], targets, d), needs[0].searchFor(wards[i+1]))
			return err
		})
	})
	return needs, err
}

// searchFor carries the need over to a like ward by the square-root rule.
func (n Need) searchFor(w scenarios.Ward) search {
	s, spare := bedSearch(w), (n.Fractional-n.Ward.Load())*math.Sqrt(w.Load()/n.Ward.Load())
	s.start, s.fall = min(max(int(math.Ceil(w.Load()+spare)), s.floor+1), s.ceiling), n.fall
	return s
}

func need(t *trials, s search) (Need, error) {
	beds := t.fewest(s, bestGuess)
	fractional := t.boundary(beds)
	return newNeed(t.at(beds), t.known[beds-1], fractional, t.targets), t.err
}

// Need is the answer as [Needs] would give it.
func (z Sizing) Need() Need { return newNeed(z.At(z.Beds), z.At(z.Beds-1), z.Fractional, z.Targets) }

func newNeed(enough, below Outcome, fractional float64, targets []Target) Need {
	n := Need{Outcome: enough, Fractional: fractional}
	if fall := Excess(below, targets...) - Excess(enough, targets...); !math.IsInf(fall, 0) {
		n.fall = fall
	}
	return n
}
