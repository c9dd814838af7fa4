package validate

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"sync"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// The false-alarm rates of a run's wards, and of its hard and drawn wards. Theorem 1 has 0.002
// more, and the hospitals 0.001. The rest of the promised 0.01 is a margin for the t-test, which is only
// approximate so far out in its tails.
const (
	wardsFalseAlarmRate     = 0.004
	hardWardsFalseAlarmRate = 0.001
)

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

func (s Settings) check() error { return checkTolerance(cmp.Or(s.Tolerance, DefaultTolerance)) }

func (s Settings) threshold() float64 {
	if s.WaitThresholdHours == nil {
		return scenarios.DefaultWaitThresholdHours
	}
	return *s.WaitThresholdHours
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
	// Conclusive is false if every check passed, but some ward's runs were too short
	// to show any but a gross fault.
	Conclusive bool
	// Checks are those of all the Wards, then of HardWards and DrawnWards, then of the
	// hospitals, then of Convergence.
	Checks []Check
	Seed   uint64
	Wards  []WardReport
	// HardWards, in the default run, take the product to its extremes and through
	// every key. Their simulations are short, and only their checks are of interest.
	HardWards []WardReport
	// Convergence is nil unless Theorem 1 was checked.
	Convergence *Convergence
	// NotCovered are the wards that a [Solver] declined. They are not among the Wards.
	NotCovered []scenarios.Ward
	// DrawnWards are checked as HardWards are, but the seed chooses them. See [DrawnWard].
	DrawnWards []WardReport
	// Hospitals are those asked for, or the preset. KnownHospitals are small ones with known
	// answers, which come with any other.
	Hospitals, KnownHospitals []HospitalReport
}

// Failures returns the checks that did not pass.
func (r Report) Failures() []Check {
	return lists.Filter(r.Checks, func(c Check) bool { return !c.Passed })
}

func (r *Report) add(ward WardReport) {
	r.Wards = append(r.Wards, ward)
	r.addChecks(ward.Checks)
}

func (r *Report) addChecks(checks []Check) {
	r.Checks = append(r.Checks, checks...)
	r.Passed = allPassed(r.Checks)
	r.Conclusive = !r.Passed || !slices.ContainsFunc(r.Wards, func(w WardReport) bool { return !w.Conclusive }) &&
		!slices.ContainsFunc(r.Hospitals, func(h HospitalReport) bool { return !h.Conclusive })
}

// The two sides that are held against each other, for a ward or a hospital.
type (
	simulator[S any] = func(context.Context, S, sim.Settings) (sim.Result, error)
	solver[S any]    = func(context.Context, S, analytic.Settings) (analytic.Solution, error)
)

// harness is a ward's two sides, with the work to spend on them. Tests put faulty ones in
// their place, to show that the checks can fail.
type harness struct {
	simulate simulator[scenarios.Ward]
	solve    solver[scenarios.Ward]
	steps    []step
	effort
}

// The efforts for a ward that was asked for, and for those of the default run.
var (
	fullEffort     = effort{tracedPatients: 500_000, budget: 3e8}
	presetEffort   = effort{firstCut: 0.6, othersCut: 0.9, tracedPatients: 200_000, budget: 1.5e8}
	hardWardEffort = effort{firstCut: 0.98, othersCut: 0.99, tracedPatients: 50_000, budget: 5e7, checksOnly: true, extras: true}
)

var product = harness{sim.Run, analytic.Solve, allSteps, fullEffort}

// Run checks each ward as [Ward] does, under one false-alarm rate for them all.
// With no wards it checks the note's presets and acute-unit, then a set of hard
// wards and some drawn from the seed, the hospitals, and then Theorem 1 as [Converge] does.
func Run(ctx context.Context, wards []scenarios.Ward, s Settings) (Report, error) {
	if len(wards) > 0 {
		return product.wards(ctx, wards, s)
	}
	const presetsEnd, hardWardsEnd, hospitalsEnd = 0.5, 0.75, 0.82 // as shares of the default run's time
	h, progress := product, s.Progress
	general, _ := scenarios.Preset("acute-unit")
	h.effort, s.Progress = presetEffort, within(progress, 0, presetsEnd)
	h.withinReach = s.Days == 0 && s.threshold() == scenarios.DefaultWaitThresholdHours
	report, err := h.wards(ctx, append(scenarios.Presets(), general), s)
	if err != nil {
		return Report{}, err
	}
	// Nobody asked for this ward's rarest events, so their want of intervals is no cause to warn.
	if last := &report.Wards[len(report.Wards)-1]; last.Conclusive && last.Passed {
		last.Notes, last.Warnings = append(last.Notes, last.Warnings...), nil
	}
	h.effort, s.Progress = hardWardEffort, within(progress, presetsEnd, hardWardsEnd)
	report.HardWards, report.DrawnWards, err = h.checkHardWards(ctx, s)
	if err != nil {
		return Report{}, err
	}
	for _, ward := range slices.Concat(report.HardWards, report.DrawnWards) {
		report.addChecks(ward.Checks)
	}
	s.Progress = within(progress, hardWardsEnd, hospitalsEnd)
	if err := hospitalProduct.addTo(ctx, &report, scenarios.HospitalPresets(), presetHospitalTrace, s); err != nil {
		return Report{}, err
	}
	theorem, err := Converge(ctx, ConvergeSettings{Seed: s.Seed, Workers: s.Workers, Progress: within(progress, hospitalsEnd, 1)})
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
	var planned []*validation
	var seen []sim.Mode
	for _, w := range wards {
		v := h.newValidation(w, s.sharedBy(len(wards)))
		if _, drawn := DrawnWard(w.Name); drawn { // so that whatever it failed in the default run is checked again
			v.extras = true
		}
		if err := v.planRuns(ctx); err != nil {
			return Report{}, err
		}
		v.newModes = lists.Filter(v.modes, func(m sim.Mode) bool { return !slices.Contains(seen, m) })
		planned, seen = append(planned, v), append(seen, v.newModes...)
	}
	reports, err := h.runAll(ctx, planned, wardsFalseAlarmRate, s)
	if err != nil {
		return Report{}, err
	}
	report := Report{Seed: s.Seed}
	for _, ward := range reports {
		report.add(ward)
	}
	return report, nil
}

// runAll gives each ward an equal share of the false-alarm rate. The wards go side by
// side, since a solver or an audit keeps only one core busy.
func (h harness) runAll(ctx context.Context, planned []*validation, falseAlarmRate float64, s Settings) ([]WardReport, error) {
	reports := make([]WardReport, len(planned))
	smallestProjection := sync.OnceValues(func() (analytic.Solution, error) {
		return h.solve(ctx, scenarios.Presets()[0], analytic.Settings{Method: analytic.Projection, Hourly: analytic.HourlyNone})
	})
	err := parallel.Each(ctx, len(planned), s.Workers, s.Progress, func(ctx context.Context, i int, progress func(float64)) (err error) {
		v := planned[i]
		v.smallestProjection, v.falseAlarmRate, v.settings.Progress = smallestProjection, falseAlarmRate/float64(len(planned)), progress
		reports[i], err = v.run(ctx)
		return err
	})
	return reports, err
}

// sharedBy are the settings for one of that many wards that go side by side. With
// no limit on the workers, each may use whichever cores are idle.
func (s Settings) sharedBy(wards int) Settings {
	if s.Workers > 0 {
		s.Workers = max(1, s.Workers/wards)
	}
	return s
}

// within reports the progress of a part of the work as that of the whole.
func within(progress func(float64), from, to float64) func(float64) {
	return func(done float64) {
		if progress != nil {
			progress(from + done*(to-from))
		}
	}
}

// prefixFor begins the names of a ward's or a hospital's checks.
func prefixFor(name string) string {
	if name == "" {
		return ""
	}
	return name + ": "
}
