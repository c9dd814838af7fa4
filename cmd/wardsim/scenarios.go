package main

import (
	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

func newScenarios() *cobra.Command {
	var (
		ward wardFlags
		out  output
	)
	cmd := &cobra.Command{
		Use:   "scenarios [NAME]",
		Short: "List the preset wards and hospitals, or print one as a file to edit",
		Example: `  wardsim scenarios
  wardsim scenarios ward-66 > medical.yaml`,
		Args: takes(0, 1, "at most one NAME"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if len(args) == 0 {
				if _, err := ward.allStable(cmd, nil); err != nil {
					return err
				}
				return out.print(cmd, performance.Presets(scenarios.AllPresets(), scenarios.HospitalPresets()...))
			}
			s, err := ward.stableAny(cmd, args[0])
			if err != nil {
				return err
			}
			if out.format != render.Terminal {
				return out.print(cmd, performance.Scenario(s))
			}
			file := scenarios.Format(totals.Pooled(s))
			if h, isHospital := s.(scenarios.Hospital); isHospital {
				file = scenarios.FormatHospital(h)
			}
			_, err = cmd.OutOrStdout().Write(file)
			return err
		},
	}
	ward.add(cmd)
	out.add(cmd)
	return cmd
}
