package validate

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	hospitalsFalseAlarmRate = 0.001
	// A known hospital is simulated for so many patients, which shows an error of about
	// 0.01 in a share. One with no answer is traced for so many, in which each rule binds thousands of times.
	knownHospitalPatients, knownHospitalTrace = 300_000, 30_000
	// presetHospitalTrace, in the default run, shows an error of 2% in the rate or the stays.
	presetHospitalTrace = 100_000
	// solverAgreement is ten times the error that either solver promises.
	solverAgreement = 1e-6
)

// HospitalReport is the verdict on one hospital.
type HospitalReport struct {
	Hospital scenarios.Hospital
	Passed   bool
	// Conclusive is false if every check passed, but on runs too short to show any but a gross fault.
	Conclusive bool
	Checks     []Check
	// Simulation is nil unless there is an answer to hold it to, and Solution unless the
	// solver has one. The trace is judged in any case.
	Simulation *sim.Result
	Solution   *analytic.Solution
	// Notes say what was left out, and why.
	Notes []string
}

// hospitalHarness is the simulator and the solver. Tests put faulty ones in their place.
type hospitalHarness struct {
	simulate simulator[scenarios.Hospital]
	solve    solver[scenarios.Hospital]
}

var hospitalProduct = hospitalHarness{sim.RunHospital, analytic.SolveHospital}

// RunAny is [Run] for wards and hospitals. A hospital's simulation is held to the exact
// answer, if there is one, and its trace to the rules, by the checks of [AgainstLog]. With
// any hospital come the KnownHospitals.
func RunAny(ctx context.Context, all []scenarios.Scenario, s Settings) (Report, error) {
	var wards []scenarios.Ward
	var hospitals []scenarios.Hospital
	for _, scenario := range all {
		switch scenario := scenario.(type) {
		case scenarios.Ward:
			wards = append(wards, scenario)
		case scenarios.Hospital:
			hospitals = append(hospitals, scenario)
		default:
			return Report{}, fmt.Errorf("a scenario is a %T; give a scenarios.Ward or a scenarios.Hospital", scenario)
		}
	}
	if hospitals == nil {
		return Run(ctx, wards, s)
	}
	report, progress, share := Report{Seed: s.Seed}, s.Progress, float64(len(wards))/float64(len(all))
	if wards != nil {
		var err error
		s.Progress = within(progress, 0, share)
		if report, err = Run(ctx, wards, s); err != nil {
			return Report{}, err
		}
	}
	s.Progress = within(progress, share, 1)
	if err := hospitalProduct.addTo(ctx, &report, hospitals, fullEffort.tracedPatients, s); err != nil {
		return Report{}, err
	}
	return report, nil
}

// hospitalValidation is the work on one hospital.
type hospitalValidation struct {
	hospitalHarness
	HospitalReport
	settings Settings
	// known, if not nil, is its answer from elsewhere.
	known *scenarios.Performance
	// solvable is for a hospital that the solver is known to take.
	solvable bool
	// The patients to simulate, or 0 for the simulator's default, and to trace.
	simulated, traced, falseAlarmRate float64
	stream                            uint64
}

// addTo judges some hospitals and then the known ones, side by side.
func (h hospitalHarness) addTo(ctx context.Context, r *Report, hospitals []scenarios.Hospital, traced float64, s Settings) error {
	reports := make([]HospitalReport, len(hospitals)+len(knownHospitals))
	err := parallel.Each(ctx, len(reports), s.Workers, s.Progress, func(ctx context.Context, i int, _ func(float64)) (err error) {
		v := hospitalValidation{
			hospitalHarness: h, settings: s.sharedBy(len(reports)), traced: traced,
			falseAlarmRate: hospitalsFalseAlarmRate / float64(len(reports)), stream: uint64(i),
		}
		if i < len(hospitals) {
			v.Hospital = hospitals[i]
		} else if err := v.takeKnown(ctx, knownHospitals[i-len(hospitals)]); err != nil {
			return err
		}
		if err := v.run(ctx); err != nil {
			return fmt.Errorf("%s: %w", v.Hospital.Name, err)
		}
		reports[i] = v.HospitalReport
		return nil
	})
	if err != nil {
		return err
	}
	r.Hospitals, r.KnownHospitals = reports[:len(hospitals)], reports[len(hospitals):]
	for _, report := range reports {
		r.addChecks(report.Checks)
	}
	return nil
}

func (v *hospitalValidation) takeKnown(ctx context.Context, k knownHospital) (err error) {
	v.settings.Days, v.settings.WaitThresholdHours, v.simulated, v.traced = 0, nil, knownHospitalPatients, knownHospitalTrace
	v.solvable = k.solvable
	if v.Hospital, err = k.hospital(); err != nil || k.answer == nil {
		return err
	}
	known, err := k.answer(ctx, v.Hospital)
	v.known, v.traced = &known, 0
	return err
}

func (v *hospitalValidation) add(checks ...Check) {
	v.Checks = append(v.Checks, prefixed(prefixFor(v.Hospital.Name), checks)...)
	v.Passed = allPassed(v.Checks)
}

func (v *hospitalValidation) run(ctx context.Context) error {
	v.Conclusive = true
	if err := v.Hospital.Check(); err != nil {
		return err
	}
	solution, err := v.solve(ctx, v.Hospital, analytic.Settings{})
	refusal, refused := errors.AsType[*analytic.UnsupportedError](err)
	switch {
	case err == nil:
		v.Solution = &solution
	case !refused:
		return err
	case v.solvable: // a refusal would otherwise pass, for want of the checks that it takes away
		v.add(judge("nothing is left out", 1, 0, refusal.Reason))
	case v.simulated == 0:
		v.Notes = append(v.Notes, fmt.Sprintf("Left out: the solver, since %s.", refusal.Reason))
	}
	if v.Solution != nil || v.known != nil {
		if err := v.compare(ctx); err != nil {
			return err
		}
	}
	if v.traced == 0 {
		return nil
	}
	err = v.auditTrace(ctx)
	v.Conclusive = v.Conclusive || !v.Passed
	return err
}

func (v *hospitalValidation) plan(p purpose) sim.Settings {
	s := v.settings
	return sim.Settings{Days: s.Days, Seed: s.Seed, Stream: uint64(p)*streamsOfAPurpose + v.stream,
		Workers: s.Workers, WaitThresholdHours: s.WaitThresholdHours}
}

// compare holds the simulation to each answer, and the answers to each other.
func (v *hospitalValidation) compare(ctx context.Context) error {
	plan := v.plan(forComparison)
	if v.simulated > 0 {
		plan.Days = int64(v.simulated / v.Hospital.Pooled().TotalArrivalsPerDay())
	}
	run, err := v.simulate(ctx, v.Hospital, plan)
	if err != nil {
		return err
	}
	var hypotheses []hypothesis
	if v.known != nil {
		hypotheses = append(hypotheses, asIn(exactly(*v.known), "vs the known answer", sharedWith(*v.known)))
	}
	if v.Solution != nil {
		hypotheses = append(hypotheses, asIn(exactly(v.Solution.Performance), "vs exact", sharedWith(v.Solution.Performance)))
		v.add(judge("exact meets its promised error", float64(len(v.Solution.Warnings)), 0, fmt.Sprintf("warnings; its error is at most %.2g", v.Solution.ErrorEstimate)))
	}
	if v.known != nil && v.Solution != nil {
		gap, where := sharedWith(*v.known).worstGap(v.Solution.Performance, *v.known)
		v.add(judge("exact vs the known answer", gap, solverAgreement, where))
	}
	v.add(testRun(run, hypotheses, v.falseAlarmRate/2)...)
	v.Simulation, v.Conclusive = &run, run.DaysNeeded == 0 || v.simulated > 0
	return nil
}

// sharedWith lists what a hospital's simulation must share with an answer.
func sharedWith(p scenarios.Performance) statistics {
	return append(joined(comparableFamilies(p, true)), hospitalStatistics(p)...).in(p)
}

// auditTrace judges a run that starts empty as a log, and counts its measures again.
func (v *hospitalValidation) auditTrace(ctx context.Context) error {
	pooled, plan := v.Hospital.Pooled(), v.plan(forColdTrace)
	plan.Days, plan.Replications, plan.Warmup = wholeCycles(direct.Read(pooled), v.settings.tracedDays(pooled, v.traced)), 1, new(int64(0))
	if float64(plan.Days)*pooled.TotalArrivalsPerDay() > mostTracedPatients {
		return fmt.Errorf("a trace of %d days, the shortest that can be judged, is past the limit of 10 million patients; validate a smaller hospital", plan.Days)
	}
	a, err := traced(ctx, v.simulate, v.Hospital, plan)
	if err != nil {
		return err
	}
	list := slices.Concat(joined(reportedFamilies(a.counted)), byHour(a.counted, measure.POverflow), hospitalStatistics(a.counted))
	v.add(a.recount("trace, reported measures", list).Check)
	if a.Patients == 0 {
		v.Conclusive = false
		return nil
	}
	a.FalseAlarmRate = v.falseAlarmRate / 2
	log, err := judgeLog(ctx, &a.Log)
	v.add(prefixed("trace, ", log.Checks)...)
	v.Conclusive = v.Conclusive && log.Conclusive
	return err
}
