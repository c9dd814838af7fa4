package arrivals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

// materialWeekday is how far some weekday must be from the mean to need weekday_arrivals.
const materialWeekday = 0.05

// Daily is the arrivals in the window on which the export is complete.
type Daily struct {
	From stamp.Day `json:"from"`
	To   stamp.Day `json:"to"`
	// Days leaves out any hole in the window. Count is the arrivals on those days.
	Days  int `json:"days"`
	Count int `json:"count"`
	// PerDay is the mean over the week, with the 95% half-width PerDayCI.
	PerDay   float64 `json:"per_day"`
	PerDayCI float64 `json:"per_day_ci"`
	// ByWeekday is the mean on each day, and Alike tests that they are equal.
	ByWeekday stats.Weekly `json:"by_weekday"`
	Alike     stats.Test   `json:"weekdays_alike"`
	// Dispersion is the daily variance over the mean, about the scenario's own daily
	// means, and Poisson tests that it is 1.
	Dispersion float64    `json:"variance_over_mean"`
	Poisson    stats.Test `json:"poisson"`
	Levels     Levels     `json:"levels"`
	// Weekdays is the scenario's weekday_arrivals, or nil if it is to have none.
	Weekdays []float64
	// Halves and Recent are nil unless the rate changed between the halves of the
	// window, or in its last weeks.
	Halves, Recent *Change
	// Observed is the law of a day's arrivals.
	Observed scenarios.Law
}

// arrivalDay is a day of the window. seen is the share of its arrivals that the file can hold.
type arrivalDay struct {
	day         stamp.Day
	weekday     int
	count, seen float64
}

func newDay(day stamp.Day, count int, seen float64) arrivalDay {
	return arrivalDay{day, day.Weekday(), float64(count), seen}
}

// Days are days in order, each with its arrivals and its exposure.
type Days []arrivalDay

// InWindow counts the arrivals on the fitted days, but for the holes. The law of stay
// gives the share of them that a cut of the extract hides.
func InWindow(w window.Window, law stats.Histogram) (days Days) {
	for day := w.Fitted.First; day <= w.Fitted.Last; day++ {
		seen := w.Seen(day, law)
		if seen == 0 && w.Arrived[day] > 0 { // a stray past the cut
			seen = 1
		}
		if seen > 0 && !slices.ContainsFunc(w.Holes, func(hole window.Span) bool { return hole.Holds(day) }) {
			days = append(days, newDay(w.Day(day), w.Arrived[day], seen))
		}
	}
	return days
}

// Counted gives the days from a date on their counts, each seen whole.
func Counted(from stamp.Day, counts []int) Days {
	return lists.Make(len(counts), func(i int) arrivalDay { return newDay(from+stamp.Day(i), counts[i], 1) })
}

// Plus adds the requests of stays that no cut of the extract hides.
func (days Days) Plus(stays []export.Stay) Days {
	days = slices.Clone(days)
	for _, s := range stays {
		i, ok := slices.BinarySearchFunc(days, s.Requested.Day(), func(d arrivalDay, day stamp.Day) int { return int(d.day - day) })
		if ok {
			days[i].count += days[i].seen
		}
	}
	return days
}

// SeenWhole is the same days for stays that no cut of the extract hides.
func (days Days) SeenWhole() Days {
	return lists.Map(days, func(d arrivalDay) arrivalDay { return arrivalDay{d.day, d.weekday, d.count, 1} })
}

// Fit estimates the rate on one day or more. With simple, the scenario is to have all weekdays alike.
func Fit(days Days, simple bool) *Daily {
	counts, seen := days.byWeekday()
	count, daysSeen := floats.Sum(counts[:]), floats.Sum(seen[:])
	a := &Daily{From: days[0].day, To: days[len(days)-1].day, Days: len(days), Count: int(count)}
	pooled := count / daysSeen
	// Each weekday counts once, however often the window happens to hold it.
	variance := 0.0
	for day := range counts {
		a.ByWeekday[day] = counts[day] / seen[day]
		a.PerDay += a.ByWeekday[day] / scenarios.DaysPerWeek
		variance += a.ByWeekday[day] / seen[day] / (scenarios.DaysPerWeek * scenarios.DaysPerWeek)
	}
	if math.IsNaN(a.PerDay) { // less than a week
		a.PerDay, variance = pooled, pooled/daysSeen
	}
	within := days.pearson(a.ByWeekday, scenarios.DaysPerWeek)
	a.PerDayCI = stats.Normal95 * math.Sqrt(variance*within.inflation())
	a.Alike = days.weekdayTest(within)

	about := days.pearson(stats.UniformWeek(pooled), 1)
	if a.Alike.Fails() && !simple {
		about, a.Weekdays = within, stats.Scaled(a.ByWeekday[:], a.PerDay, 1)
	}
	a.Dispersion, a.Poisson = about.dispersion, about.test()
	for _, d := range days {
		(*stats.Histogram)(&a.Observed.PMF).Add(int(d.count), 1/float64(len(days)))
	}
	ordinary := days.withoutHolidays()
	a.Levels, a.Halves, a.Recent = ordinary.Levels(), a.halves(days, within), a.recent(ordinary, within)
	return a
}

func (days Days) byWeekday() (counts, seen stats.Weekly) {
	for _, d := range days {
		counts[d.weekday] += d.count
		seen[d.weekday] += d.seen
	}
	return counts, seen
}

// Residuals is each day's count less its weekday's mean.
func (days Days) Residuals() []float64 {
	means := days.weekdayMeans()
	return lists.Map(days, func(d arrivalDay) float64 { return d.count - means[d.weekday] })
}

// weekdayMeans gives a weekday that was never seen the mean of all days.
func (days Days) weekdayMeans() (means stats.Weekly) {
	counts, seen := days.byWeekday()
	for day := range means {
		means[day] = stats.Ratio(counts[day], seen[day], stats.Ratio(floats.Sum(counts[:]), floats.Sum(seen[:]), 0))
	}
	return means
}

// weekdayTest is the likelihood-ratio test that all weekdays have the pooled mean.
func (days Days) weekdayTest(within pearson) (t stats.Test) {
	counts, seen := days.byWeekday()
	pooled, deviance := floats.Sum(counts[:])/floats.Sum(seen[:]), 0.0
	for day := range counts {
		if seen[day] == 0 {
			return stats.Untested()
		}
		deviance += stats.DevianceTerm(counts[day], pooled*seen[day])
		t.Material = t.Material || math.Abs(counts[day]/seen[day]-pooled) >= materialWeekday*pooled
	}
	t.P = within.p(deviance, scenarios.DaysPerWeek-1)
	return t
}
