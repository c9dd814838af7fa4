package whatif

import (
	"cmp"
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/scenarios"
)

// Change is one thing to try on a ward.
type Change struct {
	// Words say what it is, as in "2 more beds".
	Words string
	// A change is to the beds, or else apply makes it to the streams of patients, in place.
	beds  []WardBeds
	apply func([]scenarios.Stream) (notes []string, err error)
}

// Apply returns the changed ward, which may be overloaded, and notes on where it
// differs from what the words suggest. It is an error if no possible ward is left,
// and a [*NotApplicableError] if the change has nothing to act on.
func (c Change) Apply(w scenarios.Ward) (changed scenarios.Ward, notes []string, err error) {
	for _, part := range c.beds {
		if part.Ward != "" && !strings.EqualFold(part.Ward, w.Name) {
			return w, nil, &NotApplicableError{"it is one ward and not a hospital", "give the number of beds alone"}
		}
		w.Beds += part.added(w.Beds)
	}
	if c.apply != nil {
		streams := w.AllStreams()
		if notes, err = c.apply(streams); err != nil {
			return scenarios.Ward{}, nil, err
		}
		w = w.WithStreams(streams)
	}
	return w, notes, w.CheckValues()
}

// applyToHospital is [Change.Apply] for a hospital, in place.
func (c Change) applyToHospital(h scenarios.Hospital) (notes []string, err error) {
	for _, part := range c.beds {
		err = cmp.Or(err, part.addTo(h))
	}
	if c.apply != nil {
		streams := h.Pooled().Streams
		notes, err = c.apply(streams)
		for i, s := range streams {
			h.Streams[i].Stream = s
		}
	}
	return notes, cmp.Or(err, h.CheckValues())
}

// NotApplicableError says why a change would leave a ward as it is.
type NotApplicableError struct{ Reason, Cure string }

func (e *NotApplicableError) Error() string { return e.Reason + "; " + e.Cure }

const bookedNote = "A booked list that is not a whole number of patients a day varies a little from day to day."

// ScaleDemand multiplies the arrivals of every stream.
func ScaleDemand(factor float64) Change {
	return Change{Words: fmt.Sprintf("demand %+.8g%%", 100*(factor-1)), apply: func(streams []scenarios.Stream) (notes []string, _ error) {
		for i, s := range streams {
			streams[i].ArrivalsPerDay *= factor
			if s.ArrivalDispersion != nil && *s.ArrivalDispersion == 0 {
				notes = []string{bookedNote}
			}
		}
		return notes, nil
	}}
}

// amount writes the size of x, whatever its sign, before the words that suit it.
func amount(x float64, one, many string) string {
	if math.Abs(x) == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%.8g %s", math.Abs(x), many)
}

// direction picks the word for the sign of x.
func direction(x float64, negative, positive string) string {
	if x < 0 {
		return negative
	}
	return positive
}
