package main

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"
	"time"
	_ "time/tzdata" // --timezone works on a machine that has no zone files

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// automatic is the --date-order or --stay-unit that leaves it to the file.
const automatic = "auto"

// exportFlags are the flags that say how to read an export.
type exportFlags struct {
	// from and to are the first and last days of admission, or nil. resolve sets them.
	from, to *stamp.Day

	options                export.Options
	where                  []string
	fromText, toText, zone string
	set                    *pflag.FlagSet
}

func (f *exportFlags) add(cmd *cobra.Command) {
	own := new(cobra.Command)
	flags, o := own.Flags(), &f.options
	flags.StringVar(&o.Admitted, "admitted", "", "the `COLUMN` of the time at which a bed was given")
	flags.StringVar(&o.Discharged, "discharged", "", "the `COLUMN` of the time at which the bed was left")
	flags.StringVar(&o.Requested, "requested", "", "the `COLUMN` of the time at which a bed was asked for")
	flags.StringVar(&o.Stay, "stay", "", "the `COLUMN` of the length of stay, in place of an admission or a discharge")
	choiceFlag(own, &o.StayUnit, "stay-unit", append([]export.Unit{automatic}, export.Units()...), "what --stay counts")
	flags.StringVar(&o.ID, "id", "", "the `COLUMN` that the rows of one stay share")
	flags.StringVar(&o.Ward, "ward", "", "the `COLUMN` of the ward; with --specialty, takes the export as a hospital")
	flags.StringVar(&o.Specialty, "specialty", "", "the `COLUMN` of the specialty, with --ward")
	flags.BoolVar(&o.KeepRows, "keep-rows", false, "take each row as a stay; join no episodes, and leave out no cancelled row")
	flags.BoolVar(&o.KeepTimes, "keep-times", false, "take a time of day that many rows share as true, not as a default")
	flags.BoolVar(&o.KeepDates, "keep-dates", false, "take each date as true, though it seems swapped, shifted, mistyped or cut off")
	wholeFlag(own, &o.Epoch, "epoch", 1900, 2000, "the year from which numbered dates count: 1960 in SAS and Stata, 1970 in R")
	wholeFlag(own, &o.MaxOpenDays, "max-open-days", 1, export.LongestStay, "leave out stays that have been open for longer")
	flags.StringVar(&o.Sheet, "sheet", "", "the `NAME` of a workbook's sheet")
	flags.StringArrayVar(&f.where, "where", nil, "keep only the rows with `COLUMN=VALUE`, or COLUMN!=VALUE; commas part several values")
	flags.StringVar(&f.fromText, "from", "", "the first `DATE` of admission to fit, as 2024-01-31")
	flags.StringVar(&f.toText, "to", "", "the last `DATE` of admission to fit")
	choiceFlag(own, &o.Order, "date-order", append([]stamp.Order{automatic}, export.Orders()...), "how to read 01/03/23")
	flags.StringVar(&f.zone, "timezone", "", "the ward's `ZONE`, such as Europe/London, for stamps in UTC")
	flags.BoolVar(&o.UTC, "utc", false, "stamps that state no zone are in UTC")
	f.set = flags
	cmd.Flags().AddFlagSet(flags)
}

// given lists those of the flags that the user gave, for a command that may have no export.
func (f *exportFlags) given() (names []string) {
	f.set.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed {
			names = append(names, "--"+flag.Name)
		}
	})
	return names
}

// resolve checks the flags before the export is read, and names every fault at once.
func (f *exportFlags) resolve() (export.Options, error) {
	if f.options.Order == automatic {
		f.options.Order = ""
	}
	if f.options.StayUnit == automatic {
		f.options.StayUnit = ""
	}
	err := errors.Join(f.parseWhere(), f.parsePeriod(), f.parseZone(), f.options.Check())
	return f.options, err
}

func (f *exportFlags) parseWhere() error {
	for _, text := range f.where {
		column, value, ok := strings.Cut(text, "=")
		column, not := strings.CutSuffix(column, "!")
		if !ok || strings.TrimSpace(column) == "" {
			return errors.New("--where needs a column and a value, as in --where Ward=7B, Ward=7A,7B or Ward!=ICU")
		}
		f.options.Where = append(f.options.Where, export.Filter{Column: column, Value: value, Not: not})
	}
	return nil
}

func (f *exportFlags) parsePeriod() error {
	from, errFrom := parseDay("--from", f.fromText, f.options.Order)
	to, errTo := parseDay("--to", f.toText, f.options.Order)
	if from != nil && to != nil && *from > *to {
		return fmt.Errorf("--from %s is after --to %s; swap them", from, to)
	}
	f.from, f.to = from, to
	return errors.Join(errFrom, errTo)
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

func (f *exportFlags) parseZone() error {
	if f.zone == "" {
		return nil
	}
	zone, err := time.LoadLocation(f.zone)
	// The result must not depend on the machine, whose own zone has these names.
	if err != nil || slices.Contains([]string{"local", "localtime", "posixrules"}, strings.ToLower(path.Base(f.zone))) {
		return fmt.Errorf("--timezone: there is no zone %q; give one such as Europe/London or America/New_York", f.zone)
	}
	f.options.Zone = zone
	return nil
}
