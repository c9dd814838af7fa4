package gather

import (
	"context"
	"errors"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/figure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// noteMethods are those that the note compares. The diffusion is left out because
// it would lie exactly under the projection.
var noteMethods = []analytic.Method{analytic.Exact, analytic.Projection, analytic.Formula}

func solution(s analytic.Solution) figure.Solution {
	return figure.Solution{Performance: s.Performance, Method: string(s.Method), NormalHours: s.HourlyMethod == analytic.HourlyNormal}
}

func simulation(w scenarios.Ward, run sim.Result) figure.Ward {
	return figure.Ward{
		Ward: w, WaitThresholdHours: run.WaitThresholdHours,
		Simulation: &run.Estimate, HalfWidth: &run.HalfWidth, TooShort: run.DaysNeeded > 0,
	}
}

// Validated has the `original` simulation and the note's methods.
func Validated(r validate.WardReport) figure.Ward {
	w := simulation(r.Ward, r.Simulations[0])
	for _, s := range r.Solutions {
		if s.Method != analytic.Diffusion {
			w.Solutions = append(w.Solutions, solution(s))
		}
	}
	return w
}

// Judged has another solver's answer and the exact one that it was held against.
func Judged(r validate.WardReport, answer scenarios.Performance) Results {
	exact := r.Solutions[0]
	return Results{Wards: []figure.Ward{{
		Ward: r.Ward, WaitThresholdHours: exact.WaitThresholdHours,
		Solutions: []figure.Solution{{Performance: answer, Method: "answer in the file"}, solution(exact)},
	}}}
}

// Solved has the solution, and the note's other methods with the same hourly method.
func Solved(ctx context.Context, ward scenarios.Ward, s analytic.Solution, progress func(done float64)) (figure.Ward, error) {
	w := figure.Ward{Ward: ward, WaitThresholdHours: s.WaitThresholdHours}
	return withMethods(ctx, w, progress, func(method analytic.Method, settings analytic.Settings) (analytic.Solution, error) {
		if method == s.Method || method == analytic.Projection && s.Method == analytic.Diffusion {
			return s, nil
		}
		settings.Hourly = s.HourlyMethod
		return analytic.Solve(ctx, ward, settings)
	})
}

// Simulated has the run and the note's methods, which take the stays as geometric.
// As in [Validated], the approximate laws have normal hours.
func Simulated(ctx context.Context, ward scenarios.Ward, run sim.Result, progress func(done float64)) (figure.Ward, error) {
	geometric := ward.WithLOSWeights(nil)
	return withMethods(ctx, simulation(ward, run), progress, func(method analytic.Method, settings analytic.Settings) (analytic.Solution, error) {
		if len(run.Estimate.Hourly) == 0 {
			settings.Hourly = analytic.HourlyNone
		} else if method != analytic.Exact {
			settings.Hourly = analytic.HourlyNormal
		}
		return analytic.Solve(ctx, geometric, settings)
	})
}

// withMethods adds each of the note's methods that can solve the ward.
func withMethods(ctx context.Context, w figure.Ward, progress func(float64),
	solve func(analytic.Method, analytic.Settings) (analytic.Solution, error),
) (figure.Ward, error) {
	for i, method := range noteMethods {
		s, err := solve(method, analytic.Settings{
			Method: method, WaitThresholdHours: &w.WaitThresholdHours,
			Progress: func(done float64) { progress((float64(i) + done) / float64(len(noteMethods))) },
		})
		if unsupported(err) {
			continue
		} else if err != nil {
			return figure.Ward{}, err
		}
		w.Solutions = append(w.Solutions, solution(s))
	}
	return w, ctx.Err()
}

func unsupported(err error) bool {
	_, is := errors.AsType[*analytic.UnsupportedError](err)
	return is
}
