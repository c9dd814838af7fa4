package main

import (
	"errors"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/scenarios"
)

func newCapacity() *cobra.Command {
	var (
		ward     wardFlags
		out      output
		settings sizing.Settings
		targets  sizing.Targets
	)
	cmd := &cobra.Command{
		Use:   "capacity SCENARIO",
		Short: "Find the fewest beds that meet targets for waiting",
		Long: `Find the fewest beds that meet every target given, over all patients. Give at least one target.
The scenario's own beds play no part, so it may be overloaded as it stands. For a hospital the search
starts from them, and says which wards should have the beds.`,
		Example: `  wardsim capacity ward-66 --max-p-wait-over 0.05
  wardsim capacity ward-500 --max-p-wait-over 2% --wait-threshold 4 --max-wait-hours 0.5
  wardsim capacity ward-18 --arrivals-per-day 4 --max-p-wait 0.2 --format json
  wardsim capacity stroke-unit --max-p-elsewhere 5%
  wardsim capacity district --max-p-overflow 2%`,
		Args: takes(1, 1, "one SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(targets) == 0 {
				return usageError(cmd, errors.New("capacity needs a target: give --max-p-wait-over, --max-wait-hours, --max-p-wait, --max-p-elsewhere or --max-p-overflow"))
			}
			scenario, err := ward.loadAny(cmd, args[0])
			if err != nil {
				return err
			}
			if h, ok := scenario.(scenarios.Hospital); ok {
				return about(args[0], hospitalCapacity(cmd, h, targets, settings, out))
			}
			if err := refuseOverflowTarget(targets); err != nil {
				return about(args[0], err)
			}
			found, err := withProgress(cmd, "searching", func(progress func(float64)) (sizing.Sizing, error) {
				settings.Progress = progress
				return sizing.Capacity(cmd.Context(), scenario.(scenarios.Ward), targets, settings)
			})
			if err != nil {
				return about(args[0], err)
			}
			warnOfUnusedFlags(cmd, settings, found.Basis)
			warn(cmd, sizingview.CapacityWarnings(found)...)
			return out.print(cmd, sizingview.Capacity(found))
		},
	}
	targetFlags(cmd, &targets)
	planFlags(cmd, &settings)
	ward.add(cmd)
	out.add(cmd)
	return cmd
}

func hospitalCapacity(cmd *cobra.Command, h scenarios.Hospital, targets []sizing.Target, s sizing.Settings, out output) error {
	found, err := withProgress(cmd, "searching", func(progress func(float64)) (overflow.Sizing, error) {
		s.Progress = progress
		return overflow.Capacity(cmd.Context(), h, targets, s)
	})
	if err != nil {
		return err
	}
	warnOfUnusedFlags(cmd, s, found.Basis)
	warn(cmd, sizingview.HospitalCapacityWarnings(found)...)
	return out.print(cmd, sizingview.HospitalCapacity(found))
}
