package sim

import (
	"fmt"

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

// Modes lists the modes, the default first.
func Modes() []Mode { return []Mode{Original, CoinToss, Counts} }

// resolve fills in the default and checks that the mode can honour the ward.
func (m Mode) resolve(w scenarios.Ward) (Mode, error) {
	switch m {
	case "", Original:
		return Original, nil
	case CoinToss, Counts:
		if w.LOSWeights != nil {
			return "", fmt.Errorf("mode %s needs geometric stays and cannot honour los_weights; use mode %s", m, Original)
		}
		return m, nil
	}
	return "", fmt.Errorf("there is no mode %q; use %s, %s or %s", string(m), Original, CoinToss, Counts)
}

// followsPatients reports whether the mode has times of day, and so waits.
func (m Mode) followsPatients() bool { return m != Counts }
