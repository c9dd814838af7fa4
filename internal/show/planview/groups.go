package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// GroupAdvice shows a row for each group, and what one pool would save.
func GroupAdvice(g plan.Groups, run PlanRun) render.Document {
	t := render.Table{Header: []string{"group", "beds today", "beds needed", "range", "replay", "note"}}
	var tidy render.Table
	var groups []render.Record
	bound := 0
	for _, group := range g.Each {
		if group.Err != nil {
			t.Add(render.Text(group.Name), render.Cell{}, render.Cell{}, render.Cell{}, render.Cell{}, render.Text("no plan: "+group.Err.Error()))
			tidy.AddRecord(adviceRow("group", group.Name, group.Advice, group.Err))
			groups = append(groups, refusalJSON(group))
			continue
		}
		if group.CapacityBound {
			bound++
		}
		t.Add(groupCells(group.Name, group.Advice)...)
		tidy.AddRecord(adviceRow("group", group.Name, group.Advice, nil))
		groups = append(groups, slices.Concat(render.Record{{Key: "name", Value: group.Name}, {Key: "error"}}, adviceJSON(group.Advice)))
	}
	t.Add(groupCells("in one pool", g.Pool)...)
	tidy.AddRecord(adviceRow("pool", g.Pool.Ward.Name, g.Pool, nil))
	opening := []string{run.wanted(g.Pool.Sizing)}
	if bound > 0 {
		opening = []string{fmt.Sprintf("Nearly always full: %d of %s. For such a ward %s. Its replay is a floor, and no one number can be given. %s",
			bound, phrase.Count(len(g.Each), "group"), hiddenDemand, whatWouldSettleIt), opening[0]}
	}
	apart, together, note := pooling(g)
	saving := fmt.Sprintf("One pool would save about %s: %s in place of %s.", beds(max(0, apart-together)),
		render.Grouped(together), render.Grouped(apart))
	return render.Document{
		Opening: opening, Tables: []render.Table{t}, Tidy: tidy,
		Conclusion: []string{saving + " " + note, run.closing(sourceOf(run.File))},
		JSON: slices.Concat(render.Record{{Key: "version", Value: resultjson.Version}}, adviceJSON(g.Pool), runJSON(g.Pool.Sizing, run),
			render.Record{{Key: "pooling", Value: poolingJSON(g)}, {Key: "groups", Value: groups}}),
	}
}

// GroupWarnings are for standard error. One that several groups share is given once,
// and what the screen says of the full wards is not given again.
func GroupWarnings(g plan.Groups) []string {
	var texts []string
	names := map[string][]string{}
	for _, group := range g.Each {
		if group.Err != nil {
			continue
		}
		warnings := AdviceWarnings(group.Advice)
		said := slices.Clone(warnings)
		for _, f := range group.Fit.Findings {
			if (f.Kind == fit.OnCapacity || f.Kind == fit.OnDemand) && group.CapacityBound {
				said = append(said, fitview.Word(*group.Fit, f).Text)
			}
		}
		for _, text := range append(unsaid(scenarioOf(group.Advice).Caveats, said), warnings...) {
			if names[text] == nil {
				texts = append(texts, text)
			}
			names[text] = append(names[text], group.Ward.Name)
		}
	}
	return append(phrase.Mapped(texts, func(text string) string { return strings.Join(names[text], ", ") + ": " + text }),
		phrase.Mapped(AdviceWarnings(g.Pool), func(text string) string { return "in one pool: " + text })...)
}

func groupCells(name string, a plan.Advice) []render.Cell {
	today, needed, replay, note := render.Int(a.Ward.Beds), render.Int(a.Beds), render.Cell{}, ""
	if a.BedsSource == plan.Peak {
		today = render.Cell{}
	}
	if a.Replay != nil {
		replay = render.Int(a.Replay.Beds)
		if !a.Replay.Agrees {
			note = "the replay does not agree"
		}
	}
	if a.CapacityBound {
		needed, note = render.Cell{}, "nearly always full"
	}
	return []render.Cell{render.Text(name), today, needed, render.Text(bedRange(a)), replay, render.Text(note)}
}
