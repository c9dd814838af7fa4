package fit

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialLoad is the share by which the fitted load may miss the mean census. It is a bed in fifty.
	materialLoad = 0.02
	// mostOfWindow is the share of the window's days that the census must cover to speak for it.
	mostOfWindow = 0.75
	// yearsForRecent leave enough before the last year for it to differ from the whole.
	yearsForRecent = 1.5
	// beyondSeasons is a factor on the mean stay well past a winter's.
	beyondSeasons = 1.5
)

// followCensus gives the overnight stream of a ward that hides no demand the mean and the
// spread of its midnight census, where its own are not those.
func (e Evidence) followCensus(streams Streams) (Streams, *spread.Spread) {
	if !e.Complete || e.hidesDemand() || e.Record.Days() < spread.FewestDays || streams.Patterns[0].Kind != Overnight {
		return streams, nil
	}
	s, census := streams.List[0], e.Record.MeanAt(0)
	covered := float64(e.Record.Days()) >= mostOfWindow*float64(e.Arrivals.Days)
	if covered && math.Abs(s.ArrivalsPerDay*s.MeanLOSDays-census) > materialLoad*census {
		s = withLittlesStay(s, census, s.ArrivalsPerDay)
	}
	var found *spread.Spread
	if e.Record.Law().At(e.Crowding.Ceiling) < oftenFull || e.Crowding.Ceiling == 0 { // else it is steady because patients wait
		s, found = spread.Follow(s, e.Record, e.sample.stays, e.Discharges)
	}
	streams.List = slices.Concat([]scenarios.Stream{s}, streams.List[1:])
	return streams, found
}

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
	year := func(from stamp.Day) (arrived, nights float64) {
		w := e.Window
		arrived = float64(stats.Sum(w.Arrived[w.Index(from):][:scenarios.DaysPerYear]))
		return arrived, float64(stats.Sum(w.InBeds[w.Index(from):][:scenarios.DaysPerYear])) / arrived
	}
	arrivedThen, nightsThen := year(e.Record.From)
	arrived, nights := year(e.Record.From + stamp.Day(e.Record.Days()-scenarios.DaysPerYear))
	return max(math.Abs(arrived/arrivedThen-1), math.Abs(nights/nightsThen-1)) >= stats.MaterialDrift
}
