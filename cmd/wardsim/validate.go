package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/show/figure/gather"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/textenc"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

func newValidate() *cobra.Command {
	var (
		ward         wardFlags
		out          output
		plot         figureFlags
		settings     validate.Settings
		tolerance    *float64
		against      string
		full, strict bool
	)
	cmd := &cobra.Command{
		Use:   "validate [SCENARIO...]",
		Short: "Hold simulation and solution against each other, and give a verdict",
		Long: `Simulate each ward in every mode, solve it by every method, and judge their agreement.
Each solver is also held against its definition, and each mode's trace is checked patient by patient.
With no scenario: the note's three presets, acute-unit, a set of hard wards, then Theorem 1.
Exit status 1 means that a check failed.

With --against, judge your own solver's answer, in the JSON of "wardsim solve", against the exact one.`,
		Example: `  wardsim validate
  wardsim validate ward.yaml --full --strict
  wardsim validate --plot midnight.pdf --figure midnight
  wardsim validate ward-66 --beds 64 --days 1e7
  wardsim validate ward-500 --tolerance 0.1
  wardsim validate --against answer.json --tolerance 1e-4`,
		Args: takes(0, anyNumber, fmt.Sprintf("at most %d scenarios", anyNumber)),
		RunE: func(cmd *cobra.Command, args []string) (err error) {
			if err := plot.check(true, len(args) == 0 && against == ""); err != nil {
				return err
			}
			if settings.Tolerance, err = positive("tolerance", tolerance); err != nil {
				return err
			}
			if cmd.Flags().Changed("against") {
				if len(args) > 0 || ward.given() || settings.Days != 0 {
					return usageError(cmd, errors.New("--against takes the ward from its file and simulates nothing; leave out the scenario, its overrides and --days"))
				}
				return judgeFile(cmd, against, settings, out, plot)
			}
			wards, err := ward.allStable(cmd, args)
			if err != nil {
				return err
			}
			report, err := withProgress(cmd, "validating", func(progress func(float64)) (validate.Report, error) {
				settings.Progress = progress
				return validate.Run(cmd.Context(), wards, settings)
			})
			if err != nil {
				return err
			}
			warn(cmd, verdict.Warnings(report)...)
			show := verdict.Validate
			if out.format == render.Terminal && !full {
				show = verdict.ValidateBriefly
			}
			if err := out.print(cmd, show(report)); err != nil {
				return err
			}
			if err := plot.draw(cmd, gather.Validation(report)); err != nil {
				return err
			}
			return exitByVerdict(report.Passed && (report.Conclusive || !strict))
		},
	}
	wholeFlag(cmd, &settings.Days, "days", 1, maxDays, "measured days in each simulation (default about a second's work)")
	cmd.Flags().StringVar(&against, "against", "", "judge the answer in this JSON `FILE` (- for standard input) against the exact one")
	optionalFlag(cmd, &tolerance, "tolerance", fmt.Sprintf(
		"judge the approximations too, allowing this error; with --against, the error allowed (default %g)", validate.DefaultTolerance))
	cmd.Flags().BoolVar(&full, "full", false, "print every table and check, as the other formats do")
	cmd.Flags().BoolVar(&strict, "strict", false, "exit with status 1 if the runs are too short to judge")
	seedFlag(cmd, &settings.Seed)
	workersFlag(cmd, &settings.Workers)
	thresholdFlag(cmd, &settings.WaitThresholdHours)
	ward.add(cmd)
	out.add(cmd)
	plot.add(cmd, gather.Theorem1)
	return cmd
}

func judgeFile(cmd *cobra.Command, path string, settings validate.Settings, out output, plot figureFlags) error {
	data, err := textenc.ReadFile(path, resultjson.MaxBytes)
	if path == "-" {
		data, err = textenc.ReadAll(path, cmd.InOrStdin(), resultjson.MaxBytes)
	}
	if err != nil {
		return err
	}
	answer, err := resultjson.Parse(path, data)
	if err != nil {
		return err
	}
	if inFile, inFlag := answer.WaitThresholdHours, settings.WaitThresholdHours; inFlag == nil {
		settings.WaitThresholdHours = inFile
	} else if inFile != nil && *inFile != *inFlag {
		return fmt.Errorf("%s: its wait_threshold_hours is %v, but --wait-threshold is %v; leave the flag out", path, *inFile, *inFlag)
	}
	report, err := withProgress(cmd, "solving", func(progress func(float64)) (validate.WardReport, error) {
		settings.Progress = progress
		return validate.Against(cmd.Context(), answer.Ward, answer.Performance, settings)
	})
	if err != nil {
		return about(path, err)
	}
	warn(cmd, append(answer.Warnings, report.Warnings...)...)
	if err := out.print(cmd, verdict.Against(path, report)); err != nil {
		return err
	}
	if err := plot.draw(cmd, gather.Judged(report, answer.Performance)); err != nil {
		return err
	}
	return exitByVerdict(report.Passed)
}
