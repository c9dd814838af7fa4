package whatif

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// WardBeds is a change to one ward's beds: a number of them, or else a percentage.
type WardBeds struct {
	// Ward may be empty for a ward that stands alone.
	Ward    string
	Beds    int
	Percent float64
}

// added is the change in whole beds, for a ward that has so many.
func (b WardBeds) added(beds int) int { return b.Beds + int(math.Round(float64(beds)*b.Percent/100)) }

func (b WardBeds) String() string {
	words := amount(float64(b.Beds), "more bed", "more beds")
	switch {
	case b.Percent != 0:
		words = fmt.Sprintf("beds %+.8g%%", b.Percent)
	case b.Beds < 0:
		words = amount(float64(b.Beds), "bed fewer", "beds fewer")
	}
	if b.Ward != "" {
		words += " on " + b.Ward
	}
	return words
}

// AddBeds adds beds to a ward that stands alone, or takes them away.
func AddBeds(beds int) Change { return ChangeBeds([]WardBeds{{Beds: beds}}) }

// ChangeBeds makes several changes of beds at once.
func ChangeBeds(parts []WardBeds) Change {
	return Change{Words: strings.Join(lists.Map(parts, WardBeds.String), " and "), beds: parts}
}

// addTo changes a hospital's ward. One that has lost more than its unreserved beds
// keeps the rest in reserve.
func (b WardBeds) addTo(h scenarios.Hospital) error {
	i := h.WardIndex(b.Ward)
	if i < 0 {
		names := lists.Map(h.Wards, func(w scenarios.HospitalWard) string { return w.Name })
		if b.Ward == "" {
			return &NotApplicableError{"a hospital has several wards", fmt.Sprintf("say which, as in %s=2", names[0])}
		}
		return &NotApplicableError{fmt.Sprintf("there is no ward %q", b.Ward), spelling.Suggest(b.Ward, names)}
	}
	w := &h.Wards[i]
	if w.Beds+b.added(w.Beds) < 0 {
		return fmt.Errorf("%s has only %d beds; close at most that many", w.Name, w.Beds)
	}
	w.Beds += b.added(w.Beds)
	w.ReservedBeds = min(w.ReservedBeds, w.Beds)
	return nil
}
