package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/scenarios"
)

func newCompare() *cobra.Command {
	var (
		ward     wardFlags
		out      output
		plot     plotFlag
		settings sizing.Settings
		changes  whatif.Changes
	)
	cmd := &cobra.Command{
		Use:   "compare SCENARIO...",
		Short: "Set wards, or changes to one, side by side with their differences",
		Long: `Set wards side by side, with their differences from the first. Each value of a change makes one
more ward from each scenario. A ward that is overloaded is shown as such. For a hospital it also shows
who takes the displaced patients.

--shift-discharges -2 is two hours EARLIER, and 2 is two hours LATER. A discharge keeps its day:
one that would cross midnight stops in the day's first or last hour.`,
		Example: `  wardsim compare ward-66 --add-beds 2,5,10
  wardsim compare ward-66 --shift-discharges -1,-2.5 --plot earlier.png
  wardsim compare ward-66 --change-demand 10% --change-stay -0.5 --combine
  wardsim compare acute-unit --weekend-discharges
  wardsim compare district --add-beds m1=-4,m1=4+surgical=-4
  wardsim compare ward-18 ward-66 ward-500`,
		Args: takes(1, anyNumber, "one SCENARIO or more"),
		RunE: func(cmd *cobra.Command, args []string) error {
			variants, err := loadVariants(cmd, &ward, args, changes)
			if err != nil {
				return err
			}
			comparison, err := withProgress(cmd, "comparing", func(progress func(float64)) (sizing.Comparison, error) {
				settings.Progress = progress
				return sizing.Compare(cmd.Context(), variants, settings)
			})
			if err != nil {
				return err
			}
			warnOfUnusedFlags(cmd, settings, comparison.Basis)
			warn(cmd, sizingview.CompareWarnings(comparison)...)
			if err := out.print(cmd, sizingview.Compare(comparison)); err != nil {
				return err
			}
			if variants[0].Hospital != nil {
				return plot.save(cmd, figure.CompareHospitals(comparison))
			}
			return plot.save(cmd, figure.Compare(comparison))
		},
	}
	changeFlags(cmd, &changes)
	planFlags(cmd, &settings)
	ward.add(cmd)
	out.add(cmd)
	plot.add(cmd)
	return cmd
}

func loadVariants(cmd *cobra.Command, ward *wardFlags, names []string, changes whatif.Changes) (_ []whatif.Variant, err error) {
	loaded := make([]scenarios.Scenario, len(names))
	for i, name := range names {
		if loaded[i], err = ward.loadAny(cmd, name); err != nil {
			return nil, err
		}
	}
	if len(loaded) == 1 && changes.Empty() {
		return nil, usageError(cmd, errors.New("there is nothing to compare with: give a second SCENARIO, or a change such as --add-beds 2"))
	}
	return whatif.Variants(loaded, changes)
}
