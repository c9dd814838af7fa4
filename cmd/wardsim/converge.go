package main

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate"
)

func newConverge() *cobra.Command {
	var (
		s    validate.ConvergeSettings
		out  output
		plot plotFlag
	)
	cmd := &cobra.Command{
		Use:   "converge",
		Short: "Check Theorem 1: ever larger wards approach the diffusion limit",
		Long: `Climb a ladder of wards with N beds and utilization 1 − β/√N, and hold the scaled count
(X − N)/√N of days 0 to K against the limit of Theorem 1, exactly and by simulation.
The verdict is on whether each gap shrinks as 1/√N.`,
		Example: `  wardsim converge
  wardsim converge --beta 0.5 --start -1 --horizon 20 --stationary
  wardsim converge --mode original --beds 16,64,256,1024 --format latex
  wardsim converge --limit-variance 0.35   # 2% too high, so it fails`,
		Args: takes(0, 0, "only flags"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			c, err := withProgress(cmd, "climbing the ladder", func(progress func(float64)) (validate.Convergence, error) {
				s.Progress = progress
				return validate.Converge(cmd.Context(), s)
			})
			if err != nil {
				return asFlagError(err)
			}
			warn(cmd, c.Warnings...)
			if err := out.print(cmd, verdict.Converge(c)); err != nil {
				return err
			}
			if err := plot.drawKind(cmd, figure.Results{Convergence: &c}, figure.Theorem1); err != nil {
				return err
			}
			return exitByVerdict(c.Passed)
		},
	}
	ladderFlags(cmd, &s)
	seedFlag(cmd, &s.Seed)
	workersFlag(cmd, &s.Workers)
	out.add(cmd)
	plot.add(cmd)
	return cmd
}

// ladderFlags leaves the defaults and the upper limits to package validate. There a
// zero means the default, so a zero that is typed must be refused here.
func ladderFlags(cmd *cobra.Command, s *validate.ConvergeSettings) {
	const mostWhole = 1_000_000_000
	flags := cmd.Flags()
	flags.Var(ladderNumber{&s.Ladder.Beta, true}, "beta", "spare beds in units of √N (default 1)")
	flags.Var(ladderNumber{&s.Ladder.MeanLOSDays, true}, "mean-los-days", "mean stay in midnights (default 5.3)")
	flags.Var(ladderNumber{&s.Ladder.Start, false}, "start", "scaled count (X − N)/√N on day 0 (default 0)")
	wholeFlag(cmd, &s.Horizon, "horizon", 1, 1000, "last day of each path (default 10)")
	flags.Var((*rungList)(&s.Beds), "beds", "the ladder's rungs (default powers of 4 from 16, to suit the mode)")
	wholeFlag(cmd, &s.Replications, "replications", 1, mostWhole, "paths on each rung (default up to 200000)")
	choiceFlag(cmd, &s.Mode, "mode", []sim.Mode{sim.Counts, sim.CoinToss, sim.Original, sim.Events}, "simulator")
	flags.BoolVar(&s.Stationary, "stationary", false, "also compare the steady states along the ladder")
	optionalFlag(cmd, &s.LimitDrift, "limit-drift", "replace the limit's drift −μβ, to see a wrong one fail")
	optionalFlag(cmd, &s.LimitVariance, "limit-variance", "replace the limit's variance μ(2 − μ)")
}

// asFlagError names the flag behind a value that no ladder can have.
func asFlagError(err error) error {
	if field, ok := errors.AsType[*scenarios.FieldError](err); ok {
		return fmt.Errorf("--%s %s", strings.ReplaceAll(field.Key, "_", "-"), field.Problem)
	}
	return err
}

// ladderNumber is a flag for a finite number.
type ladderNumber struct {
	target   *float64
	positive bool
}

func (n ladderNumber) Type() string   { return "X" }
func (n ladderNumber) String() string { return fmt.Sprint(*n.target) }

func (n ladderNumber) Set(text string) error {
	var x *float64
	if err := (optional{&x}).Set(text); err != nil {
		return err
	}
	if n.positive && *x <= 0 {
		return errors.New("give a positive number")
	}
	*n.target = *x
	return nil
}

// rungList is a flag for beds, parted by commas or spaces. It may be repeated.
type rungList []int

func (l *rungList) Type() string { return "N,N,..." }

func (l *rungList) String() string {
	return strings.ReplaceAll(strings.Trim(fmt.Sprint([]int(*l)), "[]"), " ", ",")
}

func (l *rungList) Set(text string) error {
	fields := strings.FieldsFunc(text, func(r rune) bool { return r == ',' || unicode.IsSpace(r) })
	if len(fields) == 0 {
		return errors.New("give the beds of each rung, as in 16,64,256")
	}
	for _, field := range fields {
		var beds int
		if err := (&whole[int]{&beds, 1, scenarios.MaxBeds}).Set(field); err != nil {
			return fmt.Errorf("%q is not a number of beds; %w", field, err)
		}
		if len(field) == len("024") && field[0] == '0' && len(*l) > 0 {
			return fmt.Errorf("%q looks like the end of a larger number; write 1024, not 1,024", field)
		}
		*l = append(*l, beds)
	}
	return nil
}
