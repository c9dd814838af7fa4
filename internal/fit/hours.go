package fit

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// Stamps at 00:00 stand for "time unknown" if they outnumber those at any other
	// full hour by spikeFactor, and by spikeMargin more so that chance cannot do it.
	spikeFactor = 3
	spikeMargin = 10
	// fewestTimed is the share of stamps that must have a time to make a profile.
	fewestTimed = 0.1
	// oneMinuteShare of the stamps in one minute of the day shows a default time.
	oneMinuteShare = 0.5
)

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
	w.ArrivalProfile, w.DischargeProfile = r.profile(&arrivals, "arrivals"), r.profile(&discharges, "discharges")
	if r.Rows.SameDay > 0 && (admissions.datesOnly() || discharges.datesOnly()) {
		r.Rows.SameDayBedHours = math.NaN()
	}
	const cure = "If the times are in a column of their own, name both columns, as in "
	switch {
	case w.ArrivalProfile == nil && w.DischargeProfile == nil:
		r.warnf("The export has dates only, so both profiles are flat, and waits by the hour mean little. " + cure + "--admitted DATE+TIME.")
	case w.ArrivalProfile == nil:
		r.warnf("The arrivals have dates only, so the arrival profile is flat. " + cure + "--admitted DATE+TIME.")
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
func (r *Result) profile(m *minutes, what string) []float64 {
	if m.datesOnly() {
		return nil
	}
	total, timed := sum(m[:]), *m
	if m.midnightMeansUnknown() {
		timed[0] = 0
		r.warnf("%d of %d %s are at 00:00 sharp, too many to be true. They are taken as dates with no time, and "+
			"left out of the profile.", m[0], total, what)
	}
	if most := slices.Max(timed[:]); most > spikeMargin && float64(most) > oneMinuteShare*float64(total) {
		at := slices.Index(timed[:], most)
		r.warnf("%d of %d %s are at %02d:%02d sharp. If that is a default and not a true time, the profile is wrong.",
			most, total, what, at/stamp.MinutesPerHour, at%stamp.MinutesPerHour)
	}
	profile := make([]float64, scenarios.HoursPerDay)
	for minute, n := range timed {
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

// midnightMeansUnknown allows for exports that round their times, and for wards
// that are busy in the first hour of the day.
func (m *minutes) midnightMeansUnknown() bool {
	most := 0
	for hour := 1; hour < scenarios.HoursPerDay; hour++ {
		most = max(most, m[hour*stamp.MinutesPerHour])
	}
	return m[0] > spikeFactor*max(most, slices.Max(m[1:stamp.MinutesPerHour]))+spikeMargin
}
