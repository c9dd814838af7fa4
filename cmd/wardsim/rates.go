package main

import (
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/validate"
)

func newRates() *cobra.Command {
	var (
		s      = validate.RateSettings{Ladder: validate.NoteLadder()}
		others solverFlags
		out    output
		plot   plotFlag
	)
	cmd := &cobra.Command{
		Use:   "rates",
		Short: "Measure how fast each approximation's error falls as wards grow",
		Long: `Climb a ladder of wards with N beds, utilization 1 − β/N^a and mean stay m·N^b. On each rung,
measure each method's error against the exact midnight law by four metrics, and fit their slopes on log axes.
A slack exponent a of 0.5 is the QED regime, 1 non-degenerate slowdown, and 0 a fixed utilization.`,
		Example: `  wardsim rates --plot rates.pdf
  wardsim rates --method diffusion --beta 4 --slack-exponent 1
  wardsim rates --method formula --mean-los-days 1 --stay-exponent 0.5
  wardsim rates --solver "python3 solver.py" --beds 16,64,256 --format latex --table slopes`,
		Args: takes(0, 0, "only flags"),
		RunE: func(cmd *cobra.Command, _ []string) error {
			solvers, err := others.solvers()
			if err != nil {
				return err
			}
			for _, solver := range solvers {
				s.Solvers = append(s.Solvers, validate.NamedSolver{Name: solver.String(), Solver: solver})
			}
			study, err := withProgress(cmd, "climbing the ladder", func(progress func(float64)) (validate.RateStudy, error) {
				s.Progress = progress
				return validate.Rates(cmd.Context(), s)
			})
			if err != nil {
				return err
			}
			warn(cmd, study.Warnings...)
			if err := out.print(cmd, verdict.Rates(study)); err != nil {
				return err
			}
			return plot.save(cmd, figure.Rates(study))
		},
	}
	flags := cmd.Flags()
	methodsFlag(cmd, &s.Methods)
	others.add(cmd, "also measure this `COMMAND`, which reads a scenario as JSON and prints its midnight law; repeatable")
	flags.Var((*rungList)(&s.Beds), "beds", "the ladder's rungs (default 16,64,256,1024,4096)")
	flags.Var(ladderNumber{&s.Ladder.Beta, false}, "beta", "β in the utilization 1 − β/N^a")
	flags.Var(ladderNumber{&s.Ladder.SlackExponent, false}, "slack-exponent", "a in that utilization")
	flags.Var(ladderNumber{&s.Ladder.MeanLOSDays, true}, "mean-los-days", "m in the mean stay m·N^b")
	flags.Var(ladderNumber{&s.Ladder.StayExponent, false}, "stay-exponent", "b in that mean stay (default 0)")
	out.add(cmd)
	plot.add(cmd)
	return cmd
}

// methodsFlag adds a --method that may be repeated, or list several with commas.
func methodsFlag(cmd *cobra.Command, methods *[]analytic.Method) {
	names := lists.Map(analytic.AllMethods(), func(m analytic.Method) string { return string(m) })
	cmd.Flags().Func("method", "measure the method of this `NAME`; repeatable (default every approximation, unless --solver is given)", func(text string) error {
		for name := range strings.SplitSeq(text, ",") {
			var method analytic.Method
			if err := (&choice[analytic.Method]{&method, names}).Set(strings.TrimSpace(name)); err != nil {
				return err
			}
			*methods = append(*methods, method)
		}
		return nil
	})
	_ = cmd.RegisterFlagCompletionFunc("method", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp)) // the flag is there
}
