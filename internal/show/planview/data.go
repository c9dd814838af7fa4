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
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// This file has plan's JSON and CSV.

func adviceJSON(a plan.Advice) (r render.Record) {
	var replay, grid, census any
	if a.Replay != nil {
		replay = render.Record{{Key: "beds", Value: a.Replay.Beds}, {Key: "agrees", Value: a.Replay.Agrees}}
	}
	if a.Grid.Cells != nil {
		grid = gridJSON(a)
	}
	if a.Fit != nil && a.Fit.Detail.Census != nil {
		census = a.Fit.Detail.Census.Distance
	}
	r.Put("scenario", scenarioOf(a))
	r = append(r, bedsFields(a)...)
	r.Put("replay", replay)
	r = append(r, questionFields(a)...)
	r.Put("options", phrase.Mapped(a.Options, func(o plan.Option) render.Record {
		return render.Record{{Key: "name", Value: o.Key}, {Key: "beds_saved", Value: o.Beds}, {Key: "reason", Value: sizingview.NullIfZero(o.Reason)}}
	}))
	r.Put("census_distance", census)
	r.Put("grid", grid)
	r.Put("warnings", FittedWarnings(a))
	return r
}

// refusalJSON has the keys of a plan, with no values.
func refusalJSON(g plan.Group) render.Record {
	r := append(render.Record{{Key: "name", Value: g.Name}, {Key: "error", Value: g.Err.Error()}}, blank(adviceJSON(plan.Advice{}))...)
	r[len(r)-1].Value = []string{g.Err.Error()} // the warnings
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
			var r render.Record
			r.Put("beds", o.Ward.Beds)
			r.Put("demand", a.Grid.Demands[i])
			r.Put("status", o.Status)
			r.Put("meets", a.Meets(o))
			for _, m := range measure.Waits {
				r.Put(m.Key, o.Estimates[m].Value)
				r.Put(m.Key+"_ci", o.Estimates[m].HalfWidth)
			}
			cells = append(cells, r)
		}
	}
	return cells
}

func runJSON(z sizing.Sizing, run PlanRun) (r render.Record) {
	var targets render.Record
	for _, t := range z.Targets {
		targets.Put(t.Measure.Key, t.Most)
	}
	r.Put("targets", targets)
	r.Put("default_target", run.DefaultTarget)
	r.Put("wait_threshold_hours", z.WaitThresholdHours)
	r.Put("seed", z.Seed)
	r.Put("notes", append([]string{}, run.Notes...))
	return r
}

func poolingJSON(g plan.Groups) (r render.Record) {
	r.Put("groups", g.Planned)
	r.Put("beds_apart", g.Apart)
	r.Put("beds_saved", g.Apart-g.Pool.Beds)
	r.Put("replay_beds_apart", sizingview.NullIfZero(g.ReplayApart))
	return r
}

// adviceRow is one row of the CSV, which is blank where err says why there is no plan.
func adviceRow(kind, name string, a plan.Advice, err error) render.Record {
	row := bedsFields(a)
	var replay any
	if a.Replay != nil {
		replay = a.Replay.Beds
	}
	row.Put("replay_beds", replay)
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
