package sizing

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// usualTrials is about how many wards are left to try at any point of a search,
// whose length is not known in advance.
const usualTrials = 3

// trials works out the wards of a family, each once. They are numbered so that a
// higher number has more room: by their beds, or by steps of falling demand.
type trials struct {
	design
	targets []Target
	ward    func(number int) scenarios.Ward
	// easy is a number that is far enough from overload to be quick by any method.
	easy  int
	known map[int]Outcome
	tried int
	// staged says that the wards are judged in stages, and spent is the work of
	// the later ones so far, in runs of the usual length.
	staged bool
	spent  float64
}

// bedTrials numbers the wards by their beds.
func bedTrials(w scenarios.Ward, targets []Target, d design) *trials {
	ward := func(beds int) scenarios.Ward { return withBeds(w, beds) }
	return &trials{design: d, targets: targets, ward: ward, easy: easyBeds(w), known: map[int]Outcome{}}
}

func withBeds(w scenarios.Ward, beds int) scenarios.Ward {
	w.Beds = beds
	return w
}

// at gives errOutOfReach for a ward that is out of reach although it is no nearer
// to overload than the easy one.
func (t *trials) at(ctx context.Context, number int) (Outcome, error) {
	o, ok := t.known[number]
	if !ok {
		var err error
		if o, err = t.nextDesign().outcome(ctx, t.ward(number)); err != nil {
			return Outcome{}, err
		}
		if t.staged {
			o.looks = t.planLooks(o)
		}
		t.known[number] = o
	}
	if o.Status == OutOfReach && number >= t.easy {
		return o, fmt.Errorf("%w with %d beds: %s", errOutOfReach, o.Ward.Beds, o.Reason)
	}
	return o, nil
}

// nextDesign is the design for one more trial, which gets a share of the progress
// that is left.
func (t *trials) nextDesign() design {
	d, done := t.design, func(trials int) float64 { return -math.Expm1(-float64(trials) / usualTrials) }
	d.settings = d.settings.Part(done(t.tried), done(t.tried+1))
	t.tried++
	return d
}

// excess is the function that a [search] follows, for one reading of the estimates.
func (t *trials) excess(ctx context.Context, read reading) func(int) (float64, error) {
	return func(number int) (float64, error) {
		o, err := t.at(ctx, number)
		return excess(o, t.targets, read), err
	}
}

// boundary is where, between the fewest that passes and the number below, the
// targets would just be met, with a half-width. The logarithm of a measure is all
// but linear from one number to the next.
func (t *trials) boundary(ctx context.Context, passing int) (Estimate, error) {
	excessAt := t.excess(ctx, bestGuess)
	here, err := excessAt(passing)
	if err != nil {
		return Estimate{}, err
	}
	below := math.Inf(1)
	if passing > 1 {
		if below, err = excessAt(passing - 1); err != nil {
			return Estimate{}, err
		}
	}
	fall := below - here
	switch {
	case math.IsInf(here, -1): // nobody was seen to wait, so the measure itself is taken as linear
		return Estimate{float64(passing) - math.Exp(-below), math.NaN()}, nil
	case math.IsInf(below, 1): // the ward below has no measures, so the slope is taken from the one above
		above, err := excessAt(passing + 1)
		if err != nil {
			return Estimate{}, err
		}
		fall = here - above
	}
	if !(fall > 0) {
		return Estimate{float64(passing), math.NaN()}, nil
	}
	o := t.known[passing]
	e := o.Estimates[binding(o, t.targets).Measure]
	return Estimate{float64(passing) + max(here/fall, -1), e.HalfWidth / e.Value / fall}, nil
}
