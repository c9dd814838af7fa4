package main

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

var scenarioEndings = []string{".yaml", ".yml", ".json"}

// adviceFlags are the flags of plan.
type adviceFlags struct {
	settings  plan.Settings
	ward      wardFlags
	reading   exportFlags
	by, title string
	out       fileName
	wards     fileName
	changes   whatif.Changes
}

// planJob is what plan has been asked, with every flag checked.
type planJob struct {
	settings plan.Settings
	run      planview.PlanRun
	// scenario is nil for an export, which is at path.
	scenario *scenarios.Ward
	path     string
	reading  export.Options
	// hospital is nil for one ward.
	hospital *hospitalJob
}

func (f *adviceFlags) add(cmd *cobra.Command) {
	s, flags := &f.settings, cmd.Flags()
	targetFlags(cmd, &s.Targets)
	thresholdFlag(cmd, &s.Plan.WaitThresholdHours)
	f.ward.add(cmd)
	flags.Lookup("beds").Usage = "the beds that the ward has today; with --by, those of all groups together"
	flags.StringVar(&f.by, "by", "", "plan for each value of this `COLUMN`, and for all in one pool")
	flags.StringVar(&f.title, "title", "", "head the plan and its page with this `TEXT`")
	flags.Var(&f.out, "out", "write a page for a manager to this file, ending in .html")
	_ = cmd.MarkFlagFilename("out", "html") // fails only for a flag that is missing
	f.reading.add(cmd)
	wardsFlag(cmd, &f.wards)
	addBedsFlag(cmd, &f.changes)
	elsewhereAfterFlag(cmd, &s.Fit.ElsewhereAfterHours)
	seedFlag(cmd, &s.Plan.Seed)
	workersFlag(cmd, &s.Plan.Workers)
}

func (f *adviceFlags) resolve(cmd *cobra.Command, input string) (planJob, error) {
	run := planview.PlanRun{Page: string(f.out), Title: f.title, DefaultTarget: len(f.settings.Targets) == 0}
	job := planJob{settings: f.settings, path: input, run: run}
	if f.out != "" {
		if err := checkPagePath(cmd, job.run.Page); err != nil {
			return job, err
		}
	}
	var err error
	if isScenario(input) {
		err = f.resolveScenario(cmd, &job)
	} else {
		err = f.resolveExport(cmd, &job)
	}
	if err != nil {
		return job, err
	}
	err = f.resolveHospital(cmd, &job)
	return job, err
}

func (f *adviceFlags) resolveScenario(cmd *cobra.Command, job *planJob) error {
	overrides := f.ward
	job.settings.Fit.Beds, overrides.beds = overrides.beds, 0
	scenario, err := overrides.loadAny(cmd, job.path)
	if err != nil {
		return err
	}
	switch s := scenario.(type) {
	case scenarios.Ward:
		job.scenario = &s
	case scenarios.Hospital:
		job.hospital = &hospitalJob{scenario: &s, changes: f.changes}
	}
	job.run.Overridden = f.ward.beds != 0 || f.ward.arrivalsPerDay != nil || f.ward.meanLOSDays != nil
	unused := f.reading.given()
	for _, name := range []string{"by", "elsewhere-after", "wards"} {
		if cmd.Flags().Changed(name) {
			unused = append(unused, "--"+name)
		}
	}
	if unused != nil {
		return usageError(cmd, fmt.Errorf("%s is a scenario, and only an export has a use for %s", job.path, spelling.And(unused)))
	}
	return nil
}

func (f *adviceFlags) resolveExport(cmd *cobra.Command, job *planJob) (err error) {
	job.reading, err = f.reading.resolve()
	job.reading.By = f.by
	s := &job.settings.Fit
	s.Name, s.Beds, s.ArrivalsPerDay = exportName(job.path, job.reading.Where), f.ward.beds, f.ward.arrivalsPerDay
	s.From, s.To = f.reading.from, f.reading.to
	err = errors.Join(err, checkElsewhereAfter(s.ElsewhereAfterHours))
	if s.ArrivalsPerDay != nil {
		trial := scenarios.Ward{Beds: 1, ArrivalsPerDay: *s.ArrivalsPerDay, MeanLOSDays: 1}
		err = errors.Join(err, about("--arrivals-per-day", trial.CheckValues()))
		if f.by != "" {
			err = errors.Join(err, errors.New("--arrivals-per-day is one ward's, so it cannot go with --by; choose the ward with --where"))
		}
	}
	if f.ward.meanLOSDays != nil {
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
