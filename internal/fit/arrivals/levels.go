package arrivals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// DaysPerLevel is four weeks: long beside most stays, and short beside a winter.
	DaysPerLevel  = 4 * scenarios.DaysPerWeek
	levelsPerYear = scenarios.DaysPerYear / DaysPerLevel
	// FewestLevels can show a change, and mostLevels is the most that a scenario takes.
	FewestLevels, mostLevels = 3, 52
	// materialLevels is the standard deviation of the levels that matters. It adds a
	// fifth to the variance of the census in a hospital of 200 beds.
	materialLevels = 0.03
)

// Levels is the slow change in the rate of arrivals.
type Levels struct {
	// Low and High are the least and greatest rates seen, over the mean. HighFrom is the
	// first day of a period with the greatest.
	Low      float64 `json:"low"`
	High     float64 `json:"high"`
	HighFrom stamp.Day
	// Weights has the rate over its mean in equal periods, less what is noise. With
	// Yearly they are four weeks each from 1 January, and else they divide the window.
	Weights []float64
	Yearly  bool `json:"yearly"`
	// Steady tests that the rate is the same in all periods.
	Steady stats.Test `json:"steady"`

	// of is the period of a day, and seen is the rate over its mean in each period.
	of   func(stamp.Day) int
	seen []float64
	// deviance, on so many degrees of freedom, is what the periods explain, and within is
	// the dispersion that they leave.
	deviance, freedom float64
	within            pearson
}

// Levels takes the seasons of the year if the window has them all and they explain
// the changes. Otherwise it takes the window's own periods.
func (days Days) Levels() Levels {
	if len(days) < FewestLevels*DaysPerLevel {
		return Levels{Low: math.NaN(), High: math.NaN(), Steady: stats.Untested()}
	}
	first, length := days[0].day, int(days[len(days)-1].day-days[0].day)+1
	n := min(length/DaysPerLevel, mostLevels)
	own := days.levelsBy(n, func(d stamp.Day) int { return min(max(0, int(d-first)*n/length), n-1) })
	if length < scenarios.DaysPerYear-DaysPerLevel/2 {
		return own
	}
	yearly := days.levelsBy(levelsPerYear, func(d stamp.Day) int {
		return min((d.Start().UTC().YearDay()-1)/DaysPerLevel, levelsPerYear-1)
	})
	yearly.Yearly = true
	if extra := own.freedom - yearly.freedom; extra >= FewestLevels {
		if own.within.p(own.deviance-yearly.deviance, extra) < stats.FalseAlarmRate && own.Steady.P < yearly.Steady.P {
			yearly = own
		}
		yearly.Steady.P = min(1, 2*yearly.Steady.P) // the better of two tests
	}
	return yearly
}

// levelsBy fits a level to each of n periods, with a likelihood-ratio test.
func (days Days) levelsBy(n int, period func(stamp.Day) int) Levels {
	means, counts, expected := days.weekdayMeans(), make([]float64, n), make([]float64, n)
	for _, d := range days {
		counts[period(d.day)] += d.count
		expected[period(d.day)] += means[d.weekday] * d.seen
	}
	l := Levels{of: period, seen: make([]float64, n), freedom: -1}
	for i := range n {
		l.seen[i] = stats.Ratio(counts[i], expected[i], 1)
		if expected[i] > 0 {
			l.deviance, l.freedom = l.deviance+stats.DevianceTerm(counts[i], expected[i]), l.freedom+1
		}
	}
	l.Low, l.High = slices.Min(l.seen), slices.Max(l.seen)
	busiest, _ := lists.Find(days, func(d arrivalDay) bool { return l.on(d.day) == l.High })
	l.HighFrom = busiest.day
	l.within = days.atLevels(l).pearson(means, scenarios.DaysPerWeek+int(l.freedom))
	// Noise makes up this share of the levels' variance, and the weights keep the rest.
	noise := min(1, stats.Ratio(l.freedom*l.within.inflation(), l.deviance, 1))
	l.Weights = lists.Map(l.seen, func(level float64) float64 { return 1 + (level-1)*math.Sqrt(1-noise) })
	l.Steady = stats.Test{P: math.NaN(), Material: stat.PopStdDev(l.Weights, nil) >= materialLevels}
	if l.freedom > 0 && stat.Mean(expected, nil) >= stats.FewestExpected {
		l.Steady.P = l.within.p(l.deviance, l.freedom)
	}
	return l
}

// Stretched is the levels as they were seen, with their departures from 1 multiplied by a factor.
func (l Levels) Stretched(factor float64) []float64 {
	mean := stat.Mean(l.seen, nil)
	return lists.Map(l.seen, func(level float64) float64 { return 1 + factor*(level/mean-1) })
}

// on is the level that was seen in a day's period.
func (l Levels) on(day stamp.Day) float64 { return l.seen[l.of(day)] }

// atLevels returns the days with the level of each as part of its exposure.
func (days Days) atLevels(l Levels) Days {
	days = slices.Clone(days)
	for i, d := range days {
		days[i].seen *= l.on(d.day)
	}
	return days
}

// levelled keeps the grid's given days, and makes any levels part of their exposure.
func (l Levels) levelled(g grid, days Days) grid {
	kept := make(grid, 0, len(days))
	for _, d := range g {
		if len(kept) == len(days) || days[len(kept)].day != d.day {
			continue
		}
		if l.Steady.Fails() {
			floats.Scale(l.on(d.day), d.exposure[:])
		}
		kept = append(kept, d)
	}
	return kept
}
