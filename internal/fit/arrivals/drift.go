package arrivals

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// RecentWeeks end the window and stand for the present: a quarter, which outlasts a holiday.
	RecentWeeks = 13
	recentDays  = RecentWeeks * scenarios.DaysPerWeek

	// A steep fall is to steepFall of the rate or less, for longer than a holiday, with
	// fewestAfterFall arrivals: fewer are strays. At the likeliest date, its deviance is
	// fallEvidence or more, which a steady Poisson series reaches under once in 10,000.
	steepFall, fewestAfterFall, fallEvidence = 0.5, 10, 25
)

// Change is a change in the arrivals a day, from Before to After.
type Change struct {
	Before, After float64
	// A recent change or a fall begins on From. YearAgo is the rate in the same weeks a year
	// before, or NaN if the window lacks them.
	From    stamp.Day
	YearAgo float64
}

// tally is the arrivals on some days, beside those that the weekdays' means would give.
type tally struct{ count, expected float64 }

func (t tally) level() float64 { return t.count / t.expected }

func (days Days) tally(means stats.Weekly) (t tally) {
	for _, d := range days {
		t.count += d.count
		t.expected += means[d.weekday] * d.seen
	}
	return t
}

// between returns the days from first up to but not including end.
func (days Days) between(first, end stamp.Day) Days {
	return lists.Filter(days, func(d arrivalDay) bool { return d.day >= first && d.day < end })
}

// sameLevel is the likelihood-ratio test that two periods have one level.
func sameLevel(a, b tally, within pearson) stats.Test {
	both := tally{a.count + b.count, a.expected + b.expected}.level()
	return stats.Test{
		P:        within.p(stats.DevianceTerm(a.count, both*a.expected)+stats.DevianceTerm(b.count, both*b.expected), 1),
		Material: math.Abs(a.level()-b.level()) >= stats.MaterialDrift,
	}
}

// halves is for a ward with no steady state, whose mean over the window is not its present.
func (a *Daily) halves(days Days, within pearson) *Change {
	middle := (len(days) + 1) / 2
	early, late := days[:middle].tally(a.ByWeekday), days[middle:].tally(a.ByWeekday)
	if !sameLevel(early, late, within).Fails() {
		return nil
	}
	return &Change{Before: early.level() * a.PerDay, After: late.level() * a.PerDay}
}

// recent finds a change too late for the halves to show. The levels would take it
// for a season, which it is only if the same weeks were alike a year before.
func (a *Daily) recent(days Days, within pearson) *Change {
	if len(days) < 3*recentDays { // the recent weeks would be much the same as the second half
		return nil
	}
	end := a.To + 1
	from := end - recentDays
	recent, before := days.between(from, end).tally(a.ByWeekday), days.between(a.From, from).tally(a.ByWeekday)
	if !sameLevel(recent, before, within).Fails() {
		return nil
	}
	c := &Change{before.level() * a.PerDay, recent.level() * a.PerDay, from, math.NaN()}
	yearAgo := days.between(from-scenarios.DaysPerYear, end-scenarios.DaysPerYear)
	if 2*len(yearAgo) >= recentDays {
		then := yearAgo.tally(a.ByWeekday)
		if !sameLevel(recent, then, within).Fails() {
			return nil
		}
		c.YearAgo = then.level() * a.PerDay
	}
	return c
}

// Fall is a steep fall in the arrivals that lasts to the end of the days, or nil.
func (days Days) Fall() *Change {
	means := days.weekdayMeans()
	all, rate := days.tally(means), stat.Mean(means[:], nil)
	early, best, at := tally{}, 0.0, 0
	for i := 1; i < len(days); i++ {
		today := days[i-1 : i].tally(means)
		early = tally{early.count + today.count, early.expected + today.expected}
		late := tally{all.count - early.count, all.expected - early.expected}
		deviance := stats.DevianceTerm(early.count, early.expected) + stats.DevianceTerm(late.count, late.expected)
		if late.count < late.expected && deviance > best {
			best, at = deviance, i
		}
	}
	before, after := days[:at].tally(means), days[at:].tally(means)
	lasts := min(at, len(days)-at) > window.FewestDays
	if best < fallEvidence || !lasts || after.count < fewestAfterFall || after.level() > steepFall*before.level() {
		return nil
	}
	return &Change{Before: before.level() * rate, After: after.level() * rate, From: days[at].day}
}
