package theorem

import (
	"context"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Sources are the simulator and the solvers that are on trial.
type Sources struct {
	Paths     func(ctx context.Context, w scenarios.Ward, s sim.PathSettings, visit func(sim.Path)) error
	Transient func(ctx context.Context, w scenarios.Ward, start, horizon int) ([]scenarios.Law, error)
	Maximum   func(ctx context.Context, w scenarios.Ward, start, horizon, level int) (float64, error)
	Solve     func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error)
}

// Product returns wardsim's own simulator and solvers.
func Product() Sources {
	return Sources{Paths: sim.Paths, Transient: analytic.Transient, Maximum: analytic.TransientMaximum, Solve: analytic.Solve}
}
