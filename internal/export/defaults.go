package export

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/export/stays"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// A time of admission that many share is taken for a booked one if it is in working
// hours, as on three of ten real wards. It is in doubt if over mostlyBooked share
// it, and then noon, which programs write for "unknown", is taken for a default.
const (
	firstBooked, lastBooked = 6 * stamp.MinutesPerHour, 20 * stamp.MinutesPerHour
	noon                    = 12 * stamp.MinutesPerHour
	mostlyBooked            = 0.25
)

// event is one of a stay's times.
type event struct {
	role   role
	plural string
	// bookable says that many patients may truly be told to come at one time.
	bookable bool
	// of gives the time, or nil if the stay has none, and its bounds.
	of func(s *Stay) (t *stamp.Time, earliest, latest stamp.Time)
}

var (
	admissions = event{admission, "admissions", true, func(s *Stay) (*stamp.Time, stamp.Time, stamp.Time) {
		if s.Discharged.MinuteOfDay() == 0 { // a date alone sets no bound
			return &s.Admitted, math.MinInt32, stays.NotYet
		}
		return &s.Admitted, math.MinInt32, s.Discharged
	}}
	discharges = event{discharge, "discharges", false, func(s *Stay) (*stamp.Time, stamp.Time, stamp.Time) {
		if s.Open() {
			return nil, 0, 0
		}
		return &s.Discharged, s.Admitted, stays.NotYet
	}}
	requests = event{noRole, "requests", true, func(s *Stay) (*stamp.Time, stamp.Time, stamp.Time) {
		if s.Requested == s.Admitted {
			return nil, 0, 0
		}
		return &s.Requested, math.MinInt32, s.Admitted
	}}
)

// redrawDefaultTimes replaces a time of day that stands for "unknown", such as 23:59.
// Left in, it would distort the profile, the census by the hour and a replay alike.
func (d *draft) redrawDefaultTimes() {
	if !d.layout.options.KeepTimes {
		for _, e := range []event{admissions, discharges, requests} {
			d.redraw(e)
		}
	}
}

func (d *draft) redraw(e event) {
	var minutes stays.Minutes
	for i := range d.rows {
		if t, _, _ := e.of(&d.rows[i].Stay); t != nil {
			minutes[t.MinuteOfDay()]++
		}
	}
	if minutes.InTenthsOfDay() {
		d.doubtf(WrongTimes, 0, "The export's times of day were rounded to 2.4 hours.", "The %s are rounded to tenths of a day, as a spreadsheet "+
			"saves a date that it shows as a number with one decimal, so their hours are rough. Export them with their minutes.", e.plural)
		return
	}
	if minutes.DatesOnly() {
		return
	}
	var defaults, booked []int
	many := func(minute int) bool { return float64(minutes[minute]) > mostlyBooked*float64(minutes.Total()) }
	for _, m := range minutes.Spikes() {
		if e.bookable && m >= firstBooked && m <= lastBooked && (m != noon || !many(m)) {
			booked = append(booked, m)
		} else {
			defaults = append(defaults, m)
		}
	}
	if d.untimed[e.role] && minutes[0] > 0 && !slices.Contains(defaults, 0) {
		defaults = slices.Insert(defaults, 0, 0)
	}
	redraw, enough := stays.NewRedraw(&minutes, slices.Concat(defaults, booked))
	switch {
	case !enough || slices.ContainsFunc(booked, many):
		d.doubtf(WrongTimes, 0, fmt.Sprintf("The times of day of the export's %s may be defaults, and then so is their profile.", e.plural),
			"%s. If that is a default and not a true time, the profile is wrong.", e.finding(&minutes, slices.Concat(defaults, booked)))
	case len(booked) > 0:
		d.notef("%s, which is taken as the true time of booked patients.", e.finding(&minutes, booked))
	}
	if !enough || len(defaults) == 0 {
		return
	}
	for i := range d.rows {
		s := &d.rows[i].Stay
		unrequested := s.Requested == s.Admitted
		if t, earliest, latest := e.of(s); t != nil && slices.Contains(defaults, t.MinuteOfDay()) {
			*t = redraw.Between(*t, earliest, latest)
		}
		if unrequested || s.Requested > s.Admitted {
			s.Requested = s.Admitted
		}
	}
	if d.untimed[e.role] && len(defaults) == 1 {
		d.notef("%d of %d %s have a date but no time of day, and get times spread like those of the others.", minutes[0], minutes.Total(), e.plural)
		return
	}
	d.warnf("%s, too many for chance or rounding, so that seems to be a default for an unknown time. They keep their dates, "+
		"and get times of day spread like those of the other %s. If the time is true, give --keep-times.",
		e.finding(&minutes, defaults), e.plural)
}

func (e event) finding(minutes *stays.Minutes, spikes []int) string {
	n, times := 0, []string{}
	for _, m := range spikes {
		n, times = n+minutes[m], append(times, fmt.Sprintf("%02d:%02d", m/stamp.MinutesPerHour, m%stamp.MinutesPerHour))
	}
	return fmt.Sprintf("%d of %d %s are at %s sharp", n, minutes.Total(), e.plural, spelling.Or(times))
}
