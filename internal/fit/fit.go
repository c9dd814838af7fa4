package fit

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// keptDigits is more than any estimate is good for, and few enough to read.
const keptDigits = 5

// Settings are what the user knows and the export does not say.
type Settings struct {
	Name string
	// Beds, if zero, is taken from the census.
	Beds int
	// ArrivalsPerDay replaces the estimate: in a detailed fit, that of all streams together.
	ArrivalsPerDay *float64
	// From and To are the first and last days of admission to fit.
	From, To *stamp.Day
	// Simple leaves out weekday_arrivals and los_weights.
	Simple bool
	// Detailed fits a general ward, and gives [Result.Detail].
	Detailed bool
	// ElsewhereAfterHours is how long the ward lets a patient wait, for a detailed fit.
	// If it is nil, a ward that is capacity bound places them elsewhere at once, or
	// after the longest wait that the times of request show.
	ElsewhereAfterHours *float64
	// HoldOut makes a second detailed fit, for [WeekCensus.HeldOut].
	HoldOut bool
	// QuietOnBeds leaves it to the caller to say that the beds are an estimate.
	QuietOnBeds bool
	// Workers has no effect on the result.
	Workers int
}

// Result is a fitted ward and the evidence on it. A number that does not exist is NaN.
type Result struct {
	// Ward may be overloaded. Its caveats are those of the export, the warnings that
	// put it in doubt, and the findings that it does not allow for.
	Ward   scenarios.Ward
	Source export.Source
	Rows   Rows
	// RateGiven and BedsGiven say that these are the settings', not estimates.
	RateGiven, BedsGiven bool
	// CapacityBound says that the ward was so often full that its export hides its demand.
	CapacityBound bool
	// Arrivals are those of the overnight stays, or in a day unit of all. They are nil if
	// the dates are shifted.
	Arrivals *Arrivals
	// Stay is the zero value in a day unit.
	Stay Stay
	// These are nil if the dates are shifted or span too few midnights. A day unit has
	// no Discharges and no midnight Census.
	Discharges *Discharges
	Census     *Census
	Crowding   *Crowding
	// Daytime is nil unless the export has same-day stays and their times.
	Daytime *Daytime
	// Detail is nil unless the fit is detailed.
	Detail *Detail
	// Findings say how well the model describes the ward, the gravest first.
	Findings []Finding
	// Notes say how the estimates were made, and Warnings what may be wrong with them.
	Notes, Warnings []string

	sample *sample
	// doubts are the export's caveats, and the warnings that are caveats too.
	doubts []string
}

// Fit estimates the ward. Its errors say what to do in terms of the fit command's flags.
// Its simulations have a fixed seed, so the result depends on the export alone.
func Fit(ctx context.Context, e export.Export, s Settings) (Result, error) {
	r, err := estimate(e, s)
	if err != nil {
		return Result{}, err
	}
	if s.Detailed {
		err = r.fitDetailed(ctx, s)
	} else {
		err = r.checkCensus(ctx, s)
	}
	if err != nil {
		return Result{}, err
	}
	r.conclude(s)
	return r, nil
}

// estimate is all of the fit that needs no model.
func estimate(e export.Export, s Settings) (Result, error) {
	r := Result{
		Ward: scenarios.Ward{Name: s.Name, Beds: s.Beds}, Source: e.Source, BedsGiven: s.Beds > 0,
		Notes: slices.Clone(e.Notes), Warnings: slices.Clone(e.Warnings), doubts: slices.Clone(e.Caveats),
	}
	if err := r.countRows(e, s); err != nil {
		return Result{}, err
	}
	x := newSample(e.Stays, r.Rows.DayUnit)
	c := newCalendar(x.overnight())
	shifted := c.shifted(s.Beds)
	if err := r.checkShift(c, shifted, s); err != nil {
		return Result{}, err
	}
	edges := c.edges(shifted)
	r.sample, x.end = x, c.day(edges.cut+1).Start()
	r.fitStay(c, edges, s)
	r.fitHours(c.all, s)
	if !shifted {
		if err := r.fitWindow(c, edges, s); err != nil {
			return Result{}, err
		}
	}
	if s.ArrivalsPerDay != nil {
		r.Ward.ArrivalsPerDay, r.RateGiven = *s.ArrivalsPerDay, true
	}
	if err := r.Ward.CheckValues(); err != nil {
		return Result{}, fmt.Errorf("the fitted ward's %w", err)
	}
	if x.dayUnit {
		r.Stay, r.Discharges, r.Census = Stay{}, nil, nil
	}
	return r, nil
}

// fitWindow is all that needs true dates.
func (r *Result) fitWindow(c *calendar, e edges, s Settings) error {
	x, w := r.sample, r.chooseWindow(c, e, s)
	if sum(c.arrived[w.first:w.last+1]) == 0 {
		return fmt.Errorf("there is no arrival from %s to %s; give a longer period with --from and --to", c.day(w.first), c.day(w.last))
	}
	x.days = r.arrivalDays(c, e, w)
	r.fitArrivals(x.days, c.day(w.first), c.day(w.last), s)
	r.Discharges = fitDischarges(c, e, w, r.Stay.staleAge)
	r.Census = observeCensus(c, e, w, r.Stay.shape)
	if x.complete = r.Census != nil; x.complete {
		x.count(r.Census.From, len(r.Census.Daily)-1)
		r.Crowding = x.crowding()
		r.CapacityBound = r.Crowding.bound()
	} else {
		x.count(c.day(w.first), w.days()+1)
	}
	r.Daytime = x.daytime()
	if s.Detailed {
		r.Ward.Beds = cmp.Or(s.Beds, max(1, x.record.Peak()))
	} else {
		r.settleBeds(c, w, s)
	}
	return nil
}

// checkShift refuses to estimate what shifted dates cannot show.
func (r *Result) checkShift(c *calendar, shifted bool, s Settings) error {
	spread := fmt.Sprintf("%d stays are spread over %.0f years", c.stays, c.years())
	switch {
	case !shifted && c.years() >= shiftedYears:
		r.warnf("The %s. If the dates were shifted for privacy, the arrival rate is unusable: give --arrivals-per-day.", spread)
	case !shifted:
	case s.ArrivalsPerDay == nil:
		needed := "the rate with --arrivals-per-day"
		if s.Beds == 0 {
			needed += " and the beds with --beds"
		}
		return errors.New("the " + spread + ", so the dates seem to be shifted and the arrival rate is unusable; " +
			"the hours and the stays can still be fitted: give " + needed)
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

// doubtf gives a warning with its cure, and keeps the warning alone as a caveat.
func (r *Result) doubtf(cure, format string, args ...any) {
	doubt := fmt.Sprintf(format, args...)
	r.doubts, r.Warnings = append(r.doubts, doubt), append(r.Warnings, strings.TrimSpace(doubt+" "+cure))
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
