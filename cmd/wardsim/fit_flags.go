package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // --timezone works on a machine that has no zone files

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/safefile"
	"github.com/wardsim/wardsim/scenarios"
)

// findOrder is the --date-order that leaves it to the file.
const findOrder stamp.Order = "auto"

// exportEndings are those of files that --out must not replace, since "--out *.csv" is an easy slip.
var exportEndings = []string{".csv", ".tsv", ".gz", ".xlsx", ".xls"}

type fitFlags struct {
	reading        export.Options
	settings       fit.Settings
	where          []string
	from, to, zone string
	out            fileName
	plot           plotFlag
}

func (f *fitFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	wholeFlag(cmd, &f.settings.Beds, "beds", 1, scenarios.MaxBeds, "the ward's beds (default the highest midnight census)")
	flags.Var(&f.out, "out", "write the scenario to this file")
	flags.StringVar(&f.reading.Admitted, "admitted", "", "the `COLUMN` of the time at which a bed was given")
	flags.StringVar(&f.reading.Discharged, "discharged", "", "the `COLUMN` of the time at which it was left")
	flags.StringVar(&f.reading.Requested, "requested", "", "the `COLUMN` of the time at which it was asked for")
	flags.StringVar(&f.reading.Sheet, "sheet", "", "the `NAME` of a workbook's sheet")
	flags.StringArrayVar(&f.where, "where", nil, "keep only the rows with `COLUMN=VALUE`; may be repeated")
	flags.StringVar(&f.from, "from", "", "the first `DATE` of admission to fit, as 2024-01-31")
	flags.StringVar(&f.to, "to", "", "the last `DATE` of admission to fit")
	choiceFlag(cmd, &f.reading.Order, "date-order", append([]stamp.Order{findOrder}, export.Orders()...), "how to read 01/03/23")
	flags.StringVar(&f.zone, "timezone", "", "the ward's `ZONE`, such as Europe/London, for stamps in UTC")
	flags.BoolVar(&f.reading.UTC, "utc", false, "stamps that state no zone are in UTC")
	optionalFlag(cmd, &f.settings.ArrivalsPerDay, "arrivals-per-day", "use this arrival rate in place of the export's")
	flags.BoolVar(&f.settings.Simple, "simple", false, "leave out weekday_arrivals and los_weights")
	seedFlag(cmd, &f.settings.Seed)
	workersFlag(cmd, &f.settings.Workers)
	f.plot.add(cmd)
}

// resolve checks every flag before the export is read.
func (f *fitFlags) resolve(cmd *cobra.Command, input string) (export.Options, fit.Settings, error) {
	if f.reading.Order == findOrder {
		f.reading.Order = ""
	}
	if err := cmp.Or(f.parseWhere(), f.parsePeriod(), f.parseZone(), f.checkWard()); err != nil {
		return export.Options{}, fit.Settings{}, usageError(cmd, err)
	}
	return f.reading, f.settings, f.checkOutputs(input)
}

func (f *fitFlags) parseWhere() error {
	for _, text := range f.where {
		column, value, ok := strings.Cut(text, "=")
		if !ok || strings.TrimSpace(column) == "" {
			return errors.New("--where needs a column and a value, as in --where Ward=7B")
		}
		f.reading.Where = append(f.reading.Where, export.Filter{Column: column, Value: value})
	}
	return nil
}

func (f *fitFlags) parsePeriod() error {
	from, errFrom := parseDay("--from", f.from, f.reading.Order)
	to, errTo := parseDay("--to", f.to, f.reading.Order)
	if from != nil && to != nil && *from > *to {
		return fmt.Errorf("--from %s is after --to %s; swap them", from, to)
	}
	f.settings.From, f.settings.To = from, to
	return cmp.Or(errFrom, errTo)
}

// parseDay takes any spelling that can mean only one day.
func parseDay(flag, text string, order stamp.Order) (*stamp.Day, error) {
	if text == "" {
		return nil, nil
	}
	orders := []stamp.Order{stamp.DayFirst, stamp.MonthFirst}
	if order != "" {
		orders = []stamp.Order{order}
	}
	var days []stamp.Day
	for _, o := range orders {
		if s := (stamp.Parser{}).Parse(text); s.Fits(o) {
			days = append(days, s.Time(o).Day())
		}
	}
	if len(slices.Compact(days)) != 1 {
		return nil, fmt.Errorf("%s %q is not a date that can be read in just one way; write it as 2024-01-31", flag, text)
	}
	return &days[0], nil
}

func (f *fitFlags) parseZone() error {
	if f.zone == "" {
		return nil
	}
	zone, err := time.LoadLocation(f.zone)
	if err != nil || zone == time.Local { // the result must not depend on the machine
		return fmt.Errorf("--timezone: there is no zone %q; give one such as Europe/London or America/New_York", f.zone)
	}
	f.reading.Zone = zone
	return nil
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

func (f *fitFlags) checkOutputs(input string) error {
	out, plot := string(f.out), string(f.plot.path)
	switch {
	case sameFile(out, input) || sameFile(plot, input):
		return fmt.Errorf("%s: it is the export, which would be overwritten; give --out and --plot other names", input)
	case sameFile(out, plot):
		return fmt.Errorf("%s: --out and --plot name the same file; give two", out)
	case slices.Contains(exportEndings, strings.ToLower(filepath.Ext(out))):
		return fmt.Errorf("%s: --out writes a scenario, and this is the name of an export; give one that ends in .yaml", out)
	case out != "":
		return cmp.Or(safefile.Check(out), f.plot.check())
	}
	return f.plot.check()
}

// sameFile sees through links. An empty name is no file.
func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return a != "" && b != "" && (filepath.Clean(a) == filepath.Clean(b) || errA == nil && errB == nil && os.SameFile(infoA, infoB))
}
