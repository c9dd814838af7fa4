package fit

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// FalseAlarmRate is the chance that each test finds a departure from the model in
// a ward that has none.
const FalseAlarmRate = 0.001

// keptDigits is more than any estimate is good for, and few enough to read.
const keptDigits = 5

// Settings are what the user knows and the export does not say.
type Settings struct {
	Name string
	// Beds, if zero, is the highest midnight census.
	Beds int
	// ArrivalsPerDay replaces the estimate.
	ArrivalsPerDay *float64
	// From and To are the first and last days of admission to fit.
	From, To *stamp.Day
	// Simple leaves out weekday_arrivals and los_weights.
	Simple bool
	// Seed and Workers are for the simulations that check the census.
	Seed    uint64
	Workers int
}

// Result is a fitted ward and the evidence on it. A number that does not exist is NaN.
type Result struct {
	// Ward may be overloaded.
	Ward   scenarios.Ward
	Source export.Source
	Rows   Rows
	// RateGiven says that the rate is that of the settings, not the estimate.
	RateGiven bool
	// Arrivals is nil if the dates are shifted.
	Arrivals *Arrivals
	Stay     Stay
	// Census is nil if the dates are shifted or span too few midnights.
	Census *Census
	// Notes say how the estimates were made, and Warnings what may be wrong with them.
	Notes, Warnings []string
}

// Test is a test of one of the model's assumptions.
type Test struct {
	// P is NaN if there are too few data.
	P float64
	// Material says that the departure seen is large enough to matter, if it is real.
	Material bool
}

// Significant reports whether the departure is beyond chance.
func (t Test) Significant() bool { return t.P < FalseAlarmRate }

// Fails reports whether the departure is beyond chance and large enough to matter.
func (t Test) Fails() bool { return t.Significant() && t.Material }

// Fit estimates the ward. Its errors say what to do in terms of the fit command's flags.
func Fit(ctx context.Context, e export.Export, s Settings) (Result, error) {
	r, err := estimate(e, s)
	if err != nil {
		return Result{}, err
	}
	return r, r.checkCensus(ctx, s)
}

// estimate is all of the fit that needs no model.
func estimate(e export.Export, s Settings) (Result, error) {
	r := Result{Ward: scenarios.Ward{Name: s.Name, Beds: s.Beds}, Source: e.Source, Warnings: slices.Clone(e.Warnings)}
	if err := r.countRows(e, s); err != nil {
		return Result{}, err
	}
	c := newCalendar(e.Stays)
	shifted := c.shifted(s.Beds)
	if err := r.checkShift(c, shifted, s); err != nil {
		return Result{}, err
	}
	edges := c.edges(shifted)
	r.fitStay(c, edges, s)
	r.fitHours(e.Stays, s)
	var window span
	if !shifted {
		window = r.chooseWindow(c, edges, s)
		if sum(c.arrived[window.first:window.last+1]) == 0 {
			return Result{}, fmt.Errorf("there is no arrival from %s to %s; give a longer period with --from and --to",
				c.day(window.first), c.day(window.last))
		}
		r.fitArrivals(c, edges, window, s)
		r.Census = observeCensus(c, edges, window, r.Stay.shape)
	}
	if s.ArrivalsPerDay != nil {
		r.Ward.ArrivalsPerDay, r.RateGiven = *s.ArrivalsPerDay, true
	}
	r.settleBeds(c, window, s)
	if err := r.Ward.CheckValues(); err != nil {
		return Result{}, fmt.Errorf("the fitted ward's %w", err)
	}
	return r, nil
}

// checkShift refuses to estimate what shifted dates cannot show.
func (r *Result) checkShift(c *calendar, shifted bool, s Settings) error {
	spread := fmt.Sprintf("%d stays are spread over %.0f years", c.stays, c.years())
	switch {
	case !shifted && c.years() >= shiftedYears:
		r.warnf("The %s. If the dates were shifted for privacy, the arrival rate is unusable: give --arrivals-per-day.", spread)
	case !shifted:
	case s.ArrivalsPerDay == nil:
		return errors.New("the " + spread + ", so the dates seem to be shifted and the arrival rate is unusable; " +
			"the hours and the stays can still be fitted: give the rate with --arrivals-per-day")
	case s.Beds == 0:
		return errors.New("the dates seem to be shifted, so the export does not show how full the ward was; give --beds")
	default:
		r.warnf("The %s, so the dates seem to be shifted and their arrival rate is unusable. The rate is that of "+
			"--arrivals-per-day, and neither the weekdays nor the census can be checked.", spread)
	}
	return nil
}

// settleBeds holds the beds against the most patients that were seen in them.
func (r *Result) settleBeds(c *calendar, window span, s Settings) {
	if r.Arrivals == nil {
		return
	}
	peak := max(1, slices.Max(c.inBeds[window.first:window.last+2]))
	switch {
	case s.Beds == 0:
		r.Ward.Beds = peak
		r.warnf("There is no --beds, so the scenario has %d, the highest midnight census. A ward that was never full has more.", peak)
	case peak > s.Beds:
		r.warnf("Up to %d patients were in beds at midnight, more than the %d of --beds. The ward borrows beds, or the "+
			"export covers several wards (choose one with --where), or discharges are missing.", peak, s.Beds)
	case peak < s.Beds && r.Census != nil && r.Census.hasCeiling(peak):
		r.warnf("The midnight census often reaches %d and never passes it, so the ward seems to have %d beds in use, "+
			"not the %d of --beds.", peak, peak, s.Beds)
	}
}

func (r *Result) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...))
}

func (r *Result) notef(format string, args ...any) {
	r.Notes = append(r.Notes, fmt.Sprintf(format, args...))
}

// scaled restates weights in a unit in which from becomes to, and rounds them.
func scaled(weights []float64, from, to float64) (out []float64) {
	for _, weight := range weights {
		out = append(out, rounded(to*weight/from))
	}
	return out
}

func rounded(x float64) float64 {
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', keptDigits, 64), 64) // it reads what it wrote
	return x
}
