package sim

import "github.com/wardsim/wardsim/scenarios"

// Rough CPU seconds for each piece of work on a current processor. They choose
// default lengths, weigh progress and refuse hopeless runs. They are constants,
// not timings, so that the same settings give the same run on any machine.
const (
	dayCost           = 12e-9
	stayCost          = 2e-9
	coinCost          = 0.35e-9
	dayTimingCost     = 20e-9
	patientTimingCost = 10e-9
)

// countingCost is the cost of a day's midnight count, as in a warm-up.
func countingCost(w scenarios.Ward, mode Mode) float64 {
	switch mode {
	case Original:
		return dayCost + stayCost*w.ArrivalsPerDay
	case CoinToss:
		return dayCost + coinCost*min(w.Load(), float64(w.Beds))
	default:
		return dayCost
	}
}

// measuringCost is the cost of a measured day.
func measuringCost(w scenarios.Ward, mode Mode) float64 {
	cost := countingCost(w, mode)
	if mode.followsPatients() {
		cost += dayTimingCost + patientTimingCost*w.ArrivalsPerDay
	}
	return cost
}

// warmupCost is the cost of all the warm-ups of a planned run.
func warmupCost(w scenarios.Ward, s Settings) float64 {
	return float64(s.Replications) * float64(*s.Warmup) * countingCost(w, s.Mode)
}
