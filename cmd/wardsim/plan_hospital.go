package main

import (
	"cmp"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/show/hospitalview"
	"github.com/wardsim/wardsim/scenarios"
)

// hospitalJob is the part of a plan's job that only a hospital has: its scenario or its
// export, and the changes to try.
type hospitalJob struct {
	scenario *scenarios.Hospital
	export   hospitalExport
	changes  whatif.Changes
}

// resolveHospital takes over from the flags of one ward, if the input is a hospital's.
func (f *adviceFlags) resolveHospital(cmd *cobra.Command, job *planJob) (err error) {
	switch {
	case job.hospital != nil:
		return refuseFlags(cmd, []string{"beds"}, "a hospital has beds for each ward; change them with --add-beds WARD=N")
	case job.reading.Ward != "":
		s := hospitalfit.Settings{Name: job.settings.Fit.Name, From: f.reading.from, To: f.reading.to, Recent: true}
		job.hospital = &hospitalJob{changes: f.changes}
		job.hospital.export, err = newHospitalExport(cmd, job.path, job.reading, s, f.wards)
		return err
	}
	return cmp.Or(refuseOverflowTarget(job.settings.Targets), refuseFlags(cmd, []string{"wards", "add-beds"},
		"for a hospital only; name an export's columns with --ward and --specialty, or give a scenario with wards"))
}

func (j planJob) planHospital(cmd *cobra.Command, progress func(float64)) (planResult, error) {
	// The shares of the progress at which the fit and the plan end.
	fitted, planned := 0.0, 1.0
	if !j.hospital.changes.Empty() {
		planned = 0.85
	}
	var r *hospitalfit.Result
	h := j.hospital.scenario
	if h == nil {
		fitted = 0.4
		result, err := j.hospital.export.fit(cmd, func(done float64) { progress(fitted * done) })
		if err != nil {
			return planResult{}, err
		}
		r, h = &result, &result.Hospital
	}
	variants, err := whatif.HospitalVariants([]scenarios.Hospital{*h}, j.hospital.changes)
	if err != nil {
		return planResult{}, err
	}
	v, s := hospitalview.View{Title: j.run.Title, Input: filepath.Base(j.path), Page: j.run.Page, Version: version()}, j.settings.Plan
	s.Progress = func(done float64) { progress(fitted + (planned-fitted)*done) }
	if v.Plan, err = hospitalplan.For(cmd.Context(), *h, r, j.settings.Targets, s); err != nil {
		return planResult{}, err
	}
	if !j.hospital.changes.Empty() {
		s.Progress = func(done float64) { progress(planned + (1-planned)*done) }
		comparison, err := hospitalplan.Compare(cmd.Context(), variants, s)
		if err != nil {
			return planResult{}, err
		}
		v.Changes = &comparison
	}
	return planResult{v.Document(), v, v.Warnings()}, nil
}
