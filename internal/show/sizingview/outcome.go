package sizingview

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// This file has what capacity and compare show alike, of a ward or a hospital.

// measureHeader is a measure's name at the head of a column.
func measureHeader(m *measure.Measure, thresholdHours float64) string {
	if m == measure.MeanQueue {
		return "midnight queue" // beside the waits of all patients, its own label would not say when
	}
	return m.Label(thresholdHours)
}

func measureHeaders(measures []*measure.Measure, thresholdHours float64) []string {
	return lists.Map(measures, func(m *measure.Measure) string { return measureHeader(m, thresholdHours) })
}

// measureCells shows an outcome's estimates, in the given way if they are simulated.
func measureCells(o sizing.Outcome, measures []*measure.Measure, estimate func(x, halfWidth float64) render.Cell) []render.Cell {
	return lists.Map(measures, func(m *measure.Measure) render.Cell {
		if o.Days == 0 {
			return performance.SolvedCell(o.Estimates[m].Value)
		}
		return estimate(o.Estimates[m].Value, o.Estimates[m].HalfWidth)
	})
}

// basisNotes say which method gave the outcomes, and why. Some must have measures.
func basisNotes(b sizing.Basis, outcomes []sizing.Outcome) (notes render.Prose) {
	if b.Method == sizing.Exact {
		return render.Prose{"Method exact, so there is no noise. Waits are over all patients; zero waits count."}
	}
	days := lists.Map(lists.Filter(outcomes, sizing.Outcome.HasMeasures), func(o sizing.Outcome) int64 { return o.Days })
	length := phrase.Count(slices.Max(days), "day")
	if slices.Min(days) < slices.Max(days) {
		length = render.Grouped(slices.Min(days)) + " to " + length
	}
	since := ""
	if b.Why != "" {
		since = ", since " + b.Why
	}
	notes.Addf("Simulated in mode %s%s: %s each, seed %d.", b.Mode, since, length, b.Seed)
	notes.Add("Waits are over all patients. ± is a 95% interval; ± ? means too little was seen to give one.")
	if b.Estimator == sim.Controlled {
		notes.Add("Control variates narrow the intervals, wherever a run is long enough to fit them.")
	}
	if placesElsewhere(outcomes...) {
		notes.Add("Those placed elsewhere count in both chances of waiting, and in the mean wait until they leave.")
	}
	return notes
}

// placesElsewhere reports whether any of the wards can place a patient elsewhere.
func placesElsewhere(outcomes ...sizing.Outcome) bool {
	return slices.ContainsFunc(outcomes, func(o sizing.Outcome) bool { return o.CanHave(measure.PElsewhere) })
}

// warningsField lists the wards' caveats, each once, and then the warnings.
func warningsField(warnings []string, wards ...scenarios.Ward) render.Field {
	return render.List("warnings", append(lists.Unique(slices.Concat(lists.Map(wards, phrase.Caveats)...)), warnings...))
}

// outcomeWarnings say what keeps an outcome's numbers from being trusted.
func outcomeWarnings(label string, o sizing.Outcome) []string {
	var warnings render.Prose
	if o.Status == sizing.OutOfReach {
		warnings.Addf("out of reach: %v", o.Failure)
	}
	if o.DaysNeeded > 0 {
		warnings.Addf("a run of %s is too short for honest intervals; use --days %d", phrase.Count(o.Days, "day"), o.DaysNeeded)
	}
	return phrase.Prefixed(label, append(warnings, o.Warnings...))
}

// TargetsJSON has the limit on each measure that has a target.
func TargetsJSON(targets []sizing.Target) render.Record {
	return lists.Map(targets, func(t sizing.Target) render.Field { return render.Field{Key: t.Measure.Key, Value: t.Most} })
}

// EstimateFields are a value and its half-width.
func EstimateFields(key string, e sizing.Estimate) render.Record {
	return render.Record{{Key: key, Value: e.Value}, {Key: key + resultjson.Interval, Value: e.HalfWidth}}
}

// statusFields say whether an outcome has measures, and from how long a run.
func statusFields(o sizing.Outcome) render.Record {
	return render.Record{{Key: "status", Value: o.Status}, render.Given("reason", fmt.Sprint(o.Failure), o.Failure != nil),
		{Key: "days", Value: render.NonZero(o.Days)}}
}

func basisJSON(b sizing.Basis) render.Record {
	simulated := b.Method == sizing.Simulation
	return render.Record{
		{Key: "method", Value: b.Method}, render.Given("mode", b.Mode, simulated), render.Given("estimator", b.Estimator, simulated),
		render.Given("seed", b.Seed, simulated), {Key: "wait_threshold_hours", Value: b.WaitThresholdHours},
	}
}

// estimatesJSON has the keys of solve's and simulate's blocks of the same names.
func estimatesJSON(estimates sizing.Estimates, b sizing.Basis) render.Record {
	overall, midnight := map[string]resultjson.Number{}, map[string]resultjson.Number{}
	for _, m := range sizing.Measures {
		block := overall
		if m.AtMidnight() {
			block = midnight
		}
		block[m.Key] = resultjson.Number(estimates[m].Value)
		if b.Method == sizing.Simulation {
			block[m.Key+resultjson.Interval] = resultjson.Number(estimates[m].HalfWidth)
		}
	}
	return render.Record{{Key: "overall", Value: overall}, {Key: "midnight", Value: midnight}}
}

func outcomeJSON(o sizing.Outcome, b sizing.Basis) render.Record {
	ward := render.Record{{Key: "beds", Value: o.Ward.Beds}, {Key: "utilization", Value: o.Ward.Utilization()}}
	return slices.Concat(ward, statusFields(o), estimatesJSON(o.Estimates, b))
}

// putOutcome adds the columns of an outcome, which are the same for either method.
func putOutcome(r *render.Record, o sizing.Outcome, b sizing.Basis) {
	r.Put("method", b.Method)
	r.Put("beds", o.Ward.Beds)
	r.Put("arrivals_per_day", o.Ward.TotalArrivalsPerDay())
	r.Put("mean_los_days", totals.MeanStayDays(o.Ward))
	r.Put("utilization", o.Ward.Utilization())
	r.Put("status", o.Status)
	putEstimates(r, "", o.Estimates, b, false)
}

// putEstimates adds the columns of the measures that are Added, which end a row, or of the others.
func putEstimates(r *render.Record, prefix string, estimates sizing.Estimates, b sizing.Basis, added bool) {
	for _, m := range sizing.Measures {
		if m.Added == added {
			r.Put(prefix+m.Key, estimates[m].Value)
			r.PutIf(prefix+m.Key+resultjson.Interval, estimates[m].HalfWidth, b.Method == sizing.Simulation)
		}
	}
}
