package hospitalview

import (
	"slices"

	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

// View is a plan, and how it was asked for.
type View struct {
	hospitalplan.Plan
	// Changes are those of --add-beds, or nil.
	Changes *overflow.Comparison
	// Title is the user's, Input names the export or the scenario, and Page is the page's file. The
	// first and last may be empty.
	Title, Input, Page string
	Version            string
}

// Document is the plan in each format but HTML.
func (v View) Document() render.Document {
	d := render.Document{Opening: v.answer().Paragraphs(), Tables: []render.Table{v.specialtyTable()}, Tidy: render.Tidy(v.specialtyRecords()), JSON: v.record()}
	if v.Title != "" {
		d.Opening = slices.Insert(d.Opening, 0, v.Title)
	}
	if r := v.Reallocation; r.Moves != nil {
		moves := v.moveTable(r.First)
		moves.Notes = v.confirmation()
		d.Tables = append(d.Tables, moves)
	}
	if v.Changes != nil {
		tables, sentences := sizingview.Displacement(*v.Changes)
		d.Tables, d.Conclusion = append(d.Tables, tables...), sentences
	}
	closing := " Add --out FILE.html for a page with every move and who lies where."
	if v.Page != "" {
		closing = " The page is in " + v.Page + "."
	}
	d.Conclusion = append(d.Conclusion, v.source()+closing)
	return d
}

// Warnings are for standard error. A scenario's caveats were given when it was read.
func (v View) Warnings() (warnings []string) {
	if v.Fit != nil {
		warnings = fitview.HospitalWarnings(*v.Fit)
	}
	if v.Changes != nil {
		warnings = append(warnings, sizingview.HospitalsWarnings(*v.Changes)...)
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
func (v View) homeBedsAfter(s hospitalplan.Specialty) (beds int) {
	for _, w := range s.Homes {
		beds += v.Reallocation.Hospital.Wards[w].Beds
	}
	return beds
}
