package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// PlanRun is what plan's output says of the command that made it.
type PlanRun struct {
	// File is the name of the export, and Page that of the page written, if any.
	File, Page string
	// Title is the user's name for the plan, or empty. Version is wardsim's.
	Title, Version string
	// Overridden says that flags changed the scenario.
	DefaultTarget, Overridden bool
	// Notes say how the export was read.
	Notes []string
}

// ReadingNotes say in brief how an export was read. fit says it in full.
func ReadingNotes(e export.Export) (notes render.Prose) {
	notes.Add(slices.Concat(fitview.Source(e.Source), e.Notes)...)
	if len(e.Rejected) > 0 {
		notes.Addf("Rows that could not be used: %s of %s; wardsim fit lists them.",
			render.Grouped(len(e.Rejected)), render.Grouped(len(e.Rejected)+len(e.Stays)+e.Joined+e.Unfollowed))
	}
	return notes
}

// Source says what a plan rests on, and how that was read.
func (run PlanRun) Source(a plan.Advice) string {
	w, source := a.Ward, "The plan rests on the stays in "+run.File
	switch {
	case run.Overridden:
		source = fmt.Sprintf("The plan is for the scenario %s, changed to have %s, %s patients a day and an average stay of %s",
			w.Name, beds(w.Beds), threeDigits(w.TotalArrivalsPerDay()), stayUnitOf(w).words(w))
	case run.File == "":
		source = "The plan is for the scenario " + w.Name + ", as it stands"
	case a.Fit != nil && a.Fit.Detail.Stays != nil:
		source += fmt.Sprintf(", from %s to %s", a.Fit.Detail.From, a.Fit.Detail.To)
	}
	return strings.Join(append([]string{source + "."}, run.Notes...), " ")
}

// opening is the title, if there is one, and then the answer.
func (run PlanRun) opening(answer webpage.Answer) (opening render.Prose) {
	opening.Add(run.Title)
	return append(opening, answer.Paragraphs()...)
}

func (run PlanRun) closing(a plan.Advice) string {
	if run.Page == "" {
		return run.Source(a)
	}
	return run.Source(a) + " Wrote " + run.Page + "."
}

// Advice shows a plan for one ward, with the answer first.
func Advice(a plan.Advice, run PlanRun) render.Document {
	d := render.Document{Opening: run.opening(Answer(a, run)), Tables: []render.Table{todayTable(a)}, JSON: resultjson.Result(adviceJSON(a), runJSON(a.Sizing, run))}
	d.Tidy.AddRecord(adviceRow("ward", a.Ward.Name, a, nil))
	d.Opening.Add(Baseline(a))
	if a.Options != nil {
		d.Tables = append(d.Tables, optionsTable(a))
	}
	d.Tables = append(d.Tables, monthsOnScreen(a, "")...)
	d.Conclusion.Add(strings.Join(Questions(a), " "), run.closing(a))
	return d
}

// monthsOnScreen is the table of the months, if there is one, with its conclusion under it.
func monthsOnScreen(a plan.Advice, whose string) []render.Table {
	t, conclusion := Months(a)
	if conclusion == "" {
		return nil
	}
	t.Title, t.Notes = t.Title+whose, []string{conclusion + " " + t.Notes[0]}
	return []render.Table{t}
}

var bedsSourceWords = map[plan.Source]string{
	plan.Given: "today", plan.Estimated: "today, estimated", plan.Peak: "with the most beds ever in use",
}

// todayTable has the waits with today's beds, beside those with the beds that meet the target.
func todayTable(a plan.Advice) render.Table {
	z := a.Sizing
	baseline := "needed"
	if a.CapacityBound {
		baseline = "enough for the estimate"
	}
	t := render.Table{Header: []string{"ward", bedsSourceWords[a.BedsSource], baseline}}
	add := func(label string, cell func(sizing.Outcome) string) { t.Row(label, cell(a.Today), cell(a.Baseline())) }
	add("Beds", func(o sizing.Outcome) string { return render.Grouped(o.Ward.Beds) })
	for _, m := range Measures(a) {
		add(MeasureName(m, z.WaitThresholdHours), func(o sizing.Outcome) string { return Value(m, o.Estimates[m].Value, z.Targets) })
	}
	add("Target", func(o sizing.Outcome) string {
		if !o.HasMeasures() {
			return o.Status.Words()
		}
		if a.Meets(o) {
			return "met"
		}
		return "missed"
	})
	if a.Today.HasMeasures() && !a.Meets(a.Today) && len(z.Targets) > 1 {
		t.Notes.Addf("With %s, %s.", todaysBeds(a), TargetWords(a.Missed(a.Today), "more than", z.WaitThresholdHours))
	}
	t.Notes.Add(ElsewhereNote(a))
	if a.BedsSource == plan.Peak {
		t.Notes.Add("The ward's own beds are not known; give them with --beds.")
	}
	return t
}

func optionsTable(a plan.Advice) render.Table {
	t := render.Table{Header: []string{"option", "beds saved", "note"}, Notes: []string{OptionsNote(a)}}
	for _, o := range a.Options {
		label, note := OptionWords(a, o)
		t.Row(label, render.Fixed(o.Beds, 1), note)
	}
	return t
}
