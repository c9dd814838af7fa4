package performance

import (
	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// SimulateHospital is [Simulate].
func SimulateHospital(h scenarios.Hospital, r sim.Result) render.Document { return Simulate(h, r) }

// SolveHospital is [Solve].
func SolveHospital(h scenarios.Hospital, s analytic.Solution) render.Document {
	return Solve(h, s, nil)
}

// HospitalScenario is [Scenario].
func HospitalScenario(h scenarios.Hospital) render.Document { return Scenario(h) }
