package planview

import (
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/planpage"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// AdvicePage is the page of a plan for one ward.
func AdvicePage(a plan.Advice, run PlanRun, version string) planpage.Page {
	p := newPlanPage(a, sourceWords(a, run.File), version)
	p.Wards = []planpage.Ward{pageWard(a)}
	return p
}

// GroupPage is the page of a plan for each group.
func GroupPage(g plan.Groups, run PlanRun, version string) planpage.Page {
	p := newPlanPage(g.Pool, "The plan rests on the stays in "+run.File+".", version)
	p.Caveats = g.Pool.Warnings
	if g.Planned > 1 {
		p.Pooling = &planpage.Pooling{Floors: g.Pool.CapacityBound}
		p.Pooling.Apart, p.Pooling.Together, p.Pooling.Note = pooling(g)
	}
	for _, group := range g.Each {
		if group.Err != nil {
			p.Wards = append(p.Wards, planpage.Ward{Name: group.Name, Refusal: group.Err.Error()})
		} else {
			p.Wards = append(p.Wards, pageWard(group.Advice))
		}
	}
	return p
}

func newPlanPage(a plan.Advice, source, version string) planpage.Page {
	z := a.Sizing
	return planpage.Page{
		Title: a.Ward.Name, Source: source, Target: plainTargets(z), Version: version,
		Charted: z.Targets[0].Measure, Limit: z.Targets[0].Most, WaitThresholdHours: z.WaitThresholdHours,
	}
}

func pageWard(a plan.Advice) planpage.Ward {
	w := planpage.Ward{
		Name: a.Ward.Name, Beds: a.Beds, Low: a.Low, High: a.High, CapacityBound: a.CapacityBound,
		TodayEstimated: a.BedsSource == plan.Estimated, Questions: append(cautions(a), questionWords(a)...), Caveats: a.Ward.Caveats,
		Grid: planpage.Grid{Beds: a.Grid.Beds, Demands: a.Grid.Demands},
	}
	if a.BedsSource != plan.Peak {
		w.Today = a.Ward.Beds
	}
	if a.CapacityBound {
		w.Settle = []string{whatWouldSettleIt}
	}
	if a.Replay != nil {
		w.Replay = &planpage.Replay{Beds: a.Replay.Beds, Agrees: a.Replay.Agrees, Why: disagreement(a)}
	}
	for _, row := range a.Grid.Cells {
		w.Grid.Cells = append(w.Grid.Cells, phrase.Mapped(row, func(o sizing.Outcome) planpage.Cell {
			cell := planpage.Cell{Unstable: o.Status == sizing.Overloaded, Meets: meets(o, a.Sizing)}
			for _, m := range measure.Waits {
				*m.InWaits(&cell.Waits) = o.Estimates[m].Value
			}
			return cell
		}))
	}
	for _, o := range a.Options {
		label, note := optionWords(a, o)
		w.Options = append(w.Options, planpage.Option{Label: label, Beds: o.Beds, Note: note})
	}
	if a.Fit != nil {
		w.Census = pageCensus(a.Fit.Detail.Census)
	}
	return w
}

// pageCensus is nil unless the export has times of day.
func pageCensus(c *fit.WeekCensus) *planpage.Census {
	if c == nil || len(c.Hours) != scenarios.HoursPerWeek {
		return nil
	}
	add := func(w *planpage.Week, s fit.Spread) {
		w.Mean, w.Low, w.High = append(w.Mean, s.Mean), append(w.Low, s.P5), append(w.High, s.P95)
	}
	var out planpage.Census
	for _, hour := range c.Hours {
		add(&out.Observed, hour.Observed)
		add(&out.Modelled, hour.Model)
	}
	return &out
}
