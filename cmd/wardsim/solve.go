package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// quickExactBeds is the largest ward whose exact law is too cheap to notice
// beside an approximate one.
const quickExactBeds = 5000

func newSolve() *cobra.Command {
	var (
		ward     wardFlags
		out      output
		plot     figureFlags
		settings analytic.Settings
		refine   bool
	)
	cmd := &cobra.Command{
		Use:   "solve SCENARIO",
		Short: "Compute a ward's midnight law and hourly waits, or two wards' overflow, without simulation",
		Example: `  wardsim solve ward-66 --plot ward-66.png
  wardsim solve ward-66 --beds 70 --wait-threshold 4
  wardsim solve ward-500 --method projection --hourly normal --format json
  wardsim solve ward-500 --refine
  wardsim solve acute-unit --method unlimited`,
		Args: takes(1, 1, "one SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := plot.check(settings.Hourly != analytic.HourlyNone, false); err != nil {
				return err
			}
			scenario, err := ward.loadAny(cmd, args[0])
			if err != nil {
				return err
			}
			if h, isHospital := scenario.(scenarios.Hospital); isHospital {
				return about(args[0], solveHospital(cmd, h, settings, out, plot))
			}
			w := scenario.(scenarios.Ward)
			if refine {
				return about(args[0], withOtherCommands(cmd, w, analytic.Projection, showRefinement(cmd, w, settings.Method, out)))
			}
			solution, err := withProgress(cmd, "solving", func(progress func(float64)) (analytic.Solution, error) {
				settings.Progress = progress
				return analytic.Solve(cmd.Context(), w, settings)
			})
			if err != nil {
				return about(args[0], withOtherCommands(cmd, w, settings.Method, err))
			}
			exact := exactBeside(cmd.Context(), w, solution)
			warn(cmd, solution.Warnings...)
			warn(cmd, performance.PoorApproximation(solution, exact)...)
			if err := out.print(cmd, performance.Solve(w, solution, exact)); err != nil {
				return err
			}
			return plot.draw(cmd, figure.Solved(w, solution))
		},
	}
	choiceFlag(cmd, &settings.Method, "method", analytic.AllMethods(), "how to find the midnight law")
	choiceFlag(cmd, &settings.Hourly, "hourly", analytic.HourlyMethods(), "how to get from it to the hours")
	cmd.Flags().BoolVar(&refine, "refine", false, "show the projection converging as its mesh is halved")
	thresholdFlag(cmd, &settings.WaitThresholdHours)
	ward.add(cmd)
	out.add(cmd)
	plot.add(cmd)
	cmd.MarkFlagsMutuallyExclusive("refine", "plot")
	return cmd
}

// withOtherCommands makes the refusal of a ward's features name the commands that can answer.
func withOtherCommands(cmd *cobra.Command, w scenarios.Ward, method analytic.Method, err error) error {
	refusal, refused := errors.AsType[*analytic.UnsupportedError](err)
	if !refused || w.Features()&^method.Honours() == 0 {
		return err
	}
	if able, ok := analytic.MethodFor(w); ok {
		return fmt.Errorf("%s; method %s can:\n  %s", refusal.Reason, able, commandFor(cmd, "solve", "--method", string(able)))
	}
	modes := slices.DeleteFunc(sim.Modes(), func(m sim.Mode) bool { return w.Features()&^m.Honours() != 0 })
	advice, commands := fmt.Sprintf("simulate the ward in mode %s for its waits", modes[0]), commandFor(cmd, "simulate")
	if w.Features()&^analytic.Unlimited.Honours() == 0 {
		advice += ", or solve for the beds that it would use if nobody were kept waiting"
		commands += "\n  " + commandFor(cmd, "solve", "--method", string(analytic.Unlimited))
	}
	return fmt.Errorf("%s; %s:\n  %s", refusal.Reason, advice, commands)
}

// commandFor is another command for the same scenario, with the flags that changed it.
func commandFor(cmd *cobra.Command, command string, flags ...string) string {
	words := []string{"wardsim", command, cmd.Flags().Arg(0)}
	for _, name := range []string{"beds", "arrivals-per-day", "mean-los-days"} {
		if flag := cmd.Flags().Lookup(name); flag.Changed {
			words = append(words, "--"+name, flag.Value.String())
		}
	}
	return render.ShellCommand(append(words, flags...))
}

// solveHospital draws the law of the total count, if a figure is wanted.
func solveHospital(cmd *cobra.Command, h scenarios.Hospital, settings analytic.Settings, out output, plot figureFlags) error {
	if cmd.Flags().Changed("refine") || plot.kind != figure.Overview && plot.kind != figure.Midnight {
		return errors.New("--refine, and any --figure but midnight, are for one ward, and this is a hospital; leave them out")
	}
	solution, err := withProgress(cmd, "solving", func(progress func(float64)) (analytic.Solution, error) {
		settings.Progress = progress
		return analytic.SolveHospital(cmd.Context(), h, settings)
	})
	if _, noChain := errors.AsType[*analytic.UnsupportedError](analytic.CheckHospital(h)); noChain {
		return fmt.Errorf("%w:\n  %s", err, commandFor(cmd, "simulate"))
	}
	if err != nil {
		return err
	}
	warn(cmd, solution.Warnings...)
	if err := out.print(cmd, performance.Solve(h, solution, nil)); err != nil {
		return err
	}
	return plot.drawKind(cmd, figure.Solved(h.Pooled(), solution), figure.Midnight)
}

// exactBeside is the exact answer to hold s against, or nil if it cannot be had quickly.
func exactBeside(ctx context.Context, w scenarios.Ward, s analytic.Solution) *scenarios.Midnight {
	if s.Method == analytic.Exact {
		return &s.Midnight
	}
	if w.Beds <= quickExactBeds && slices.Contains(analytic.Methods(), s.Method) {
		if exact, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: analytic.HourlyNone}); err == nil {
			return &exact.Midnight
		}
	}
	return nil
}

func showRefinement(cmd *cobra.Command, w scenarios.Ward, method analytic.Method, out output) error {
	if cmd.Flags().Changed("method") && method != analytic.Projection {
		return errors.New("only the projection has a mesh to refine; give --method projection, or leave --refine out")
	}
	meshes, err := analytic.Refine(cmd.Context(), w)
	if err != nil {
		return err
	}
	return out.print(cmd, performance.Refine(w, meshes))
}
