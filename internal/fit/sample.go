package fit

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/window"
)

// sample is the stays that are fitted.
type sample struct {
	stays []export.Stay
	// In a day unit every stay is a length of time, even one that crosses a midnight.
	dayUnit bool
}

// newSample gives a day unit's open stays, which can only lack their discharge, the
// median length.
func newSample(stays []export.Stay, dayUnit bool) sample {
	if !dayUnit {
		return sample{stays: stays}
	}
	var lengths []stamp.Time
	for _, s := range stays {
		if !s.Open() {
			lengths = append(lengths, max(0, s.Discharged-s.Admitted))
		}
	}
	median := quantile(lengths, 0.5)
	stays = slices.Clone(stays)
	for i, s := range stays {
		if s.Open() {
			stays[i].Discharged = s.Admitted + median
		}
	}
	return sample{stays: stays, dayUnit: true}
}

// quantile sorts the lengths. It is 0 if there are none.
func quantile(lengths []stamp.Time, share float64) stamp.Time {
	if len(lengths) == 0 {
		return 0
	}
	slices.Sort(lengths)
	return lengths[int(share*float64(len(lengths)))]
}

// forCalendar gives the stays for the calendar, which sees only those that cross a
// midnight. A day unit's are each made a day longer, so that its window is found
// in the same way.
func (x sample) forCalendar() []export.Stay {
	if !x.dayUnit {
		return x.stays
	}
	stays := slices.Clone(x.stays)
	for i := range stays {
		stays[i].Discharged += stamp.MinutesPerDay
	}
	return stays
}

func isSameDay(s export.Stay) bool { return !window.Overnight(s) }

// inHours reports whether a stay is fitted as a length of time, and not in midnights.
func (x sample) inHours(s export.Stay) bool { return x.dayUnit || isSameDay(s) }

// where lists the stays that pass a test.
func (x sample) where(keep func(export.Stay) bool) (stays []export.Stay) {
	for _, s := range x.stays {
		if keep(s) {
			stays = append(stays, s)
		}
	}
	return stays
}

// inOrder gives all stays by their time of request, the open ones ended at the given time.
func (x sample) inOrder(end stamp.Time) []export.Stay {
	stays := slices.Clone(x.stays)
	for i, s := range stays {
		if s.Open() {
			stays[i].Discharged = max(s.Admitted, end)
		}
	}
	slices.SortFunc(stays, func(a, b export.Stay) int {
		return cmp.Or(cmp.Compare(a.Requested, b.Requested), cmp.Compare(a.Admitted, b.Admitted), cmp.Compare(a.Discharged, b.Discharged))
	})
	return stays
}
