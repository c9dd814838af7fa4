package audit

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/text/spelling"
)

// length is a stay in days, or in midnights if the whole group counts those.
func (g *group) length(p *Patient) float64 {
	if g.leaving != nil {
		return math.Floor(p.Discharge) - math.Floor(p.Admission)
	}
	return p.Discharge - p.Admission
}

func (g *group) lengthWords(length float64) string {
	switch {
	case g.leaving == nil:
		return span(length)
	case length == 1:
		return "1 midnight"
	}
	return digits(length) + " midnights"
}

// beside words a length and the right one, as in "4.7 days for 4.4".
func (g *group) beside(got, want float64) string {
	if g.leaving != nil {
		return g.lengthWords(got) + " for " + digits(want)
	}
	if min(got, want) < 1 && max(got, want) < 4 {
		return digits(got*hoursPerDay) + " hours for " + digits(want*hoursPerDay)
	}
	return digits(got) + " days for " + digits(want)
}

func (t *staySums) add(length float64, weights [2][]float64) {
	t.n, t.sum, t.squares = t.n+1, t.sum+length, t.squares+length*length
	var all float64
	for i := range t.byStream {
		all += weights[0][i] + weights[1][i]
	}
	for i := range t.byStream {
		t.byStream[i] += (weights[0][i] + weights[1][i]) / all
	}
}

// words sets the stays that began on some weekdays beside the keys. A group that mixes
// midnights with hours has no mean by its keys, and a short log none of its own.
func (s *groupStays) words(from, to int, meanRank float64) string {
	const fewest, negligible = 30, 1e-9
	var got, want staySums
	for weekday := from; weekday < to; weekday++ {
		seen := &s.seen[weekday]
		got.n, got.sum, got.squares = got.n+seen.n, got.sum+seen.sum, got.squares+seen.squares
		for i, stream := range s.streams {
			if s.leaving != nil || stream.InHours != nil {
				n := seen.byStream[i]
				mean, variance := stream.StayMoments(weekday, stream.Horizon(negligible))
				want.n, want.sum, want.squares = want.n+n, want.sum+n*mean, want.squares+n*(variance+mean*mean)
			}
		}
	}
	if got.n < fewest || want.n < got.n-0.5 {
		return fmt.Sprintf("a stay is on average longer than %.1f%% of those of the scenario, for 50%%", 100*meanRank)
	}
	sd := func(t staySums) float64 { return math.Sqrt(max(0, t.squares/t.n-t.sum*t.sum/t.n/t.n)) }
	return fmt.Sprintf("the mean is %s, and the SD %s", s.beside(got.sum/got.n, want.sum/want.n), s.beside(sd(got), sd(want)))
}

// testLeavingDays tests the weekdays of discharge, given those of admission.
func (s *groupStays) testLeavingDays(f *Finding) {
	const negligible = 1e-9
	for i, stream := range s.streams {
		horizon := stream.Horizon(negligible)
		for weekday := range s.seen {
			for k := 1; k <= horizon; k++ {
				s.leavingDays.expected[(weekday+k)%daysPerWeek] += s.seen[weekday].byStream[i] * (stream.Outlasts(weekday, k-1) - stream.Outlasts(weekday, k))
			}
		}
	}
	s.leavingDays.test(f, 1, func(c arc) string { return s.prefix + c.words("leave", c.weekdays()) })
}

// testStays looks at each weekday only if the law is right as a whole.
func (l *Log) testStays(groups []*groupStays, runs []Run, v *Verdict) []Finding {
	length, law, weekdays := newTests(Stays, "length"), newTests(Stays, "spread and tail"), newTests(Stays, "weekdays")
	leaving, independence := newTests(Stays, "time of discharge"), newTests(Stays, "independence")
	wait := newTests(Stays, onTheWait)
	var all uniformity
	var slope float64 // summed over the patients
	for _, s := range groups {
		whole := s.prefix + s.words(0, daysPerWeek, (s.law.low.sum+s.law.high.sum)/2/s.law.n)
		s.law.testMean(&length, func(float64) string { return whole })
		s.spread.testMean(&law, func(float64) string { return whole })
		s.law.testCells(&law, func(got, from, to float64) string { return whole + "; " + cellWords("stays", got, from, to) })
		s.clock.test(&leaving, &leaving, 1, s.prefix, "leave", "the peak of discharges")
		for k := 0; s.independent && k < len(staysDependOn); k++ {
			f := &independence
			if k == 0 {
				f = &wait
			}
			s.dependences[k].test(f, s.prefix+staysDependOn[k][0], s.prefix+staysDependOn[k][1])
		}
		all.join(&s.law)
		slope += s.slope()
	}
	if len(groups) > 1 {
		all.testMean(&length, func(mean float64) string {
			return fmt.Sprintf("in all streams together, a stay is on average longer than %.1f%% of those of the scenario, for 50%%", 100*mean)
		})
	}
	l.testSharedDraws(&independence, runs, "stays", l.lengths)
	v.StayError = l.stayError(groups, &all, slope, length.Tests)
	for _, s := range groups {
		if s.leaving != nil && s.independent && !l.anyFails(length) {
			s.testLeavingDays(&weekdays)
		}
		for day := 0; !l.anyFails(length, law) && day < daysPerWeek; day++ {
			begun := fmt.Sprintf("%sof stays that begin on a %s, ", s.prefix, spelling.Weekdays[day])
			s.byWeekday[day].testMean(&weekdays, func(mean float64) string { return begun + s.words(day, day+1, mean) })
			s.byWeekday[day].testCells(&weekdays, func(got, from, to float64) string { return begun + cellWords("them", got, from, to) })
		}
	}
	return []Finding{wait, length, weekdays, law, leaving, independence}
}

// stayError is the stretch of every stay that would move the mean rank far enough to
// fail. Where all stays are of one length, the smallest is ruled out.
func (l *Log) stayError(groups []*groupStays, all *uniformity, slope float64, tests int) float64 {
	if all.n == 0 {
		return math.Inf(1)
	}
	needed := l.caught(tests)/math.Sqrt(12*all.independent()) + (all.high.sum-all.low.sum)/2/all.n
	stretch := math.Expm1(needed * all.n / slope)
	for _, s := range groups {
		for _, stream := range s.streams {
			if mean, variance := stream.StayMoments(0, stream.Horizon(timeRounding)); variance == 0 && s.power.n > 0 {
				stretch = min(stretch, 2*l.tolerance()/mean)
			}
		}
	}
	return stretch
}
