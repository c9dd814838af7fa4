package audit

import (
	"fmt"
	"math"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// total is a number of arrivals in some days, with its mean and variance by the keys.
// Rounding leaves doubtful of them in doubt.
type total struct{ days, count, doubtful, mean, variance, clustering float64 }

func (t total) test(f *Finding, prefix string) {
	if t.days > 0 {
		f.note(bernstein(math.Abs(t.count-t.mean)-t.doubtful, t.variance, 3*t.clustering-2), func() string {
			return fmt.Sprintf("%s%s a day for %s", prefix, digits(t.count/t.days), digits(t.mean/t.days))
		})
	}
}

// groupArrivals is a group's arrivals on the days when the log has them all.
type groupArrivals struct {
	*group
	total
	clock                        clock
	weekHours, weekdays, seasons *dial
	// byCycleDay counts the arrivals on each day of the cycle, and laws has their law.
	byCycleDay []float64
	laws       []func(atLeast int) float64
	// ranks has each run's days, from its first. squares sums the counts' squared errors.
	ranks          [][]rank
	law, spread    uniformity
	squares        float64
	dayAfter, week dependence
}

func (l *Log) newGroupArrivals(g *group) *groupArrivals {
	seasons := lists.Max(g.streams, func(s direct.Stream) int { return s.Seasons })
	return &groupArrivals{
		group: g, total: total{clustering: g.clustering}, clock: newClock(),
		weekHours: newDial(hoursPerWeek, every(hoursPerDay)), weekdays: newDial(daysPerWeek, dayOf),
		seasons:    newDial(seasons, func(time float64) int { return dayOf(math.Floor(time) * float64(seasons) / scenarios.DaysPerYear) }),
		byCycleDay: make([]float64, g.cycle), laws: make([]func(int) float64, g.cycle),
	}
}

// judgeArrivals judges the law of a day's count only once its mean is right, so that
// one fault is not named twice.
func (l *Log) judgeArrivals(runs []Run, v *Verdict) []Finding {
	groups := l.gatherArrivals(runs)
	rate, hours, minutes := newTests(Arrivals, "rate"), newTests(Arrivals, "hours of the day"), newTests(Arrivals, "times within the hour")
	weekdays, seasons := newTests(Arrivals, "weekdays"), newTests(Arrivals, "seasons")
	var sum total
	var ratePerDay float64
	for _, a := range groups {
		a.test(&rate, a.prefix)
		a.testPatterns(&hours, &minutes, &weekdays, &seasons)
		sum.count, sum.doubtful, sum.mean = sum.count+a.count, sum.doubtful+a.doubtful, sum.mean+a.mean
		sum.variance, sum.clustering = sum.variance+a.variance, max(sum.clustering, a.total.clustering)
		ratePerDay += a.mean / max(1, a.days)
	}
	if len(groups) > 1 && sum.mean > 0 {
		sum.days = sum.mean / ratePerDay // the streams may count for different days
		sum.test(&rate, "in all streams together, ")
	}
	v.RateError = math.Inf(1)
	if sum.mean > 0 {
		z := l.caught(rate.Tests)
		v.RateError = (z*math.Sqrt(sum.variance) + z*z*(3*sum.clustering-2)/3 + sum.doubtful) / sum.mean
		v.RateError *= 1 + v.RateError // at a higher rate, as many patients take fewer days
	}
	findings := []Finding{rate, hours, weekdays, seasons, l.closedHours(runs, v), minutes}
	if l.anyFails(rate, weekdays, seasons) {
		return findings
	}
	dispersion, independence := newTests(Arrivals, "dispersion"), newTests(Arrivals, "independence")
	for i, a := range groups {
		a.testCounts(&dispersion)
		a.dayAfter.test(&independence, a.prefix+"a busy day is followed by another", a.prefix+"a busy day is followed by a quiet one")
		a.week.test(&independence, a.prefix+"a busy day comes again a week later", a.prefix+"a busy day is followed by a quiet one a week later")
		for _, b := range groups[max(0, i-comparedStreams):i] {
			a.testAgainst(&independence, b)
		}
	}
	l.testSharedDraws(&independence, runs, "gaps between arrivals", l.gaps)
	return append(findings, dispersion, independence)
}

func (l *Log) gatherArrivals(runs []Run) []*groupArrivals {
	groups, patients := make([]*groupArrivals, len(l.groups)), make([]float64, len(l.groups))
	for _, run := range runs {
		for _, p := range run.Patients {
			patients[p.Stream]++
		}
	}
	margins := make([]float64, len(groups))
	for i, g := range l.groups {
		groups[i], margins[i] = l.newGroupArrivals(g), l.margin(g, patients[i], len(runs))
	}
	for _, run := range runs {
		times, last := make([][]float64, len(groups)), run.Patients[0].Arrival
		ends := slices.Repeat([]float64{Never}, len(groups))
		for _, p := range run.Patients {
			times[p.Stream] = append(times[p.Stream], p.Arrival)
			if !p.Elsewhere {
				last = p.Arrival
			}
			// Those who queued with one who got a bed so late are as likely to be left out.
			if !l.listsUnfinished && p.Admission > run.end-margins[p.Stream] {
				ends[p.Stream] = min(ends[p.Stream], p.Arrival)
			}
		}
		for i, a := range groups {
			end := min(ends[i], last, run.end-margins[i])
			l.addDays(a, times[i], dayOf(run.firstDeparture+l.Rounding)+1, dayOf(end-l.Rounding))
		}
	}
	return groups
}

// margin is how long before the end of a run its arrivals stop counting, when those
// still present may have been left out. All that the runs then lack is a small part of
// the standard deviation of their total, which the tests' bounds have room for.
func (l *Log) margin(g *group, patients float64, runs int) float64 {
	const part, least = 0.15, 0.05
	if l.listsUnfinished {
		return 0
	}
	var mean, variance float64
	for _, s := range g.streams {
		rate := meanRate(&s)
		mean, variance = mean+rate, variance+rate*s.Dispersion
	}
	allowed := max(least, part*math.Sqrt(patients*variance/mean)) / float64(runs)
	return float64(sort.Search(len(g.lingering), func(day int) bool { return g.lingering[day] <= allowed }))
}

// addDays takes a run's sorted times of arrival, for the days from ≤ day < to.
func (l *Log) addDays(a *groupArrivals, times []float64, from, to int) {
	doubt, ranks := withinStep*l.Rounding, make([]rank, 0, max(0, to-from))
	before := func(time float64) int { return sort.SearchFloat64s(times, time) }
	for day := from; day < to; day++ {
		start, end, inCycle := float64(day), float64(day+1), modulo(day, a.cycle)
		today := times[before(start):before(end)]
		for _, time := range today {
			a.clock.add(time, l.Rounding)
			a.weekHours.add(time, l.Rounding)
			a.weekdays.add(time, l.Rounding)
			a.seasons.add(time, l.Rounding)
		}
		count, mean := float64(len(today)), a.due(start, end)
		a.days, a.count, a.mean, a.squares = a.days+1, a.count+count, a.mean+mean, a.squares+(count-mean)*(count-mean)
		for i := range a.streams {
			a.variance += a.streams[i].ArrivalVariance(inCycle)
		}
		a.byCycleDay[inCycle] += count
		a.weekdays.expected[inCycle%daysPerWeek] += mean
		a.seasons.expected[a.seasons.place(float64(inCycle))] += mean

		surely, possibly := max(0, before(end-doubt)-before(start+doubt)), before(end+doubt)-before(start-doubt)
		r := a.rank(inCycle, surely, possibly, l.rng.Float64())
		a.law.addRank(r)
		a.spread.addRank(r.folded())
		if n := len(ranks); n >= daysPerWeek {
			a.dayAfter.add(r, ranks[n-1].middle())
			a.week.add(r, ranks[n-daysPerWeek].middle())
		}
		ranks = append(ranks, r)
	}
	if from < to {
		for _, edge := range []float64{float64(from), float64(to)} {
			a.doubtful += float64(before(edge+doubt) - before(edge-doubt))
		}
	}
	a.ranks = append(a.ranks, ranks)
}

// rank transforms a count that is known to lie between two, at a given place within the law's jump.
func (a *groupArrivals) rank(day, fewest, most int, place float64) rank {
	if a.laws[day] == nil {
		a.laws[day] = direct.ArrivalsTogether(a.streams, day)
	}
	at := func(n int) float64 { return clamp(1-(1-place)*a.laws[day](n)-place*a.laws[day](n+1), 0, 1) }
	return rank{at(fewest), max(at(fewest), at(most))}
}

func (a *groupArrivals) testPatterns(hours, minutes, weekdays, seasons *Finding) {
	for day, count := range a.byCycleDay {
		start := float64(day)
		mean := a.due(start, start+1)
		for hour := 0; mean > 0 && hour < hoursPerDay; hour++ {
			expected := count / mean * a.due(start+float64(hour)/hoursPerDay, start+float64(hour+1)/hoursPerDay)
			a.clock.hours.expected[hour] += expected
			a.weekHours.expected[day%daysPerWeek*hoursPerDay+hour] += expected
		}
	}
	// Given a day's count, one stream's times are independent, however it is dispersed.
	clustering := a.group.clustering
	if len(a.streams) == 1 {
		clustering = 1
	}
	a.clock.test(hours, minutes, clustering, a.prefix, "come", "the peak")
	if slices.ContainsFunc(a.streams, func(s direct.Stream) bool { return len(slices.Compact(s.ArrivalTimes[:])) > 1 }) {
		name := func(hour int) string {
			return fmt.Sprintf("%s %02d:00", spelling.Weekdays[hour/hoursPerDay], hour%hoursPerDay)
		}
		a.weekHours.test(hours, clustering, func(c arc) string { return a.prefix + c.words("come", "between "+name(c.from)+" and "+name(c.to)) })
	}
	a.weekdays.test(weekdays, a.group.clustering, func(c arc) string {
		if turn := a.weekdays.turn(); turn > 0 {
			return a.prefix + "the weekly pattern is " + a.weekdays.lateness(turn, "day") + " (time 0 is midnight as a Monday begins)"
		}
		return a.prefix + c.words("come", c.weekdays())
	})
	a.seasons.test(seasons, a.group.clustering, func(c arc) string {
		last := modulo(c.to-1, len(a.seasons.observed))
		return a.prefix + c.words("come", through("in season ", fmt.Sprint(c.from+1), fmt.Sprint(last+1)))
	})
}

func (a arc) weekdays() string {
	return through("on ", spelling.Weekdays[a.from], spelling.Weekdays[modulo(a.to-1, daysPerWeek)])
}

func through(lead, first, last string) string {
	if first == last {
		return lead + first
	}
	return lead + first + " to " + last
}

func (a *groupArrivals) testCounts(f *Finding) {
	words := func(float64) string {
		return fmt.Sprintf("%sa day's count has a variance of %s times its mean, for %s", a.prefix, digits(a.squares/a.mean), digits(a.variance/a.mean))
	}
	if a.mean > 0 {
		a.spread.testMean(f, words)
		a.law.testCells(f, func(got, from, to float64) string { return words(0) + ", and " + cellWords("days", got, from, to) })
	}
}

func cellWords(things string, got, from, to float64) string {
	where := fmt.Sprintf("between the %.4g%% and %.4g%% points of the law", 100*from, 100*to)
	if from == 0 && to > 0.5 {
		got, where = 1-got, fmt.Sprintf("in the law's highest %.4g%%", 100*(1-to))
	} else if from == 0 {
		where = fmt.Sprintf("in the law's lowest %.4g%%", 100*to)
	}
	return fmt.Sprintf("%.3g%% of %s lie %s", 100*got, things, where)
}

// testAgainst tests that two streams' days are independent.
func (a *groupArrivals) testAgainst(f *Finding, b *groupArrivals) {
	var d dependence
	for run, ranks := range a.ranks {
		for day := range min(len(ranks), len(b.ranks[run])) {
			d.add(ranks[day], b.ranks[run][day].middle())
		}
	}
	both := fmt.Sprintf("streams %q and %q are busy on ", b.streams[0].Name, a.streams[0].Name)
	d.test(f, both+"the same days", both+"different days")
}

// closedHours lets a run begin with patients at time 0, as many do.
func (l *Log) closedHours(runs []Run, v *Verdict) Finding {
	f, atZero := newRule(Arrivals, "none while the rate is zero", "nobody came while the rate was zero"), 0
	for _, run := range runs {
		for i := range run.Patients {
			p := &run.Patients[i]
			g := l.groups[p.Stream]
			if p.Arrival == 0 {
				atZero++
			} else if g.due(p.Arrival-l.Rounding, p.Arrival+l.Rounding) == 0 {
				f.breach(func() string {
					return fmt.Sprintf("%s%s came at %s, %s, when the rate is zero", g.prefix, l.who(&run, p), l.when(p.Arrival), calendar(p.Arrival))
				})
			}
		}
	}
	if atZero > 0 && l.Rounding < 1.0/hoursPerDay {
		v.Remarks = append(v.Remarks, "A run begins with a patient at time 0 exactly. That is a common habit, and does no harm after a warm-up.")
	}
	return f
}

// calendar words a time as in "a Monday at 07:30".
func calendar(time float64) string {
	hour := hourOfDay(time)
	return fmt.Sprintf("a %s at %02d:%02d", spelling.Weekdays[modulo(dayOf(time), daysPerWeek)], int(hour), int(hour*60)%60)
}
