package validate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// WardReport is the verdict on one ward, with the evidence for it.
type WardReport struct {
	Ward   scenarios.Ward
	Passed bool
	Checks []Check
	// Simulations has each mode that can honour the ward, `original` first.
	Simulations []sim.Result
	// Solutions begins with the exact answer. Then comes each method that can
	// honour the ward, with normal hourly measures, as in the note's figures. For
	// a ward with LOSWeights, all are for geometric stays with the same mean.
	Solutions []analytic.Solution
	// Gaps has an entry for each of Solutions, if there are Simulations.
	Gaps []Gap
	// Notes say which modes and methods were left out, and why.
	Notes []string
	// Warnings say which numbers and verdicts are weaker than they look.
	Warnings []string
}

// Ward simulates one ward in every mode, solves it by every method, and judges:
//
//   - each simulation against the exact answer, at midnight and by the hour;
//   - the projection against the diffusion;
//   - the balance identities, E min(X, N) = Λm and Little's law.
//
// How far the approximations are from the truth is reported in Gaps, and judged
// only under a Tolerance.
func Ward(ctx context.Context, w scenarios.Ward, s Settings) (WardReport, error) {
	report, err := product.wards(ctx, []scenarios.Ward{w}, s)
	if err != nil {
		return WardReport{}, err
	}
	return report.Wards[0], nil
}

func (h harness) ward(ctx context.Context, w scenarios.Ward, runs []sim.Settings, s Settings, falseAlarmRate float64) (WardReport, error) {
	r := WardReport{Ward: w}
	geometric := w
	if lacks := w.Features() &^ analytic.Exact.Honours(); lacks != 0 {
		geometric.LOSWeights = nil
		r.Notes = append(r.Notes, fmt.Sprintf("Only mode %s can honour %v, so it gives this ward's answer. "+
			"The solvers' figures are for geometric stays with the same mean.", runs[0].Mode, lacks))
	}
	if err := h.solveAll(ctx, &r, geometric, s); err != nil {
		return WardReport{}, err
	}
	for i, run := range runs {
		run.Progress = within(s.Progress, float64(i)/float64(len(runs)), float64(i+1)/float64(len(runs)))
		result, err := h.simulate(ctx, w, run)
		if err != nil {
			return WardReport{}, err
		}
		r.Simulations = append(r.Simulations, result)
		if i == 0 || len(result.Warnings) > len(r.Simulations[0].Warnings) { // the modes mostly lack the same things
			r.warn(string(result.Mode), result.Warnings)
		}
	}
	r.judgeSimulations(s.Tolerance, falseAlarmRate)
	if err := r.judgeSolutions(ctx, geometric, s.Tolerance); err != nil {
		return WardReport{}, err
	}
	for _, solution := range r.Solutions {
		r.Gaps = append(r.Gaps, Gap{
			Method: solution.Method, HourlyMethod: solution.HourlyMethod,
			FromExact:      distances(solution.Performance, r.Solutions[0].Performance),
			FromSimulation: distances(solution.Performance, r.Simulations[0].Estimate),
		})
	}
	r.Passed = allPassed(r.Checks)
	return r, nil
}

// solveAll needs the exact answer, and notes any other that cannot be had.
func (h harness) solveAll(ctx context.Context, r *WardReport, w scenarios.Ward, s Settings) error {
	wanted := []analytic.Settings{{Method: analytic.Exact, Hourly: analytic.HourlyExact}}
	for _, method := range analytic.Methods() {
		if w.Features()&^method.Honours() == 0 {
			wanted = append(wanted, analytic.Settings{Method: method, Hourly: analytic.HourlyNormal})
		}
	}
	if len(wanted) <= len(analytic.Methods()) {
		r.Notes = append(r.Notes, fmt.Sprintf("Only method exact can honour %v, so the projection, the diffusion and the formula are left out.", w.Features()))
	}
	for i, settings := range wanted {
		settings.WaitThresholdHours = s.WaitThresholdHours
		solution, err := h.solve(ctx, w, settings)
		if _, unsupported := errors.AsType[*analytic.UnsupportedError](err); unsupported && i > 0 {
			r.Notes = append(r.Notes, fmt.Sprintf("Left out: %v.", err))
			continue
		}
		if err != nil {
			return err
		}
		r.Solutions = append(r.Solutions, solution)
		r.warn(string(solution.Method), solution.Warnings)
	}
	return nil
}

func (r *WardReport) warn(source string, warnings []string) {
	for _, warning := range warnings {
		if text := source + ": " + warning; !slices.Contains(r.Warnings, text) {
			r.Warnings = append(r.Warnings, text)
		}
	}
}

func (r *WardReport) judgeSimulations(tolerance, falseAlarmRate float64) {
	w, exact, prefix := r.Ward, r.Solutions[0].Performance, prefixFor(r.Ward)
	if _, solvable := analytic.MethodFor(w); !solvable {
		run := r.Simulations[0]
		r.Checks = testRun(prefix, run, []hypothesis{occupancyIsUtilization(w)}, falseAlarmRate/2)
		if tolerance > 0 {
			r.Checks = append(r.Checks, judgeGeometric(prefix, exact, run, tolerance, falseAlarmRate/2))
		}
		return
	}
	for _, run := range r.Simulations {
		hypotheses := append(agreesWithExact(exact, run.Mode), occupancyIsUtilization(w))
		r.Checks = append(r.Checks, testRun(prefix, run, hypotheses, falseAlarmRate/float64(len(r.Simulations)))...)
	}
}

// judgeSolutions makes the checks that have no noise in them.
func (r *WardReport) judgeSolutions(ctx context.Context, solved scenarios.Ward, tolerance float64) error {
	exact, prefix := r.Solutions[0].Performance, prefixFor(solved)
	little, err := checkLittle(ctx, prefix+"exact", solved, exact)
	if err != nil {
		return err
	}
	r.Checks = append(r.Checks, checkOccupancy(prefix+"exact", solved, exact, bedsInUseLimit), little)
	laws := map[analytic.Method]scenarios.Law{}
	for _, solution := range r.Solutions {
		laws[solution.Method] = solution.Midnight.Law
	}
	if projection, diffusion := laws[analytic.Projection], laws[analytic.Diffusion]; projection.PMF != nil && diffusion.PMF != nil {
		r.Checks = append(r.Checks, checkProjection(prefix, projection, diffusion))
	}
	if tolerance > 0 {
		for _, solution := range r.Solutions[1:] {
			r.Checks = append(r.Checks, judgeApproximation(prefix, solution, exact, tolerance)...)
		}
	}
	return nil
}
