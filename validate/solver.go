package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// Solver is anything that finds a ward's midnight law. For a ward that it does not
// cover it returns [errors.ErrUnsupported].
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

// AnswerSolver is a Solver that gives as much of the whole answer as it has, at once.
type AnswerSolver interface {
	Solver
	// Answer returns what [Against] takes, and the threshold of its PWaitOver; nil means 6.
	Answer(ctx context.Context, w scenarios.Ward) (answer scenarios.Performance, waitThresholdHours *float64, err error)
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
	// Bound, if set, gives each ward its own tolerance, as an approximation needs. Such
	// a bound is on the distance between laws, and a mean sums their gaps over many counts,
	// so the measures that the law implies are allowed five times as much.
	Bound func(scenarios.Ward) float64
	// Progress, if set, hears the share of the work that is done, from 0 to 1.
	Progress func(done float64)
}

// CheckSolver runs a solver over a battery of wards and judges each answer as
// [Against] does. A solver of the exact chain must also satisfy the balance
// identity, which needs no reference. A solver's error or panic fails that ward
// and does not stop the rest. One that covers none of the wards fails.
func CheckSolver(ctx context.Context, solver Solver, s SolverSettings) (Report, error) {
	wards := s.Wards
	if len(wards) == 0 {
		wards = Battery()
	}
	var report Report
	for i, w := range wards {
		switch ward, err := checkSolverOn(ctx, solver, w, s); {
		case errors.Is(err, errors.ErrUnsupported):
			report.NotCovered = append(report.NotCovered, w)
		case err != nil:
			return Report{}, fmt.Errorf("%s%w", prefixFor(w.Name), err)
		default:
			report.add(ward)
		}
		within(s.Progress, 0, 1)(float64(i+1) / float64(len(wards)))
	}
	if len(report.Wards) == 0 {
		report.addChecks([]Check{judge("solver covers a ward", float64(len(wards)), float64(len(wards)-1), "it declined every ward, so nothing was judged")})
	}
	return report, nil
}

func checkSolverOn(ctx context.Context, solver Solver, w scenarios.Ward, s SolverSettings) (WardReport, error) {
	tolerance := cmp.Or(s.Tolerance, DefaultTolerance)
	ofImplied := tolerance
	if s.Bound != nil {
		tolerance = s.Bound(w)
		ofImplied = smoothCrossings * tolerance
	}
	if err := cmp.Or(w.Check(), checkTolerance(tolerance)); err != nil {
		return WardReport{}, err
	}
	answer, threshold, failure := ask(ctx, solver, w)
	if ctx.Err() != nil || errors.Is(failure, errors.ErrUnsupported) {
		return WardReport{}, cmp.Or(ctx.Err(), failure)
	}
	reference := analytic.Settings{Method: s.Reference}
	if _, err := scenarios.WaitThreshold(threshold); failure != nil || err != nil {
		report, refusal := withReference(ctx, w, reference, false)
		if refusal != nil { // the failure needs no reference
			report.Solutions = nil
		}
		report.add(judge("solver answers", math.NaN(), tolerance, cmp.Or(failure, err).Error()))
		return report, ctx.Err()
	}
	reference.WaitThresholdHours = threshold
	report, err := judgeAnswer(ctx, w, answer, reference, tolerance, ofImplied)
	if err == nil && report.Solutions[0].Method == analytic.Exact && fillsLoad(w) {
		report.add(checkOccupancy("solver", w, answer, tolerance))
	}
	return report, err
}

// ask gets a solver's answer, with NaN for the summaries that it is not asked for.
func ask(ctx context.Context, solver Solver, w scenarios.Ward) (answer scenarios.Performance, waitThresholdHours *float64, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("the solver panicked: %v", cause)
		}
	}()
	if whole, ok := solver.(AnswerSolver); ok {
		return whole.Answer(ctx, w)
	}
	law, err := solver.Midnight(ctx, w)
	nan := math.NaN()
	answer.Midnight = scenarios.Midnight{Law: law, Mean: nan, SD: nan, MeanQueue: nan, PFull: nan}
	if hourly, ok := solver.(HourlySolver); ok && err == nil {
		answer.Hourly, err = hourly.Hourly(ctx, w)
		err = cmp.Or(err, checkHours(w, answer.Hourly))
	}
	return answer, nil, err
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
