package theorem

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// Stationary gives, for each method, the distance from its steady state to the
// rung's exact one, and the exact solver's warnings. Where an approximation warns,
// its residual is unbounded, which keeps the rung out of the fit of its rate.
func (r *Rung) Stationary(ctx context.Context, methods []analytic.Method, engines Engines) ([]Point, []string, error) {
	exact, err := engines.Solve(ctx, r.Ward, analytic.Settings{Method: analytic.Exact, Hourly: analytic.HourlyNone})
	if err != nil {
		return nil, nil, err
	}
	higherOrder := r.higherOrderTerms([]scenarios.Law{exact.Midnight.Law})
	var points []Point
	for _, method := range methods {
		solution, err := engines.Solve(ctx, r.Ward, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
		if err != nil {
			return nil, nil, err
		}
		distance, _ := scenarios.Kolmogorov(exact.Midnight.Law, solution.Midnight.Law)
		// A distance within the solvers' own error could be anything: its residual is unbounded.
		numerical := -math.Log1p(-min((exact.ErrorEstimate+solution.ErrorEstimate)/distance, 1))
		if len(solution.Warnings) > 0 { // the ward is too small for the method's expansion, or it was badly solved
			numerical = math.Inf(1)
		}
		points = append(points, Point{Beds: r.Ward.Beds, Distance: distance, MaxResidual: higherOrder + numerical})
	}
	return points, exact.Warnings, nil
}
