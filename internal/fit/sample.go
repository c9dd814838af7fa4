package fit

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// sample gives the stays that are fitted, and the same for the calendar, which sees only
// those that cross a midnight. Only a day unit's are not the export's own. Its open stays,
// which can only lack their discharge, get the median length. On the calendar each of its
// stays is a day longer, so that its window is found in the same way.
func sample(stays []export.Stay, dayUnit bool) (fitted, onCalendar []export.Stay) {
	if !dayUnit {
		return stays, stays
	}
	ended := lists.Filter(stays, func(s export.Stay) bool { return !s.Open() })
	median := quantile(ended, 0.5, func(s export.Stay) stamp.Time { return s.Discharged - s.Admitted })
	for _, s := range stays {
		if s.Open() {
			s.Discharged = s.Admitted + median
		}
		fitted = append(fitted, s)
		s.Discharged += stamp.MinutesPerDay
		onCalendar = append(onCalendar, s)
	}
	return fitted, onCalendar
}

// quantile is that of a length of time in each stay, and at least 0.
func quantile(stays []export.Stay, share float64, length func(export.Stay) stamp.Time) stamp.Time {
	if len(stays) == 0 {
		return 0
	}
	lengths := lists.Map(stays, length)
	slices.Sort(lengths)
	return max(0, lengths[int(share*float64(len(lengths)))])
}

// inOrder gives all stays by their time of request, the open ones ended with the record.
func (e Evidence) inOrder() []export.Stay {
	stays := slices.Clone(e.stays)
	for i, s := range stays {
		if s.Open() {
			stays[i].Discharged = max(s.Admitted, e.End)
		}
	}
	slices.SortFunc(stays, func(a, b export.Stay) int {
		return cmp.Or(cmp.Compare(a.Requested, b.Requested), cmp.Compare(a.Admitted, b.Admitted), cmp.Compare(a.Discharged, b.Discharged))
	})
	return stays
}
