package planview

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// This file has plan's JSON and CSV.

func adviceJSON(a plan.Advice) render.Record {
	var census any
	if a.Fit != nil && a.Fit.Detail.Census != nil {
		census = a.Fit.Detail.Census.Distance
	}
	r := append(render.Record{{Key: "scenario", Value: scenarioOf(a)}}, bedsFields(a)...)
	r.Put("replay", render.Optional(a.Replay, func(o plan.Opinion) render.Record {
		return render.Record{{Key: "beds", Value: o.Beds}, {Key: "agrees", Value: o.Agrees}, {Key: "gap", Value: a.Beds - o.Beds}}
	}))
	r = append(r, questionFields(a.Questions)...)
	r.Put("options", lists.Map(a.Options, func(o plan.Option) render.Record { return optionJSON(a, o) }))
	r.Put("census_distance", census)
	r.Put("grid", gridJSON(a))
	r = append(r, render.List("warnings", FittedWarnings(a)), render.List("doubts", doubts(a)))
	return append(r, evidenceFields(a)...)
}

// refusalJSON has the keys of another plan, with no values.
func refusalJSON(g plan.Group, like plan.Advice) render.Record {
	r := append(render.Record{{Key: "name", Value: g.Name}, {Key: "error", Value: g.Err.Error()}}, blank(adviceJSON(like))...)
	r[slices.IndexFunc(r, func(f render.Field) bool { return f.Key == "warnings" })].Value = []string{g.Err.Error()}
	return r
}

func blank(r render.Record) render.Record {
	return lists.Map(r, func(f render.Field) render.Field { return render.Field{Key: f.Key} })
}

func bedsFields(a plan.Advice) (r render.Record) {
	r.Put("beds", a.Beds)
	r.Put("beds_low", a.Low)
	r.Put("beds_high", a.High)
	r.Put("capacity_bound", a.CapacityBound)
	r.Put("beds_today", a.Ward.Beds)
	r.Put("beds_today_source", a.BedsSource)
	return r
}

func questionFields(q plan.Questions) (r render.Record) {
	r.Put("most_arrivals_per_day", render.Optional(q.Demand, func(f sizing.Factor) float64 { return f.Ward.TotalArrivalsPerDay() }))
	r.Put("longest_mean_stay_days", render.Optional(q.Stay, func(f sizing.Factor) float64 { return totals.MeanStayDays(f.Ward) }))
	r.PutIf("safe_occupancy", q.SafeOccupancy, q.Demand != nil)
	return r
}

func gridJSON(a plan.Advice) (cells []render.Record) {
	for i, row := range a.Grid.Cells {
		for _, o := range row {
			cell := slices.Insert(outcomeJSON(a, o), 1, render.Field{Key: "demand", Value: a.Grid.Demands[i]})
			cells = append(cells, cell.With("arrivals_per_day", a.Grid.Demands[i]*a.Ward.TotalArrivalsPerDay()))
		}
	}
	return cells
}

func outcomeJSON(a plan.Advice, o sizing.Outcome) (r render.Record) {
	r.Put("beds", o.Ward.Beds)
	r.Put("status", o.Status)
	r.Put("meets", a.Meets(o))
	for _, m := range measure.Waits {
		r.PutIf(m.Key, o.Estimates[m].Value, o.HasMeasures())
		r.PutIf(m.Key+resultjson.Interval, o.Estimates[m].HalfWidth, o.HasMeasures())
	}
	r.Put("missed", lists.Map(a.Missed(o), func(t sizing.Target) string { return t.Measure.Key }))
	return r
}

func runJSON(z sizing.Sizing, run PlanRun) (r render.Record) {
	r.Put("default_target", run.DefaultTarget)
	r.Put("wait_threshold_hours", z.WaitThresholdHours)
	r.Put("seed", z.Seed)
	r.Put("notes", append([]string{}, run.Notes...))
	r.Put("title", render.NonZero(run.Title))
	return r
}

func poolingJSON(g plan.Groups) (r render.Record) {
	r.Put("groups", g.Planned)
	r.Put("beds_apart", g.Apart)
	r.Put("beds_saved", g.Apart-g.Pool.Beds)
	r.Put("replay_beds_apart", render.NonZero(g.ReplayApart))
	r.PutIf("replay_beds_saved", g.ReplayApart-g.Pool.ReplayBeds(), g.ReplayApart > 0 && g.Pool.Replay != nil)
	r.Put("beds_low_apart", g.LowApart)
	r.Put("beds_high_apart", g.HighApart)
	r.Put("groups_capacity_bound", g.Bound)
	return r
}

// adviceRow is one row of the CSV, which is blank where err says why there is no plan.
func adviceRow(kind, name string, a plan.Advice, err error) render.Record {
	row := bedsFields(a).With("replay_beds", render.NonZero(a.ReplayBeds()))
	row = append(row, questionFields(a.Questions)...)
	for _, key := range []plan.OptionKey{plan.EarlierDischarges, plan.WeekendDischarges, plan.ShorterStays} {
		option, valued := lists.Find(a.Options, func(o plan.Option) bool { return o.Key == key })
		row.PutIf(string(key)+"_beds_saved", option.Beds, valued)
	}
	if err != nil {
		row = blank(row)
	}
	return append(render.Record{{Key: "kind", Value: kind}, {Key: "name", Value: name}}, row.With("error", err)...)
}
