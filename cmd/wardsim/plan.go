package main

import (
	"io"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/wardsim/wardsim/internal/base/safefile"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/planpage"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// readingShare is the part of plan's progress that reading the export fills.
const readingShare = 0.05

func newPlan() *cobra.Command {
	var (
		job planJob
		out output
	)
	cmd := &cobra.Command{
		Use:   "plan EXPORT|SCENARIO",
		Short: "Go from an export of stays to the beds needed, with a page to hand on",
		Long: `plan fits a ward to an export as "fit --detailed" does, finds the beds that meet the targets, holds
that against a replay of the export's own patients, and values the alternatives in beds. It also takes
a scenario. With no target, it uses --max-p-wait-over 5%, or --max-p-wait 5% for stays of hours.

With --ward and --specialty, or a hospital's scenario, it gives the beds that each specialty needs and
a better sharing of the beds that there are. With no target, it then uses --max-p-overflow 5%.

A COLUMN is a heading or a number from 1. Give a date and its time of day as DATE+TIME.`,
		Example: `  wardsim plan stays.csv --beds 30 --max-p-wait-over 5% --out plan.html
  wardsim plan stays.csv --ward Ward --specialty Specialty --add-beds W07=-6 --out board.html
  wardsim plan stays.xlsx --by Ward --out wards.html
  wardsim plan acute-unit --max-p-elsewhere 2% --format json`,
		Args: takes(1, 1, "one EXPORT or SCENARIO"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := job.resolve(cmd, args[0]); err != nil {
				return err
			}
			job.settings.Grid = job.run.Page != "" || out.format == render.JSON
			result, err := withProgress(cmd, "planning", func(progress func(float64)) (planResult, error) { return job.do(cmd, progress) })
			if err != nil {
				return about(args[0], err)
			}
			warn(cmd, result.warnings...)
			if job.run.Page != "" {
				if err := safefile.Write(job.run.Page, result.page.Write); err != nil {
					return err
				}
			}
			return out.print(cmd, result.document)
		},
	}
	job.add(cmd)
	out.add(cmd)
	return cmd
}

// planResult is a plan in each of its forms.
type planResult struct {
	document render.Document
	page     interface{ Write(io.Writer) error }
	warnings []string
}

func (j *planJob) do(cmd *cobra.Command, progress func(float64)) (planResult, error) {
	j.settings.Plan.Progress = progress
	if j.isHospital() {
		return j.planHospital(cmd)
	}
	ctx, s := cmd.Context(), j.settings
	if w, ok := j.scenario.(scenarios.Ward); ok {
		a, err := plan.ForScenario(ctx, w, s)
		if err != nil {
			return planResult{}, err
		}
		return planResult{planview.Advice(a, j.run), planpage.ForWard(a, j.run), planview.AdviceWarnings(a)}, nil
	}
	stays, err := export.ReadFile(ctx, j.path, j.options, s.Plan.Part(0, readingShare).Progress)
	if err != nil {
		return planResult{}, err
	}
	j.run.File, j.run.Notes, s.Plan = filepath.Base(j.path), planview.ReadingNotes(stays), s.Plan.Part(readingShare, 1)
	if j.options.By != "" {
		g, err := plan.ForGroups(ctx, stays, s)
		if err != nil {
			return planResult{}, err
		}
		return planResult{planview.GroupAdvice(g, j.run), planpage.ForGroups(g, j.run), planview.GroupWarnings(g)}, nil
	}
	a, err := plan.ForExport(ctx, stays, s)
	if err != nil {
		return planResult{}, err
	}
	return planResult{planview.Advice(a, j.run), planpage.ForWard(a, j.run), planview.FittedWarnings(a)}, nil
}
