package fit

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialDrift is the relative change in the rate of arrivals that matters.
	materialDrift = 0.10
	// recentWeeks end the window and stand for the present: a quarter, which outlasts a holiday.
	recentWeeks = 13
	recentDays  = recentWeeks * scenarios.DaysPerWeek
)

// tally is the arrivals on some days, beside those that the weekdays' means would give.
type tally struct{ count, expected float64 }

func (t tally) level() float64 { return t.count / t.expected }

func (days arrivalDays) tally(means weekly) (t tally) {
	for _, d := range days {
		t.count += d.count
		t.expected += means[d.weekday] * d.seen
	}
	return t
}

// between returns the days from first up to but not including end.
func (days arrivalDays) between(first, end stamp.Day) (part arrivalDays) {
	for _, d := range days {
		if d.day >= first && d.day < end {
			part = append(part, d)
		}
	}
	return part
}

// sameLevel is the likelihood-ratio test that two periods have one level.
func sameLevel(a, b tally, within pearson) Test {
	both := tally{a.count + b.count, a.expected + b.expected}.level()
	return Test{
		P:        within.p(devianceTerm(a.count, both*a.expected)+devianceTerm(b.count, both*b.expected), 1),
		Material: math.Abs(a.level()-b.level()) >= materialDrift,
	}
}

// warnOfDrift is for a ward with no steady state, whose mean over the window is not its present.
func (r *Result) warnOfDrift(days arrivalDays, within pearson) {
	a, middle := r.Arrivals, (len(days)+1)/2
	if early, late := days[:middle].tally(a.ByWeekday), days[middle:].tally(a.ByWeekday); sameLevel(early, late, within).Fails() {
		r.doubtf("To fit one period, give --from and --to.", "Arrivals were %.3g a day in the first half of the window and "+
			"%.3g in the second. The scenario stands for both together.", early.level()*a.PerDay, late.level()*a.PerDay)
	}
	r.warnOfRecentChange(days.withoutHolidays(), within)
}

// warnOfRecentChange finds a change too late for the halves to show. The levels would take it
// for a season, which it is only if the same weeks were alike a year before.
func (r *Result) warnOfRecentChange(days arrivalDays, within pearson) {
	if len(days) < 3*recentDays { // the recent weeks would be much the same as the second half
		return
	}
	a := r.Arrivals
	end := a.To + 1
	from := end - recentDays
	recent, before := days.between(from, end).tally(a.ByWeekday), days.between(a.From, from).tally(a.ByWeekday)
	if !sameLevel(recent, before, within).Fails() {
		return
	}
	season := "That may be a season or a lasting change."
	if yearAgo := days.between(from-scenarios.DaysPerYear, end-scenarios.DaysPerYear); 2*len(yearAgo) >= recentDays {
		then := yearAgo.tally(a.ByWeekday)
		if !sameLevel(recent, then, within).Fails() {
			return
		}
		season = fmt.Sprintf("A year earlier those weeks had %.3g.", then.level()*a.PerDay)
	}
	r.doubtf(fmt.Sprintf("To fit those weeks alone, give --from %s.", from), "Arrivals were %.3g a day in the last %d weeks, "+
		"and %.3g before them. %s The scenario stands for the whole period, so it has too %s patients if that level lasts.",
		recent.level()*a.PerDay, recentWeeks, before.level()*a.PerDay, season,
		map[bool]string{true: "few", false: "many"}[recent.level() > before.level()])
}
