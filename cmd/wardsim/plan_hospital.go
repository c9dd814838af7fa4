package main

import (
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/show/hospitalview"
	"github.com/wardsim/wardsim/scenarios"
)

func (j *planJob) isHospital() bool {
	_, hasWards := j.scenario.(scenarios.Hospital)
	return hasWards || j.options.Ward != ""
}

func (j *planJob) planHospital(cmd *cobra.Command) (planResult, error) {
	const fitShare, planShare = 0.4, 0.75 // of the progress that is left
	j.run.File = filepath.Base(j.path)
	v, s := hospitalview.View{Run: j.run}, j.settings.Plan
	var fitted *hospitalfit.Result
	h, given := j.scenario.(scenarios.Hospital)
	if !given {
		r, err := j.hospitalExport.fit(cmd, s.Part(0, fitShare).Progress)
		if err != nil {
			return planResult{}, err
		}
		fitted, h, s = &r, r.Hospital, s.Part(fitShare, 1)
	}
	variants, err := whatif.Variants([]scenarios.Hospital{h}, j.changes)
	if err != nil {
		return planResult{}, err
	}
	comparing := s.Part(planShare, 1)
	if !j.changes.Empty() {
		s = s.Part(0, planShare)
	}
	if v.Plan, err = hospitalplan.For(cmd.Context(), h, fitted, j.settings.Targets, s); err != nil {
		return planResult{}, err
	}
	if !j.changes.Empty() {
		comparison, err := hospitalplan.Compare(cmd.Context(), variants, comparing)
		if err != nil {
			return planResult{}, err
		}
		v.Changes = &comparison
	}
	return planResult{v.Document(), v, v.Warnings()}, nil
}
