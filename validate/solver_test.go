package validate

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

func ownMethod(method analytic.Method) SolverFunc {
	return func(ctx context.Context, w scenarios.Ward) (scenarios.Law, error) {
		s, err := solveOnce(ctx, w, analytic.Settings{Method: method, Hourly: analytic.HourlyNone})
		return s.Midnight.Law, err
	}
}

// berryEsseen is the Berry–Esseen bound on the error of taking one day's arrivals
// as normal: 0.3031/√Λ for a Poisson count (Shevtsova's constant). It is the scale
// on which the diffusion can be expected to hold, not a theorem about steady states.
func berryEsseen(w scenarios.Ward) float64 { return 0.3031 / math.Sqrt(w.ArrivalsPerDay) }

// overshoot is what the formula leaves out. Siegmund's correction moves a
// reflected Gaussian walk's tail by 0.5826σ, and so its distribution function by
// at most that times the formula's largest density.
func overshoot(w scenarios.Ward) float64 {
	mu := 1 / w.MeanLOSDays
	return 0.5826 * math.Sqrt(mu*(2-mu)/(2*math.Pi))
}

func TestOurFourMethods(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		method   analytic.Method
		settings SolverSettings
	}{
		{analytic.Exact, SolverSettings{Tolerance: 1e-7}}, // the balance identity is what can fail here
		{analytic.Projection, SolverSettings{Reference: analytic.Diffusion, Tolerance: 1e-6}},
		{analytic.Diffusion, SolverSettings{Reference: analytic.Projection, Tolerance: 1e-6}},
		{analytic.Diffusion, SolverSettings{Bound: berryEsseen}},
		{analytic.Formula, SolverSettings{Reference: analytic.Diffusion, Bound: overshoot}},
	} {
		report, err := CheckSolver(t.Context(), ownMethod(c.method), c.settings)
		if err != nil || !report.Passed || len(report.Wards) != len(Battery()) {
			t.Errorf("%s: %v, %v", c.method, report.Failures(), err)
		}
	}
	report, err := CheckSolver(t.Context(), ownMethod(analytic.Formula), SolverSettings{Wards: scenarios.Presets(), Reference: analytic.Diffusion})
	if err != nil || slices.ContainsFunc(report.Checks, func(c Check) bool { return c.Passed != strings.HasSuffix(c.Name, "is a law") }) {
		t.Errorf("the formula passed for the diffusion: %v, %v", report.Checks, err)
	}
}

type withHours struct {
	SolverFunc
	change func([]scenarios.Hour) []scenarios.Hour
}

func (s withHours) Hourly(ctx context.Context, w scenarios.Ward) ([]scenarios.Hour, error) {
	solution, err := solveOnce(ctx, w, analytic.Settings{})
	return s.change(solution.Hourly), err
}

func TestBrokenSolversFail(t *testing.T) {
	t.Parallel()
	type hours = []scenarios.Hour
	exact := ownMethod(analytic.Exact)
	for want, solver := range map[string]Solver{
		"":         withHours{exact, func(h hours) hours { return h }},
		"at 05:00": withHours{exact, func(h hours) hours { h[5].PWait += 0.001; return h }},
		"23 hours": withHours{exact, func(h hours) hours { return h[1:] }},
		"NaN for":  withHours{exact, func(h hours) hours { h[5].WaitHours = math.NaN(); return h }},
		"panicked": SolverFunc(func(context.Context, scenarios.Ward) (scenarios.Law, error) { panic("index out of range") }),
		"too hard": SolverFunc(func(context.Context, scenarios.Ward) (scenarios.Law, error) {
			return scenarios.Law{}, errors.New("too hard")
		}),
		"is empty":  SolverFunc(func(context.Context, scenarios.Ward) (scenarios.Law, error) { return scenarios.Law{}, nil }),
		"E min(X, ": ownMethod(analytic.Formula),
	} {
		report, err := CheckSolver(t.Context(), solver, SolverSettings{Wards: scenarios.Presets()[:2]})
		var details []string
		for _, c := range report.Failures() {
			details = append(details, c.Detail)
		}
		if err != nil || len(report.Wards) != 2 || report.Passed != (want == "") || want != "" && !anyContains(details, want) {
			t.Errorf("want %q, got %q, %v", want, details, err)
		}
	}
}

func TestASolverMayDeclineWardsButNotAll(t *testing.T) {
	t.Parallel()
	small := SolverFunc(func(ctx context.Context, w scenarios.Ward) (scenarios.Law, error) {
		if w.Beds > 20 {
			return scenarios.Law{}, errors.ErrUnsupported
		}
		return ownMethod(analytic.Exact)(ctx, w)
	})
	for first, passes := range []bool{true, false} {
		r, err := CheckSolver(t.Context(), small, SolverSettings{Wards: scenarios.Presets()[first:]})
		if err != nil || r.Passed != passes || len(r.NotCovered) != 2 {
			t.Errorf("from preset %d on: passed is %v, with %d not covered; %v", first, r.Passed, len(r.NotCovered), err)
		}
	}
}
