package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/sizingview"
)

func newCapacity() *cobra.Command {
	var (
		ward     wardFlags
		out      output
		settings sizing.Settings
		targets  []sizing.Target
	)
	cmd := &cobra.Command{
		Use:   "capacity SCENARIO",
		Short: "Find the fewest beds that meet targets for waiting",
		Long: `Find the fewest beds that meet every target given, over all patients. Give at least one target.
The scenario's own beds play no part, so it may be overloaded as it stands.`,
		Example: `  wardsim capacity ward-66 --max-p-wait-over 0.05
  wardsim capacity ward-500 --max-p-wait-over 2% --wait-threshold 4 --max-wait-hours 0.5
  wardsim capacity ward-18 --arrivals-per-day 4 --max-p-wait 0.2 --format json
  wardsim capacity stroke-unit --max-p-elsewhere 5%`,
		Args: takes(1, 1, "one SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(targets) == 0 {
				return usageError(cmd, errors.New("capacity needs a target: give --max-p-wait-over, --max-wait-hours, --max-p-wait or --max-p-elsewhere"))
			}
			w, err := ward.load(cmd, args[0])
			if err != nil {
				return err
			}
			sizing, err := withProgress(cmd, "searching", func(progress func(float64)) (sizing.Sizing, error) {
				settings.Progress = progress
				return sizing.Capacity(cmd.Context(), w, targets, settings)
			})
			if err != nil {
				return about(args[0], err)
			}
			warnOfUnusedDays(cmd, sizing.Method)
			warn(cmd, sizingview.CapacityWarnings(sizing)...)
			return out.print(cmd, sizingview.Capacity(sizing))
		},
	}
	targetFlags(cmd, &targets)
	planFlags(cmd, &settings)
	ward.add(cmd)
	out.add(cmd)
	return cmd
}
