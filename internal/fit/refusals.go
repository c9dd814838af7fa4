package fit

import (
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

// This file has every error of a fit, each with its cure.

var (
	errNoLengths = errors.New("nearly all stays end on the day that they begin, and with dates alone their lengths are " +
		"unknown; name columns with times, as in --admitted DATE+TIME --discharged DATE+TIME")
	errNoStreams = errors.New("no arrival lies within the days that can be fitted; give a longer period with --from and --to")
)

func checkRows(e export.Export, rows Rows, s Settings) error {
	switch {
	case rows.stays() == 0:
		first, last := stamp.Day(math.MaxInt32), stamp.Day(math.MinInt32)
		for _, stay := range e.Stays {
			first, last = min(first, stay.Admitted.Day()), max(last, stay.Admitted.Day())
		}
		return fmt.Errorf("no admission lies within --from and --to; they run from %s to %s", first, last)
	case rows.mostlySameDay() && !s.Detailed:
		causes := ""
		for _, d := range e.Doubts {
			if d.Kind == export.OtherRows || d.Kind == export.WrongLengths {
				causes += ". " + strings.TrimSuffix(d.Warning, ".")
			}
		}
		return fmt.Errorf("%d of %d stays end on the day that they begin, and a plain fit leaves such stays out; add "+
			"--detailed to fit them. The times were read from %s and %s; choose a ward with --where, "+
			"or other columns with --admitted and --discharged%s", rows.SameDay, rows.stays(), e.Source.Admitted, e.Source.Discharged, causes)
	case rows.Finished() == 0:
		return errors.New("no overnight stay has ended, so the length of stay is unknown; export a longer period, " +
			"or name the right column with --discharged")
	}
	return nil
}

// checkWindow refuses to estimate what shifted dates, or days with no arrival, cannot show.
func checkWindow(w window.Window, s Settings) error {
	const ifTrue = ". If they are the true dates, give --keep-dates"
	switch {
	case w.Fitted.Days() > window.MostYears*scenarios.DaysPerYear:
		return fmt.Errorf("the admissions run from %s to %s, and at most %d years can be fitted; choose some with --from and --to",
			w.From(), w.To(), window.MostYears)
	case w.Shifted && s.ArrivalsPerDay == nil:
		needed := "the rate with --arrivals-per-day"
		if s.Beds == 0 {
			needed += " and the beds with --beds"
		}
		return fmt.Errorf("the %d stays are spread over %.0f years, so the dates seem to be shifted and the arrival rate is "+
			"unusable; the hours and the stays can still be fitted: give %s%s", w.Stays, w.Years(), needed, ifTrue)
	case w.Shifted && s.Beds == 0:
		return errors.New("the dates seem to be shifted, so the export does not show how full the ward was; give --beds" + ifTrue)
	case !w.Shifted && stats.Sum(w.Arrived[w.Fitted.First:w.Fitted.Last+1]) == 0:
		return fmt.Errorf("there is no arrival from %s to %s; give a longer period with --from and --to", w.From(), w.To())
	}
	return nil
}

func checkFitted(w scenarios.Ward) error {
	if err := w.CheckValues(); err != nil {
		return fmt.Errorf("the fitted ward's %w", err)
	}
	return nil
}
