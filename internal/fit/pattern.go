package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/scenarios"
)

// mostDispersion is the most that a scenario takes.
const mostDispersion = 1000

// Pattern is how one kind of patient arrives, in a detailed fit.
type Pattern struct {
	// Kind is "overnight" or "same-day".
	Kind string
	// ByWeekday is the mean arrivals on ordinary days, Monday first. Alike tests that
	// they are equal, and SameHours that all have one profile.
	ByWeekday        [scenarios.DaysPerWeek]float64
	Alike, SameHours Test
	Levels           Levels
	// Holidays counts the days that were far quieter than usual. They count towards the
	// mean rate, and are left out of all else.
	Holidays int
	// Dispersion is the daily variance over the mean, about the weekdays' means and the
	// levels, and Poisson tests that it is 1. Both are NaN in a ward that hides its demand.
	Dispersion float64
	Poisson    Test

	// ordinary is the grid without holidays, and with the levels in its exposures.
	ordinary grid
	shares   hourly
	week     []float64
}

func newPattern(kind string, g grid) *Pattern {
	p := &Pattern{Kind: kind, shares: g.profile()}
	all := g.days(p.shares, wholeDay)
	days := all.withoutHolidays()
	p.Holidays, p.Levels = len(all)-len(days), days.levels()
	p.ordinary = p.levelled(g, days)
	days = p.ordinary.days(p.shares, wholeDay)
	p.ByWeekday = days.weekdayMeans()
	counts, seen := days.byWeekday()
	p.Alike = weekdayTest(counts, seen, floats.Sum(counts[:])/floats.Sum(seen[:]), days.pearson(p.ByWeekday, p.estimated()))
	p.week, p.SameHours = p.ordinary.weekProfile(p.shares, p.ByWeekday)
	p.Dispersion, p.Poisson = math.NaN(), Test{P: math.NaN()}
	return p
}

// levelled keeps the grid's given days, and makes any levels part of their exposure.
func (p *Pattern) levelled(g grid, days arrivalDays) (kept grid) {
	for _, d := range g {
		if _, ok := slices.BinarySearchFunc(days, d.day, func(a arrivalDay, day stamp.Day) int { return int(a.day - day) }); !ok {
			continue
		}
		if p.Levels.Steady.Fails() {
			floats.Scale(p.Levels.on(d.day), d.exposure[:])
		}
		kept = append(kept, d)
	}
	return kept
}

// estimated counts the means that are fitted to the days.
func (p *Pattern) estimated() int {
	if p.Levels.Steady.Fails() {
		return scenarios.DaysPerWeek + int(p.Levels.freedom)
	}
	return scenarios.DaysPerWeek
}

// dispersion is that of a band of hours, in a grid that counts every arrival.
func (p *Pattern) dispersion(whole grid, b band) (float64, Test) {
	days := p.levelled(whole, whole.days(p.shares, wholeDay).withoutHolidays()).days(p.shares, b)
	means := days.weekdayMeans()
	about := days.pearson(means, p.estimated())
	if math.IsNaN(about.dispersion) {
		return math.NaN(), Test{P: math.NaN()}
	}
	// Busy days fill the beds, so they count for more than in Pearson's statistic.
	d := days.pooledDispersion(means) * float64(len(days)-scenarios.DaysPerWeek) / float64(max(1, len(days)-p.estimated()))
	return d, Test{P: about.test().P, Material: pearson{d, about.freedom}.test().Material}
}

// stream has the arrivals in a band of hours, given those of the whole day.
func (p *Pattern) stream(perDay float64, b band) scenarios.Stream {
	var s scenarios.Stream
	profile := slices.Clone(p.shares[:])
	if p.SameHours.Fails() {
		profile = slices.Clone(p.week)
	} else if p.Alike.Fails() {
		s.WeekdayArrivals = scaled(p.ByWeekday[:], floats.Sum(p.ByWeekday[:]), scenarios.DaysPerWeek)
	}
	all := floats.Sum(profile)
	for hour := range profile {
		if !b.holds(hour % scenarios.HoursPerDay) {
			profile[hour] = 0
		}
	}
	s.ArrivalsPerDay, s.ArrivalProfile = perDay*ratio(floats.Sum(profile), all, 0), scaled(profile, floats.Sum(profile), 100)
	if p.Levels.Steady.Fails() {
		s.SeasonalArrivals = scaled(p.Levels.Weights, 1, 1)
	}
	return s
}
