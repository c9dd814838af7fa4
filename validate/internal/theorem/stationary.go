package theorem

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// SteadyState holds the distances from a rung's exact steady state.
type SteadyState struct {
	// Methods has the distance to each method's steady state for the same ward.
	Methods []Point
	// Limit is the corrected distance to the target's steady state, which is the same on every rung.
	Limit Point
	// Warnings are the exact solver's.
	Warnings []string
}

// Stationary solves the rung. Where an approximation warns, its residual is unbounded,
// which keeps the rung out of the fit of its rate.
func (r *Rung) Stationary(ctx context.Context, methods []analytic.Method, engines Engines) (SteadyState, error) {
	exact, err := engines.Solve(ctx, r.Ward, analytic.Settings{Method: analytic.Exact, Hourly: analytic.HourlyNone})
	if err != nil {
		return SteadyState{}, err
	}
	s := SteadyState{Warnings: exact.Warnings}
	for _, method := range methods {
		solution, err := engines.Solve(ctx, r.Ward, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
		if err != nil {
			return s, err
		}
		distance, _ := scenarios.Kolmogorov(exact.Midnight.Law, solution.Midnight.Law)
		off := exact.ErrorEstimate + solution.ErrorEstimate
		if len(solution.Warnings) > 0 { // the ward is too small for the method's expansion, or it was badly solved
			off = math.Inf(1)
		}
		s.Methods = append(s.Methods, r.uncertainPoint(distance, off, exact.Midnight.Law))
	}
	distance := 1.0 // from a limit that drifts away for ever
	if r.target.Drift < 0 {
		limit, err := r.target.Stationary(ctx)
		if err != nil {
			return s, err
		}
		distance = limit.CorrectedDistance(exact.Midnight.Law, r.Ward.Beds)
	}
	// A given drift moves the law's centre by its slack over μ, and with a given variance it tilts the tail.
	slack := r.target.driftSlack*(1/r.limit.Mu-1/r.limit.Drift) + r.target.varianceSlack/r.limit.Variance
	s.Limit = r.uncertainPoint(distance, exact.ErrorEstimate+slack/2, exact.Midnight.Law)
	return s, nil
}
