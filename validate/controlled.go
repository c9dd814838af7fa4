package validate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	// controlledCut keeps a controlled run short. The estimator drops a control whose mean is
	// plainly not 0, so a wrong mean does its harm in short runs.
	controlledCut = 0.98
	// controlledBatches is the fewest with which the simulator promises to use the controls.
	controlledBatches = 32
	// coverageRuns of coverageDays each show intervals that are a third too narrow.
	coverageRuns, coverageDays = 150, 10_000
	// fewestCoverageRuns, for a validation whose runs are short, show those that are half too narrow 99 times in 100.
	fewestCoverageRuns = 100
	// leastCoverage is what an honest 95% interval keeps to, allowing for the skew of so short a run.
	leastCoverage = 0.93
)

// checkControlled judges the controlled estimator. It would cancel a fault in a mode's arrivals
// or stays, so no other check rests on it. Its estimates, with the intervals that it gives
// them, are held to the exact answer. A ward that has none is held to its plain run, and with
// ample beds to method unlimited.
func (v *validation) checkControlled(ctx context.Context) error {
	type trial struct {
		name  string
		ward  scenarios.Ward
		truth sim.Result
	}
	var trials []trial
	if solvable(v.Ward) {
		trials = append(trials, trial{"vs exact", v.Ward, exactly(v.Solutions[0].Performance)})
	} else if v.AmpleBeds != nil {
		ample := withoutCleaning(v.Ward)
		ample.Beds = v.AmpleBeds.Beds
		trials = append(trials, trial{"with ample beds vs unlimited", ample, exactly(v.AmpleBeds.Solution.Performance)})
	}
	if !solvable(v.Ward) && len(v.Simulations) > 0 && v.Ward.CleaningHours == 0 {
		trials = append(trials, trial{"vs plain", v.Ward, v.Simulations[0]})
	}
	modes := lists.Filter(v.newModes, func(m sim.Mode) bool { return m == sim.Original || m == sim.Events })
	rate := controlsShare * v.falseAlarmRate / float64(len(trials)+len(modes))
	for _, t := range trials {
		if err := v.compareControlled(ctx, t.name, t.ward, t.truth, rate); err != nil {
			return err
		}
	}
	for _, mode := range modes {
		if err := v.checkCoverage(ctx, mode, rate); err != nil {
			return err
		}
	}
	return nil
}

// compareControlled runs the mode that a ward gets by default, as capacity, compare and plan do.
func (v *validation) compareControlled(ctx context.Context, name string, w scenarios.Ward, truth sim.Result, falseAlarmRate float64) error {
	if w.Beds == v.Ward.Beds && len(v.runs) == 0 { // too slow to be simulated in a steady state
		return nil
	}
	plan, err := planRun(w, v.settings, modesFor(w)[0], forControls, max(v.firstCut, controlledCut))
	if err != nil {
		return err
	}
	plan.Estimator, plan.OverallOnly = sim.Controlled, v.checksOnly
	run, err := v.simulate(ctx, w, plan)
	if err != nil || len(run.Batches) < controlledBatches {
		return err
	}
	e := Estimates{Estimate: run.Estimate, HalfWidth: run.HalfWidth, Batches: len(run.Batches), Days: run.Days}
	list := slices.DeleteFunc(reported(truth.Estimate), func(s statistic) bool { // the sd is never controlled
		return s.measure == measure.SD || w.Beds != v.Ward.Beds && s.measure != measure.Mean && s.measure != measure.InBeds
	})
	check, _ := e.compare(family{"controlled estimates " + name, list.in(run.Estimate).in(truth.Estimate)}, truth, falseAlarmRate)
	if run.Estimator != sim.Controlled {
		check = judge(check.Name, math.NaN(), check.Limit, "the run did not use its controls")
	}
	v.add(check)
	return nil
}

// checkCoverage counts how often many short runs' intervals miss the exact values. Those of a
// longer run must also be as wide as its adjusted batches say, and no wider.
func (v *validation) checkCoverage(ctx context.Context, mode sim.Mode, falseAlarmRate float64) error {
	exact, err := v.solve(ctx, smallWard, analytic.Settings{})
	if err != nil {
		return err
	}
	plan := sim.Settings{
		Mode: mode, Estimator: sim.Controlled, Seed: v.settings.Seed, Stream: stream(smallWard, mode, forCoverage),
		Days: coverageDays, OverallOnly: true, Workers: 1,
	}
	measures := []*measure.Measure{measure.Mean, measure.MeanQueue, measure.PFull, measure.PWait, measure.WaitHours, measure.PWaitOver}
	misses := make([]float64, len(measures))
	runs := int64(coverageRuns)
	if v.settings.Days > 0 || v.firstCut > 0 {
		runs = min(runs, max(fewestCoverageRuns, v.settings.Days/coverageDays))
	}
	for range runs {
		plan.Stream += streamsOfAPurpose // forCoverage is the last purpose, so the rest are free
		run, err := v.simulate(ctx, smallWard, plan)
		if err != nil {
			return err
		}
		for i, m := range measures {
			misses[i] += direct.Indicator(!(math.Abs(m.Of(run.Estimate)-m.Of(exact.Performance)) <= m.Of(run.HalfWidth)))
		}
	}
	most, honest := slices.Max(misses), distuv.Binomial{N: float64(runs), P: 1 - leastCoverage}
	v.add(judge(fmt.Sprintf("%s controlled intervals cover the exact values", mode), zScore(honest.Survival(most-1)), zScore(falseAlarmRate/float64(len(measures))),
		fmt.Sprintf("in standard errors; worst is %s, which %v of %d intervals miss", measures[slices.Index(misses, most)].Key, most, runs)))

	const longer = 20 // enough for batches within 2% of equal in days, and 10% in patients
	plan.Days *= longer
	run, err := v.simulate(ctx, smallWard, plan)
	if err != nil {
		return err
	}
	check, _ := checkHalfWidths(direct.Read(smallWard), run)
	check.Name = fmt.Sprintf("%s controlled half-widths", mode)
	v.add(check)
	return nil
}
