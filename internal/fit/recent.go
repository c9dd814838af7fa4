package fit

import (
	"math"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// yearsForRecent leave enough before the last year for it to differ from the whole.
	yearsForRecent = 1.5
	// beyondSeasons is a factor on the mean stay well past a winter's.
	beyondSeasons = 1.5
)

// recent is the first day of the period that stands for the ward today, or nil if the whole
// window does. It is the last year, which has every season, if the ward changed in a window
// well over that long. In a shorter one only a change of stay too large for a season counts.
func (e Evidence) recent() *stamp.Day {
	a, d := e.Arrivals, e.Discharges
	drifted := d != nil && d.Steady.Fails()
	switch {
	case !e.Complete:
	case e.Record.Days() >= yearsForRecent*scenarios.DaysPerYear:
		if (drifted || a.Halves != nil || a.Recent != nil || e.Fall != nil) && e.yearsDiffer() {
			return new(a.To + 1 - scenarios.DaysPerYear)
		}
	case drifted && max(d.After/d.Before, d.Before/d.After) >= beyondSeasons && a.To-*d.Change >= spread.FewestDays:
		return d.Change
	}
	return nil
}

// yearsDiffer reports whether the census's last year differs materially from its first, in
// the arrivals or in the nights for each. A season is in both alike.
func (e Evidence) yearsDiffer() bool {
	const year = scenarios.DaysPerYear
	arrivedThen, nightsThen := e.spell(e.Record.From, year)
	arrived, nights := e.spell(e.Record.From+stamp.Day(e.Record.Days()-year), year)
	return max(math.Abs(arrived/arrivedThen-1), math.Abs(nights/nightsThen-1)) >= stats.MaterialDrift
}

// SeasonalStays reports whether the change that was found in the stay is a season: the ward has no
// recent period, and the days on the shorter side of the change are more like the same days of
// the next year, or of the last, than like the rest.
func (e Evidence) SeasonalStays() bool {
	const year = scenarios.DaysPerYear
	d, first := e.Discharges, e.Record.From
	if !e.Complete || d == nil || d.Change == nil || e.recent() != nil {
		return false
	}
	before := int(*d.Change - first)
	days, from, other := before, first, first+year
	if after := e.Record.Days() - before; after < before {
		days, from, other = after, *d.Change, *d.Change-year
	}
	if days <= 0 || days+year > e.Record.Days() {
		return false
	}
	_, nights := e.spell(from, days)
	_, otherNights := e.spell(other, days)
	return math.Abs(nights-otherNights) < math.Abs(d.After-d.Before)/2
}

// spell is the overnight arrivals on some days of the census, and the nights in beds for each.
func (e Evidence) spell(from stamp.Day, days int) (arrived, nights float64) {
	w := e.Window
	arrived = float64(stats.Sum(w.Arrived[w.Index(from):][:days]))
	return arrived, float64(stats.Sum(w.InBeds[w.Index(from):][:days])) / arrived
}
