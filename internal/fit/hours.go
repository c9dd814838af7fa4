package fit

import (
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// fewestTimed is the share of stamps that must have a time to make a profile.
const fewestTimed = 0.1

// minutes counts stamps by their minute of the day.
type minutes [stamp.MinutesPerDay]int

func (r *Result) fitHours(stays []export.Stay, s Settings) {
	var arrivals, admissions, discharges minutes
	for _, stay := range stays {
		if !inModel(stay) || !s.covers(stay) {
			continue
		}
		arrivals[stay.Requested.MinuteOfDay()]++
		admissions[stay.Admitted.MinuteOfDay()]++
		if !stay.Open() {
			discharges[stay.Discharged.MinuteOfDay()]++
		}
	}
	w := &r.Ward
	w.ArrivalProfile, w.DischargeProfile = arrivals.profile(), discharges.profile()
	r.sample.timed = !admissions.datesOnly() && !discharges.datesOnly()
	if r.Rows.SameDay > 0 && !r.sample.timed {
		r.Rows.SameDayBedHours = math.NaN()
	}
	const cure = "If the times are in a column of their own, name both columns, as in "
	switch {
	case w.ArrivalProfile == nil && w.DischargeProfile == nil:
		r.warnf("The export has dates only, so both profiles are flat, and waits by the hour mean little. " + cure + "--admitted DATE+TIME.")
	case w.ArrivalProfile == nil:
		r.warnf("The arrivals have dates only, so the arrival profile is flat. " + cure + "--admitted DATE+TIME.")
	case w.DischargeProfile == nil && r.Source.Stay != "":
		r.warnf("The lengths of stay are whole days, so the discharge profile is flat.")
	case w.DischargeProfile == nil:
		r.warnf("The discharges have dates only, so the discharge profile is flat. " + cure + "--discharged DATE+TIME.")
	}
	if r.Rows.Used >= fewStays && admissions.twelveHour() && discharges.twelveHour() {
		r.warnf("No time is later than 12:59. If the export has lost its AM and PM, both profiles are wrong.")
	}
	if r.Source.Requested == "" {
		r.notef("An admission time is when a bed was given, not when it was asked for, so in a full ward the arrival " +
			"profile is late. If the export has the time of the request, name it with --requested COLUMN.")
	}
}

// profile is the count in each hour, or nil if the stamps have no times.
func (m *minutes) profile() []float64 {
	if m.datesOnly() {
		return nil
	}
	profile := make([]float64, scenarios.HoursPerDay)
	for minute, n := range m {
		profile[minute/stamp.MinutesPerHour] += float64(n)
	}
	return profile
}

// twelveHour reports whether the stamps run from 01:00 to 12:59 and no further.
func (m *minutes) twelveHour() bool {
	const one, thirteen = stamp.MinutesPerHour, 13 * stamp.MinutesPerHour
	return sum(m[:one])+sum(m[thirteen:]) == 0 && sum(m[one:2*one]) > 0
}

func (m *minutes) datesOnly() bool { return float64(sum(m[1:])) < fewestTimed*float64(sum(m[:])) }
