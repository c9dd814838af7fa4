package theorem

import (
	"context"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Engines are the simulator and the solvers under test. Tests replace them to plant faults.
type Engines struct {
	Paths     func(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error
	Transient func(ctx context.Context, w scenarios.Ward, start, horizon int) ([]scenarios.Law, error)
	Maximum   func(ctx context.Context, w scenarios.Ward, start, horizon, level int) (float64, error)
	Solve     func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error)
}

// RealEngines returns wardsim's own simulator and solvers.
func RealEngines() Engines {
	return Engines{Paths: sim.Paths, Transient: analytic.Transient, Maximum: analytic.TransientMaximum, Solve: analytic.Solve}
}
