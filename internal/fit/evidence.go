package fit

import (
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/arrivals"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stay"
	"github.com/wardsim/wardsim/internal/fit/window"
)

// Evidence is what an export shows with no model of the ward. The plain and the detailed fit share it.
type Evidence struct {
	// Export has the reader's own notes, warnings and caveats.
	Export export.Export
	Source export.Source
	Rows   Rows
	Window window.Window
	Hours  Hours
	// End is the first minute that is not on record.
	End stamp.Time
	// Stay is the zero value in a day unit.
	Stay     stay.Law
	Outliers stay.Outliers
	// Arrivals are those of the overnight stays, or in a day unit of all, on the days that give the
	// ward its rate. Their changes count all who are fitted. They are nil if the dates are shifted.
	Arrivals *arrivals.Daily
	// Fall is a steep fall in them, within the window or after it, or nil.
	Fall *arrivals.Change
	// LeftOut is nil unless the window, or the census of a detailed fit, leaves out much of the file.
	LeftOut *LeftOut
	// Record is the census of all stays. It is Complete if nobody is missing from it.
	Record   occupancy.Record
	Complete bool
	// These are nil if the dates are shifted or span too few midnights. A day unit has no Discharges.
	Discharges *stay.Discharges
	Crowding   *demand.Crowding
	// CapacityBound says that the ward was so often full that its export hides its demand.
	CapacityBound bool
	// Daytime is nil unless the export has same-day stays and their times.
	Daytime *occupancy.Daytime

	settings Settings
	// stays are the [sample] that is fitted.
	stays []export.Stay
	// days are those whose arrivals are fitted. There are none if the dates are shifted.
	days arrivals.Days
	// by is how a detailed fit samples the arrivals of a ward that was sometimes full.
	by arrivals.Sampling
}

// Survey gathers the evidence, with the findings on the rows and the window. It simulates
// nothing, and its result has no ward.
func Survey(x export.Export, s Settings) (Result, error) {
	asked := window.Period{From: s.From, To: s.To}
	rows := countRows(x, asked)
	if err := checkRows(x, rows, s); err != nil {
		return Result{}, err
	}
	stays, onCalendar := sample(x.Stays, rows.DayUnit)
	w := window.Find(onCalendar, asked, s.Beds, x.Source.TrueDates)
	if err := checkWindow(w, s); err != nil {
		return Result{}, err
	}
	e := Evidence{Export: x, Source: x.Source, Rows: rows, settings: s, stays: stays}.withStays(w)
	if rows.SameDay > 0 && !e.Hours.Timed {
		e.Rows.SameDayBedHours = math.NaN()
	}
	if !w.Shifted {
		e = e.withDates()
	}
	if rows.DayUnit { // its midnights are those that the sample added
		e.Stay, e.Discharges = stay.Law{}, nil
	}
	return Result{Evidence: e, Recent: e.recent(), Findings: append(rowFindings(e), windowFindings(e)...)}, nil
}

// withStays adds what a stream needs, from the stays of a window.
func (e Evidence) withStays(w window.Window) Evidence {
	e.Window, e.End, e.Hours = w, w.Day(w.Cut+1).Start(), countHours(w)
	if w.Stays > w.Open {
		e.Outliers = stay.FindOutliers(w)
		e.Stay = stay.Fit(w, e.Outliers)
	}
	if !w.Shifted {
		e.days, e.Discharges = arrivals.InWindow(w, e.Stay.Observed), stay.FitDischarges(w, e.Outliers)
	}
	return e
}
