package validate

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// replications is how many independent runs share the days. With 63 degrees of
	// freedom the t-test is nearly as sharp as if the variance were known.
	replications = 64
	// warmupPatients is the most that a short run may spend, a few seconds' work,
	// on warming up that many replications.
	warmupPatients = 2e9
	// dayInPatients is what a day of warm-up costs even if nobody arrives.
	dayInPatients = 8
)

// planRuns gives the settings of each simulation of a ward, `original` first.
func planRuns(w scenarios.Ward, s Settings) ([]sim.Settings, error) {
	var plans []sim.Settings
	for i, mode := range sim.Modes() {
		if w.Features()&^mode.Honours() != 0 {
			continue
		}
		plan, err := sim.Plan(w, sim.Settings{
			Mode: mode, Days: s.Days, Workers: s.Workers, WaitThresholdHours: s.WaitThresholdHours,
			Seed: s.Seed, Stream: uint64(w.Beds*len(sim.Modes()) + i), // each ward and mode has its own random numbers
		})
		if err != nil {
			return nil, err
		}
		if replications*float64(*plan.Warmup)*(dayInPatients+w.ArrivalsPerDay) <= warmupPatients {
			plan.Replications = mostReplications(w, plan.Days)
		}
		plans = append(plans, plan)
	}
	return plans, nil
}

// mostReplications leaves each at least one day, or one week if the weekdays differ.
func mostReplications(w scenarios.Ward, days int64) int {
	if w.Weekly() {
		days /= scenarios.DaysPerWeek
	}
	return int(max(1, min(replications, days)))
}
