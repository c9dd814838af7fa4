package hospitalview

import (
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// View is a plan, and how it was asked for.
type View struct {
	hospitalplan.Plan
	// Changes are those of --add-beds, or nil.
	Changes *sizing.Comparison
	// Run's File is the export or the scenario.
	Run planview.PlanRun
}

// Document is the plan in each format but HTML. For people it keeps to one screen, and
// so leaves to the page the tables that its sentences sum up.
func (v View) Document() render.Document {
	d := render.Document{Tables: []render.Table{v.specialtyTable()}, Tidy: render.Tidy(v.specialtyRecords()), JSON: v.record()}
	var gain render.Prose
	gain.Add(v.outliers(), v.sharing(), v.confirmation())
	d.Opening.Add(v.Run.Title, v.answer().Headline+" "+v.wanted(), strings.Join(v.doubts(), " "), gain.Paragraph())
	if first := v.Reallocation.First; first > 1 {
		d.Tables = append(d.Tables, v.moveTable(first))
	}
	if v.Changes != nil {
		_, d.Conclusion = sizingview.Displacement(*v.Changes)
	}
	page := " The page is in " + v.Run.Page + "."
	if v.Run.Page == "" {
		page = " Add --out FILE.html for a page with every move and who lies where."
	}
	d.Conclusion.Add(v.source() + page)
	return d
}

// Warnings are for standard error. A scenario's caveats were given when it was read.
func (v View) Warnings() (warnings []string) {
	if v.Fit != nil {
		warnings = fitview.HospitalWarnings(*v.Fit)
	}
	if v.Changes != nil {
		warnings = append(warnings, sizingview.CompareWarnings(*v.Changes)...)
	}
	return warnings
}

// withCaveats gives a fitted hospital the caveats of its fit.
func (v View) withCaveats(h scenarios.Hospital) scenarios.Hospital {
	if v.Fit != nil {
		h.Caveats = fitview.Hospital(*v.Fit).Caveats
	}
	return h
}

// today is where patients lie: as observed, if there is an export.
func (v View) today() cohort.Count {
	if v.Fit != nil {
		return v.Fit.Observed
	}
	return v.Today
}

// homeBedsAfter is a specialty's beds once all the moves are made.
func (v View) homeBedsAfter(s hospitalplan.Specialty) int {
	return lists.Sum(s.Homes, func(w int) int { return v.Reallocation.Hospital.Wards[w].Beds })
}
