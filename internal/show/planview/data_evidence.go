package planview

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// evidenceFields are the other numbers that the sentences state.
func evidenceFields(a plan.Advice) (r render.Record) {
	unit, full := stayUnitOf(a.Ward), math.NaN()
	low, high := demandRange(a)
	if a.Fit != nil && a.Fit.Crowding != nil {
		full = a.Fit.Crowding.Full
	}
	r.Put("targets", sizingview.TargetsJSON(a.Sizing.Targets))
	r.PutIf("beds_to_add", a.Beds-a.Ward.Beds, a.KnownBeds() > 0)
	r.PutIf("today", outcomeJSON(a, a.Today), a.Today.Status != "")
	r.Put("baseline", outcomeJSON(a, a.Baseline()))
	r.Put("arrivals_per_day", a.Ward.TotalArrivalsPerDay())
	r.Put("arrivals_per_day_low", low)
	r.Put("arrivals_per_day_high", high)
	r.Put("most_demand_change", render.Optional(a.Questions.Demand, func(f sizing.Factor) float64 { return f.Value - 1 }))
	r.Put("stay_unit", unit)
	r.Put("mean_stay", unit.mean(a.Ward))
	r.Put("longest_mean_stay", render.Optional(a.Questions.Stay, func(f sizing.Factor) float64 { return unit.mean(f.Ward) }))
	r.Put("customary_occupancy", customaryOccupancy)
	r.Put("rows_missing", a.Rows.Missing)
	r.Put("rows_extra", a.Rows.Extra)
	r.Put("full_midnights", full)
	r.Put("period", periodJSON(a.Fit, unit))
	r.Put("whole_period", periodJSON(a.Whole, unit))
	r.Put("months", lists.Map(a.Months, needJSON))
	r.PutIf("busiest_three_months", needJSON(a.Season), a.Season.Beds > 0)
	r.Put("week", weekJSON(Week(a)))
	return r
}

func optionJSON(a plan.Advice, o plan.Option) (r render.Record) {
	r.Put("name", o.Key)
	r.Put("beds_saved", o.Beds)
	r.Put("reason", render.NonZero(o.Reason))
	return append(r, render.Given("mean_stay", stayUnitOf(a.Ward).mean(o.Ward), o.Reason == ""),
		render.Given("hours_earlier", plan.EarlierHours, o.Key == plan.EarlierDischarges),
		render.Given("share_shorter", plan.ShorterShare, o.Key == plan.ShorterStays))
}

func periodJSON(f *fit.Result, unit stayUnit) render.Record {
	if f == nil || f.Detail.Stays == nil {
		return nil
	}
	span := spanJSON(replay.Span{From: f.Detail.From, To: f.Detail.To})
	return span.With("admitted_per_day", f.Detail.Demand.Admitted).With("mean_stay", unit.mean(f.Ward))
}

func spanJSON(s replay.Span) render.Record {
	return render.Record{{Key: "from", Value: s.From.String()}, {Key: "to", Value: s.To.String()}}
}

func needJSON(n replay.Need) render.Record {
	return spanJSON(n.Span).With("patients", n.Patients).With("beds", n.Beds)
}

func weekJSON(c *fit.WeekCensus) render.Record {
	if c == nil {
		return nil
	}
	fullest, emptiest, gap := weekFacts(c)
	at := func(hour int) render.Record {
		return render.Record{
			{Key: "weekday", Value: spelling.Weekdays[hour/scenarios.HoursPerDay]}, {Key: "hour", Value: hour % scenarios.HoursPerDay},
			{Key: "in_beds", Value: c.Hours[hour].Observed.Mean},
		}
	}
	return render.Record{
		{Key: "fullest", Value: at(fullest)}, {Key: "emptiest", Value: at(emptiest)}, {Key: "largest_gap_of_means", Value: gap},
	}
}
