package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// PlanRun is what plan's output says of the command that made it.
type PlanRun struct {
	// File is the name of the export, and Page that of the page written, if any.
	File, Page    string
	DefaultTarget bool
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

const hiddenDemand = "its export shows supply and not demand: the patients it had room for, not those who needed a bed"

// Advice shows a plan for one ward on one screen, with the answer first.
func Advice(a plan.Advice, run PlanRun) render.Document {
	var tidy render.Table
	tidy.AddRecord(adviceRow("ward", a.Ward.Name, a, nil))
	d := render.Document{
		Opening: append(adviceAnswer(a, run), cautions(a)...), Tables: []render.Table{todayTable(a)}, Tidy: tidy,
		JSON: slices.Concat(render.Record{{Key: "version", Value: resultjson.Version}}, adviceJSON(a), runJSON(a.Sizing, run)),
	}
	if a.Options != nil {
		d.Tables = append(d.Tables, optionsTable(a))
	}
	if a.Questions != nil {
		d.Conclusion = []string{strings.Join(questionWords(a), " ")}
	}
	d.Conclusion = append(d.Conclusion, run.closing(sourceWords(a, run.File)))
	return d
}

// AdviceWarnings are for standard error, beside the ward's caveats.
func AdviceWarnings(a plan.Advice) []string {
	warnings := slices.Concat([]string{}, workWarnings(a), sizingview.TargetCautions(a.Sizing))
	// Noise between neighbouring counts is in the range. Any other doubt is not.
	if z := a.Sizing; z.AtLeast == 0 || z.AtMost == 0 {
		for _, doubt := range sizingview.SizingDoubts(z) {
			warnings = append(warnings, doubt+" The command capacity can look closer.")
		}
	}
	if lax := laxTarget(a); lax != "" {
		warnings = append(warnings, lax+" Give --max-p-wait, or a shorter --wait-threshold.")
	}
	if why := disagreement(a); why != "" {
		warnings = append(warnings, fmt.Sprintf("The model needs %s and a replay %s. %s", beds(a.Beds), render.Grouped(a.Replay.Beds), why))
	}
	return warnings
}

// FittedWarnings are [AdviceWarnings] after the caveats that they do not repeat.
func FittedWarnings(a plan.Advice) []string {
	warnings := AdviceWarnings(a)
	a.Ward.Caveats = unsaid(scenarioOf(a).Caveats, warnings)
	return append(phrase.Caveats(a.Ward), warnings...)
}

// unsaid leaves out the caveats with which one of the warnings begins.
func unsaid(caveats, warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(caveats), func(caveat string) bool {
		return slices.ContainsFunc(warnings, func(warning string) bool { return strings.HasPrefix(warning, caveat) })
	})
}

func (run PlanRun) wanted(z sizing.Sizing) string {
	if run.DefaultTarget {
		return "No target was given, so the default is used: " + plainTargets(z) + "."
	}
	return "Wanted: " + plainTargets(z) + "."
}

func (run PlanRun) closing(source string) string {
	source = strings.Join(append([]string{source}, run.Notes...), " ")
	if run.Page != "" {
		source += " Wrote " + run.Page + "."
	}
	return source
}

func bedRange(a plan.Advice) string {
	if a.Low == a.High {
		return render.Grouped(a.Low)
	}
	return render.Grouped(a.Low) + " to " + render.Grouped(a.High)
}

func adviceAnswer(a plan.Advice, run PlanRun) []string {
	if a.CapacityBound {
		top := "many"
		if a.High > a.Low {
			top = render.Grouped(a.High) + " or"
		}
		floor := fmt.Sprintf("The ward needs at least %s, and perhaps %s more.", beds(a.Low), top)
		if a.Replay == nil {
			floor += " The floor is for the demand that the scenario admits. Plan from the export itself for a replay and a fuller range."
		} else {
			floor += " The floor is what a replay of the patients whom it admitted needs. The rest of the range allows for those " +
				"whom it did not, and is weakly identified."
		}
		return []string{"This ward was nearly always full, so " + hiddenDemand + ".", run.wanted(a.Sizing) + " " + floor, whatWouldSettleIt}
	}
	answer := fmt.Sprintf("%s The ward needs %s.", run.wanted(a.Sizing), beds(a.Beds))
	switch {
	case a.Fit != nil && a.Low == a.High:
		answer += " The uncertainty of the fitted inputs does not change that."
	case a.Fit != nil:
		answer += fmt.Sprintf(" Allowing for the uncertainty of the fitted inputs, it needs %s.", bedRange(a))
	case a.Low < a.High:
		answer += fmt.Sprintf(" Allowing for the noise of simulation, it needs %s.", bedRange(a))
	}
	if a.Replay == nil {
		return []string{answer}
	}
	verdict := "That agrees."
	if !a.Replay.Agrees {
		verdict = "That does not agree. " + disagreement(a)
		if a.Replay.Gap == plan.MissedWaits {
			verdict += " If the export has the times of requests, name them with --requested."
		}
	}
	return []string{answer, fmt.Sprintf("A replay of the export's own patients, which uses no model, needs %s. %s", beds(a.Replay.Beds), verdict)}
}

var bedsSourceWords = map[plan.Source]string{plan.Given: "today", plan.Estimated: "today, estimated", plan.Peak: "most in use"}

// todayTable has the waits with today's beds, and with those needed if one number can be given.
func todayTable(a plan.Advice) render.Table {
	z := a.Sizing
	measures := sizing.Applicable(measure.Waits, z.Ward)
	t := render.Table{Header: slices.Concat([]string{"ward", "beds"}, sizingview.MeasureHeaders(measures, z.WaitThresholdHours))}
	add := func(label string, o sizing.Outcome) {
		cells := []render.Cell{render.Text(o.Status.Words())}
		if o.Status == sizing.Computed {
			cells = sizingview.MeasureCells(o, measures)
		}
		t.Add(slices.Concat([]render.Cell{render.Text(label), render.Int(o.Ward.Beds)}, cells)...)
	}
	add(bedsSourceWords[a.BedsSource], a.Today)
	if a.CapacityBound {
		t.Notes = []string{"This row and all below rest on the estimated demand."}
	} else if needed, ok := z.At(a.Beds); ok {
		add("needed", needed)
	}
	if a.BedsSource == plan.Peak {
		t.Notes = []string{"The ward's own beds are not known; give them with --beds."}
	}
	return t
}

func optionsTable(a plan.Advice) render.Table {
	t := render.Table{Header: []string{"option, taken alone", "beds saved", "note"}}
	for _, o := range a.Options {
		label, note := OptionWords(a, o)
		t.Add(render.Text(label), render.Fixed(o.Beds, 1), render.Text(note))
	}
	return t
}
