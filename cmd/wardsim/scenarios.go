package main

import (
	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

func newScenarios() *cobra.Command {
	var (
		ward wardFlags
		out  output
	)
	cmd := &cobra.Command{
		Use:   "scenarios [NAME]",
		Short: "List the preset wards, or print one as a file to edit",
		Example: `  wardsim scenarios
  wardsim scenarios ward-66 > medical.yaml`,
		Args: takes(0, 1, "at most one NAME"),
		RunE: func(cmd *cobra.Command, args []string) error {
			wards, err := ward.allStable(cmd, args)
			switch {
			case err != nil:
				return err
			case len(wards) == 0:
				return out.print(cmd, performance.Presets(scenarios.AllPresets()))
			case out.format != render.Terminal:
				return out.print(cmd, performance.Scenario(wards[0]))
			}
			_, err = cmd.OutOrStdout().Write(scenarios.Format(wards[0]))
			return err
		},
	}
	ward.add(cmd)
	out.add(cmd)
	return cmd
}
