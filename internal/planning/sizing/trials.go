package sizing

import (
	"cmp"
	"context"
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
	ctx     context.Context
	targets []Target
	ward    func(number int) scenarios.Ward
	// easy is a number that is far enough from overload to be quick by any method.
	easy  int
	known map[int]Outcome
	tried int
	// spent is the work of the later stages so far, in runs of the usual length.
	spent float64
	// err is the first failure. After it no ward is worked out and every number
	// passes, so that any search soon ends.
	err error
}

// bedTrials numbers the wards by their beds.
func bedTrials(ctx context.Context, w scenarios.Ward, targets []Target, d design) *trials {
	ward := func(beds int) scenarios.Ward { return withBeds(w, beds) }
	return &trials{design: d, ctx: ctx, targets: targets, ward: ward, easy: easyBeds(w), known: map[int]Outcome{}}
}

func withBeds(w scenarios.Ward, beds int) scenarios.Ward {
	w.Beds = beds
	return w
}

func (t *trials) at(number int) Outcome {
	o, ok := t.known[number]
	if !ok && t.err == nil {
		o, t.err = t.nextDesign().outcome(t.ctx, t.ward(number))
		if t.staged() {
			o.looks = t.planLooks(o)
		}
		t.known[number] = o
	}
	return o
}

// nextDesign is the design for one more trial, which gets a share of the progress
// that is left.
func (t *trials) nextDesign() design {
	d, done := t.design, func(trials int) float64 { return -math.Expm1(-float64(trials) / usualTrials) }
	d.Settings = d.Part(done(t.tried), done(t.tried+1))
	t.tried++
	return d
}

// excess fails with errOutOfReach for a ward that is out of reach although it is no
// nearer to overload than the easy one.
func (t *trials) excess(number int, read reading) float64 {
	o := t.at(number)
	if t.err == nil && o.Status == OutOfReach && number >= t.easy {
		t.err = outOfReach(o.Ward, o.Failure)
	}
	if t.err != nil {
		return math.Inf(-1)
	}
	return excess(o, t.targets, read)
}

// fewest follows a search, for one reading of the estimates.
func (t *trials) fewest(s search, read reading) int {
	number, err := s.fewest(func(number int) float64 { return t.excess(number, read) })
	t.err = cmp.Or(t.err, err)
	return number
}

// boundary is where, between the fewest that passes and the number below, the
// targets would just be met. The logarithm of a measure is all but linear from one
// number to the next.
func (t *trials) boundary(passing int) float64 {
	here, below := t.excess(passing, bestGuess), math.Inf(1)
	if passing > 1 {
		below = t.excess(passing-1, bestGuess)
	}
	fall := below - here
	switch {
	case math.IsInf(here, -1): // nobody was seen to wait, so the measure itself is taken as linear
		return float64(passing) - math.Exp(-below)
	case math.IsInf(below, 1): // the ward below has no measures, so the slope is taken from the one above
		fall = here - t.excess(passing+1, bestGuess)
	}
	if !(fall > 0) {
		return float64(passing)
	}
	return float64(passing) + max(here/fall, -1)
}
