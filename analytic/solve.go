package analytic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/hourly"
	"github.com/wardsim/wardsim/scenarios"
)

// Solution is a ward's steady state, as one method finds it.
type Solution struct {
	scenarios.Performance
	Method             Method
	HourlyMethod       HourlyMethod
	WaitThresholdHours float64
	// ErrorEstimate is the numerical error of the midnight law, in L¹, against
	// what the method means to solve. It does not include the gap between the
	// diffusion, or the formula, and the ward. For [Unlimited] it is a bound, and
	// covers each law of Census too.
	ErrorEstimate float64
	// TailFloor is the least PFull or MeanQueue of a midnight that is right to a relative 1e-6,
	// though the law may end far short of it. Of a smaller one, only that bound is vouched for.
	// It is 0 for a method whose error is only absolute.
	TailFloor float64
	// Projection is nil for the other methods.
	Projection *ProjectionDiagnostics
	// Warnings say why the numbers deserve less trust than usual, if they do.
	Warnings []string
}

// The L¹ errors that the methods promise.
const (
	exactErrorBound    = 1e-7
	densityErrorBound  = 1e-6
	hospitalErrorBound = 1e-6
)

// Solve finds the steady state of a ward. Its errors are those of
// [scenarios.Ward.Check], an [*UnsupportedError], bad settings and the context's.
func Solve(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
	s, err := s.resolved()
	if err := cmp.Or(err, s.Method.checkWard(w), ctx.Err()); err != nil {
		return Solution{}, err
	}
	solution, err := s.Method.solver().solve(ctx, w, s)
	if err != nil {
		return Solution{}, public(err)
	}
	solution.Method, solution.HourlyMethod, solution.WaitThresholdHours = s.Method, s.Hourly, *s.WaitThresholdHours
	solution.Warnings = append(accuracyWarnings(s.Method, solution.ErrorEstimate, s.Method.solver().errorBound), solution.Warnings...)
	return solution, nil
}

// fromMidnights completes a method that finds the law at each midnight of a
// ward's cycle, and the L¹ error of those laws.
func fromMidnights(find func(context.Context, scenarios.Ward) ([]scenarios.Law, float64, error)) solveFunc {
	return func(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
		laws, errorEstimate, err := find(ctx, w)
		if err != nil {
			return Solution{}, err
		}
		return withHours(ctx, w, laws, errorEstimate, s)
	}
}

// warning makes an approximation say where it is poor.
func warning(poor func(scenarios.Ward, scenarios.Midnight) []string, solve solveFunc) solveFunc {
	return func(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
		solution, err := solve(ctx, w, s)
		if err == nil {
			solution.Warnings = append(solution.Warnings, poor(w, solution.Midnight)...)
		}
		return solution, err
	}
}

// withHours makes a solution of midnight laws.
func withHours(ctx context.Context, w scenarios.Ward, laws []scenarios.Law, errorEstimate float64, s Settings) (Solution, error) {
	p, err := hourly.Performance(ctx, w, laws, s.hourly())
	if err != nil {
		return Solution{}, err
	}
	warnings, err := normalWarnings(ctx, w, laws, s, p.Overall)
	return Solution{Performance: p, ErrorEstimate: errorEstimate, Warnings: warnings}, err
}

func accuracyWarnings(method Method, estimate, bound float64) []string {
	if estimate <= bound {
		return nil
	}
	return []string{fmt.Sprintf("method %s is poor on this ward: its midnight law may be off by %.1e in total, "+
		"where %.0e is promised; check it against another method or a simulation", method, estimate, bound)}
}

// normalWarnings holds the normal hourly measures against the exact ones in a
// ward with so few events a day that they can be off many times over.
func normalWarnings(ctx context.Context, w scenarios.Ward, laws []scenarios.Law, s Settings, normal *scenarios.Waits) ([]string, error) {
	const (
		fewArrivals = 10  // a day
		poorWait    = 0.1 // relative above an hour, absolute below
	)
	if s.Hourly != HourlyNormal || w.ArrivalsPerDay >= fewArrivals {
		return nil, nil
	}
	s.Hourly, s.Progress = HourlyExact, func(float64) {}
	exact, err := hourly.Performance(ctx, w, laws, s.hourly())
	if err != nil || math.Abs(normal.WaitHours-exact.Overall.WaitHours) <= poorWait*max(1, exact.Overall.WaitHours) {
		return nil, err
	}
	return []string{fmt.Sprintf("the normal hourly measures are poor on a ward with so few arrivals: they give a mean wait of %.3g hours "+
		"where the exact ones give %.3g; use the exact hourly measures", normal.WaitHours, exact.Overall.WaitHours)}, nil
}
