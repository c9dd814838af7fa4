package view

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/advice"
	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/plan"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
)

// PlanRun is what plan's output says of the command that made it.
type PlanRun struct {
	// File is the name of the export, and Page that of the page written, if any.
	File, Page    string
	DefaultTarget bool
}

const hiddenDemand = "its export shows supply and not demand: the patients it had room for, not those who needed a bed"

// Advice shows a plan for one ward on one screen, with the answer first.
func Advice(a advice.Advice, run PlanRun) render.Document {
	var tidy render.Table
	tidy.AddRecord(adviceRow("ward", a.Ward.Name, &a, nil))
	return render.Document{
		Opening:    adviceAnswer(a, run),
		Tables:     []render.Table{todayTable(a), optionsTable(a)},
		Conclusion: []string{strings.Join(questionWords(a), " "), run.closing(sourceWords(a, run.File))},
		Tidy:       tidy,
		JSON:       slices.Concat(render.Record{{Key: "version", Value: resultjson.Version}}, adviceJSON(a), targetsJSON(a.Sizing, run)),
	}
}

// AdviceWarnings are for standard error, beside the ward's caveats.
func AdviceWarnings(a advice.Advice) []string {
	warnings := slices.Concat([]string{}, a.Warnings, targetCautions(a.Sizing))
	// Noise between neighbouring counts is in the range. Any other doubt is not.
	if z := a.Sizing; z.AtLeast == 0 || z.AtMost == 0 {
		warnings = append(warnings, sizingDoubts(z)...)
	}
	if why := disagreement(a); why != "" {
		warnings = append(warnings, fmt.Sprintf("The model needs %s and a replay %s. %s", Count(a.Beds, "bed"), render.Grouped(a.Replay.Beds), why))
	}
	return warnings
}

func (run PlanRun) wanted(z plan.Sizing) string {
	if run.DefaultTarget {
		return "No target was given, so the default is used: " + plainTargets(z) + "."
	}
	return "Wanted: " + plainTargets(z) + "."
}

func (run PlanRun) closing(source string) string {
	if run.Page != "" {
		source += " Wrote " + run.Page + "."
	}
	return source
}

func bedRange(a advice.Advice) string {
	if a.Low == a.High {
		return render.Grouped(a.Low)
	}
	return render.Grouped(a.Low) + " to " + render.Grouped(a.High)
}

func adviceAnswer(a advice.Advice, run PlanRun) []string {
	if a.CapacityBound {
		floor := fmt.Sprintf("The ward needs at least %s, and perhaps %s or more.", Count(a.Low, "bed"), render.Grouped(a.High))
		if a.Replay != nil {
			floor += " The floor is what a replay of the patients whom it admitted needs. The rest of the range allows for those " +
				"whom it did not, and is weakly identified."
		}
		return []string{"This ward was nearly always full, so " + hiddenDemand + ".", run.wanted(a.Sizing) + " " + floor, whatWouldSettleIt}
	}
	answer := fmt.Sprintf("%s The ward needs %s.", run.wanted(a.Sizing), Count(a.Beds, "bed"))
	switch {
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
	}
	return []string{answer, fmt.Sprintf("A replay of the export's own patients, which uses no model, needs %s. %s", Count(a.Replay.Beds, "bed"), verdict)}
}

var bedsSourceWords = map[advice.Source]string{advice.Given: "today", advice.Estimated: "today, estimated", advice.Peak: "most in use"}

// todayTable has the waits with today's beds, and with those needed if one number can be given.
func todayTable(a advice.Advice) render.Table {
	z := a.Sizing
	measures := plan.Applicable(measure.Waits, z.Ward)
	t := render.Table{Header: slices.Concat([]string{"ward", "beds"}, measureHeaders(measures, z.WaitThresholdHours))}
	add := func(label string, o plan.Outcome) {
		cells := []render.Cell{render.Text(o.Status.Words())}
		if o.Status == plan.Computed {
			cells = measureCells(o, measures)
		}
		t.Add(slices.Concat([]render.Cell{render.Text(label), render.Int(o.Ward.Beds)}, cells)...)
	}
	add(bedsSourceWords[a.BedsSource], a.Today)
	if a.CapacityBound {
		t.Notes = []string{"This row and all below rest on the estimated demand."}
	} else if needed, ok := z.At(a.Beds); ok {
		add("needed", needed)
	}
	if a.BedsSource == advice.Peak {
		t.Notes = []string{"The ward's own beds are not known; give them with --beds."}
	}
	return t
}

func optionsTable(a advice.Advice) render.Table {
	t := render.Table{Header: []string{"option, taken alone", "beds saved", "note"}}
	for _, o := range a.Options {
		label, note := optionWords(a, o)
		t.Add(render.Text(label), render.Fixed(o.Beds, 1), render.Text(note))
	}
	return t
}

// GroupAdvice shows a row for each group, and what one pool would save.
func GroupAdvice(g advice.Groups, run PlanRun) render.Document {
	t := render.Table{Header: []string{"group", "beds today", "beds needed", "range", "replay", "note"}}
	var tidy render.Table
	var groups []render.Record
	bound := 0
	for _, group := range g.Each {
		if group.Err != nil {
			t.Add(render.Text(group.Name), render.Cell{}, render.Cell{}, render.Cell{}, render.Cell{}, render.Text("no plan: "+group.Err.Error()))
			tidy.AddRecord(adviceRow("group", group.Name, nil, group.Err))
			groups = append(groups, refusalJSON(group))
			continue
		}
		if group.CapacityBound {
			bound++
		}
		t.Add(groupCells(group.Name, group.Advice)...)
		tidy.AddRecord(adviceRow("group", group.Name, &group.Advice, nil))
		groups = append(groups, slices.Concat(render.Record{{Key: "name", Value: group.Name}, {Key: "error"}}, adviceJSON(group.Advice)))
	}
	t.Add(groupCells("in one pool", g.Pool)...)
	tidy.AddRecord(adviceRow("pool", g.Pool.Ward.Name, &g.Pool, nil))
	opening := []string{run.wanted(g.Pool.Sizing)}
	if bound > 0 {
		opening = []string{fmt.Sprintf("Nearly always full: %d of %s. For such a ward %s. Its replay is a floor, and no one number can be given. %s",
			bound, Count(len(g.Each), "group"), hiddenDemand, whatWouldSettleIt), opening[0]}
	}
	saving := fmt.Sprintf("One pool would save about %s: %s in place of %s.", Count(max(0, g.Apart-g.Pool.Beds), "bed"),
		render.Grouped(g.Pool.Beds), render.Grouped(g.Apart))
	return render.Document{
		Opening: opening, Tables: []render.Table{t}, Tidy: tidy,
		Conclusion: []string{saving + " " + poolingNote(g), run.closing("The plan rests on the stays in " + run.File + ".")},
		JSON: slices.Concat(render.Record{{Key: "version", Value: resultjson.Version}}, adviceJSON(g.Pool), targetsJSON(g.Pool.Sizing, run),
			render.Record{{Key: "pooling", Value: poolingJSON(g)}, {Key: "groups", Value: groups}}),
	}
}

// GroupWarnings are for standard error. One that several groups share is given once.
func GroupWarnings(g advice.Groups) []string {
	var texts []string
	names := map[string][]string{}
	for _, group := range g.Each {
		if group.Err != nil {
			continue
		}
		for _, text := range slices.Concat(group.Ward.Caveats, AdviceWarnings(group.Advice)) {
			if names[text] == nil {
				texts = append(texts, text)
			}
			names[text] = append(names[text], group.Ward.Name)
		}
	}
	return append(mapped(texts, func(text string) string { return strings.Join(names[text], ", ") + ": " + text }),
		mapped(AdviceWarnings(g.Pool), func(text string) string { return "in one pool: " + text })...)
}

func groupCells(name string, a advice.Advice) []render.Cell {
	today, needed, replay, note := render.Int(a.Ward.Beds), render.Int(a.Beds), render.Cell{}, ""
	if a.BedsSource == advice.Peak {
		today = render.Cell{}
	}
	if a.Replay != nil {
		if replay = render.Int(a.Replay.Beds); !a.Replay.Agrees {
			note = "the replay does not agree"
		}
	}
	if a.CapacityBound {
		needed, note = render.Cell{}, "nearly always full"
	}
	return []render.Cell{render.Text(name), today, needed, render.Text(bedRange(a)), replay, render.Text(note)}
}
