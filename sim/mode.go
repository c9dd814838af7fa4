package sim

import (
	"cmp"
	"fmt"

	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/scenarios"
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

// modeTraits is what differs between modes, apart from their engines.
type modeTraits struct {
	mode    Mode
	honours scenarios.Features
	// followsPatients says that the mode has times of day, and so waits.
	followsPatients bool
}

// modes is the one table of modes, the default first.
var modes = []modeTraits{
	{Original, scenarios.HasWeekdayArrivals | scenarios.HasLOSWeights, true},
	{CoinToss, scenarios.HasWeekdayArrivals, true},
	{Counts, scenarios.HasWeekdayArrivals, false},
}

// Modes lists the modes, the default first.
func Modes() []Mode { return modesWith(func(modeTraits) bool { return true }) }

func modesWith(trait func(modeTraits) bool) (list []Mode) {
	for _, t := range modes {
		if trait(t) {
			list = append(list, t.mode)
		}
	}
	return list
}

// traits is the zero value for a mode that does not exist.
func (m Mode) traits() modeTraits {
	for _, t := range modes {
		if t.mode == cmp.Or(m, Original) {
			return t
		}
	}
	return modeTraits{}
}

// Honours gives the features of a ward that the mode can simulate.
func (m Mode) Honours() scenarios.Features { return m.traits().honours }

// resolve fills in the default and checks that the mode can honour the ward.
func (m Mode) resolve(w scenarios.Ward) (Mode, error) {
	t := m.traits()
	if t.mode == "" {
		return "", fmt.Errorf("there is no mode %q; use %s", string(m), spelling.Or(Modes()))
	}
	if lacks := w.Features() &^ t.honours; lacks != 0 {
		able := modesWith(func(t modeTraits) bool { return w.Features()&^t.honours == 0 })
		return "", fmt.Errorf("mode %s needs geometric stays and cannot honour %v; use mode %s", m, lacks, able[0])
	}
	return t.mode, nil
}

func (m Mode) followsPatients() bool { return m.traits().followsPatients }
