package fit

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialWeekday is how far some weekday must be from the mean to need weekday_arrivals.
	materialWeekday = 0.05
	// fewestDays gives each weekday two days, and so a variance.
	fewestDays = 2 * scenarios.DaysPerWeek
)

// Arrivals is the arrivals in the window on which the export is complete.
type Arrivals struct {
	From, To stamp.Day
	// Days leaves out any hole in the window. Count is the arrivals on those days.
	Days, Count int
	// PerDay is the mean over the week, with the 95% half-width PerDayCI.
	PerDay, PerDayCI float64
	// ByWeekday is the mean on each day, Monday first, and Alike tests that they are equal.
	ByWeekday [scenarios.DaysPerWeek]float64
	Alike     Test
	// Dispersion is the daily variance over the mean, about the scenario's own daily
	// means, and Poisson tests that it is 1.
	Dispersion float64
	Poisson    Test
	Levels     Levels
	// Observed is the law of a day's arrivals.
	Observed scenarios.Law
}

// arrivalDay is a day of the window. seen is the share of its arrivals that the file can hold.
type arrivalDay struct {
	day         stamp.Day
	weekday     int
	count, seen float64
}

type arrivalDays []arrivalDay

// weekly has a number for each day of the week.
type weekly = [scenarios.DaysPerWeek]float64

func uniformWeek(x float64) weekly { return weekly{x, x, x, x, x, x, x} }

func (r *Result) fitArrivals(days arrivalDays, from, to stamp.Day, s Settings) {
	counts, seen := days.byWeekday()
	count, daysSeen := floats.Sum(counts[:]), floats.Sum(seen[:])
	a := &Arrivals{From: from, To: to, Days: len(days), Count: int(count)}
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
	a.PerDayCI = normal95 * math.Sqrt(variance*within.inflation())
	a.Alike = weekdayTest(counts, seen, pooled, within)

	r.Ward.ArrivalsPerDay = rounded(a.PerDay)
	about := days.pearson(uniformWeek(pooled), 1)
	if a.Alike.Fails() && !s.Simple {
		about, r.Ward.WeekdayArrivals = within, scaled(a.ByWeekday[:], a.PerDay, 1)
	}
	a.Dispersion, a.Poisson = about.dispersion, about.test()
	for _, d := range days {
		(*histogram)(&a.Observed.PMF).add(int(d.count), 1/float64(len(days)))
	}
	a.Levels = days.withoutHolidays().levels()
	r.Arrivals = a
	if len(days) < fewestDays {
		r.doubtf("Export a longer period.", "The window has only %d days, too few to tell the weekdays apart.", len(days))
	} else {
		r.warnOfDrift(days, within)
	}
}

func (r *Result) arrivalDays(c *calendar, e edges, w span) arrivalDays {
	holes := c.holes(w)
	if len(holes) > 0 {
		r.warnf("There is no arrival from %s to %s. The export has a hole or the ward was closed, so such runs of days "+
			"(%d in all) are left out of the rate.", c.day(holes[0].first), c.day(holes[0].last), len(holes))
	}
	var days arrivalDays
	for day := w.first; day <= w.last; day++ {
		if len(holes) > 0 && day == holes[0].first {
			day, holes = holes[0].last, holes[1:]
			continue
		}
		seen := e.seen(day, r.Stay.law)
		if seen == 0 && c.arrived[day] > 0 { // a stray past the cut
			seen = 1
		}
		if seen > 0 {
			days = append(days, arrivalDay{c.day(day), c.day(day).Weekday(), float64(c.arrived[day]), seen})
		}
	}
	return days
}

func (days arrivalDays) byWeekday() (counts, seen weekly) {
	for _, d := range days {
		counts[d.weekday] += d.count
		seen[d.weekday] += d.seen
	}
	return counts, seen
}

// weekdayMeans gives a weekday that was never seen the mean of all days.
func (days arrivalDays) weekdayMeans() (means weekly) {
	counts, seen := days.byWeekday()
	for day := range means {
		means[day] = ratio(counts[day], seen[day], ratio(floats.Sum(counts[:]), floats.Sum(seen[:]), 0))
	}
	return means
}

// weekdayTest is the likelihood-ratio test that all weekdays have the pooled mean.
func weekdayTest(counts, seen weekly, pooled float64, within pearson) Test {
	var t Test
	deviance := 0.0
	for day := range counts {
		if seen[day] == 0 {
			return Test{P: math.NaN()}
		}
		deviance += devianceTerm(counts[day], pooled*seen[day])
		t.Material = t.Material || math.Abs(counts[day]/seen[day]-pooled) >= materialWeekday*pooled
	}
	t.P = within.p(deviance, scenarios.DaysPerWeek-1)
	return t
}
