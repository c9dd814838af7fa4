package plan

import (
	"context"
	"errors"
	"fmt"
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
		d, first, err := firstNeed(ctx, wards[0], targets, method, s.part(0, share))
		if err != nil {
			return err
		}
		needs[0] = first
		return inParallel(ctx, len(wards)-1, s.part(share, 1), func(ctx context.Context, i int, s Settings) (err error) {
			own := d
			own.settings = s
			needs[i+1], err = need(ctx, wards[i+1], targets, own, first.startFor(wards[i+1]))
			return err
		})
	})
	if err != nil {
		return nil, err
	}
	return needs, nil
}

// firstNeed searches with nothing to go on, and returns the design that it used.
func firstNeed(ctx context.Context, w scenarios.Ward, targets []Target, method Method, s Settings) (design, Need, error) {
	from := startFor(ctx, w, targets, method)
	d, err := shortDesign(withBeds(w, max(from.beds, easyBeds(w))), method, s)
	if err != nil {
		return design{}, Need{}, err
	}
	n, err := need(ctx, w, targets, d, from)
	return d, n, err
}

// startFor carries the need over to a like ward by the square-root rule.
func (n Need) startFor(w scenarios.Ward) start {
	spare := (n.Fractional - n.Ward.Load()) * math.Sqrt(w.Load()/n.Ward.Load())
	return start{min(max(int(math.Ceil(w.Load()+spare)), w.FewestStableBeds()), scenarios.MaxBeds), n.fall}
}

func need(ctx context.Context, w scenarios.Ward, targets []Target, d design, from start) (Need, error) {
	t := bedTrials(w, targets, d)
	beds, err := searchBeds(w.FewestStableBeds()-1, censusSD(w), from, t.excess(ctx, bestGuess))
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

// searchBeds finds the fewest beds above the floor that pass.
func searchBeds(floor, stride int, from start, excess func(beds int) (float64, error)) (int, error) {
	beds, err := search{floor: floor, ceiling: scenarios.MaxBeds, stride: stride, fall: from.fall, excess: excess}.from(from.beds)
	if errors.Is(err, errNonePasses) {
		return 0, fmt.Errorf("the targets need more than %d beds, which is the limit; relax them", scenarios.MaxBeds)
	}
	return beds, err
}
