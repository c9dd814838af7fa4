package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// oneWardFlags are those of fit and plan that mean nothing for a hospital.
var oneWardFlags = []string{"beds", "arrivals-per-day", "mean-los-days", "cleaning-hours", "simple", "elsewhere-after", "by"}

func wardsFlag(cmd *cobra.Command, path *fileName) {
	cmd.Flags().Var(path, "wards", "with --ward, a table of the real beds and homes: ward, beds, specialty")
}

// refuseFlags names those of the flags that the user gave, followed by why they cannot be used.
func refuseFlags(cmd *cobra.Command, names []string, why string) error {
	given := lists.Filter(names, cmd.Flags().Changed)
	if given == nil {
		return nil
	}
	flags := lists.Map(given, func(name string) string { return "--" + name })
	return usageError(cmd, fmt.Errorf("%s: %s", spelling.And(flags), why))
}

// hospitalExport is an export with wards and specialties, and how to fit it.
type hospitalExport struct {
	path     string
	reading  export.Options
	settings hospitalfit.Settings
}

// newHospitalExport checks the flags, and reads the table of --wards if there is one.
func newHospitalExport(cmd *cobra.Command, path string, reading export.Options, s hospitalfit.Settings, wards fileName) (hospitalExport, error) {
	x := hospitalExport{path, reading, s}
	err := refuseFlags(cmd, oneWardFlags, "for one ward only, and --ward fits a hospital; give its beds with --wards FILE, or edit the scenario that fit writes")
	if err != nil || wards == "" {
		return x, err
	}
	file, err := os.Open(string(wards))
	if err != nil {
		return x, about(string(wards), sheet.ReadError(err))
	}
	defer func() { _ = file.Close() }() // only read
	x.settings.Known, err = hospitalfit.ReadKnown(file)
	return x, about(string(wards), err)
}

func (x hospitalExport) fit(cmd *cobra.Command, progress func(float64)) (hospitalfit.Result, error) {
	stays, err := export.ReadFile(cmd.Context(), x.path, x.reading, func(done float64) { progress(readingShare * done) })
	if err != nil {
		return hospitalfit.Result{}, err
	}
	x.settings.Progress = func(done float64) { progress(readingShare + (1-readingShare)*done) }
	return hospitalfit.Fit(cmd.Context(), stays, x.settings)
}

// fitHospital is the fit command with --ward and --specialty.
func (f *fitFlags) fitHospital(cmd *cobra.Command, path string, reading export.Options) (fitview.Fitted, error) {
	s := hospitalfit.Settings{Name: f.settings.Name, From: f.settings.From, To: f.settings.To}
	x, err := newHospitalExport(cmd, path, reading, s, f.wards)
	if err != nil {
		return fitview.Fitted{}, err
	}
	r, err := withProgress(cmd, "fitting", func(progress func(float64)) (hospitalfit.Result, error) { return x.fit(cmd, progress) })
	if err != nil {
		return fitview.Fitted{}, about(path, err)
	}
	return fitview.FitHospital(r, filepath.Base(path), string(f.out)), nil
}
