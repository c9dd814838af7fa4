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

func newSimulate() *cobra.Command {
	var (
		ward      wardFlags
		out       output
		plot      figureFlags
		settings  sim.Settings
		warmup    int64
		precision *float64
		tracePath string
	)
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
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := plot.check(settings.Mode != sim.Counts, false); err != nil {
				return err
			}
			scenario, err := ward.stableAny(cmd, args[0])
			if err != nil {
				return err
			}
			h, isHospital := scenario.(scenarios.Hospital)
			if isHospital && plot.kind == figure.Trust {
				return fmt.Errorf("%s: --figure %s is of the approximations for one ward, and this is a hospital; leave --figure out", args[0], plot.kind)
			}
			if cmd.Flags().Changed("warmup") {
				settings.Warmup = &warmup
			}
			if settings.Precision, err = positive("precision", precision); err != nil {
				return err
			}
			result, err := withProgress(cmd, "simulating", func(progress func(float64)) (sim.Result, error) {
				settings.Progress = progress
				if cmd.Flags().Changed("trace") {
					return runWithTrace(cmd.Context(), scenario, settings, tracePath)
				}
				return simulate(cmd.Context(), scenario, settings)
			})
			if err != nil {
				return about(args[0], err)
			}
			w := totals.Pooled(scenario)
			if result.Estimator != settings.Estimator && w.CleaningHours > 0 {
				result.Warnings = append(result.Warnings, plainForCleaning)
			} else if result.Estimator != settings.Estimator {
				result.Warnings = append(result.Warnings, plainInstead)
			}
			warn(cmd, result.Warnings...)
			if isHospital {
				err = out.print(cmd, performance.SimulateHospital(h, result))
			} else {
				err = out.print(cmd, performance.Simulate(w, result))
			}
			switch {
			case err != nil || !plot.wanted():
				return err
			case isHospital && plot.kind == figure.Overview:
				return plot.save(cmd, figure.WhoLiesWhere(figure.NewBedGrid(h, result.Estimate)))
			}
			return plot.draw(cmd, figure.Simulated(w, result))
		},
	}
	choiceFlag(cmd, &settings.Mode, "mode", sim.Modes(), "how to simulate (default the first that honours the ward)")
	settings.Mode, cmd.Flags().Lookup("mode").DefValue = "", ""
	choiceFlag(cmd, &settings.Estimator, "estimator", sim.Estimators(), "plain averages, or narrower intervals by control variates")
	wholeFlag(cmd, &settings.Days, "days", 1, maxDays, "measured days, all replications together (default a second's work, or up to 20 for a slow ward)")
	wholeFlag(cmd, &settings.Replications, "replications", 1, math.MaxInt32, "independent runs that share the days (default 64)")
	wholeFlag(cmd, &warmup, "warmup", 0, maxDays, "unmeasured days before each replication (default from the ward's relaxation time)")
	cmd.Flags().Func("precision", "run until the main intervals are within this `SHARE` of their estimates, such as 0.01 or 1%", func(text string) error {
		share, inPercent, err := parseAmount(text)
		if inPercent {
			share /= 100
		}
		precision = &share
		return err
	})
	cmd.Flags().StringVar(&tracePath, "trace", "", "write a CSV `FILE` with each patient's arrival, admission and discharge")
	seedFlag(cmd, &settings.Seed)
	workersFlag(cmd, &settings.Workers)
	thresholdFlag(cmd, &settings.WaitThresholdHours)
	ward.add(cmd)
	out.add(cmd)
	plot.add(cmd)
	return cmd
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
