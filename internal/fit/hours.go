package fit

import (
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

// fewestTimed is the share of stamps that must have a time to make a profile.
const fewestTimed = 0.1

// minutes counts stamps by their minute of the day.
type minutes [stamp.MinutesPerDay]int

// Hours is the times of day of the overnight stays.
type Hours struct {
	// Arrivals and Discharges count each hour's. They are nil with dates alone.
	Arrivals, Discharges []float64
	// Timed says that admissions and discharges both have times, and TwelveHour that none is after 12:59.
	Timed, TwelveHour bool
}

func countHours(w window.Window) Hours {
	var arrivals, admissions, discharges minutes
	for stay := range w.Each() {
		if !w.Asked.Covers(stay.Stay) {
			continue
		}
		arrivals[stay.Requested.MinuteOfDay()]++
		admissions[stay.Admitted.MinuteOfDay()]++
		if !stay.Open() {
			discharges[stay.Discharged.MinuteOfDay()]++
		}
	}
	return Hours{
		Arrivals: arrivals.profile(), Discharges: discharges.profile(),
		Timed: !admissions.datesOnly() && !discharges.datesOnly(), TwelveHour: admissions.twelveHour() && discharges.twelveHour(),
	}
}

// profile is the count in each hour, or nil if the stamps have no times.
func (m *minutes) profile() []float64 {
	if m.datesOnly() {
		return nil
	}
	return lists.Make(scenarios.HoursPerDay, func(hour int) float64 {
		return float64(stats.Sum(m[hour*stamp.MinutesPerHour:][:stamp.MinutesPerHour]))
	})
}

// twelveHour reports whether the stamps run from 01:00 to 12:59 and no further.
func (m *minutes) twelveHour() bool {
	const one, thirteen = stamp.MinutesPerHour, 13 * stamp.MinutesPerHour
	return stats.Sum(m[:one])+stats.Sum(m[thirteen:]) == 0 && stats.Sum(m[one:2*one]) > 0
}

func (m *minutes) datesOnly() bool {
	return float64(stats.Sum(m[1:])) < fewestTimed*float64(stats.Sum(m[:]))
}
