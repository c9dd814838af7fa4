package audit

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// group is the streams that a log does not tell apart: one, or all of a pooled log.
type group struct {
	streams []direct.Stream
	// prefix begins what is said of one stream among several.
	prefix string
	// cycle is the days after which the rates repeat, and clustering the largest dispersion, or 1.
	cycle      int
	clustering float64
	// independent says that a patient's stream owes nothing to the other patients: there is
	// only one, or all are Poisson.
	independent bool
	// leaving is the law of the time of discharge, if all count midnights and share it.
	leaving                           *direct.Profile
	shortestPatience, longestPatience float64
	// lingering[k] bounds the mean number in beds who will still be there k days later.
	lingering []float64
}

func (l *Log) findGroups() (groups []*group) {
	all := l.pooled.Streams
	if l.Pooled || len(all) == 1 {
		return []*group{newGroup(all, "")}
	}
	for i, s := range all {
		groups = append(groups, newGroup(all[i:i+1], fmt.Sprintf("in stream %q, ", s.Name)))
	}
	return groups
}

func newGroup(streams []direct.Stream, prefix string) *group {
	g := &group{streams: streams, prefix: prefix, clustering: 1, independent: true, shortestPatience: Never}
	if first := streams[0].InMidnights; first != nil {
		g.leaving = &first.DischargeTimes
	}
	for _, s := range streams {
		g.cycle, g.clustering = max(g.cycle, len(s.Rates)), max(g.clustering, s.Dispersion)
		g.shortestPatience, g.longestPatience = min(g.shortestPatience, s.Patience), max(g.longestPatience, s.Patience)
		g.independent = g.independent && (len(streams) == 1 || s.Dispersion == 1)
		if g.leaving != nil && (s.InMidnights == nil || s.InMidnights.DischargeTimes != *g.leaving) {
			g.leaving = nil
		}
	}
	return g
}

func meanRate(s *direct.Stream) float64 { return floats.Sum(s.Rates) / float64(len(s.Rates)) }

// due is the mean number of a stream's arrivals between two times.
func due(s *direct.Stream, from, to float64) (mean float64) {
	for day := dayOf(from); float64(day) < to; day++ {
		mean += s.Rates[modulo(day, len(s.Rates))] * shareBetween(&s.ArrivalTimes[modulo(day, daysPerWeek)], day, from, to)
	}
	return mean
}

// shareBetween is the share of one day's profile that lies between two times.
func shareBetween(p *direct.Profile, day int, from, to float64) float64 {
	return p.CDF((to-float64(day))*hoursPerDay) - p.CDF((from-float64(day))*hoursPerDay)
}

func (g *group) due(from, to float64) (mean float64) {
	for i := range g.streams {
		mean += due(&g.streams[i], from, to)
	}
	return mean
}

// expectUnseen works out how many patients a log may lack at its ends. If the stays are
// wrong, their law is no guide to that. Then the log's own stays count too, doubled,
// since the longest are the very ones that it lacks.
func (l *Log) expectUnseen(runs []Run, staysAreWrong bool) {
	const negligible, mostDays = 1e-12, 100 * 365
	if staysAreWrong {
		days := lists.Sum(runs, func(run Run) float64 { return max(1, run.lastArrival()-run.Patients[0].Arrival) })
		for _, run := range runs {
			for _, p := range run.Patients {
				if p.inBed() {
					l.groups[p.Stream].addLingering(int(clamp(2*(min(p.Discharge, run.end)-p.Admission), 0, mostDays)), 1/days)
				}
			}
		}
	}
	for _, g := range l.groups {
		sumTails(g.lingering) // from the admissions a day who stay so long, to those who stay longer
		for _, s := range g.streams {
			busiest := slices.Max(s.Rates)
			for day := range min(s.Horizon(negligible)+2, mostDays) {
				longer := 0.0
				for weekday := range daysPerWeek { // a stay in midnights lasts up to a day more than their number
					longer = max(longer, s.Outlasts(weekday, day-int(direct.Indicator(day > 0 && s.InHours == nil))))
				}
				g.addLingering(day, busiest*longer)
			}
		}
		sumTails(g.lingering) // and over all earlier days of admission
	}
}

func (g *group) addLingering(day int, mean float64) {
	g.lingering = append(g.lingering, make([]float64, max(0, day+1-len(g.lingering)))...)
	g.lingering[day] += mean
}

func sumTails(terms []float64) {
	for i := len(terms) - 2; i >= 0; i-- {
		terms[i] += terms[i+1]
	}
}

// lingering bounds the chance that anyone in a bed will still be there so many days later.
func (l *Log) lingering(days float64) (chance float64) {
	if days < 0 {
		return 1
	}
	for _, g := range l.groups {
		chance += g.lingering[min(int(days), len(g.lingering)-1)]
	}
	return chance
}
