package gather

import (
	"context"
	"errors"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

// noteMethods are those that the note compares. The diffusion is left out because
// it would lie exactly under the projection.
var noteMethods = []analytic.Method{analytic.Exact, analytic.Projection, analytic.Formula}

// solution takes a method that does not honour the ward to have solved it with geometric stays.
func solution(w scenarios.Ward, s analytic.Solution) figure.Solution {
	return figure.Solution{
		Performance: s.Performance, Method: string(s.Method),
		NormalHours: s.HourlyMethod == analytic.HourlyNormal, Geometric: w.Features()&^s.Method.Honours() != 0,
	}
}

func simulation(w scenarios.Ward, run sim.Result) figure.Ward {
	return figure.Ward{
		Ward: w, WaitThresholdHours: run.WaitThresholdHours,
		Simulation: &run.Estimate, HalfWidth: &run.HalfWidth, TooShort: run.DaysNeeded > 0,
	}
}

// Validated has the first simulation, and each method but the diffusion.
func Validated(r validate.WardReport) figure.Ward {
	w := simulation(r.Ward, r.Simulations[0])
	for _, s := range r.Solutions {
		if s.Method != analytic.Diffusion {
			w.Solutions = append(w.Solutions, solution(w.Ward, s))
		}
	}
	return w
}

// Judged has another solver's answer and the exact one that it was held against.
func Judged(r validate.WardReport, answer scenarios.Performance) Results {
	exact := r.Solutions[0]
	return Results{Wards: []figure.Ward{{
		Ward: r.Ward, WaitThresholdHours: exact.WaitThresholdHours,
		Solutions: []figure.Solution{{Performance: answer, Method: "answer in the file"}, solution(r.Ward, exact)},
	}}}
}

// Solved has the solution, and the note's other methods with the same hourly method.
func Solved(ctx context.Context, ward scenarios.Ward, s analytic.Solution, progress func(done float64)) (figure.Ward, error) {
	methods := slices.Clone(noteMethods)
	if s.Method == analytic.Diffusion {
		methods[slices.Index(methods, analytic.Projection)] = s.Method
	} else if !slices.Contains(methods, s.Method) {
		methods = append(methods, s.Method)
	}
	w := figure.Ward{Ward: ward, WaitThresholdHours: s.WaitThresholdHours}
	return withMethods(ctx, w, methods, progress, func(settings analytic.Settings) (analytic.Solution, error) {
		if settings.Method == s.Method {
			return s, nil
		}
		settings.Hourly = s.HourlyMethod
		return analytic.Solve(ctx, ward, settings)
	})
}

// Simulated has the run and the note's methods, which take los_weights as geometric stays.
// As in [Validated], the approximate laws have normal hours. A ward that is beyond them
// even so is set beside the same ward with unlimited beds.
func Simulated(ctx context.Context, ward scenarios.Ward, run sim.Result, progress func(done float64)) (figure.Ward, error) {
	solved, methods := ward.WithLOSWeights(nil), noteMethods
	if _, ok := analytic.MethodFor(solved); !ok {
		solved, methods = ward, []analytic.Method{analytic.Unlimited}
	}
	return withMethods(ctx, simulation(ward, run), methods, progress, func(settings analytic.Settings) (analytic.Solution, error) {
		if len(run.Estimate.Hourly) == 0 {
			settings.Hourly = analytic.HourlyNone
		} else if settings.Method != methods[0] {
			settings.Hourly = analytic.HourlyNormal
		}
		return analytic.Solve(ctx, solved, settings)
	})
}

// withMethods adds each of the methods that can solve the ward.
func withMethods(ctx context.Context, w figure.Ward, methods []analytic.Method, progress func(float64),
	solve func(analytic.Settings) (analytic.Solution, error),
) (figure.Ward, error) {
	for i, method := range methods {
		s, err := solve(analytic.Settings{
			Method: method, WaitThresholdHours: &w.WaitThresholdHours,
			Progress: func(done float64) { progress((float64(i) + done) / float64(len(methods))) },
		})
		if _, overloaded := errors.AsType[*scenarios.OverloadError](err); overloaded || unsupported(err) {
			continue
		}
		if err != nil {
			return figure.Ward{}, err
		}
		w.Solutions = append(w.Solutions, solution(w.Ward, s))
	}
	return w, ctx.Err()
}

func unsupported(err error) bool {
	_, is := errors.AsType[*analytic.UnsupportedError](err)
	return is
}
