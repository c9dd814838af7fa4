package whatif

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Change is one thing to try on a ward.
type Change struct {
	// Words say what it is, as in "2 more beds".
	Words string
	apply func(*scenarios.Ward) (notes []string, err error)
	// beds take the place of apply in a hospital, for a change of beds.
	beds []WardBeds
}

// Apply returns the changed ward, which may be overloaded, and notes on where it
// differs from what the words suggest. It is an error if no possible ward is left,
// and a [*NotApplicableError] if the change has nothing to act on.
func (c Change) Apply(w scenarios.Ward) (changed scenarios.Ward, notes []string, err error) {
	if notes, err = c.apply(&w); err != nil {
		return scenarios.Ward{}, nil, err
	}
	return w, notes, w.CheckValues()
}

// applyToHospital is [Change.Apply] for a hospital. A change to the patients is made to
// all streams, as in one ward.
func (c Change) applyToHospital(h scenarios.Hospital) (changed scenarios.Hospital, notes []string, err error) {
	h = h.Clone()
	for _, part := range c.beds {
		if err := part.addTo(h); err != nil {
			return scenarios.Hospital{}, nil, err
		}
	}
	if c.beds == nil {
		pooled := h.Pooled()
		if notes, err = c.apply(&pooled); err != nil {
			return scenarios.Hospital{}, nil, err
		}
		for i, s := range pooled.AllStreams() {
			h.Streams[i].Stream = s
		}
	}
	return h, notes, h.CheckValues()
}

// NotApplicableError says why a change would leave a ward as it is.
type NotApplicableError struct{ Reason, Cure string }

func (e *NotApplicableError) Error() string { return e.Reason + "; " + e.Cure }

const bookedNote = "A booked list that is not a whole number of patients a day varies a little from day to day."

// ScaleDemand multiplies the arrivals of every stream.
func ScaleDemand(factor float64) Change {
	return Change{Words: fmt.Sprintf("demand %+.8g%%", 100*(factor-1)), apply: func(w *scenarios.Ward) (notes []string, _ error) {
		streams := w.AllStreams()
		for i, s := range streams {
			streams[i].ArrivalsPerDay *= factor
			if s.ArrivalDispersion != nil && *s.ArrivalDispersion == 0 {
				notes = []string{bookedNote}
			}
		}
		*w = w.WithStreams(streams)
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
