package validate

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// Solver is anything that finds a ward's midnight law.
type Solver interface {
	Midnight(ctx context.Context, w scenarios.Ward) (scenarios.Law, error)
}

// HourlySolver is a Solver whose hourly measures are to be judged too.
type HourlySolver interface {
	Solver
	// Hourly returns the measures of hours 0 to 23, in order, for a threshold of
	// [scenarios.DefaultWaitThresholdHours].
	Hourly(ctx context.Context, w scenarios.Ward) ([]scenarios.Hour, error)
}

// SolverFunc makes a function a [Solver].
type SolverFunc func(ctx context.Context, w scenarios.Ward) (scenarios.Law, error)

// Midnight calls f.
func (f SolverFunc) Midnight(ctx context.Context, w scenarios.Ward) (scenarios.Law, error) {
	return f(ctx, w)
}

// SolverSettings tune [CheckSolver]. The zero value suits an exact solver.
type SolverSettings struct {
	// Wards replaces the [Battery].
	Wards []scenarios.Ward
	// Reference is what the solver means to compute: [analytic.Exact] unless set.
	// Give [analytic.Diffusion] for a solver of the diffusion.
	Reference analytic.Method
	// Tolerance is as in [Against]. Zero is [DefaultTolerance].
	Tolerance float64
	// Bound, if set, gives each ward its own tolerance, as an approximation needs.
	Bound func(scenarios.Ward) float64
	// Progress, if set, hears the share of the work that is done, from 0 to 1.
	Progress func(done float64)
}

// CheckSolver runs a solver over a battery of wards and judges each answer as
// [Against] does. A solver of the exact chain must also satisfy the balance
// identity, which needs no reference. A solver's error or panic fails that ward
// and does not stop the rest.
func CheckSolver(ctx context.Context, solver Solver, s SolverSettings) (Report, error) {
	wards := s.Wards
	if len(wards) == 0 {
		wards = Battery()
	}
	var report Report
	for i, w := range wards {
		ward, err := checkSolverOn(ctx, solver, w, s)
		if err != nil {
			return Report{}, fmt.Errorf("%s%w", prefixFor(w), err)
		}
		report.add(ward)
		within(s.Progress, 0, 1)(float64(i+1) / float64(len(wards)))
	}
	return report, nil
}

func checkSolverOn(ctx context.Context, solver Solver, w scenarios.Ward, s SolverSettings) (WardReport, error) {
	_, hours := solver.(HourlySolver)
	report, err := withReference(ctx, w, analytic.Settings{Method: s.Reference}, hours)
	if err != nil {
		return WardReport{}, err
	}
	tolerance := cmp.Or(s.Tolerance, DefaultTolerance)
	if s.Bound != nil {
		tolerance = s.Bound(w)
	}
	if err := checkTolerance(tolerance); err != nil {
		return WardReport{}, err
	}
	answer, err := ask(ctx, solver, w)
	if err != nil {
		report.add(judge("solver answers", math.NaN(), tolerance, err.Error()))
		return report, ctx.Err()
	}
	report.judgeAnswer(answer, tolerance)
	if report.Solutions[0].Method == analytic.Exact && fillsLoad(w) {
		report.add(checkOccupancy("solver", w, answer, tolerance))
	}
	return report, ctx.Err()
}

// ask gets a solver's answer, with NaN for the summaries that it is not asked for.
func ask(ctx context.Context, solver Solver, w scenarios.Ward) (answer scenarios.Performance, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panicked: %v", cause)
		}
	}()
	law, err := solver.Midnight(ctx, w)
	if err != nil {
		return answer, err
	}
	nan := math.NaN()
	answer.Midnight = scenarios.Midnight{Law: law, Mean: nan, SD: nan, MeanQueue: nan, PFull: nan}
	hourly, ok := solver.(HourlySolver)
	if !ok {
		return answer, nil
	}
	if answer.Hourly, err = hourly.Hourly(ctx, w); err != nil {
		return answer, err
	}
	return answer, checkHours(w, answer.Hourly)
}

// checkHours keeps a solver from passing with NaNs, which are not compared: only
// the waits of an hour with no arrivals may be NaN.
func checkHours(w scenarios.Ward, hours []scenarios.Hour) error {
	if len(hours) != scenarios.HoursPerDay {
		return fmt.Errorf("the solver gave %d hours, not %d", len(hours), scenarios.HoursPerDay)
	}
	for hour, share := range w.ArrivalShares() {
		h := hours[hour]
		if math.IsNaN(h.Queue) || share > 0 && math.IsNaN(h.PWait+h.WaitHours+h.PWaitOver) {
			return fmt.Errorf("the solver gave NaN for hour %d", hour)
		}
	}
	return nil
}
