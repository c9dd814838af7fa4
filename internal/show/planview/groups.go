package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// GroupAnswer is what is said first of several groups.
func GroupAnswer(g plan.Groups, run PlanRun) webpage.Answer {
	who := fmt.Sprintf("These %d groups need", g.Planned)
	if g.Planned == 1 {
		who = "The one group that could be planned needs"
	} else if g.Planned < len(g.Each) {
		who = fmt.Sprintf("The %d groups that could be planned need", g.Planned)
	}
	apart := plan.Advice{Beds: g.Apart, Low: g.LowApart, High: g.HighApart, CapacityBound: g.Bound > 0}
	answer := webpage.Answer{
		Headline:  fmt.Sprintf("%s %s in all.", who, beds(g.Apart)),
		Figures:   []webpage.Figure{neededFigure(apart), todayFigure(g.Pool)},
		Sentences: []string{run.wanted(g.Pool.Sizing) + " Each group is to meet it with its own beds."},
	}
	if g.Bound == 0 && g.LowApart < g.HighApart {
		answer.Sentences[0] += " Allowing for what is uncertain, they could need from " + bedRange(apart) + "."
	}
	if g.Pool.BedsSource == plan.Given {
		answer.Sentences = slices.Insert(answer.Sentences, 0, "All the groups together have "+beds(g.Pool.Ward.Beds)+" today.")
	}
	var doubted []string
	for _, group := range g.Pooled() {
		if group.Sizing.Targets[0] != g.Pool.Sizing.Targets[0] {
			answer.Sentences = append(answer.Sentences, fmt.Sprintf("For the stays of %s, the default is that %s.",
				group.Name, TargetWords(group.Sizing.Targets, "at most", group.Sizing.WaitThresholdHours)))
		}
		if len(doubts(group.Advice)) > 0 {
			doubted = append(doubted, group.Name)
		}
	}
	if doubted != nil {
		answer.Doubts = []string{"There are doubts that could move the answer for " + spelling.And(doubted) + ". Read their warnings."}
	}
	if g.Bound > 0 {
		answer.Warning = fmt.Sprintf("Nearly always full, or run as if so: %d of %s. The export of such a ward %s Its replay is a floor, "+
			"and no one number can be given.", g.Bound, phrase.Count(len(g.Each), "group"), hiddenDemand)
		answer.Headline = fmt.Sprintf("%s %s.", who, atLeast(g.LowApart, g.HighApart))
		answer.Sentences, answer.Advice = append(answer.Sentences, whatWouldSettleIt), []string{tryTheHospital}
	}
	return answer
}

// Pooling says what one pool would save, and what that rests on. Where demand is hidden,
// the replays' beds are the firmer figures.
func Pooling(g plan.Groups) string {
	const anyBed = " It assumes that any patient can use any bed."
	saving := func(apart, together int) string {
		if together >= apart {
			return "would save no beds"
		}
		return fmt.Sprintf("would save %s, with %s in place of %s", beds(apart-together), render.Grouped(together), render.Grouped(apart))
	}
	modelled := saving(g.Apart, g.Pool.Beds)
	if g.Pool.Replay == nil || g.ReplayApart == 0 {
		return "One pool " + modelled + "." + anyBed
	}
	replayed := saving(g.ReplayApart, g.Pool.Replay.Beds)
	if g.Pool.CapacityBound {
		return fmt.Sprintf("For the patients who were admitted, by replay, one pool %s. At the estimated demand it %s.%s", replayed, modelled, anyBed)
	}
	return fmt.Sprintf("One pool %s.%s It takes the groups to be busy independently, but for their weeks and seasons. "+
		"By replay of the past patients it %s.", modelled, anyBed, replayed)
}

// Remark says in a few words what is special about a group.
func Remark(a plan.Advice) string {
	var remarks render.Prose
	if a.CapacityBound {
		fullness := "nearly always full"
		if a.Today.HasMeasures() && a.Meets(a.Today) {
			fullness = "run as if full"
		}
		remarks.Add(fullness)
	}
	if a.Whole != nil {
		remarks.Add("since " + a.Fit.Detail.From.String())
	}
	return strings.Join(remarks, "; ")
}

// GroupAdvice shows a row for each group, and what one pool would save.
func GroupAdvice(g plan.Groups, run PlanRun) render.Document {
	t := render.Table{Header: []string{"group", "beds today", "beds needed", "range", "replay", "note"}}
	var tidy render.Table
	var groups []render.Record
	for _, group := range g.Each {
		tidy.AddRecord(adviceRow("group", group.Name, group.Advice, group.Err))
		if group.Err != nil {
			t.Row(group.Name, nil, nil, nil, nil, "no plan: "+group.Err.Error())
			groups = append(groups, refusalJSON(group, g.Pool))
			continue
		}
		t.Row(groupRow(group.Name, group.Advice)...)
		groups = append(groups, append(render.Record{{Key: "name", Value: group.Name}, {Key: "error"}}, adviceJSON(group.Advice)...))
	}
	t.Row(groupRow("in one pool", g.Pool)...)
	tidy.AddRecord(adviceRow("pool", g.Pool.Ward.Name, g.Pool, nil))
	return render.Document{
		Opening: run.opening(GroupAnswer(g, run)), Tables: append([]render.Table{t}, monthsOnScreen(g.Pool, " for one pool")...), Tidy: tidy,
		Conclusion: []string{Pooling(g), run.closing(g.Pool)},
		JSON: resultjson.Result(adviceJSON(g.Pool), runJSON(g.Pool.Sizing, run),
			render.Record{{Key: "pooling", Value: poolingJSON(g)}, {Key: "groups", Value: groups}}),
	}
}

func groupRow(name string, a plan.Advice) []any {
	needed, note := a.Beds, Remark(a)
	if a.CapacityBound {
		needed = 0
	} else if a.Replay != nil && !a.Replay.Agrees {
		note = strings.TrimSuffix("the replay does not agree; "+note, "; ")
	}
	return []any{name, render.NonZero(a.KnownBeds()), render.NonZero(needed), bedRange(a), render.NonZero(a.ReplayBeds()), note}
}
