package fit

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// sample is an export's stays, with what the first steps of a fit found out about them.
type sample struct {
	stays []export.Stay
	// In a day unit every stay is a length of time, even one that crosses a midnight.
	dayUnit bool
	// timed says that admissions and discharges have times of day.
	timed bool
	// end is the first minute that is not on record.
	end stamp.Time
	// days are those whose arrivals are fitted. There are none if the dates are shifted.
	days arrivalDays
	// record is the census of all stays. It is complete if nobody is missing from it.
	record   occupancy.Record
	complete bool
}

// newSample gives a day unit's open stays, which can only lack their discharge, the
// median length.
func newSample(stays []export.Stay, dayUnit bool) *sample {
	if !dayUnit {
		return &sample{stays: stays}
	}
	var lengths []stamp.Time
	for _, s := range stays {
		if !s.Open() {
			lengths = append(lengths, max(0, s.Discharged-s.Admitted))
		}
	}
	slices.Sort(lengths)
	return &sample{stays: closed(stays, func(s export.Stay) stamp.Time { return s.Admitted + lengths[len(lengths)/2] }), dayUnit: true}
}

// closed returns a copy in which each open stay has the given discharge.
func closed(stays []export.Stay, discharge func(export.Stay) stamp.Time) []export.Stay {
	stays = slices.Clone(stays)
	for i, s := range stays {
		if s.Open() {
			stays[i].Discharged = max(s.Admitted, discharge(s))
		}
	}
	return stays
}

// overnight gives the stays for the calendar, which sees only those that cross a
// midnight. A day unit's are each made a day longer, so that its window is found
// in the same way.
func (x *sample) overnight() []export.Stay {
	if !x.dayUnit {
		return x.stays
	}
	stays := slices.Clone(x.stays)
	for i := range stays {
		stays[i].Discharged += stamp.MinutesPerDay
	}
	return stays
}

// inHours reports whether a stay is fitted as a length of time, and not in midnights.
func (x *sample) inHours(s export.Stay) bool { return x.dayUnit || !inModel(s) }

// where lists the stays that pass a test.
func (x *sample) where(keep func(export.Stay) bool) []export.Stay {
	return slices.DeleteFunc(slices.Clone(x.stays), func(s export.Stay) bool { return !keep(s) })
}

// count takes the census on each hour or, with dates alone, at each midnight.
func (x *sample) count(from stamp.Day, days int) {
	step := scenarios.HoursPerDay
	if x.timed {
		step = 1
	}
	x.record = occupancy.NewRecord(x.stays, from, days, step)
}

// recordDays lists the days of the record, each seen whole.
func (x *sample) recordDays() arrivalDays {
	days := make(arrivalDays, x.record.Days())
	for i := range days {
		day := x.record.From + stamp.Day(i)
		days[i] = arrivalDay{day: day, weekday: day.Weekday(), seen: 1}
	}
	return days
}

// inOrder gives all stays by their time of request, the open ones ended with the record.
func (x *sample) inOrder() []export.Stay {
	stays := closed(x.stays, func(export.Stay) stamp.Time { return x.end })
	slices.SortFunc(stays, func(a, b export.Stay) int {
		return cmp.Or(cmp.Compare(a.Requested, b.Requested), cmp.Compare(a.Admitted, b.Admitted), cmp.Compare(a.Discharged, b.Discharged))
	})
	return stays
}
