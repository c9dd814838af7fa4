package planview

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// This file has plan's JSON and CSV.

func adviceJSON(a plan.Advice) (r render.Record) {
	var replayed, grid, census any
	if a.Replay != nil {
		replayed = render.Record{{Key: "beds", Value: a.Replay.Beds}, {Key: "agrees", Value: a.Replay.Agrees}, {Key: "gap", Value: a.Beds - a.Replay.Beds}}
	}
	if a.Grid.Cells != nil {
		grid = gridJSON(a)
	}
	if a.Fit != nil && a.Fit.Detail.Census != nil {
		census = a.Fit.Detail.Census.Distance
	}
	r.Put("scenario", scenarioOf(a))
	r = append(r, bedsFields(a)...)
	r.Put("replay", replayed)
	r = append(r, questionFields(a)...)
	r.Put("options", phrase.Mapped(a.Options, func(o plan.Option) render.Record { return optionJSON(a, o) }))
	r.Put("census_distance", census)
	r.Put("grid", grid)
	r.Put("warnings", FittedWarnings(a))
	r.Put("doubts", append([]string{}, doubts(a)...))
	return append(r, evidenceFields(a)...)
}

// refusalJSON has the keys of another plan, with no values.
func refusalJSON(g plan.Group, like plan.Advice) render.Record {
	r := append(render.Record{{Key: "name", Value: g.Name}, {Key: "error", Value: g.Err.Error()}}, blank(adviceJSON(like))...)
	r[slices.IndexFunc(r, func(f render.Field) bool { return f.Key == "warnings" })].Value = []string{g.Err.Error()}
	return r
}

func blank(r render.Record) render.Record {
	return phrase.Mapped(r, func(f render.Field) render.Field { return render.Field{Key: f.Key} })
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

func questionFields(a plan.Advice) (r render.Record) {
	demand, stay, occupancy := math.NaN(), math.NaN(), math.NaN()
	if q := a.Questions; q != nil && q.Demand != nil {
		demand, occupancy = q.Demand.Ward.TotalArrivalsPerDay(), q.SafeOccupancy
	}
	if q := a.Questions; q != nil && q.Stay != nil {
		stay = totals.MeanStayDays(q.Stay.Ward)
	}
	r.Put("most_arrivals_per_day", demand)
	r.Put("longest_mean_stay_days", stay)
	r.Put("safe_occupancy", occupancy)
	return r
}

func gridJSON(a plan.Advice) (cells []render.Record) {
	for i, row := range a.Grid.Cells {
		for _, o := range row {
			cell := slices.Insert(outcomeJSON(a, o), 1, render.Field{Key: "demand", Value: a.Grid.Demands[i]})
			cells = append(cells, append(cell, render.Field{Key: "arrivals_per_day", Value: a.Grid.Demands[i] * a.Ward.TotalArrivalsPerDay()}))
		}
	}
	return cells
}

func outcomeJSON(a plan.Advice, o sizing.Outcome) (r render.Record) {
	r.Put("beds", o.Ward.Beds)
	r.Put("status", o.Status)
	r.Put("meets", a.Meets(o))
	for _, m := range measure.Waits {
		r = append(r, render.Given(m.Key, o.Estimates[m].Value, o.Status == sizing.Computed),
			render.Given(m.Key+resultjson.Interval, o.Estimates[m].HalfWidth, o.Status == sizing.Computed))
	}
	r.Put("missed", phrase.Mapped(a.Missed(o), func(t sizing.Target) string { return t.Measure.Key }))
	return r
}

func targetsJSON(z sizing.Sizing) render.Record {
	return phrase.Mapped(z.Targets, func(t sizing.Target) render.Field { return render.Field{Key: t.Measure.Key, Value: t.Most} })
}

func runJSON(z sizing.Sizing, run PlanRun) (r render.Record) {
	r.Put("default_target", run.DefaultTarget)
	r.Put("wait_threshold_hours", z.WaitThresholdHours)
	r.Put("seed", z.Seed)
	r.Put("notes", append([]string{}, run.Notes...))
	r.Put("title", sizingview.NullIfZero(run.Title))
	return r
}

func poolingJSON(g plan.Groups) (r render.Record) {
	r.Put("groups", g.Planned)
	r.Put("beds_apart", g.Apart)
	r.Put("beds_saved", g.Apart-g.Pool.Beds)
	r.Put("replay_beds_apart", sizingview.NullIfZero(g.ReplayApart))
	var saved any
	if g.ReplayApart > 0 && g.Pool.Replay != nil {
		saved = g.ReplayApart - g.Pool.Replay.Beds
	}
	r.Put("replay_beds_saved", saved)
	r.Put("beds_low_apart", g.LowApart)
	r.Put("beds_high_apart", g.HighApart)
	r.Put("groups_capacity_bound", g.Bound)
	return r
}

// adviceRow is one row of the CSV, which is blank where err says why there is no plan.
func adviceRow(kind, name string, a plan.Advice, err error) render.Record {
	row := bedsFields(a)
	var replayed any
	if a.Replay != nil {
		replayed = a.Replay.Beds
	}
	row.Put("replay_beds", replayed)
	row = append(row, questionFields(a)...)
	for _, key := range []plan.OptionKey{plan.EarlierDischarges, plan.WeekendDischarges, plan.ShorterStays} {
		saved := math.NaN()
		if i := slices.IndexFunc(a.Options, func(o plan.Option) bool { return o.Key == key }); i >= 0 {
			saved = a.Options[i].Beds
		}
		row.Put(string(key)+"_beds_saved", saved)
	}
	if err != nil {
		row = blank(row)
	}
	return slices.Concat(render.Record{{Key: "kind", Value: kind}, {Key: "name", Value: name}}, row, render.Record{{Key: "error", Value: err}})
}
