package analytic

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/hourly"
	"github.com/wardsim/wardsim/analytic/internal/lattice"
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

// fromMidnights completes a method that finds the law at each midnight of a ward's cycle.
func fromMidnights(find func(context.Context, scenarios.Ward) (lattice.Answer, error)) solveFunc {
	return func(ctx context.Context, w scenarios.Ward, s Settings) (Solution, error) {
		answer, err := find(ctx, w)
		if err != nil {
			return Solution{}, err
		}
		return complete(ctx, w, answer, s)
	}
}

// complete adds the hours to a method's answer, and its small tails.
func complete(ctx context.Context, w scenarios.Ward, a lattice.Answer, s Settings) (Solution, error) {
	p, err := hourly.Performance(ctx, w, a.Laws, s.Hourly.rule(), *s.WaitThresholdHours, s.Progress)
	if err != nil {
		return Solution{}, err
	}
	warnings, err := normalWarnings(ctx, w, a.Laws, s, p.Overall)
	solution := Solution{Performance: p, ErrorEstimate: a.ErrorEstimate, Warnings: append(warnings, a.Warnings...)}
	if err == nil && a.Tails != nil {
		solution.TailFloor, err = replaceSmallTails(&solution.Performance, a)
	}
	return solution, err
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
	exact, err := hourly.Performance(ctx, w, laws, hourly.Exact{}, *s.WaitThresholdHours, func(float64) {})
	if err != nil || math.Abs(normal.WaitHours-exact.Overall.WaitHours) <= poorWait*max(1, exact.Overall.WaitHours) {
		return nil, err
	}
	return []string{fmt.Sprintf("the normal hourly measures are poor on a ward with so few arrivals: they give a mean wait of %.3g hours "+
		"where the exact ones give %.3g; use the exact hourly measures", normal.WaitHours, exact.Overall.WaitHours)}, nil
}
