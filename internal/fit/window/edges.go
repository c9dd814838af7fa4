package window

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/stats"
)

const (
	// fewestForEdges is the least number of stays in which an edge can be seen.
	fewestForEdges = 30

	// A run of days at an edge is thin if it is likelier at thinShare of the usual
	// rate than at the usual rate, by the factor e^thinEvidence. By Ville's
	// inequality that befalls a steady Poisson series at most once in 1,000.
	thinShare    = 0.05
	thinEvidence = 7

	// No thin run takes in one in mostThin of the events, and the usual rate is that of
	// the days between the first such share and the last.
	mostThin = 4

	// A lead-in has under thinLeadIn of the usual admissions a day, and yet fills the
	// ward to fullLeadIn of its usual census. A ward that starts empty is at a third
	// of it when its discharges stop being thin.
	thinLeadIn, fullLeadIn = 0.75, 0.4

	// Records stop on a day if at most fewBeyond of the ward's patients are recorded
	// past it, by typing errors or missing discharges, and at most strayDischarges
	// plus fewerBeyond of them leave later. An extract that follows its patients out
	// has a third of them there if stays are geometric, and a tenth if they are alike.
	fewBeyond, fewerBeyond = 0.15, 0.02
	strayDischarges        = 3
	// Discharges stop short if over the last mean stay they still ran at fullPace of the
	// usual rate. In an extract that follows its patients out, they dwindle.
	fullPace = 0.5
)

// Edges is how the extract was cut.
//
// It may begin with the admissions from a date on, into a ward that seems empty,
// or with all who were in the ward on a date: a lead-in, in which long stays are
// too common. Either way every admission is there from the day before discharges begin.
//
// It may end with the admissions up to a date, followed to their end or to the day
// of the extract, or with the discharges up to a date, and then it lacks its last
// admissions, the long stays most of all.
type Edges struct {
	// Admissions is the days that have admissions, less thin runs at either end, and
	// Complete is the first day from which none is missing.
	Admissions Span
	Complete   int
	LeadIn     bool
	// Cut is the last day on record.
	Cut         int
	ByDischarge bool
	// Shifted says that the dates tell nothing about the extract.
	Shifted bool
	// lookback is how many days back the patients in the ward were admitted.
	lookback int
}

func (c *Calendar) edges(shifted bool) Edges {
	e := Edges{Admissions: occupied(c.admitted), Cut: c.Days() - 1, lookback: c.Lengths.Lookback(unseenCensus), Shifted: shifted}
	e.Complete = e.Admissions.First
	if shifted || c.Stays < fewestForEdges {
		return e
	}
	e.Admissions = withoutThinEnds(c.admitted)
	discharges := withoutThinEnds(c.discharged)
	e.Complete, e.LeadIn = c.start(e.Admissions, discharges.First)

	late := float64(stats.Sum(c.discharged[discharges.Last+1:]))
	e.ByDischarge = c.recordsStop(discharges.Last, late, e.lookback)
	live := late <= fewBeyond*float64(c.Open) // the extract was taken on that day
	if e.ByDischarge || live {
		e.Cut = max(discharges.Last, e.Admissions.Last)
	}
	return e
}

// start finds the first day from which no admission is missing, given that on which
// discharges begin.
func (c *Calendar) start(admissions Span, discharges int) (complete int, leadIn bool) {
	if discharges > admissions.Last {
		return admissions.First, false
	}
	before := c.admitted[c.earliestStillIn(discharges):discharges]
	thin := float64(stats.Sum(before)) < thinLeadIn*c.rate*float64(len(before))
	leadIn = thin && float64(c.InBeds[discharges]) >= fullLeadIn*c.rate*c.Lengths.Mean()

	early := c.admitted[admissions.First:max(admissions.First, discharges-1)]
	due := c.rate * float64(len(early))
	if leadIn || float64(stats.Sum(early)) < due-stats.Normal95*math.Sqrt(due) {
		return admissions.First + len(early), leadIn
	}
	return admissions.First, false
}

// recordsStop reports whether the file lacks those who were in the ward after the given
// day, past which it has so many late discharges.
func (c *Calendar) recordsStop(day int, late float64, lookback int) bool {
	stay := c.Lengths.Mean()
	staying := c.rate * (stay - 1)
	lastStay := c.discharged[max(0, day+1-int(math.Ceil(stay))) : day+1]
	abruptly := float64(stats.Sum(lastStay)) >= fullPace*c.rate*float64(len(lastStay))
	// Older open stays may just lack their discharge.
	open := lists.Count(c.all, func(s export.Stay) bool { return s.Open() && c.Index(s.Admitted.Day()) >= day-lookback })
	return abruptly && late <= strayDischarges+fewerBeyond*staying && late+float64(open) < fewBeyond*staying
}

// earliestStillIn is the first admission among those in the ward as the day begins.
func (c *Calendar) earliestStillIn(day int) int {
	earliest := day
	for s := range c.Each() {
		if s.Discharge >= day {
			earliest = min(earliest, s.Admission)
		}
	}
	return earliest
}

// occupied is the days from the first event to the last.
func occupied(daily []int) Span {
	s := Span{0, len(daily) - 1}
	for s.First < s.Last && daily[s.First] == 0 {
		s.First++
	}
	for s.First < s.Last && daily[s.Last] == 0 {
		s.Last--
	}
	return s
}

func withoutThinEnds(daily []int) Span {
	s, rate := occupied(daily), typicalRate(daily)
	days := slices.Clone(s.of(daily))
	s.First += thinStart(days, rate)
	slices.Reverse(days)
	s.Last -= thinStart(days, rate)
	return s
}

// thinStart is the likeliest length of a thin run at the start, or 0 if there is
// no evidence of one. It never takes in a quarter of the events.
func thinStart(daily []int, rate float64) int {
	length, best := 0, float64(thinEvidence)
	left, logRatio := stats.Sum(daily)/mostThin, 0.0
	for day, n := range daily {
		left -= n
		logRatio += float64(n)*math.Log(thinShare) + (1-thinShare)*rate
		if left > 0 && logRatio > best {
			length, best = day+1, logRatio
		}
	}
	return length
}

// typicalRate is the mean a day between the quartiles, which no edge reaches.
func typicalRate(daily []int) float64 {
	t := stats.Histogram(lists.Map(daily, func(n int) float64 { return float64(n) }))
	middle := daily[t.Quantile(1.0/mostThin) : t.Quantile(1-1.0/mostThin)+1]
	return float64(stats.Sum(middle)) / float64(len(middle))
}
