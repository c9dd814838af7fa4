package figure

import (
	"context"
	"errors"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/scenarios"
)

// noteSolutions are the answers of those of the note's methods that can solve a ward which
// has one answer so far. The diffusion would lie exactly under the projection, so only one is drawn.
//
// A solution is among them, and sets their hourly method. Beside a run they take los_weights as
// geometric stays and, as in validate, the approximate laws have normal hours. A ward that is
// beyond them even so is set beside the same ward with unlimited beds.
func (w Ward) noteSolutions(ctx context.Context, progress func(done float64)) (solutions []analytic.Solution, err error) {
	methods := []analytic.Method{analytic.Exact, analytic.Projection, analytic.Formula}
	solved, own := w.WithLOSWeights(nil), analytic.Solution{}
	if w.run == nil {
		solved, own = w.Ward, w.solutions[0]
	}
	switch _, solvable := analytic.MethodFor(solved); {
	case w.run != nil && !solvable:
		solved, methods = w.Ward, []analytic.Method{analytic.Unlimited}
	case own.Method == analytic.Diffusion:
		methods[slices.Index(methods, analytic.Projection)] = own.Method
	case w.run == nil && !slices.Contains(methods, own.Method):
		methods = append(methods, own.Method)
	}
	meter := parallel.Meter{Total: float64(len(methods)), Report: progress}
	for i, method := range methods {
		settings := analytic.Settings{
			Method: method, Hourly: own.HourlyMethod, WaitThresholdHours: new(w.thresholdHours()), Progress: meter.Part(1),
		}
		switch {
		case method == own.Method:
			solutions = append(solutions, own)
			continue
		case w.run != nil && len(w.run.Estimate.Hourly) == 0:
			settings.Hourly = analytic.HourlyNone
		case w.run != nil && i > 0:
			settings.Hourly = analytic.HourlyNormal
		}
		if s, err := analytic.Solve(ctx, solved, settings); err == nil {
			solutions = append(solutions, s)
		} else if !beyondMethod(err) {
			return nil, err
		}
	}
	return solutions, ctx.Err()
}

// beyondMethod reports the errors that only leave a method out of a figure.
func beyondMethod(err error) bool {
	_, overloaded := errors.AsType[*scenarios.OverloadError](err)
	_, unsupported := errors.AsType[*analytic.UnsupportedError](err)
	return overloaded || unsupported
}
