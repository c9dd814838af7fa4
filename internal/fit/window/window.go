package window

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// FewestDays gives each weekday two days, and so a variance.
	FewestDays = 2 * scenarios.DaysPerWeek
	// servedWaits is the share of requests that must have become admissions for a day
	// of requests to count as complete.
	servedWaits = 0.995
	// A day counts as complete if at most unseenCensus of its census may be missing, and
	// for the census itself at most unseenSpread standard deviations.
	unseenCensus, unseenSpread = 0.01, 0.25
	// wholeLeadIn is the share of its usual census with which a lead-in must leave the
	// ward for nobody to seem missing from the first day on.
	wholeLeadIn = 0.9
)

// A run of days with no arrival is a hole in the export, or a closed ward, if it
// lasts shortestHole days and should have held emptyHole arrivals. A Poisson
// process leaves such a run once in 10¹¹ arrivals.
const (
	shortestHole = 10
	emptyHole    = 25
)

// Period is the first and last days of admission that the user asks for. Either may be nil.
type Period struct{ From, To *stamp.Day }

// Covers reports whether the stay began in the period.
func (p Period) Covers(s export.Stay) bool {
	return (p.From == nil || s.Admitted.Day() >= *p.From) && (p.To == nil || s.Admitted.Day() <= *p.To)
}

// Window is an extract's calendar, with the days that can be fitted.
type Window struct {
	*Calendar
	Edges
	Asked Period
	// Reached is the days from the first admission to the last, Full those whose arrivals
	// are all in the file, and Fitted the same as the user has narrowed or widened it.
	Reached, Full, Fitted Span
	// Holes are the long runs of fitted days that have no arrival.
	Holes []Span
}

// Find takes stays of which one or more is overnight. The beds may be zero. With trueDates
// it does not ask whether they are shifted.
func Find(stays []export.Stay, asked Period, beds int, trueDates bool) Window {
	first, last := dateRange(stays)
	c := newCalendar(stays, first, last)
	w := Window{Calendar: c, Edges: c.edges(!trueDates && c.shifted(beds)), Asked: asked, Reached: occupied(c.admitted)}
	if !w.Shifted {
		w.Full = w.full()
		w = w.EndingBy(w.Full.Last)
	}
	return w
}

// EndingBy is the window if the export is complete up to the given day.
func (w Window) EndingBy(last int) Window {
	w.Full.Last = last
	w.Fitted = w.Within(w.Full)
	w.Holes = w.holes(w.Fitted)
	return w
}

// Thins reports whether the window ends because admissions thin out.
func (w Window) Thins() bool {
	return w.Fitted.Last == w.Full.Last && !w.ByDischarge && w.Admissions.Last < w.Reached.Last
}

// Of gives some of the stays the window of them all.
func (w Window) Of(part []export.Stay) Window {
	w.Calendar = newCalendar(part, w.origin, w.Day(w.Days()-1))
	return w
}

// From is the first day that is fitted.
func (w Window) From() stamp.Day { return w.Day(w.Fitted.First) }

// To is the last.
func (w Window) To() stamp.Day { return w.Day(w.Fitted.Last) }

// Peak is the highest midnight census in the fitted days, and at least 1.
func (w Window) Peak() int { return max(1, slices.Max(w.InBeds[w.Fitted.First:w.Fitted.Last+2])) }

// Short reports whether the extract is too short to see its longest stays end.
func (w Window) Short() bool {
	return (w.ByDischarge && !w.LeadIn || w.Open > 0) && w.Days() < 2*w.lookback
}

// full keeps at least half of the days of an extract cut by discharge, and
// [Window.Seen] makes up the rest.
func (w Window) full() Span {
	s := Span{w.Complete, w.Admissions.Last}
	if w.LeadIn { // begin on the day that the extract itself names
		s.First++
	}
	switch {
	case w.ByDischarge:
		s.Last = min(s.Last, max(w.Cut-w.lookback, (s.First+w.Cut)/2))
	case w.Open > 0 && w.Stays >= fewestForEdges: // the day of the extract is not over
		s.Last = min(s.Last, w.Cut-1)
	}
	s.Last = max(s.First, s.Last-w.waits.Quantile(servedWaits))
	return s
}

// Within narrows a span to the period asked for. A day that the user names is taken at
// their word, even in a thin edge, if the file reaches it.
func (w Window) Within(full Span) Span {
	s, from, to := full, w.Asked.From, w.Asked.To
	if from != nil && w.Index(*from) >= w.Reached.First {
		s.First = w.Index(*from)
	}
	if to != nil && w.Index(*to) <= w.Reached.Last {
		s.Last = w.Index(*to)
	}
	switch { // the other end must not cut off all that was asked for
	case s.First <= s.Last:
	case s.First != full.First:
		s.Last = w.Reached.Last
	default:
		s.First = w.Reached.First
	}
	return s
}

func (c *Calendar) holes(s Span) (holes []Span) {
	rate := float64(stats.Sum(s.of(c.Arrived))) / float64(s.Days())
	for day := s.First; day <= s.Last; day++ {
		run := Span{day, day - 1}
		for ; day <= s.Last && c.Arrived[day] == 0; day++ {
			run.Last = day
		}
		if run.Days() >= shortestHole && rate*float64(run.Days()) >= emptyHole {
			holes = append(holes, run)
		}
	}
	return holes
}

// Seen is the chance that an admission on that day is in the file, given the law of stay.
func (w Window) Seen(day int, law stats.Histogram) float64 {
	if !w.ByDischarge || w.Cut-day >= len(law) {
		return 1
	}
	return law[:max(0, w.Cut-day+1)].Total()
}

// DischargeDays is the fitted days on which the file has both those who leave and those who stay on.
func (w Window) DischargeDays() Span {
	if w.ByDischarge {
		return Span{w.Fitted.First, min(w.Fitted.Last, w.Cut-w.lookback)}
	}
	return w.Fitted
}

// CensusDays is the longest run of midnights at which the file holds everyone, given the law of stay.
func (w Window) CensusDays(law stats.Histogram) Span {
	// In a large ward even a small share is many patients beside the census's own spread.
	spread := 1 / math.Sqrt(float64(max(1, slices.Max(w.InBeds))))
	lookback := law.Lookback(min(unseenCensus, unseenSpread*spread))
	run := Span{w.Admissions.First + max(1, lookback), w.Fitted.Last + 1}
	if w.LeadIn {
		run.First = max(1, lookback)
		if float64(w.InBeds[min(w.Complete+1, w.Days())]) >= wholeLeadIn*w.rate*law.Mean() {
			run.First = w.Complete + 1
		}
	}
	run.First = max(run.First, w.Fitted.First)
	if w.ByDischarge { // the fitted days end by the share of the census already, or keep half of the extract
		run.Last = min(run.Last, w.Cut-law.Lookback(unseenSpread*spread))
	}
	best := Span{0, -1}
	for _, hole := range append(slices.Clip(w.Holes), Span{run.Last, run.Last}) {
		before := Span{run.First, min(run.Last, hole.First)}
		if before.Days() > best.Days() {
			best = before
		}
		run.First = max(run.First, hole.Last+1+lookback)
	}
	return best
}
