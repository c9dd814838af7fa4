package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/sweepview"
	"github.com/wardsim/wardsim/internal/sweep"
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
			errorMap, err := figure.SweepMap(cmd.Context(), study)
			if err != nil {
				return about(args[0], err)
			}
			return plot.save(cmd, errorMap)
		},
	}
	cmd.Flags().BoolVar(&partial, "partial", false, "print what there is of a sweep that is not complete")
	plot.add(cmd)
	out.add(cmd)
	return cmd
}
