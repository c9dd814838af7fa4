package sim

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
)

// Mode says how the ward is simulated. All modes that honour a ward give its
// midnight count the same law. The empty Mode means the first of [Modes] that does.
type Mode string

const (
	// Original draws a stay for each patient who gets a bed.
	Original Mode = "original"
	// CoinToss is the note's revised system: each midnight, each patient in a
	// bed tosses a coin, and those with heads leave that day.
	CoinToss Mode = "coin-toss"
	// Counts is CoinToss seen at midnights only, so it has no hourly measures.
	// A day costs about the same for any number of beds.
	Counts Mode = "counts"
	// Events follows each patient in continuous time, and honours every ward. It
	// shares no model logic with the other modes.
	Events Mode = "events"
)

// modeTraits is what differs between modes.
type modeTraits struct {
	honours         scenarios.Features
	mechanism       daily.Mechanism // nil outside the day-by-day engine
	followsPatients bool            // and so has times of day, and waits
	drawsStays      bool            // for each patient, as control variates need
	// counting is the cost of the midnight count, as in a warm-up, and timing what
	// a measured day costs besides.
	counting, timing cost
}

// cost is rough CPU seconds on a current processor. Costs choose default lengths,
// weigh progress and refuse hopeless runs. They are constants, not timings, so
// that the same settings give the same run on any machine.
type cost struct{ perDay, perStream, perPatient, perBedInUse float64 }

func (c cost) ofDay(w scenarios.Ward) float64 {
	return c.perDay + c.perStream*float64(len(w.Streams)) + c.perPatient*w.TotalArrivalsPerDay() + c.perBedInUse*min(w.Load(), float64(w.Beds))
}

var (
	dailyTiming = cost{perDay: 20e-9, perPatient: 10e-9}
	// eventListCost is the counting cost of mode events in a hospital.
	eventListCost = cost{perDay: 80e-9, perStream: 25e-9, perPatient: 70e-9}
)

// eventsHonours names each feature, so that a new one is refused until the engine knows it.
const eventsHonours = scenarios.HasWeekdayArrivals | scenarios.HasLOSWeights | scenarios.HasWeekProfile | scenarios.HasWeekdayDischarges |
	scenarios.HasSDLOSDays | scenarios.HasArrivalDispersion | scenarios.HasSeasonalArrivals | scenarios.HasStayHours |
	scenarios.HasElsewhere | scenarios.HasStreams | scenarios.HasCleaning

// traits is the one table of modes.
var traits = map[Mode]modeTraits{
	Original: {scenarios.HasWeekdayArrivals | scenarios.HasLOSWeights, daily.Original, true, true, cost{perDay: 12e-9, perPatient: 2e-9}, dailyTiming},
	CoinToss: {scenarios.HasWeekdayArrivals, daily.CoinToss, true, false, cost{perDay: 12e-9, perBedInUse: 0.35e-9}, dailyTiming},
	Counts:   {scenarios.HasWeekdayArrivals, daily.Counts, false, false, cost{perDay: 12e-9}, cost{}},
	Events:   {eventsHonours, nil, true, true, cost{perDay: 50e-9, perStream: 20e-9, perPatient: 40e-9}, cost{perDay: 30e-9}},
}

// Modes lists the modes, in the order in which a default is looked for.
func Modes() []Mode { return []Mode{Original, CoinToss, Counts, Events} }

// Honours gives the features of a ward that the mode can simulate. The empty
// Mode honours all.
func (m Mode) Honours() scenarios.Features { return traits[cmp.Or(m, Events)].honours }

// resolve fills in the default and checks that the mode can honour the ward.
func (m Mode) resolve(w scenarios.Ward) (Mode, error) {
	has := w.Features()
	able := slices.DeleteFunc(Modes(), func(m Mode) bool { return has&^m.Honours() != 0 })
	if len(able) == 0 {
		return "", fmt.Errorf("no mode can honour %v", has&^Events.Honours())
	}
	m = cmp.Or(m, able[0])
	switch {
	case !slices.Contains(Modes(), m):
		return "", fmt.Errorf("there is no mode %q; use %s", string(m), spelling.Or(Modes()))
	case !slices.Contains(able, m):
		return "", fmt.Errorf("mode %s cannot honour %v; use mode %s", m, has&^m.Honours(), able[0])
	}
	return m, nil
}
