package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/overflow"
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
			if err := plot.check(); err != nil {
				return err
			}
			variants, err := loadVariants(cmd, &ward, args, changes)
			if err != nil {
				return err
			}
			if variants[0].Hospital != nil {
				return compareHospitals(cmd, variants, settings, out, plot)
			}
			comparison, err := withProgress(cmd, "comparing", func(progress func(float64)) (sizing.Comparison, error) {
				settings.Progress = progress
				return sizing.Compare(cmd.Context(), variants, settings)
			})
			if err != nil {
				return err
			}
			warnOfUnusedDays(cmd, comparison.Method)
			warn(cmd, sizingview.CompareWarnings(comparison)...)
			if err := out.print(cmd, sizingview.Compare(comparison)); err != nil {
				return err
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

func compareHospitals(cmd *cobra.Command, variants []whatif.Variant, s sizing.Settings, out output, plot plotFlag) error {
	warnOfPlainEstimates(cmd, s)
	comparison, err := withProgress(cmd, "comparing", func(progress func(float64)) (overflow.Comparison, error) {
		s.Progress = progress
		return overflow.Compare(cmd.Context(), variants, s)
	})
	if err != nil {
		return err
	}
	warn(cmd, sizingview.HospitalsWarnings(comparison)...)
	if err := out.print(cmd, sizingview.CompareHospitals(comparison)); err != nil {
		return err
	}
	return plot.save(cmd, figure.CompareHospitals(comparison))
}

func loadVariants(cmd *cobra.Command, ward *wardFlags, names []string, changes whatif.Changes) (variants []whatif.Variant, err error) {
	var wards []scenarios.Ward
	var hospitals []scenarios.Hospital
	for _, name := range names {
		scenario, err := ward.loadAny(cmd, name)
		switch s := scenario.(type) {
		case scenarios.Ward:
			wards = append(wards, s)
		case scenarios.Hospital:
			hospitals = append(hospitals, s)
		}
		if err != nil {
			return nil, err
		}
	}
	switch {
	case hospitals == nil:
		variants, err = whatif.Variants(wards, changes)
	case wards == nil:
		variants, err = whatif.HospitalVariants(hospitals, changes)
	default:
		return nil, fmt.Errorf("%s is a hospital and %s is one ward; compare them apart, or write the ward with the key wards", hospitals[0].Name, wards[0].Name)
	}
	if len(variants) == 1 && changes.Empty() {
		return nil, usageError(cmd, errors.New("there is nothing to compare with: give a second SCENARIO, or a change such as --add-beds 2"))
	}
	return variants, err
}
