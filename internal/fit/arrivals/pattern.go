package arrivals

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// MostDispersion is the most that a scenario takes.
const MostDispersion = 1000

// Pattern is how one kind of patient arrives, in a detailed fit.
type Pattern struct {
	// Kind is "overnight" or "same-day".
	Kind string `json:"kind"`
	// ByWeekday is the mean arrivals on ordinary days. Alike tests that they are
	// equal, and SameHours that all have one profile.
	ByWeekday stats.Weekly `json:"by_weekday"`
	Alike     stats.Test   `json:"weekdays_alike"`
	SameHours stats.Test   `json:"same_hours"`
	Levels    Levels       `json:"levels"`
	// Holidays counts the days that were far quieter than usual. They count towards the
	// mean rate, and are left out of all else.
	Holidays int `json:"holidays"`
	// Dispersion is the daily variance over the mean, about the weekdays' means and the
	// levels, and Poisson tests that it is 1. Both are NaN in a ward that hides its demand.
	Dispersion float64    `json:"variance_over_mean"`
	Poisson    stats.Test `json:"poisson"`
	// Admitted is the admissions a day on so many Days.
	Admitted float64
	Days     int

	// perDay is the arrivals a day: in a ward that hides its demand, by the sampled times.
	perDay float64
	by     Sampling
	// whole counts every admission on the ordinary days, at their levels.
	whole  grid
	shares stats.Hourly
	week   []float64
}

// NewPattern fits the stays that ask for a bed on the given days. It is nil if none do.
func NewPattern(kind string, days Days, stays []export.Stay, by Sampling) *Pattern {
	whole, sampled := newGrid(days, stays, Sampling{}), newGrid(days, stays, by)
	p := &Pattern{Kind: kind, Admitted: whole.rate(), Days: len(days), by: by, shares: sampled.profile()}
	p.perDay = sampled.rate()
	if p.perDay == 0 {
		return nil
	}
	if !by.Bound {
		p.perDay = p.Admitted
	}
	all := sampled.days(p.shares, stats.WholeDay)
	days = all.withoutHolidays()
	p.Holidays, p.Levels = len(all)-len(days), days.Levels()
	ordinary := p.Levels.levelled(sampled, days)
	days = ordinary.days(p.shares, stats.WholeDay)
	p.ByWeekday = days.weekdayMeans()
	p.Alike = days.weekdayTest(days.pearson(p.ByWeekday, p.estimated()))
	p.week, p.SameHours = ordinary.weekProfile(p.shares, p.ByWeekday)
	p.whole = p.Levels.levelled(whole, whole.days(p.shares, stats.WholeDay).withoutHolidays())
	p.Dispersion, p.Poisson = p.dispersion(stats.WholeDay)
	return p
}

// estimated counts the means that are fitted to the days.
func (p *Pattern) estimated() int {
	if p.Levels.Steady.Fails() {
		return scenarios.DaysPerWeek + int(p.Levels.freedom)
	}
	return scenarios.DaysPerWeek
}

// dispersion is that of a band of hours, among all admissions.
func (p *Pattern) dispersion(b stats.Band) (float64, stats.Test) {
	days := p.whole.days(p.shares, b)
	means := days.weekdayMeans()
	about := days.pearson(means, p.estimated())
	if p.by.Bound || math.IsNaN(about.dispersion) {
		return math.NaN(), stats.Untested()
	}
	// Busy days fill the beds, so they count for more than in Pearson's statistic.
	d := days.pooledDispersion(means) * float64(len(days)-scenarios.DaysPerWeek) / float64(max(1, len(days)-p.estimated()))
	return d, stats.Test{P: about.test().P, Material: pearson{d, about.freedom}.test().Material}
}

// Stream has the arrivals in a band of hours.
func (p *Pattern) Stream(b stats.Band) scenarios.Stream {
	var s scenarios.Stream
	profile := slices.Clone(p.shares[:])
	if p.SameHours.Fails() {
		profile = slices.Clone(p.week)
	} else if p.Alike.Fails() {
		s.WeekdayArrivals = stats.Scaled(p.ByWeekday[:], floats.Sum(p.ByWeekday[:]), scenarios.DaysPerWeek)
	}
	all := floats.Sum(profile)
	for hour := range profile {
		if !b.Holds(hour % scenarios.HoursPerDay) {
			profile[hour] = 0
		}
	}
	s.ArrivalsPerDay, s.ArrivalProfile = p.perDay*stats.Ratio(floats.Sum(profile), all, 0), stats.Scaled(profile, floats.Sum(profile), 100)
	if p.Levels.Steady.Fails() {
		s.SeasonalArrivals = stats.Scaled(p.Levels.Weights, 1, 1)
	}
	// A full ward evens out its admissions, so they show no dispersion below Poisson's.
	d, test := p.dispersion(b)
	if test.Fails() && (d > 1 || p.by.full == nil) {
		s.ArrivalDispersion = new(stats.Rounded(min(d, MostDispersion)))
	}
	return s
}
