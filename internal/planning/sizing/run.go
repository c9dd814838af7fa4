package sizing

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// mostStretch is how many times its usual length a ward is simulated for, at most,
// to keep step with a slower one.
const mostStretch = 20

// runLengths are the lengths that a simulation of one ward calls for.
type runLengths struct {
	// usualDays would be simulated by default, and leastDays would just give
	// honest intervals, as far as that can be afforded.
	usualDays, leastDays, warmup int64
	relaxation                   float64 // in days
}

// run is the simulation that the settings ask for, of a length yet to be chosen.
func (s Settings) run() sim.Settings {
	return sim.Settings{Mode: s.mode, Estimator: s.Estimator, Seed: s.Seed, Stream: s.Stream,
		Workers: s.Workers, WaitThresholdHours: s.WaitThresholdHours}
}

// runLengthsOf gives an error for a ward that cannot be simulated to any purpose.
func runLengthsOf(w scenarios.Ward, s Settings) (runLengths, error) {
	run := s.run()
	run.Warmup = new(int64(0)) // so that a long warm-up is not refused before the plainer reason below
	usual, err := sim.Plan(w, run)
	if err != nil {
		return runLengths{}, err
	}
	relaxation := sim.RelaxationDays(w)
	if err := checkRelaxation(w, relaxation, max(usual.Days, s.Days)); err != nil {
		return runLengths{}, err
	}
	// A run to some precision begins with the shortest length that is honest.
	run.Warmup, run.Precision = nil, 0.5
	least, err := sim.Plan(w, run)
	if err != nil {
		return runLengths{}, err
	}
	return runLengths{usualDays: usual.Days, leastDays: least.Days, warmup: *least.Warmup, relaxation: relaxation}, nil
}

// checkRelaxation gives an error if a run of so many days is not worth starting.
func checkRelaxation(w scenarios.Ward, relaxation float64, days int64) error {
	if float64(days) < runlength.Hopeless*relaxation {
		return fmt.Errorf("at utilization %.8g the ward takes about %.2g days to forget its past, "+
			"so a simulation would need over %.2g days; add a bed, or ask for that many days", w.Utilization(), relaxation, runlength.Hopeless*relaxation)
	}
	return nil
}

// sharedRun plans one run for all of the wards that are worth simulating, under which
// they share their random numbers. It is as long as the slowest to mix needs, unless
// that is far more than the costliest can afford.
func sharedRun(wards []scenarios.Ward, s Settings) (sim.Settings, error) {
	all := runLengths{usualDays: math.MaxInt64}
	var worthwhile []scenarios.Ward
	for _, w := range wards {
		if n, err := runLengthsOf(w, s); err == nil {
			worthwhile = append(worthwhile, w)
			all.usualDays, all.leastDays, all.warmup = min(all.usualDays, n.usualDays), max(all.leastDays, n.leastDays), max(all.warmup, n.warmup)
		}
	}
	run := s.run()
	run.Days, run.Warmup = s.Days, &all.warmup
	if run.Days == 0 {
		run.Days = min(max(all.usualDays, all.leastDays), mostStretch*all.usualDays)
	}
	replications := math.MaxInt
	for _, w := range worthwhile {
		planned, err := sim.Plan(w, run)
		if err != nil {
			return sim.Settings{}, fmt.Errorf("%s: %w", w.Name, err)
		}
		replications = min(replications, planned.Replications)
	}
	run.Replications = replications
	return run, nil
}
