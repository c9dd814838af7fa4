package fit

import (
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

// muchLeftOut is a share of the admissions well past what the edges of a usual extract hold.
const muchLeftOut = 0.25

// LeftOut counts the admissions Before and After the days From to To.
type LeftOut struct {
	From, To      stamp.Day
	Before, After int
	// CensusOnly says that those are the days of the census, and that the rate has more.
	CensusOnly bool
}

// withDates adds all that needs true dates.
func (e Evidence) withDates() Evidence {
	sameDay := lists.Filter(e.stays, func(s export.Stay) bool { return !window.Overnight(s) })
	var alsoFitted []export.Stay // beside those on the calendar
	if !e.Rows.DayUnit && e.FitsSameDay() {
		alsoFitted = sameDay
	}
	w := e.Window
	e.Fall = arrivals.InWindow(w.EndingBy(max(w.Full.Last, w.Reached.Last-1)), e.Stay.Observed).Plus(alsoFitted).Fall()
	if e.Fall != nil && w.Thins() && e.Fall.From <= w.To() { // the window would end part way through the low spell
		e = e.withStays(w.EndingBy(w.Index(e.Fall.From) - 1))
	}
	e.Record, e.Complete = e.takeCensus()
	e.Daytime = e.Record.Daytime(sameDay)
	if e.Complete {
		e.Crowding = demand.NewCrowding(e.stays, e.Record, e.Rows.DayUnit)
		e.CapacityBound = e.Crowding.Bound()
	}
	if e.Complete && e.settings.Detailed {
		e.by = e.sampling()
	}
	if e.by.Full() { // only the days of the census show when the ward was full
		e.days = arrivals.Counted(e.Record.From, e.Window.Arrived[w.Index(e.Record.From):][:e.Record.Days()])
	}
	e.Arrivals = arrivals.Fit(e.days, e.settings.Simple)
	if alsoFitted != nil {
		all := arrivals.Fit(e.days.Plus(alsoFitted), false)
		e.Arrivals.Halves, e.Arrivals.Recent = all.Halves, all.Recent
	}
	e.LeftOut = e.leftOut(e.Arrivals.From, e.Arrivals.To, false)
	if e.LeftOut == nil && e.settings.Detailed {
		e.LeftOut = e.leftOut(e.Record.From, e.lastWholeDay(), true)
	}
	return e
}

// leftOut is nil if the days hold most of the admissions that were asked for.
func (e Evidence) leftOut(from, to stamp.Day, censusOnly bool) *LeftOut {
	before := lists.Count(e.stays, func(s export.Stay) bool { return e.Window.Asked.Covers(s) && s.Admitted.Day() < from })
	after := lists.Count(e.stays, func(s export.Stay) bool { return e.Window.Asked.Covers(s) && s.Admitted.Day() > to })
	if float64(before+after) < muchLeftOut*float64(e.Rows.stays()) {
		return nil
	}
	return &LeftOut{From: from, To: to, Before: before, After: after, CensusOnly: censusOnly}
}

// takeCensus counts on each hour or, with dates alone, at each midnight. It takes the
// days on which nobody is missing, or if those are too few the whole window.
func (e Evidence) takeCensus() (_ occupancy.Record, complete bool) {
	w, step := e.Window, scenarios.HoursPerDay
	if e.Hours.Timed {
		step = 1
	}
	midnights := w.CensusDays(e.Stay.Shape)
	if midnights.Days() < window.FewestDays {
		return occupancy.NewRecord(e.stays, w.From(), w.Fitted.Days()+1, step), false
	}
	return occupancy.NewRecord(e.stays, w.Day(midnights.First), midnights.Days()-1, step), true
}
