package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/show/fitview"
)

func newFit() *cobra.Command {
	var (
		flags fitFlags
		out   output
	)
	cmd := &cobra.Command{
		Use:   "fit FILE",
		Short: "Estimate a ward or a hospital from an export, and say how well the model fits",
		Long: `fit reads an export with a row for each stay (CSV or TSV, plain or gzipped, or xlsx), estimates
the arrival rate, the hours, the weekday pattern and the law of stay, and writes a scenario.
With --detailed it adds what the data support of same-day stays, discharges by weekday, hours of
the week, dispersion and seasons, and estimates the demand on a ward that was nearly always full.
With --ward and --specialty it fits a whole hospital: each ward's beds, and each specialty's demand,
homes and overflow.

A COLUMN is a heading or a number from 1. Give a date and its time of day as DATE+TIME.`,
		Example: `  wardsim fit stays.csv --beds 62 --out ward.yaml
  wardsim fit stays.csv --detailed --out ward.yaml --plot census.png
  wardsim fit stays.csv --ward Ward --specialty Specialty --out hospital.yaml
  wardsim fit stays.xlsx --beds 30 --where Ward=7B --from 2024-01-01 --plot fit.png
  wardsim fit stays.csv.gz --beds 62 --admitted "In date+In time" --discharged 7 --date-order dmy`,
		Args: takes(1, 1, "one FILE of stays"),
		RunE: func(cmd *cobra.Command, args []string) error {
			reading, err := flags.resolve(cmd)
			if err != nil {
				return err
			}
			fitExport := flags.fitWard
			if reading.Ward != "" {
				fitExport = flags.fitHospital
			}
			fitted, err := fitExport(cmd, args[0], reading)
			if err != nil {
				return err
			}
			warn(cmd, fitted.Warnings...)
			if flags.out != "" {
				if err := safefile.Write(string(flags.out), fitted.Scenario); err != nil {
					return err
				}
			}
			if err := flags.plot.save(cmd, fitted.Figure); err != nil {
				return err
			}
			return out.print(cmd, fitted.Document)
		},
	}
	flags.add(cmd)
	out.add(cmd)
	return cmd
}

func (f *fitFlags) fitWard(cmd *cobra.Command, path string, reading export.Options) (fitview.Fitted, error) {
	if err := refuseFlags(cmd, []string{"wards"}, "for a hospital only; name the export's columns with --ward and --specialty"); err != nil {
		return fitview.Fitted{}, err
	}
	r, err := withProgress(cmd, "fitting", func(progress func(float64)) (fit.Result, error) {
		stays, err := export.ReadFile(cmd.Context(), path, reading, progress)
		if err != nil {
			return fit.Result{}, err
		}
		return fit.Fit(cmd.Context(), stays, f.settings)
	})
	if err != nil {
		return fitview.Fitted{}, about(path, err)
	}
	return fitview.Fit(r, filepath.Base(path), string(f.out)), nil
}
