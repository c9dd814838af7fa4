package sizingview

import (
	"fmt"
	"math"
	"slices"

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

// This file has what capacity and compare show alike.

// measureHeader is a measure's name at the head of a column.
func measureHeader(m *measure.Measure, thresholdHours float64) string {
	if m == measure.MeanQueue {
		return "midnight queue" // beside the waits of all patients, its own label would not say when
	}
	return m.Label(thresholdHours)
}

// MeasureHeaders heads the columns of [MeasureCells].
func MeasureHeaders(measures []*measure.Measure, thresholdHours float64) []string {
	return phrase.Mapped(measures, func(m *measure.Measure) string { return measureHeader(m, thresholdHours) })
}

// MeasureCells shows an outcome's estimates.
func MeasureCells(o sizing.Outcome, measures []*measure.Measure) []render.Cell {
	return estimateCells(o, measures, render.Estimate)
}

func estimateCells(o sizing.Outcome, measures []*measure.Measure, estimate func(x, halfWidth float64) render.Cell) []render.Cell {
	var cells []render.Cell
	for _, m := range measures {
		e := o.Estimates[m]
		cell := estimate(e.Value, e.HalfWidth)
		if o.Days == 0 {
			cell = performance.SolvedCell(e.Value)
		}
		cells = append(cells, cell)
	}
	return cells
}

// basisNotes say which method gave the outcomes, and why.
func basisNotes(b sizing.Basis, outcomes []sizing.Outcome) []string {
	if b.Method == sizing.Exact {
		return []string{"Method exact, so there is no noise. Waits are over all patients; zero waits count."}
	}
	method := "Simulated in mode " + string(b.Mode)
	if b.Why != "" {
		method += ", since " + b.Why
	}
	var fewest, most int64 = math.MaxInt64, 0
	for _, o := range outcomes {
		if o.Days > 0 {
			fewest, most = min(fewest, o.Days), max(most, o.Days)
		}
	}
	length := phrase.Count(most, "day")
	if fewest < most {
		length = render.Grouped(fewest) + " to " + length
	}
	notes := []string{
		fmt.Sprintf("%s: %s each, seed %d.", method, length, b.Seed),
		"Waits are over all patients. ± is a 95% interval; ± ? means too little was seen to give one.",
	}
	if b.Estimator == sim.Controlled {
		notes = append(notes, "Control variates narrow the intervals, wherever a run is long enough to fit them.")
	}
	if slices.ContainsFunc(outcomes, func(o sizing.Outcome) bool { return placesElsewhere(o.Ward) }) {
		notes = append(notes, "Those placed elsewhere count in both chances of waiting, and in the mean wait until they leave.")
	}
	return notes
}

// placesElsewhere reports whether any of the wards can place a patient elsewhere.
func placesElsewhere(wards ...scenarios.Ward) bool {
	return slices.Contains(sizing.Applicable(measure.Waits, wards...), measure.PElsewhere)
}

// caveats lists those of the wards, each once. It is never nil.
func caveats(wards ...scenarios.Ward) []string {
	all := []string{}
	for _, w := range wards {
		for _, caveat := range phrase.Caveats(w) {
			if !slices.Contains(all, caveat) {
				all = append(all, caveat)
			}
		}
	}
	return all
}

// outcomeWarnings say what keeps an outcome's numbers from being trusted.
func outcomeWarnings(label string, o sizing.Outcome) []string {
	var warnings []string
	if o.Status == sizing.OutOfReach {
		warnings = append(warnings, fmt.Sprintf("%s: out of reach: %s", label, o.Reason))
	}
	if o.DaysNeeded > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: a run of %s is too short for honest intervals; use --days %d",
			label, phrase.Count(o.Days, "day"), o.DaysNeeded))
	}
	for _, warning := range o.Warnings {
		warnings = append(warnings, label+": "+warning)
	}
	return warnings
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
			block[m.Key+"_ci"] = resultjson.Number(estimates[m].HalfWidth)
		}
	}
	return render.Record{{Key: "overall", Value: overall}, {Key: "midnight", Value: midnight}}
}

func outcomeJSON(o sizing.Outcome, b sizing.Basis) (r render.Record) {
	r.Put("beds", o.Ward.Beds)
	r.Put("utilization", o.Ward.Utilization())
	r.Put("status", o.Status)
	r.Put("reason", NullIfZero(o.Reason))
	r.Put("days", NullIfZero(o.Days))
	return append(r, estimatesJSON(o.Estimates, b)...)
}

// NullIfZero makes a value that was not set null in JSON.
func NullIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// putOutcome adds the columns of an outcome, which are the same for either method.
func putOutcome(r *render.Record, o sizing.Outcome, b sizing.Basis) {
	r.Put("method", string(b.Method))
	r.Put("beds", o.Ward.Beds)
	r.Put("arrivals_per_day", o.Ward.TotalArrivalsPerDay())
	r.Put("mean_los_days", totals.MeanStayDays(o.Ward))
	r.Put("utilization", o.Ward.Utilization())
	r.Put("status", string(o.Status))
	putEstimates(r, "", o.Estimates, b, false)
}

// putEstimates adds the columns of the measures that are Added, which end a row, or of the others.
func putEstimates(r *render.Record, prefix string, estimates sizing.Estimates, b sizing.Basis, added bool) {
	for _, m := range sizing.Measures {
		if m.Added != added {
			continue
		}
		halfWidth := math.NaN()
		if b.Method == sizing.Simulation {
			halfWidth = estimates[m].HalfWidth
		}
		r.Put(prefix+m.Key, estimates[m].Value)
		r.Put(prefix+m.Key+"_ci", halfWidth)
	}
}
