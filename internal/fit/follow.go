package fit

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit/spread"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialLoad is the share by which the fitted load may miss the mean census. It is a bed in fifty.
	materialLoad = 0.02
	// mostOfWindow is the share of the window's days that the census must cover to speak for it.
	mostOfWindow = 0.75
)

// followCensus gives the overnight stream of a ward that hides no demand the mean and the
// spread of its midnight census, where its own are not those.
func (e Evidence) followCensus(s scenarios.Stream) (scenarios.Stream, *spread.Spread) {
	if !e.Complete || e.hidesDemand() || e.Record.Days() < spread.FewestDays || s.InHours() {
		return s, nil
	}
	census := e.Record.MeanAt(0)
	covered := float64(e.Record.Days()) >= mostOfWindow*float64(e.Arrivals.Days)
	if covered && math.Abs(s.ArrivalsPerDay*s.MeanLOSDays-census) > materialLoad*census {
		s = withLittlesStay(s, census, s.ArrivalsPerDay)
	}
	if c := e.Crowding.Ceiling; c > 0 && e.Record.Law().At(c) >= oftenFull { // it is steady because patients wait
		return s, nil
	}
	return spread.Follow(s, e.Record, e.stays, e.Discharges)
}
