package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// validateFlags are all the flags of validate.
type validateFlags struct {
	ward         wardFlags
	out          output
	plot         figureFlags
	programs     solverFlags
	logs         logFlags
	settings     validate.Settings
	against      []string
	full, strict bool
}

func newValidate() *cobra.Command {
	var f validateFlags
	var tolerance *float64
	cmd := &cobra.Command{
		Use:   "validate [SCENARIO...]",
		Short: "Hold simulation and solution against each other, or judge your own, and give a verdict",
		Long: `Simulate each ward in every mode, solve it by every method, and judge their agreement.
Each solver is also held against its definition, and each mode's trace is checked patient by patient.
With no scenario: the note's three presets, acute-unit, a set of hard wards, wards drawn from the
seed, the hospitals, then Theorem 1. Exit status 1 means that a check failed.

With --against or --solver, judge your own work instead:
  a solver's answer         the JSON of "wardsim solve"
  a simulator's estimates   the same JSON, with a 95% half-width x_ci beside each estimate x
  a simulator's log         a table of patients, for the SCENARIO
  a solver                  a command that reads a scenario as JSON and prints its answer`,
		Example: `  wardsim validate
  wardsim validate ward.yaml --full --strict
  wardsim validate --plot midnight.pdf --figure midnight
  wardsim validate ward-66 --beds 64 --days 1e7
  wardsim validate ward-500 --tolerance 0.1
  wardsim validate --against answer.json --against estimates.json
  wardsim validate ward.yaml --against log.csv --time-unit minutes
  wardsim validate --solver "python3 mine.py" --tolerance 1e-6`,
		Args: takes(0, anyNumber, fmt.Sprintf("at most %d scenarios", anyNumber)),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			others := len(f.against)+len(f.programs.commands) > 0
			if err := f.plot.check(true, len(args) == 0 && !others); err != nil {
				return err
			}
			if f.settings.Tolerance, err = positive("tolerance", tolerance); err != nil {
				return err
			}
			f.full = f.full || f.out.format != render.Terminal
			if others {
				return f.judgeOthers(cmd, args)
			}
			return f.judgeOurselves(cmd, args)
		},
	}
	wholeFlag(cmd, &f.settings.Days, "days", 1, maxDays, "measured days in each simulation (default about a second's work)")
	cmd.Flags().StringArrayVar(&f.against, "against", nil, "judge the answer, estimates or log in this `FILE` (- for standard input); repeatable")
	f.programs.add(cmd, "judge the solver that this `COMMAND` runs, on the wards named or the battery; repeatable")
	optionalFlag(cmd, &tolerance, "tolerance", fmt.Sprintf(
		"judge the approximations too, allowing this error; your own solver is allowed %g unless this is given", validate.DefaultTolerance))
	cmd.Flags().BoolVar(&f.full, "full", false, "print every table and check, as the other formats do")
	cmd.Flags().BoolVar(&f.strict, "strict", false, "exit with status 1 if the verdict is not conclusive")
	seedFlag(cmd, &f.settings.Seed)
	workersFlag(cmd, &f.settings.Workers)
	thresholdFlag(cmd, &f.settings.WaitThresholdHours)
	f.logs.add(cmd)
	f.ward.add(cmd)
	f.out.add(cmd)
	f.plot.add(cmd, figure.Theorem1)
	return cmd
}

func (f *validateFlags) judgeOurselves(cmd *cobra.Command, args []string) error {
	all, err := f.scenarios(cmd, args)
	if err != nil {
		return err
	}
	report, err := withProgress(cmd, "validating", func(progress func(float64)) (validate.Report, error) {
		f.settings.Progress = progress
		return validate.RunAny(cmd.Context(), all, f.settings)
	})
	if err != nil {
		return err
	}
	warn(cmd, verdict.Warnings(report)...)
	show := verdict.ValidateBriefly
	if f.full {
		show = verdict.Validate
	}
	if err := f.out.print(cmd, show(report)); err != nil {
		return err
	}
	if err := f.plot.draw(cmd, figure.Validation(report)); err != nil {
		return err
	}
	return f.exit(report)
}

// scenarios gives the wards and hospitals that are named, which may be none.
func (f *validateFlags) scenarios(cmd *cobra.Command, names []string) (all []scenarios.Scenario, err error) {
	if len(names) == 0 {
		_, err = f.ward.allStable(cmd, nil) // which refuses an override
	}
	for _, name := range names {
		scenario, err := f.ward.stableAny(cmd, name)
		if err != nil {
			return nil, err
		}
		if _, ok := scenario.(scenarios.Hospital); ok && (f.plot.wanted() || f.settings.Tolerance != 0) {
			return nil, fmt.Errorf(`%s: a hospital's verdict has no figure and no approximations; leave out --plot and --tolerance, or draw it with "wardsim simulate"`, name)
		}
		all = append(all, scenario)
	}
	return all, err
}

func (f *validateFlags) exit(r validate.Report) error {
	return exitByVerdict(r.Passed && (r.Conclusive || !f.strict))
}
