package main

import (
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/ward/external"
)

// maxSolverSeconds is a week.
const maxSolverSeconds = 7 * 24 * 60 * 60

// solverFlags name other people's solvers.
type solverFlags struct {
	commands []string
	seconds  *float64
}

func (f *solverFlags) add(cmd *cobra.Command, usage string) {
	cmd.Flags().StringArrayVar(&f.commands, "solver", nil, usage)
	optionalFlag(cmd, &f.seconds, "solver-timeout", fmt.Sprintf("the `SECONDS` that --solver may take for each ward (default %v)", external.DefaultTimeout.Seconds()))
}

func (f *solverFlags) solvers() (solvers []*external.Solver, err error) {
	timeout := external.DefaultTimeout
	seconds, err := positive("solver-timeout", f.seconds)
	if err != nil {
		return nil, err
	}
	if seconds > 0 {
		timeout = time.Duration(min(seconds, maxSolverSeconds) * float64(time.Second))
	}
	for _, command := range f.commands {
		solver, err := external.New(command, timeout)
		if err != nil {
			return nil, about("--solver", err)
		}
		solvers = append(solvers, solver)
	}
	return solvers, nil
}
