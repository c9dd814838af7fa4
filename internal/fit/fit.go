package fit

import (
	"cmp"
	"context"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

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
	Evidence
	// Ward may be overloaded. It has no caveats, which are findings put into words.
	Ward scenarios.Ward
	// RateGiven and BedsGiven say that these are the settings', not estimates.
	RateGiven, BedsGiven bool
	// Detail is nil unless the fit is detailed.
	Detail *Detail
	// Census is nil in a day unit, or if the dates are shifted or span too few midnights.
	Census *Census
	// Recent is the first day of the period that stands for the ward today, if it has changed. It is
	// nil if the whole window does.
	Recent *stamp.Day
	// CensusErr says why the model's census could not be computed.
	CensusErr error
	// Findings are in the order in which to tell them, the gravest conclusion first.
	Findings []Finding
}

// Fit estimates the ward. Its errors say what to do in terms of the fit command's flags.
// Its simulations have a fixed seed, so the result depends on the export alone.
func Fit(ctx context.Context, e export.Export, s Settings) (Result, error) {
	r, err := estimate(ctx, e, s)
	if err != nil {
		return Result{}, err
	}
	switch {
	case !r.Complete || overloaded(r.Ward) || r.Ward.TotalArrivalsPerDay() > mostArrivals:
	case s.Detailed:
		r.Detail.Census, r.CensusErr = r.compareWeek(ctx, r.Ward, r.Detail.Spread)
	default:
		r.Census.Model, r.CensusErr = r.compareMidnights(ctx, r.Ward, r.Census)
	}
	r.Findings = findings(r)
	return r, ctx.Err()
}

// estimate is the fit without the check of the model's census, and without the findings on the model.
func estimate(ctx context.Context, e export.Export, s Settings) (Result, error) {
	r, err := Survey(e, s)
	if err != nil {
		return Result{}, err
	}
	if s.Detailed {
		r.Ward, r.Detail, err = r.generalWard(ctx)
	} else {
		r.Ward = r.plainWard()
	}
	r.Census, r.RateGiven, r.BedsGiven = r.midnightCensus(r.Ward.Beds), s.ArrivalsPerDay != nil, s.Beds > 0
	return r, cmp.Or(err, checkFitted(r.Ward))
}

// plainWard is the note's ward, with weekday_arrivals and los_weights where they are needed.
func (e Evidence) plainWard() scenarios.Ward {
	s := e.withStay(scenarios.Stream{ArrivalProfile: e.Hours.Arrivals})
	w := scenarios.Ward{Name: e.settings.Name, Beds: e.settings.Beds}
	if a := e.Arrivals; a != nil {
		s.ArrivalsPerDay, s.WeekdayArrivals, w.Beds = stats.Rounded(a.PerDay), a.Weekdays, cmp.Or(w.Beds, e.Window.Peak())
	}
	if given := e.settings.ArrivalsPerDay; given != nil {
		s.ArrivalsPerDay = *given
	}
	return w.WithStreams([]scenarios.Stream{s})
}

// withStay gives a stream the overnight stays.
func (e Evidence) withStay(s scenarios.Stream) scenarios.Stream {
	s.MeanLOSDays, s.DischargeProfile = stats.Rounded(e.Stay.Mean), e.Hours.Discharges
	if e.Stay.Geometric.Fails() && !e.settings.Simple {
		return s.WithLOSWeights(stats.Scaled(e.Stay.Shares(), 1, 100))
	}
	return s
}

func overloaded(w scenarios.Ward) bool { return w.Beds < w.FewestStableBeds() }
