package validate

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// wardsFalseAlarmRate is shared by all the wards of a run. Theorem 1 has 0.002
// more. The rest of the promised 0.01 is a margin for the t-test, which is only
// approximate so far out in its tails.
const wardsFalseAlarmRate = 0.004

// Settings tune a validation. The zero value is a good one.
type Settings struct {
	// Days is the number of measured days in each simulation. Zero suits the ward.
	Days int64
	// Seed fixes the result, whatever the number of Workers. Zero Workers is all cores.
	Seed    uint64
	Workers int
	// WaitThresholdHours is the threshold of PWaitOver; nil means 6.
	WaitThresholdHours *float64
	// Tolerance, if not zero, judges the approximations too: each of their
	// [Distances] from the exact answer must be within it.
	Tolerance float64
	// Progress, if set, hears the share of the work that is done, from 0 to 1.
	Progress func(done float64)
}

func (s Settings) check() error {
	if s.Tolerance == 0 {
		return nil
	}
	return checkTolerance(s.Tolerance)
}

func checkTolerance(tolerance float64) error {
	if !(tolerance > 0) || math.IsInf(tolerance, 0) {
		return fmt.Errorf("the tolerance is %v; give a positive number, such as 1e-4", tolerance)
	}
	return nil
}

// Report is the verdict on several wards, and perhaps on Theorem 1.
type Report struct {
	Passed bool
	// Checks are those of all the Wards, then those of Convergence.
	Checks []Check
	Seed   uint64
	Wards  []WardReport
	// Convergence is nil unless Theorem 1 was checked.
	Convergence *Convergence
}

// Failures returns the checks that did not pass.
func (r Report) Failures() []Check {
	var failed []Check
	for _, c := range r.Checks {
		if !c.Passed {
			failed = append(failed, c)
		}
	}
	return failed
}

func (r *Report) add(ward WardReport) {
	r.Wards = append(r.Wards, ward)
	r.addChecks(ward.Checks)
}

func (r *Report) addChecks(checks []Check) {
	r.Checks = append(r.Checks, checks...)
	r.Passed = allPassed(r.Checks)
}

// harness is the two sides that are held against each other. Tests put faulty
// ones in their place, to show that the checks can fail.
type harness struct {
	simulate func(context.Context, scenarios.Ward, sim.Settings) (sim.Result, error)
	solve    func(context.Context, scenarios.Ward, analytic.Settings) (analytic.Solution, error)
}

var product = harness{simulate: sim.Run, solve: analytic.Solve}

// Run checks each ward as [Ward] does, under one false-alarm rate for them all.
// With no wards it checks the presets, and then Theorem 1 as [Converge] does.
func Run(ctx context.Context, wards []scenarios.Ward, s Settings) (Report, error) {
	if len(wards) > 0 {
		return product.wards(ctx, wards, s)
	}
	const wardsShare = 0.7 // of the default run's time
	progress := s.Progress
	s.Progress = within(progress, 0, wardsShare)
	report, err := product.wards(ctx, scenarios.Presets(), s)
	if err != nil {
		return Report{}, err
	}
	theorem, err := Converge(ctx, ConvergeSettings{Seed: s.Seed, Workers: s.Workers, Progress: within(progress, wardsShare, 1)})
	if err != nil {
		return Report{}, err
	}
	report.Convergence = &theorem
	report.addChecks(theorem.Checks)
	return report, nil
}

// wards plans every ward before it runs any, so that a refusal comes at once.
func (h harness) wards(ctx context.Context, wards []scenarios.Ward, s Settings) (Report, error) {
	if err := s.check(); err != nil {
		return Report{}, err
	}
	plans := make([][]sim.Settings, len(wards))
	for i, w := range wards {
		var err error
		if plans[i], err = planRuns(w, s); err != nil {
			return Report{}, fmt.Errorf("%s%w", prefixFor(w), err)
		}
	}
	report, progress, n := Report{Seed: s.Seed}, s.Progress, float64(len(wards))
	for i, w := range wards {
		s.Progress = within(progress, float64(i)/n, float64(i+1)/n)
		ward, err := h.ward(ctx, w, plans[i], s, wardsFalseAlarmRate/n)
		if err != nil {
			return Report{}, fmt.Errorf("%s%w", prefixFor(w), err)
		}
		report.add(ward)
	}
	return report, nil
}

// within reports the progress of a part of the work as that of the whole.
func within(progress func(float64), from, to float64) func(float64) {
	return func(done float64) {
		if progress != nil {
			progress(from + done*(to-from))
		}
	}
}

// prefixFor begins the name of a ward's checks.
func prefixFor(w scenarios.Ward) string {
	if w.Name == "" {
		return ""
	}
	return w.Name + ": "
}
