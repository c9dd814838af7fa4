package sizing

import (
	"context"
	"errors"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Need is a quick estimate of the beds with which a ward meets some targets.
type Need struct {
	// Beds is the fewest that seem to meet them, and Outcome is with so many.
	Beds int
	Outcome
	// Fractional is where, between Beds − 1 and Beds, they would just be met. Its
	// HalfWidth is a guide: 0 without noise, and NaN if too little was seen.
	Fractional, HalfWidth float64

	fall float64 // of the excess, from Beds − 1 to Beds
}

// Needs estimates the beds that each ward needs, by one method and on common random
// numbers, with the effort that [Settings.Patients] sets. The others are searched
// from the first's answer, and should be like it.
func Needs(ctx context.Context, wards []scenarios.Ward, targets []Target, s Settings) ([]Need, error) {
	if len(wards) == 0 {
		return nil, errors.New("there is no ward to find beds for")
	}
	if err := checkTargets(wards[0], targets); err != nil {
		return nil, err
	}
	needs := make([]Need, len(wards))
	_, err := s.byBestMethod(wards, func(method Method) error {
		share := 1 / float64(len(wards))
		from, d, err := firstLook(ctx, wards[0], targets, method, s.Part(0, share))
		if err != nil {
			return err
		}
		if needs[0], err = need(ctx, wards[0], targets, d, from); err != nil {
			return err
		}
		d.settings = s.Part(share, 1)
		return d.inParallel(ctx, len(wards)-1, func(ctx context.Context, i int, d design) (err error) {
			needs[i+1], err = need(ctx, wards[i+1], targets, d, needs[0].startFor(wards[i+1]))
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	return needs, nil
}

// firstLook gives the start of a search with nothing to go on, and a design for it.
func firstLook(ctx context.Context, w scenarios.Ward, targets []Target, method Method, s Settings) (start, design, error) {
	from := startFor(ctx, w, targets, method)
	d, err := shortDesign(withBeds(w, max(from.beds, easyBeds(w))), method, s)
	return from, d, err
}

// startFor carries the need over to a like ward by the square-root rule.
func (n Need) startFor(w scenarios.Ward) start {
	spare := (n.Fractional - n.Ward.Load()) * math.Sqrt(w.Load()/n.Ward.Load())
	return start{min(max(int(math.Ceil(w.Load()+spare)), w.FewestStableBeds()), scenarios.MaxBeds), n.fall}
}

func need(ctx context.Context, w scenarios.Ward, targets []Target, d design, from start) (Need, error) {
	t := bedTrials(w, targets, d)
	beds, err := search{floor: w.FewestStableBeds() - 1, stride: censusSD(w), excess: t.excess(ctx, bestGuess)}.forBeds(from)
	if err != nil {
		return Need{}, err
	}
	boundary, err := t.boundary(ctx, beds)
	n := Need{Beds: beds, Outcome: t.known[beds], Fractional: boundary.Value, HalfWidth: boundary.HalfWidth}
	if fall := excess(t.known[beds-1], targets, bestGuess) - excess(n.Outcome, targets, bestGuess); !math.IsInf(fall, 0) {
		n.fall = fall
	}
	return n, err
}
