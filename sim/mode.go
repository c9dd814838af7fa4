package sim

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// Mode says how discharges come about. All modes give the midnight count the
// same law. The empty Mode means [Original].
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
)

// Rough CPU seconds for each piece of work on a current processor. They choose
// default lengths, weigh progress and refuse hopeless runs. They are constants,
// not timings, so that the same settings give the same run on any machine.
const (
	dayCost, stayCost, coinCost      = 12e-9, 2e-9, 0.35e-9
	dayTimingCost, patientTimingCost = 20e-9, 10e-9
)

// modeTraits is what differs between modes.
type modeTraits struct {
	honours                  scenarios.Features
	mechanism                daily.Mechanism
	followsPatients          bool    // and so has times of day, and waits
	costPerStay, costPerCoin float64 // in the midnight count
}

// traits is the one table of modes.
var traits = map[Mode]modeTraits{
	Original: {scenarios.HasWeekdayArrivals | scenarios.HasLOSWeights, daily.Original, true, stayCost, 0},
	CoinToss: {scenarios.HasWeekdayArrivals, daily.CoinToss, true, 0, coinCost},
	Counts:   {scenarios.HasWeekdayArrivals, daily.Counts, false, 0, 0},
}

// Modes lists the modes, the default first.
func Modes() []Mode { return []Mode{Original, CoinToss, Counts} }

// Honours gives the features of a ward that the mode can simulate.
func (m Mode) Honours() scenarios.Features { return traits[cmp.Or(m, Original)].honours }

// resolve fills in the default and checks that the mode can honour the ward.
func (m Mode) resolve(w scenarios.Ward) (Mode, error) {
	if m = cmp.Or(m, Original); !slices.Contains(Modes(), m) {
		return "", fmt.Errorf("there is no mode %q; use %s", string(m), spelling.Or(Modes()))
	}
	if lacks := w.Features() &^ m.Honours(); lacks != 0 {
		able := slices.DeleteFunc(Modes(), func(m Mode) bool { return w.Features()&^m.Honours() != 0 })
		return "", fmt.Errorf("mode %s needs geometric stays and cannot honour %v; use mode %s", m, lacks, able[0])
	}
	return m, nil
}

// countingCost is the cost of a day's midnight count, as in a warm-up.
func countingCost(w scenarios.Ward, m Mode) float64 {
	return dayCost + traits[m].costPerStay*w.ArrivalsPerDay + traits[m].costPerCoin*min(w.Load(), float64(w.Beds))
}

// measuringCost is the cost of a measured day.
func measuringCost(w scenarios.Ward, m Mode) float64 {
	return countingCost(w, m) + float64(output.OneIf(traits[m].followsPatients))*(dayTimingCost+patientTimingCost*w.ArrivalsPerDay)
}

// warmupCost is the cost of all the warm-ups of a planned run.
func warmupCost(w scenarios.Ward, s Settings) float64 {
	return float64(s.Replications) * float64(*s.Warmup) * countingCost(w, s.Mode)
}
