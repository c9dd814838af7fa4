package export

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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

// redrawDefaultTimes replaces a time of day that stands for "unknown", such as 23:59.
// Left in, it would distort the profile, the census by the hour and a replay alike.
func (d *draft) redrawDefaultTimes() {
	if !d.file.options.KeepTimes {
		d.redraw(stays.Admission, "admissions", d.file.untimed[admission])
		d.redraw(stays.Discharge, "discharges", d.file.untimed[discharge])
		d.redraw(stays.Request, "requests", d.file.untimed[request])
	}
}

// redraw is told whether some rows are known to have a date alone, which puts them at 00:00.
func (d *draft) redraw(e stays.Event, plural string, untimed bool) {
	minutes := stays.MinutesOf(d.rows, e)
	if minutes.InTenthsOfDay() {
		d.doubtf(WrongTimes, 0, "The export's times of day were rounded to 2.4 hours.", "The %s are rounded to tenths of a day, as a spreadsheet "+
			"saves a date that it shows as a number with one decimal, so their hours are rough. Export them with their minutes.", plural)
		return
	}
	if minutes.FewBut(0) { // dates alone
		return
	}
	var defaults, booked []int
	many := func(minute int) bool { return float64(minutes[minute]) > mostlyBooked*float64(minutes.Total()) }
	for _, m := range minutes.Spikes() {
		if e != stays.Discharge && m >= firstBooked && m <= lastBooked && (m != noon || !many(m)) {
			booked = append(booked, m)
		} else {
			defaults = append(defaults, m)
		}
	}
	if untimed && minutes[0] > 0 && !slices.Contains(defaults, 0) {
		defaults = slices.Insert(defaults, 0, 0)
	}
	finding := func(at []int) string {
		return fmt.Sprintf("%d of %d %s are at %s sharp", minutes.At(at...), minutes.Total(), plural, spelling.Or(lists.Map(at, spellMinute)))
	}
	spikes := slices.Concat(defaults, booked)
	switch {
	case minutes.FewBut(spikes...) || slices.ContainsFunc(booked, many):
		d.doubtf(WrongTimes, 0, fmt.Sprintf("The times of day of the export's %s may be defaults, and then so is their profile.", plural),
			"%s. If that is a default and not a true time, the profile is wrong.", finding(spikes))
	case len(booked) > 0:
		d.notef("%s, which is taken as the true time of booked patients.", finding(booked))
	}
	if minutes.FewBut(spikes...) || len(defaults) == 0 {
		return
	}
	minutes.Redraw(d.rows, e, defaults, spikes)
	if untimed && len(defaults) == 1 {
		d.notef("%d of %d %s have a date but no time of day, and get times spread like those of the others.", minutes[0], minutes.Total(), plural)
		return
	}
	d.warnf("%s, too many for chance or rounding, so that seems to be a default for an unknown time. They keep their dates, "+
		"and get times of day spread like those of the other %s. If the time is true, give --keep-times.", finding(defaults), plural)
}

func spellMinute(ofDay int) string { return stamp.Time(ofDay).UTC().Format("15:04") }
