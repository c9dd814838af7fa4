package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

var scenarioEndings = []string{".yaml", ".yml", ".json"}

// planJob is what plan has been asked.
type planJob struct {
	settings   plan.Settings
	run        planview.PlanRun
	ward       wardFlags
	reading    exportFlags
	by         string
	out, wards fileName
	changes    whatif.Changes

	// resolve fills in the rest. scenario is nil for an export, which is read with options.
	path           string
	scenario       scenarios.Scenario
	options        export.Options
	hospitalExport hospitalExport
}

func (j *planJob) add(cmd *cobra.Command) {
	s, flags := &j.settings, cmd.Flags()
	targetFlags(cmd, &s.Targets)
	thresholdFlag(cmd, &s.Plan.WaitThresholdHours)
	j.ward.add(cmd)
	flags.Lookup("beds").Usage = "the beds that the ward has today; with --by, those of all groups together"
	flags.StringVar(&j.by, "by", "", "plan for each value of this `COLUMN`, and for all in one pool")
	flags.StringVar(&j.run.Title, "title", "", "head the plan and its page with this `TEXT`")
	flags.Var(&j.out, "out", "write a page for a manager to this file, ending in .html")
	_ = cmd.MarkFlagFilename("out", "html") // fails only for a flag that is missing
	j.reading.add(cmd)
	wardsFlag(cmd, &j.wards)
	addBedsFlag(cmd, &j.changes)
	flags.Lookup("add-beds").Usage = "in a hospital, `BEDS` to add or close, such as A=-2,A=6+C=-6"
	elsewhereAfterFlag(cmd, &s.Fit.ElsewhereAfterHours)
	seedFlag(cmd, &s.Plan.Seed)
	workersFlag(cmd, &s.Plan.Workers)
}

// resolve checks every flag against the input.
func (j *planJob) resolve(cmd *cobra.Command, input string) (err error) {
	j.path, j.run.Page, j.run.DefaultTarget, j.run.Version = input, string(j.out), len(j.settings.Targets) == 0, version()
	if j.out != "" {
		if err := checkPagePath(cmd, j.run.Page); err != nil {
			return err
		}
	}
	resolveInput := j.resolveExport
	if isScenario(input) {
		resolveInput = j.resolveScenario
	}
	if err := resolveInput(cmd); err != nil {
		return err
	}
	switch {
	case !j.isHospital():
		return cmp.Or(refuseOverflowTarget(j.settings.Targets), refuseFlags(cmd, []string{"wards", "add-beds"},
			"for a hospital only; name an export's columns with --ward and --specialty, or give a scenario with wards; to add beds to one ward, use compare"))
	case j.scenario != nil:
		return refuseFlags(cmd, []string{"beds"}, "a hospital has beds for each ward; change them with --add-beds WARD=N")
	}
	s := hospitalfit.Settings{Name: j.settings.Fit.Name, From: j.reading.from, To: j.reading.to, Recent: true}
	j.hospitalExport, err = newHospitalExport(cmd, input, j.options, s, j.wards)
	return err
}

func (j *planJob) resolveScenario(cmd *cobra.Command) (err error) {
	overrides := j.ward
	j.run.Overridden, j.settings.Fit.Beds, overrides.beds = j.ward.given(), j.ward.beds, 0
	if j.scenario, err = overrides.loadAny(cmd, j.path); err != nil {
		return err
	}
	unused := j.reading.given()
	for _, name := range []string{"by", "elsewhere-after", "wards"} {
		if cmd.Flags().Changed(name) {
			unused = append(unused, "--"+name)
		}
	}
	if unused != nil {
		return usageError(cmd, fmt.Errorf("%s is a scenario, and only an export has a use for %s", j.path, spelling.And(unused)))
	}
	return nil
}

func (j *planJob) resolveExport(cmd *cobra.Command) (err error) {
	j.options, err = j.reading.resolve()
	j.options.By = j.by
	s := &j.settings.Fit
	s.Name, s.Beds, s.ArrivalsPerDay = exportName(j.path, j.options.Where), j.ward.beds, j.ward.arrivalsPerDay
	s.From, s.To = j.reading.from, j.reading.to
	err = errors.Join(err, checkElsewhereAfter(s.ElsewhereAfterHours))
	if s.ArrivalsPerDay != nil {
		trial := scenarios.Ward{Beds: 1, ArrivalsPerDay: *s.ArrivalsPerDay, MeanLOSDays: 1}
		err = errors.Join(err, about("--arrivals-per-day", trial.CheckValues()))
		if j.by != "" {
			err = errors.Join(err, errors.New("--arrivals-per-day is one ward's, so it cannot go with --by; choose the ward with --where"))
		}
	}
	if j.ward.meanLOSDays != nil {
		err = errors.Join(err, errors.New("--mean-los-days changes a scenario, not an export; write one with fit --detailed --out"))
	}
	if err != nil {
		return usageError(cmd, err)
	}
	return nil
}

// isScenario goes by a preset's name, then by the file's ending, and for a file
// with neither by whether it reads as a scenario.
func isScenario(input string) bool {
	ending := strings.ToLower(filepath.Ext(input))
	if _, preset := scenarios.PresetAny(input); preset || slices.Contains(scenarioEndings, ending) {
		return true
	}
	if slices.Contains(exportEndings, ending) {
		return false
	}
	info, err := os.Stat(input)
	if err != nil {
		return ending == "" // a misspelt preset
	}
	if !info.Mode().IsRegular() { // a pipe can be read only once
		return false
	}
	_, _, err = scenarios.LoadAny(input)
	return err == nil
}

// exportName names a ward after its export, without the endings, and after the
// values that the user chose its rows by.
func exportName(path string, where []export.Filter) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	name = strings.TrimSuffix(name, filepath.Ext(name))
	for _, filter := range where {
		name += ", " + filter.Label()
	}
	w := scenarios.Ward{Name: name, Beds: 1, ArrivalsPerDay: 1, MeanLOSDays: 1}
	if w.Name == "" || w.CheckValues() != nil {
		return "fitted"
	}
	return w.Name
}
