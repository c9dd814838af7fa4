package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/scenarios"
)

// exportEndings are those of files that --out must not replace, since "--out *.csv" is an easy slip.
var exportEndings = []string{".csv", ".tsv", ".gz", ".xlsx", ".xls"}

type fitFlags struct {
	reading  exportFlags
	settings fit.Settings
	out      fileName
	wards    fileName
	plot     plotFlag
}

func (f *fitFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	wholeFlag(cmd, &f.settings.Beds, "beds", 1, scenarios.MaxBeds, "the ward's beds (default: from its census)")
	flags.Var(&f.out, "out", "write the scenario to this file")
	f.reading.add(cmd)
	wardsFlag(cmd, &f.wards)
	optionalFlag(cmd, &f.settings.ArrivalsPerDay, "arrivals-per-day", "use this arrival rate in place of the export's")
	flags.BoolVar(&f.settings.Simple, "simple", false, "leave out weekday_arrivals and los_weights")
	flags.BoolVar(&f.settings.Detailed, "detailed", false, "fit a general ward: same-day stays, weekdays, seasons and hidden demand")
	elsewhereAfterFlag(cmd, &f.settings.ElsewhereAfterHours)
	seedFlag(cmd, new(uint64))
	flags.Lookup("seed").Usage = "has no effect: a fit depends on the export alone"
	workersFlag(cmd, &f.settings.Workers)
	f.plot.add(cmd)
}

// resolve checks every flag before the export is read.
func (f *fitFlags) resolve(cmd *cobra.Command) (export.Options, error) {
	options, err := f.reading.resolve()
	if err := errors.Join(err, f.checkWard(), f.checkDetail()); err != nil {
		return export.Options{}, usageError(cmd, err)
	}
	f.settings.From, f.settings.To = f.reading.from, f.reading.to
	if slices.Contains(exportEndings, strings.ToLower(filepath.Ext(string(f.out)))) {
		return export.Options{}, fmt.Errorf("%s: --out writes a scenario, and this is the name of an export; give one that ends in .yaml", string(f.out))
	}
	return options, nil
}

func elsewhereAfterFlag(cmd *cobra.Command, hours **float64) {
	optionalFlag(cmd, hours, "elsewhere-after", "the ward places a patient elsewhere after a wait of so many `HOURS`")
}

func checkElsewhereAfter(hours *float64) error {
	w := scenarios.Ward{Name: "any", Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1, ElsewhereAfterHours: hours}
	return about("--elsewhere-after", w.CheckValues())
}

// checkDetail lets --elsewhere-after stand for --detailed too.
func (f *fitFlags) checkDetail() error {
	s := &f.settings
	s.Detailed = s.Detailed || s.ElsewhereAfterHours != nil
	s.HoldOut = s.Detailed
	if s.Detailed && s.Simple {
		return errors.New("--simple asks for fewer keys, and --detailed and --elsewhere-after for more; give one or the other")
	}
	return checkElsewhereAfter(s.ElsewhereAfterHours)
}

// checkWard names the ward after its file, and tries the given rate on it.
func (f *fitFlags) checkWard() error {
	base := filepath.Base(string(f.out))
	w := scenarios.Ward{Name: strings.TrimSuffix(base, filepath.Ext(base)), Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1}
	if w.Name == "" || w.CheckValues() != nil {
		w.Name = "fitted"
	}
	f.settings.Name = w.Name
	if rate := f.settings.ArrivalsPerDay; rate != nil {
		w.ArrivalsPerDay = *rate
	}
	return about("--arrivals-per-day", w.CheckValues())
}
