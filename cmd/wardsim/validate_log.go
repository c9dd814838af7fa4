package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/simlog"
	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/verdict"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

// logFlags say how to read a simulator's log.
type logFlags struct {
	unit string
	simlog.Options
}

var timeUnits = map[string]time.Duration{"days": scenarios.HoursPerDay * time.Hour, "hours": time.Hour, "minutes": time.Minute, "seconds": time.Second}

func (f *logFlags) add(cmd *cobra.Command) {
	choiceFlag(cmd, &f.unit, "time-unit", []string{"days", "hours", "minutes", "seconds"}, "the unit of a log's times, from midnight as a Monday begins")
	cmd.Flags().StringToStringVar(&f.Columns, "column", nil, "name a log's column, as `ROLE=NAME`; roles: "+strings.Join(simlog.Roles(), ", "))
	cmd.Flags().StringToStringVar(&f.Events, "event", nil, "name an event of a log, as `STEP=NAME`; steps: "+strings.Join(simlog.Steps[:], ", "))
	cmd.Flags().StringToStringVar(&f.Where, "where", nil, "judge only the rows of a log that have `COLUMN=VALUE`")
	for _, name := range []string{"column", "event", "where"} {
		cmd.Flags().Lookup(name).DefValue = "" // or the help says "(default [])"
	}
}

// judgeLog reads a log once, for the verdict and for the figure, if one is wanted.
func (f *validateFlags) judgeLog(cmd *cobra.Command, path string, content io.Reader, name string) (judged verdict.Judged, drawn canvas.Figure, err error) {
	if err := f.logs.Check(); err != nil {
		return judged, drawn, usageError(cmd, err)
	}
	if f.settings.Tolerance != 0 && len(f.against) == 1 || f.plot.kind != figure.Overview {
		return judged, drawn, usageError(cmd, errors.New("a log has one figure, and its limits come from its size; leave out --figure and --tolerance"))
	}
	scenario, err := f.ward.loadAny(cmd, name)
	if err != nil {
		return judged, drawn, err
	}
	// Rows are garbage at once, and what is kept is cheap to scan, so collecting early
	// costs little time and nearly halves the memory.
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	var seen figure.Patients
	unit := timeUnits[f.logs.unit]
	days := float64(unit) / float64(timeUnits["days"])
	file := &sheet.Metered{Reader: content}
	log := validate.Log{Unit: unit, Patients: func(yield func(validate.LogPatient, error) bool) {
		for p, err := range simlog.Patients(cmd.Context(), file, f.logs.Options) {
			if err == nil && f.plot.wanted() {
				seen.Add(p.Run, p.Arrival*days, p.Admission*days, p.Discharge*days, p.Elsewhere)
			}
			if !yield(validate.LogPatient(p), err) {
				return
			}
		}
	}}
	report, err := withProgress(cmd, "judging", func(progress func(float64)) (validate.LogReport, error) {
		const reading = 0.6                                            // of the time
		if info, err := os.Stat(path); err == nil && info.Size() > 0 { // a pipe has no size
			file.Total, file.Report = float64(info.Size())/reading, progress
		}
		return validate.AgainstLog(cmd.Context(), scenario, log, f.settings)
	})
	if err != nil {
		return judged, drawn, about(path, cmp.Or(wrongUnit(err, f.logs.unit), err))
	}
	if f.plot.wanted() {
		drawn, err = figure.Log(cmd.Context(), path, scenario, &seen, f.settings.Seed)
	}
	return verdict.Log(path, scenario, report, f.settings.Seed), drawn, about("--plot", err)
}

// wrongUnit words an error about the unit of time with its flag, and is nil for any other.
func wrongUnit(err error, given string) error {
	e, ok := errors.AsType[*validate.UnitError](err)
	for name, unit := range timeUnits {
		if ok && unit == e.Likely {
			return fmt.Errorf("the unit of time looks wrong. Read in %s, it has %.3g arrivals a day for %.3g, and stays of %v days for %.3g; give --time-unit %s",
				given, e.Rate, e.WantRate, render.Significant(e.Stay, 3), e.WantStay, name)
		}
	}
	return nil
}
