package fit

import (
	"math"
	"slices"
)

const (
	// fewestForEdges is the least number of stays in which an edge can be seen.
	fewestForEdges = 30

	// A run of days at an edge is thin if it is likelier at thinShare of the usual
	// rate than at the usual rate, by the factor e^thinEvidence. By Ville's
	// inequality that befalls a steady Poisson series at most once in 1,000.
	thinShare    = 0.05
	thinEvidence = 7

	// unseenCensus is the share of the census that may be missing on a day that
	// counts as complete.
	unseenCensus = 0.01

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
)

// edges is how the extract was cut.
//
// It may begin with the admissions from a date on, into a ward that seems empty,
// or with all who were in the ward on a date: a lead-in, in which long stays are
// too common. Either way every admission is there from the day before discharges begin.
//
// It may end with the admissions up to a date, followed to their end or to the day
// of the extract, or with the discharges up to a date, and then it lacks its last
// admissions, the long stays most of all.
type edges struct {
	// admissions is the days that have admissions, less thin runs at either end, and
	// complete is the first day from which none is missing.
	admissions span
	complete   int
	leadIn     bool
	// cut is the last day on record.
	cut         int
	byDischarge bool
	// lookback is how many days back the patients in the ward were admitted.
	lookback int
	// shifted says that the dates tell nothing about the extract.
	shifted bool
}

func (c *calendar) edges(shifted bool) edges {
	e := edges{admissions: occupied(c.admitted), cut: c.days() - 1, lookback: c.lengths.lookback(unseenCensus), shifted: shifted}
	if e.complete = e.admissions.first; shifted || c.stays < fewestForEdges {
		return e
	}
	e.admissions = withoutThinEnds(c.admitted)
	discharges := withoutThinEnds(c.discharged)
	rate, stay := typicalRate(c.admitted), c.lengths.mean()

	e.complete = e.admissions.first
	if discharges.first <= e.admissions.last {
		before := c.admitted[c.earliestStillIn(discharges.first):discharges.first]
		e.leadIn = float64(sum(before)) < thinLeadIn*rate*float64(len(before)) &&
			float64(c.inBeds[discharges.first]) >= fullLeadIn*rate*stay
		early := c.admitted[e.complete:max(e.complete, discharges.first-1)]
		if due := rate * float64(len(early)); e.leadIn || float64(sum(early)) < due-normal95*math.Sqrt(due) {
			e.complete += len(early)
		}
	}

	late, staying := float64(sum(c.discharged[discharges.last+1:])), rate*(stay-1)
	lastStay := c.discharged[max(0, discharges.last+1-int(math.Ceil(stay))) : discharges.last+1]
	stopsShort := float64(sum(lastStay)) >= rate*float64(len(lastStay))/2 && late <= strayDischarges+fewerBeyond*staying
	e.byDischarge = stopsShort && late+float64(c.openSince(discharges.last-e.lookback)) < fewBeyond*staying
	if e.byDischarge || late <= fewBeyond*float64(c.open) {
		e.cut = max(discharges.last, e.admissions.last)
	}
	return e
}

// earliestStillIn is the first admission among those in the ward as the day begins.
func (c *calendar) earliestStillIn(day int) int {
	earliest := day
	for s := range c.each() {
		if s.discharge >= day {
			earliest = min(earliest, s.admission)
		}
	}
	return earliest
}

// openSince counts the open stays admitted from that day on. Older ones may just
// lack their discharge.
func (c *calendar) openSince(day int) (n int) {
	for s := range c.each() {
		if s.Open() && s.admission >= day {
			n++
		}
	}
	return n
}

// occupied is the days from the first event to the last.
func occupied(daily []int) span {
	s := span{0, len(daily) - 1}
	for s.first < s.last && daily[s.first] == 0 {
		s.first++
	}
	for s.first < s.last && daily[s.last] == 0 {
		s.last--
	}
	return s
}

func withoutThinEnds(daily []int) span {
	s, rate := occupied(daily), typicalRate(daily)
	days := slices.Clone(daily[s.first : s.last+1])
	s.first += thinStart(days, rate)
	slices.Reverse(days)
	s.last -= thinStart(days, rate)
	return s
}

// thinStart is the likeliest length of a thin run at the start, or 0 if there is
// no evidence of one. It never takes in a quarter of the events.
func thinStart(daily []int, rate float64) int {
	length, best := 0, float64(thinEvidence)
	left, logRatio := sum(daily)/4, 0.0
	for day, n := range daily {
		if left -= n; left <= 0 {
			break
		}
		if logRatio += float64(n)*math.Log(thinShare) + (1-thinShare)*rate; logRatio > best {
			length, best = day+1, logRatio
		}
	}
	return length
}

// typicalRate is the mean a day between the quartiles, which no edge reaches.
func typicalRate(daily []int) float64 {
	var t histogram
	for day, n := range daily {
		t.add(day, float64(n))
	}
	middle := daily[t.quantile(0.25) : t.quantile(0.75)+1]
	return float64(sum(middle)) / float64(len(middle))
}

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}
