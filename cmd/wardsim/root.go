package main

import (
	"fmt"

	"github.com/spf13/cobra"
)

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "wardsim",
		Short: "Simulate a hospital ward, solve it, and hold the two against each other",
		Long: `wardsim simulates the two-time-scale ward of Dai and Shi, solves it exactly and by their
diffusion, and holds the answers against each other.

A SCENARIO is a preset's name (see "wardsim scenarios") or the path of a scenario file.
Exit status: 0 done, 1 a check failed, 2 bad input or usage.`,
		Example: `  wardsim validate
  wardsim solve ward-66 --beds 70
  wardsim simulate ward-500 --days 100000 --format json`,
		Version:       version(),
		SilenceErrors: true,
		SilenceUsage:  true,

		PersistentPreRunE: guardOutputs,
	}
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(
		newValidate(),
		newSimulate(),
		newSolve(),
		newConverge(),
		newRates(),
		newPlan(),
		newFit(),
		newCapacity(),
		newCompare(),
		newReport(),
		newScenarios(),
		newSweep(),
		newMerge(),
	)
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return fmt.Errorf("%w; see \"%s --help\"", err, cmd.CommandPath())
}

// anyNumber is the most arguments of a command that takes a list of scenarios.
const anyNumber = 1000

// takes checks the number of arguments. what names them, as in "one SCENARIO".
func takes(fewest, most int, what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < fewest || len(args) > most {
			return usageError(cmd, fmt.Errorf("%s takes %s, but got %d arguments", cmd.Name(), what, len(args)))
		}
		return nil
	}
}
