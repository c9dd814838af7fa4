package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// maxDays is sim's own limit, repeated so that a flag's message can give it.
const maxDays = 1_000_000_000_000

const plainInstead = "the estimates are plain, since control variates need 32 batches and the full warm-up; " +
	"give more days, and leave out --replications and --warmup"

const plainForCleaning = "the estimates are plain, since control variates cannot honour cleaning_hours"

type simulateFlags struct {
	ward      wardFlags
	out       output
	plot      figureFlags
	settings  sim.Settings
	warmup    int64
	precision *float64
	tracePath string
}

func newSimulate() *cobra.Command {
	var f simulateFlags
	cmd := &cobra.Command{
		Use:   "simulate SCENARIO",
		Short: "Simulate a ward or a hospital, and estimate its measures with 95% intervals",
		Example: `  wardsim simulate ward-66
  wardsim simulate ward-500 --mode counts --days 1e8
  wardsim simulate ward-18 --precision 0.01 --seed 7
  wardsim simulate acute-unit --estimator controlled
  wardsim simulate district --plot who-lies-where.png
  wardsim simulate ward-18 --days 365 --replications 1 --trace patients.csv`,
		Args: takes(1, 1, "one SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	choiceFlag(cmd, &f.settings.Mode, "mode", sim.Modes(), "how to simulate (default the first that honours the ward)")
	f.settings.Mode, cmd.Flags().Lookup("mode").DefValue = "", ""
	choiceFlag(cmd, &f.settings.Estimator, "estimator", sim.Estimators(), "plain averages, or narrower intervals by control variates")
	wholeFlag(cmd, &f.settings.Days, "days", 1, maxDays,
		"measured days, all replications together (default a second's work, or up to 20 for a slow ward)")
	wholeFlag(cmd, &f.settings.Replications, "replications", 1, math.MaxInt32, "independent runs that share the days (default 64)")
	wholeFlag(cmd, &f.warmup, "warmup", 0, maxDays, "unmeasured days before each replication (default from the ward's relaxation time)")
	cmd.Flags().Func("precision", "run until the main intervals are within this `SHARE` of their estimates, such as 0.01 or 1%", func(text string) error {
		share, inPercent, err := parseAmount(text)
		if inPercent {
			share /= 100
		}
		f.precision = &share
		return err
	})
	cmd.Flags().StringVar(&f.tracePath, "trace", "", "write a CSV `FILE` with each patient's arrival, admission and discharge")
	seedFlag(cmd, &f.settings.Seed)
	workersFlag(cmd, &f.settings.Workers)
	thresholdFlag(cmd, &f.settings.WaitThresholdHours)
	f.ward.add(cmd)
	f.out.add(cmd)
	f.plot.add(cmd)
	return cmd
}

func (f *simulateFlags) run(cmd *cobra.Command, name string) error {
	if err := f.plot.check(f.settings.Mode != sim.Counts, false); err != nil {
		return err
	}
	scenario, err := f.ward.stableAny(cmd, name)
	if err != nil {
		return err
	}
	h, isHospital := scenario.(scenarios.Hospital)
	if isHospital && f.plot.kind == figure.Trust {
		return fmt.Errorf("%s: --figure %s is of the approximations for one ward, and this is a hospital; leave --figure out", name, f.plot.kind)
	}
	if cmd.Flags().Changed("warmup") {
		f.settings.Warmup = &f.warmup
	}
	if f.settings.Precision, err = positive("precision", f.precision); err != nil {
		return err
	}
	result, err := withProgress(cmd, "simulating", func(progress func(float64)) (sim.Result, error) {
		f.settings.Progress = progress
		if cmd.Flags().Changed("trace") {
			return runWithTrace(cmd.Context(), scenario, f.settings, f.tracePath)
		}
		return simulate(cmd.Context(), scenario, f.settings)
	})
	if err != nil {
		return about(name, err)
	}
	w := totals.Pooled(scenario)
	if result.Estimator != f.settings.Estimator && w.CleaningHours > 0 {
		result.Warnings = append(result.Warnings, plainForCleaning)
	} else if result.Estimator != f.settings.Estimator {
		result.Warnings = append(result.Warnings, plainInstead)
	}
	warn(cmd, result.Warnings...)
	err = f.out.print(cmd, performance.Simulate(scenario, result))
	switch {
	case err != nil || !f.plot.wanted():
		return err
	case isHospital && f.plot.kind == figure.Overview:
		return f.plot.save(cmd, figure.WhoLiesWhere(figure.NewBedGrid(h, result.Estimate)))
	}
	return f.plot.draw(cmd, figure.Simulated(w, result))
}

func simulate(ctx context.Context, scenario scenarios.Scenario, s sim.Settings) (sim.Result, error) {
	if h, isHospital := scenario.(scenarios.Hospital); isHospital {
		return sim.RunHospital(ctx, h, s)
	}
	return sim.Run(ctx, scenario.(scenarios.Ward), s)
}

// runWithTrace plans the run first, so that one that is refused writes nothing.
func runWithTrace(ctx context.Context, scenario scenarios.Scenario, s sim.Settings, path string) (result sim.Result, err error) {
	var planned sim.Settings
	w := totals.Pooled(scenario)
	h, isHospital := scenario.(scenarios.Hospital)
	if isHospital {
		planned, err = sim.PlanHospital(ctx, h, s)
	} else {
		planned, err = sim.Plan(w, s)
	}
	if err != nil {
		return result, err
	}
	err = safefile.Write(path, func(file io.Writer) (err error) {
		if s.Trace, err = performance.Trace(file, w, h.Wards, planned.Mode); err == nil {
			result, err = simulate(ctx, scenario, s)
		}
		return err
	})
	return result, err
}
