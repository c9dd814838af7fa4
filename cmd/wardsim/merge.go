package main

import (
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/sweepview"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

func newMerge() *cobra.Command {
	var (
		partial bool
		plot    plotFlag
		out     output
	)
	cmd := &cobra.Command{
		Use:   "merge DIR",
		Short: "Print the results of a sweep as one table",
		Example: `  wardsim merge results --format csv > results.csv
  wardsim merge results --plot errors.pdf
  wardsim merge results --partial`,
		Args:              takes(1, 1, "one DIR"),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := plot.check(); err != nil {
				return err
			}
			study, err := withProgress(cmd, "reading", func(progress func(float64)) (sweep.Study, error) {
				return sweep.Merge(cmd.Context(), args[0], progress)
			})
			if err != nil {
				return err
			}
			warn(cmd, append(phrase.Caveats(study.Grid.Scenario), study.Warnings...)...)
			if gaps := study.Gaps(); gaps != "" {
				if !partial {
					return fmt.Errorf("%s: %s\nRun the same sweep again to compute them, or add --partial to print what there is", args[0], gaps)
				}
				warn(cmd, args[0]+": "+gaps)
			}
			if err := out.print(cmd, sweepview.Merge(study)); err != nil || !plot.wanted() {
				return err
			}
			if study.Grid.Hospital != nil {
				return plot.save(cmd, figure.TradeOff(sweepview.Policies(study), study.Grid.WaitThresholdHours))
			}
			return plot.save(cmd, errorMap(study))
		},
	}
	cmd.Flags().BoolVar(&partial, "partial", false, "print what there is of a sweep that is not complete")
	plot.add(cmd)
	out.add(cmd)
	return cmd
}

// errorMap leaves out simulations, whose distance is noise and not an
// approximation's error, unless there is nothing else to draw.
func errorMap(study sweep.Study) canvas.Figure {
	approximated := slices.ContainsFunc(study.Grid.Methods, func(method string) bool {
		return method != string(analytic.Exact) && !sweep.Simulated(method)
	})
	var cells []figure.ErrorCell
	for _, r := range study.Rows {
		if approximated && sweep.Simulated(r.Method) {
			continue
		}
		cells = append(cells, figure.ErrorCell{
			Method: r.Method, Beds: r.Ward.Beds, Utilization: r.Utilization, MeanLOSDays: totals.MeanStayDays(r.Ward), Distance: float64(r.Distance),
		})
	}
	return figure.ErrorMap(cells)
}
