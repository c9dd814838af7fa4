package sizing

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Method is a way to a ward's measures.
type Method string

// The methods. Auto is Exact where that can honour the wards, and else Simulation.
const (
	Auto       Method = "auto"
	Exact      Method = "exact"
	Simulation Method = "simulation"
)

// Methods lists the methods, the default first.
func Methods() []Method { return []Method{Auto, Exact, Simulation} }

// Estimators lists those of a simulation, the default first.
func Estimators() []sim.Estimator { return []sim.Estimator{sim.Controlled, sim.Plain} }

// Settings says how to work out a ward's measures. The zero value is a good one.
type Settings struct {
	Method Method
	// Estimator is that of each simulation; empty means controlled.
	Estimator sim.Estimator
	// WaitThresholdHours is the threshold of p_wait_over; nil means 6.
	WaitThresholdHours *float64
	// Days is the length of each simulation that [Capacity] or [Compare] reports.
	// Zero leaves it to them.
	Days int64
	// Patients is the effort of [Needs], [Grid] and [Largest]:
	// about how many patients each simulation follows. Zero means a million. A
	// ward that is slow to forget its past gets more.
	Patients int64
	// Near, if set, is the need of a like ward. [Needs] starts from it, and so tries fewer counts.
	Near Need
	// Seed and Stream choose the random numbers. Workers has no effect on any result.
	Seed, Stream uint64
	Workers      int
	// Progress, if not nil, is called with the share of the work that is done,
	// and never concurrently.
	Progress func(done float64)

	mode sim.Mode
}

// Basis says what the numbers of an answer rest on.
type Basis struct {
	// Method is Exact or Simulation.
	Method Method
	// Mode and Estimator are those asked of a simulation. The mode is the first
	// that honours every ward.
	Mode      sim.Mode
	Estimator sim.Estimator
	// Why is the reason that exact was passed over, unless simulation was asked for.
	Why                string
	WaitThresholdHours float64
	Seed               uint64
}

const whyTooLarge = "exact cannot reach a ward so large or so slow"

// resolve settles the method to try first, and the mode and estimator of any simulation.
func (s Settings) resolve(wards ...scenarios.Ward) (Settings, Basis, error) {
	var features scenarios.Features
	for _, w := range wards {
		features |= w.Features()
	}
	s.mode, _ = lists.Find(sim.Modes(), func(m sim.Mode) bool { return features&^m.Honours() == 0 })
	s.Estimator = cmp.Or(s.Estimator, Estimators()[0])
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	b := Basis{Method: Exact, Mode: s.mode, Estimator: s.Estimator, WaitThresholdHours: threshold, Seed: s.Seed}
	if lacks := features &^ analytic.Exact.Honours(); s.Method == Simulation {
		b.Method = Simulation
	} else if lacks != 0 {
		b.Method, b.Why = Simulation, fmt.Sprintf("exact cannot honour %v", lacks)
	}
	if s.Method == Exact && b.Method != Exact {
		err = errors.New(b.Why + "; use method simulation, or leave the method out")
	}
	s.Method = b.Method
	return s, b, err
}

// errOutOfReach means that the method fails for the ward as a whole, not just for
// a count that is barely stable.
var errOutOfReach = errors.New("the ward is out of reach")

func outOfReach(w scenarios.Ward, cause error) error {
	return fmt.Errorf("%w with %d beds: %w", errOutOfReach, w.Beds, cause)
}

// byBestMethod calls answer with the method that suits the wards, and again with
// Simulation if exact, which was not asked for, finds them out of reach.
func (s Settings) byBestMethod(wards []scenarios.Ward, answer func(Settings) error) (Basis, error) {
	for _, w := range wards {
		if err := w.CheckValues(); err != nil {
			return Basis{}, err
		}
		if w.Load() >= scenarios.MaxBeds {
			return Basis{}, fmt.Errorf("%.6g beds are in use on average, and the limit is %d; check the arrivals and the stay",
				w.Load(), scenarios.MaxBeds)
		}
	}
	resolved, b, err := s.resolve(wards...)
	if err != nil {
		return Basis{}, err
	}
	err = answer(resolved)
	if errors.Is(err, errOutOfReach) && b.Method == Exact && s.Method != Exact {
		resolved.Method, b.Method, b.Why = Simulation, Simulation, whyTooLarge
		if err = answer(resolved); errors.Is(err, errOutOfReach) {
			err = fmt.Errorf("%w of exact and of simulation alike, with %.8g beds in use on average; "+
				"check the arrivals and the stay, or name a method to see what stops it", errOutOfReach, wards[0].Load())
		}
	}
	return b, err
}

// Part gives settings whose progress fills the stretch from one share to another.
func (s Settings) Part(from, to float64) Settings {
	if whole := s.Progress; whole != nil {
		s.Progress = func(done float64) { whole(from + done*(to-from)) }
	}
	return s
}

// Step is the [Settings.Part] for the i-th of n equal steps.
func (s Settings) Step(i, n int) Settings {
	return s.Part(float64(i)/float64(n), float64(i+1)/float64(n))
}
