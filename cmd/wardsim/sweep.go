package main

import (
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/sweepview"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/scenarios"
)

type sweepFlags struct {
	dir       fileName
	shard     shardFlag
	tasks     int
	workers   int
	seed      uint64
	threshold *float64
	out       output
}

func newSweep() *cobra.Command {
	var f sweepFlags
	cmd := &cobra.Command{
		Use:   "sweep GRID --out DIR",
		Short: "Compute every ward of a grid, here or as a Slurm job array",
		Long: `Sweep computes every cell of a grid file and saves each in DIR as it finishes. After any
interruption the same command goes on from there. "wardsim merge DIR" prints the results.

A grid file looks like this:

  scenario: ward-66            # a preset, or a path from this file's folder
  vary:                        # each combination is a cell
    beds: [20, 40, 80]
    utilization: [0.85, 0.95]  # or arrivals_per_day
    mean_los_days: [3, 5.3]
  methods: [exact, projection, formula, coin-toss]
  days: 100000                 # for each simulation
  seed: 1

For a hospital, vary takes its wards and streams:

  wards: [{name: medical, beds: [52, 58], reserved_beds: [0, 2]}]
  streams: [{name: medicine, overflow_after_hours: [0, 4, 12]}]`,
		Example: `  wardsim sweep grid.yaml --out results
  wardsim sweep grid.yaml --out results --shard 3/8
  wardsim sweep grid.yaml --out results --slurm 100 > sweep.sbatch`,
		Args: takes(1, 1, "one GRID"),
		RunE: func(cmd *cobra.Command, args []string) error { return f.run(cmd, args[0]) },
	}
	cmd.Flags().Var(&f.dir, "out", "the `DIR` for the results, made if need be (required)")
	_ = cmd.MarkFlagDirname("out") // fails only for a flag that is missing
	cmd.Flags().Var(&f.shard, "shard", "run only share I of N, which are balanced by expected cost")
	wholeFlag(cmd, &f.tasks, "slurm", 1, sweep.MaxCells, "run nothing, and print a batch script for a Slurm array of N tasks")
	workersFlag(cmd, &f.workers)
	cmd.Flags().Var((*decimalSeed)(&f.seed), "seed", "use this seed in place of the grid's")
	optionalFlag(cmd, &f.threshold, "wait-threshold", "use these `HOURS` for p_wait_over in place of the grid's")
	f.out.add(cmd)
	return cmd
}

func (f *sweepFlags) run(cmd *cobra.Command, path string) error {
	switch {
	case f.dir == "":
		return usageError(cmd, errors.New("--out is missing; name a folder for the results"))
	case f.tasks > 0 && cmd.Flags().Changed("shard"):
		return usageError(cmd, errors.New("--slurm gives each task its own shard, so leave --shard out"))
	case f.tasks > 0 && cmd.Flags().Changed("format"):
		return usageError(cmd, errors.New("--slurm prints a script, so leave --format out"))
	}
	grid, overrides, err := f.grid(cmd, path)
	if err != nil {
		return err
	}
	warn(cmd, grid.Warnings()...)
	if f.tasks > 0 {
		return printScript(cmd, grid, sweep.Array{GridFile: path, Dir: string(f.dir), Tasks: f.tasks, CPUs: f.workers, Flags: overrides})
	}
	summary, err := withProgress(cmd, "sweeping", func(progress func(float64)) (sweep.Summary, error) {
		return sweep.Run(cmd.Context(), grid, string(f.dir), sweep.Settings{
			Shard: f.shard.Shard, Workers: f.workers, Program: version(),
			Warn: func(text string) { warn(cmd, text) }, Progress: progress,
		})
	})
	if err != nil {
		return err
	}
	return f.out.print(cmd, sweepview.Sweep(summary, string(f.dir)))
}

// grid reads the grid and applies the flags that override it. It returns those
// too, for a script to repeat.
func (f *sweepFlags) grid(cmd *cobra.Command, path string) (g sweep.Grid, overrides []string, err error) {
	g, err = sweep.LoadGrid(path, func(scenario string) (scenarios.Scenario, error) { return findScenario(cmd, scenario) })
	if err != nil {
		return g, nil, err
	}
	if cmd.Flags().Changed("seed") {
		g.Seed = f.seed
		overrides = append(overrides, fmt.Sprintf("--seed=%d", g.Seed))
	}
	if f.threshold != nil {
		g.WaitThresholdHours, err = scenarios.WaitThreshold(f.threshold)
		overrides = append(overrides, fmt.Sprintf("--wait-threshold=%v", g.WaitThresholdHours))
	}
	return g, overrides, err
}

func printScript(cmd *cobra.Command, g sweep.Grid, array sweep.Array) (err error) {
	if array.Executable, err = os.Executable(); err != nil {
		return fmt.Errorf("cannot find wardsim's own path for the script: %w", err)
	}
	script, warnings, err := array.Script(g)
	if err != nil {
		return err
	}
	warn(cmd, warnings...)
	_, err = io.WriteString(cmd.OutOrStdout(), script)
	return err
}

type shardFlag struct{ sweep.Shard }

func (s *shardFlag) Type() string { return "I/N" }

func (s *shardFlag) String() string {
	if s.Count == 0 {
		return ""
	}
	return s.Shard.String()
}

func (s *shardFlag) Set(text string) (err error) {
	s.Shard, err = sweep.ParseShard(text)
	return err
}
