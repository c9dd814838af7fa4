package validate

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/scenarios"
)

// Metric is a way to measure the error of a midnight law.
type Metric string

// The metrics.
const (
	// Kolmogorov is the largest gap between the two distribution functions, over the counts.
	Kolmogorov Metric = "kolmogorov"
	// Wasserstein is the sum of those gaps, in beds.
	Wasserstein Metric = "wasserstein"
	// MeanQueueError and PFullError are the method's value over the exact one, less 1.
	MeanQueueError Metric = "mean_queue_error"
	PFullError     Metric = "p_full_error"
)

// Metrics lists the metrics.
func Metrics() []Metric { return []Metric{Kolmogorov, Wasserstein, MeanQueueError, PFullError} }

// RateStudy says how each method's errors change along a ladder.
type RateStudy struct {
	// Settings are those used: defaults filled in, Beds in rising order, no Progress.
	Settings RateSettings
	// Rows hold each rung in turn, with Settings.Methods and then Settings.Solvers.
	Rows []RateRow
	// Slopes hold each method in that order, with each of [Metrics].
	Slopes   []RateSlope
	Warnings []string
}

// RateRow is one method on one rung.
type RateRow struct {
	Method string
	Ward   scenarios.Ward
	// Errors has each of [Metrics]. One is NaN if the method has no answer for the
	// ward, or if the exact value is too small to divide by.
	Errors map[Metric]float64
	// Unresolved lists those that do not stand clear of the numerical errors of the two laws.
	Unresolved []Metric
}

const (
	// clearance is how many times its numerical error an error must be to count for a slope.
	clearance = 10
	// solverError is taken as the L¹ error of another's solver, which states none. It
	// allows for a law whose probabilities under 1e-12 are left out.
	solverError = 1e-10
	// tailError is what package analytic promises of a tail above its floor.
	tailError = 1e-6
	// errorSpread is how many standard deviations a law's numerical error is taken to move its mass.
	errorSpread = 4
)

// Rates measures the errors of approximations against the exact law on each rung of a
// ladder, and fits their slopes on log axes. The slopes are measured, not proved.
//
// Every rung is checked before any is solved. A method that refuses a rung, or a
// solver that returns [errors.ErrUnsupported], gets a warning and no errors there.
func Rates(ctx context.Context, s RateSettings) (RateStudy, error) {
	s, wards, err := s.resolve()
	if err != nil {
		return RateStudy{}, err
	}
	study := RateStudy{Settings: s}
	for i, w := range wards {
		if err := study.addRung(ctx, w); err != nil {
			return RateStudy{}, fmt.Errorf("the rung of %d beds: %w", w.Beds, err)
		}
		within(s.Progress, 0, 1)(float64(i+1) / float64(len(wards)))
	}
	for _, name := range s.names() {
		for _, metric := range Metrics() {
			study.Slopes = append(study.Slopes, fitSlope(study.Rows, name, metric))
		}
	}
	study.Settings.Progress = nil
	return study, nil
}

func (r *RateStudy) addRung(ctx context.Context, w scenarios.Ward) error {
	exact, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: analytic.HourlyNone})
	if err != nil {
		return err
	}
	warn := func(warning string) { r.Warnings = append(r.Warnings, fmt.Sprintf("at %d beds, %s", w.Beds, warning)) }
	for _, warning := range exact.Warnings {
		warn(warning)
	}
	for i, name := range r.Settings.names() {
		got, err := r.Settings.solve(ctx, i, w)
		if _, refused := errors.AsType[*analytic.UnsupportedError](err); refused || errors.Is(err, errors.ErrUnsupported) {
			warn(fmt.Sprintf("%s has no answer: %v", name, err))
		} else if err != nil {
			return fmt.Errorf("%s: %w", name, err)
		}
		r.Rows = append(r.Rows, rateRow(name, w, got, exact))
	}
	return nil
}

// solve gives the midnight law of the i-th of [RateSettings.names]. Another's solver is
// asked for that alone, and what is no law is refused.
func (s RateSettings) solve(ctx context.Context, i int, w scenarios.Ward) (analytic.Solution, error) {
	if i < len(s.Methods) {
		return analytic.Solve(ctx, w, analytic.Settings{Method: s.Methods[i], Hourly: analytic.HourlyNone})
	}
	answer, _, err := ask(ctx, SolverFunc(s.Solvers[i-len(s.Methods)].Solver.Midnight), w)
	if err != nil {
		return analytic.Solution{}, err
	}
	if check := checkIsLaw("", answer.Midnight.Law, 1); !check.Passed {
		return analytic.Solution{}, fmt.Errorf("its answer is not a law: %s", check.Detail)
	}
	return analytic.Solution{Performance: scenarios.Performance{Midnight: answer.Midnight.Midnight(w.Beds)}, ErrorEstimate: solverError}, nil
}

func rateRow(name string, w scenarios.Ward, got, exact analytic.Solution) RateRow {
	want, e := exact.Midnight, accuracy.Of(got.Midnight, exact.Midnight)
	l1, spread := got.ErrorEstimate+exact.ErrorEstimate, errorSpread*max(1, want.SD)
	// tailNoise bounds the numerical error of a relative error, for a measure that moves by scale for a unit of mass.
	tailNoise := func(value, scale float64) (noise float64) {
		for _, s := range []analytic.Solution{got, exact} {
			own := scale * s.ErrorEstimate / value
			if s.TailFloor > 0 && value >= s.TailFloor {
				own = min(own, tailError)
			}
			noise += own
		}
		return noise
	}
	row := RateRow{Method: name, Ward: w, Errors: map[Metric]float64{}}
	put := func(metric Metric, size, noise float64, known bool) {
		if !known || got.Midnight.PMF == nil {
			size = math.NaN()
		}
		row.Errors[metric] = size
		if !(math.Abs(size) > clearance*noise) {
			row.Unresolved = append(row.Unresolved, metric)
		}
	}
	put(Kolmogorov, e.Kolmogorov, l1, true)
	put(Wasserstein, e.Wasserstein, l1*spread, true)
	put(MeanQueueError, e.MeanQueue, tailNoise(want.MeanQueue, spread), want.MeanQueue >= exact.TailFloor)
	put(PFullError, e.PFull, tailNoise(want.PFull, 1), want.PFull >= exact.TailFloor)
	return row
}
