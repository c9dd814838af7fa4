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
	// Title is the user's name for the plan, or empty.
	Title string
	// Overridden says that flags changed the scenario.
	DefaultTarget, Overridden bool
	// Notes say how the export was read.
	Notes []string
}

// ReadingNotes say in brief how an export was read. fit says it in full.
func ReadingNotes(e export.Export) []string {
	notes := slices.Concat(fitview.Source(e.Source), e.Notes)
	if len(e.Rejected) > 0 {
		notes = append(notes, fmt.Sprintf("Rows that could not be used: %s of %s; wardsim fit lists them.",
			render.Grouped(len(e.Rejected)), render.Grouped(len(e.Rejected)+len(e.Stays)+e.Joined+e.Unfollowed)))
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

func (run PlanRun) opening(answer webpage.Answer) []string {
	if run.Title == "" {
		return answer.Paragraphs()
	}
	return append([]string{run.Title}, answer.Paragraphs()...)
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
	if a.CapacityBound {
		d.Opening = append(d.Opening, Baseline(a))
	}
	if a.Options != nil {
		d.Tables = append(d.Tables, optionsTable(a))
	}
	d.Tables = append(d.Tables, monthsOnScreen(a, "")...)
	if a.Questions != nil {
		d.Conclusion = []string{strings.Join(Questions(a), " ")}
	}
	d.Conclusion = append(d.Conclusion, run.closing(a))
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

var bedsSourceWords = map[plan.Source]string{plan.Given: "today", plan.Estimated: "today, estimated", plan.Peak: "most in use"}

// todayTable has the waits with today's beds, beside those with the beds that meet the target.
func todayTable(a plan.Advice) render.Table {
	z := a.Sizing
	enough, _ := z.At(z.Beds)
	t := render.Table{Header: []string{"ward", bedsSourceWords[a.BedsSource], "needed"}}
	if a.CapacityBound {
		t.Header[2] = "enough for the estimate"
	}
	add := func(label string, cell func(sizing.Outcome) string) {
		t.Add(render.Text(label), render.Text(cell(a.Today)), render.Text(cell(enough)))
	}
	add("Beds", func(o sizing.Outcome) string { return render.Grouped(o.Ward.Beds) })
	for _, m := range Measures(a) {
		add(MeasureName(m, z.WaitThresholdHours), func(o sizing.Outcome) string { return Value(m, o.Estimates[m].Value, z.Targets) })
	}
	add("Target", func(o sizing.Outcome) string {
		switch {
		case o.Status != sizing.Computed:
			return o.Status.Words()
		case a.Meets(o):
			return "met"
		}
		return "missed"
	})
	if a.Today.Status == sizing.Computed && !a.Meets(a.Today) && len(z.Targets) > 1 {
		t.Notes = []string{"With " + todaysBeds(a) + ", " + TargetWords(a.Missed(a.Today), "more than", z.WaitThresholdHours) + "."}
	}
	if note := ElsewhereNote(a); note != "" {
		t.Notes = append(t.Notes, note)
	}
	if a.BedsSource == plan.Peak {
		t.Notes = append(t.Notes, "The ward's own beds are not known; give them with --beds.")
	}
	return t
}

func optionsTable(a plan.Advice) render.Table {
	t := render.Table{Header: []string{"option", "beds saved", "note"}, Notes: []string{OptionsNote(a)}}
	for _, o := range a.Options {
		label, note := OptionWords(a, o)
		t.Add(render.Text(label), render.Fixed(o.Beds, 1), render.Text(note))
	}
	return t
}
