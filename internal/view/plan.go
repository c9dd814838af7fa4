package view

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/plan"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/totals"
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

func measureHeaders(measures []*measure.Measure, thresholdHours float64) []string {
	return mapped(measures, func(m *measure.Measure) string { return measureHeader(m, thresholdHours) })
}

func measureCells(o plan.Outcome, measures []*measure.Measure) []render.Cell {
	return estimateCells(o, measures, render.Estimate)
}

func estimateCells(o plan.Outcome, measures []*measure.Measure, estimate func(x, halfWidth float64) render.Cell) []render.Cell {
	var cells []render.Cell
	for _, m := range measures {
		e := o.Estimates[m]
		cell := estimate(e.Value, e.HalfWidth)
		if o.Days == 0 {
			cell = solvedCell(e.Value)
		}
		cells = append(cells, cell)
	}
	return cells
}

// basisNotes say which method gave the outcomes, and why.
func basisNotes(b plan.Basis, outcomes []plan.Outcome) []string {
	if b.Method == plan.Exact {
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
	length := Count(most, "day")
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
	if slices.ContainsFunc(outcomes, func(o plan.Outcome) bool { return placesElsewhere(o.Ward) }) {
		notes = append(notes, "Those placed elsewhere count in both chances of waiting, and in the mean wait until they leave.")
	}
	return notes
}

// placesElsewhere reports whether any of the wards can place a patient elsewhere.
func placesElsewhere(wards ...scenarios.Ward) bool {
	return slices.Contains(plan.Applicable(measure.Waits, wards...), measure.PElsewhere)
}

// caveats lists those of the wards, each once. It is never nil.
func caveats(wards ...scenarios.Ward) []string {
	all := []string{}
	for _, w := range wards {
		for _, caveat := range Caveats(w) {
			if !slices.Contains(all, caveat) {
				all = append(all, caveat)
			}
		}
	}
	return all
}

// outcomeWarnings say what keeps an outcome's numbers from being trusted.
func outcomeWarnings(label string, o plan.Outcome) []string {
	var warnings []string
	if o.Status == plan.OutOfReach {
		warnings = append(warnings, fmt.Sprintf("%s: out of reach: %s", label, o.Reason))
	}
	if o.DaysNeeded > 0 {
		warnings = append(warnings, fmt.Sprintf("%s: a run of %s is too short for honest intervals; use --days %d",
			label, Count(o.Days, "day"), o.DaysNeeded))
	}
	for _, warning := range o.Warnings {
		warnings = append(warnings, label+": "+warning)
	}
	return warnings
}

type basisJSON struct {
	Method    plan.Method    `json:"method"`
	Mode      *sim.Mode      `json:"mode"`
	Estimator *sim.Estimator `json:"estimator"`
	Seed      *uint64        `json:"seed"`
	Threshold float64        `json:"wait_threshold_hours"`
}

func newBasisJSON(b plan.Basis) basisJSON {
	out := basisJSON{Method: b.Method, Threshold: b.WaitThresholdHours}
	if b.Method == plan.Simulation {
		out.Mode, out.Estimator, out.Seed = &b.Mode, &b.Estimator, &b.Seed
	}
	return out
}

// estimatesJSON has the keys of solve's and simulate's blocks of the same names.
type estimatesJSON struct {
	Overall  map[string]resultjson.Number `json:"overall"`
	Midnight map[string]resultjson.Number `json:"midnight"`
}

func newEstimatesJSON(estimates plan.Estimates, b plan.Basis) estimatesJSON {
	out := estimatesJSON{map[string]resultjson.Number{}, map[string]resultjson.Number{}}
	for _, m := range plan.Measures {
		block := out.Overall
		if m.AtMidnight() {
			block = out.Midnight
		}
		block[m.Key] = resultjson.Number(estimates[m].Value)
		if b.Method == plan.Simulation {
			block[m.Key+"_ci"] = resultjson.Number(estimates[m].HalfWidth)
		}
	}
	return out
}

type outcomeJSON struct {
	Beds        int         `json:"beds"`
	Utilization float64     `json:"utilization"`
	Status      plan.Status `json:"status"`
	Reason      *string     `json:"reason"`
	Days        *int64      `json:"days"`
	estimatesJSON
}

func newOutcomeJSON(o plan.Outcome, b plan.Basis) outcomeJSON {
	return outcomeJSON{
		o.Ward.Beds, o.Ward.Utilization(), o.Status, nullIfZero(o.Reason), nullIfZero(o.Days), newEstimatesJSON(o.Estimates, b),
	}
}

func nullIfZero[T comparable](value T) *T {
	var zero T
	if value == zero {
		return nil
	}
	return &value
}

// putOutcome adds the columns of an outcome, which are the same for either method.
func putOutcome(r *render.Record, o plan.Outcome, b plan.Basis) {
	r.Put("method", string(b.Method))
	r.Put("beds", o.Ward.Beds)
	r.Put("arrivals_per_day", o.Ward.TotalArrivalsPerDay())
	r.Put("mean_los_days", totals.MeanStayDays(o.Ward))
	r.Put("utilization", o.Ward.Utilization())
	r.Put("status", string(o.Status))
	putEstimates(r, "", o.Estimates, b, false)
}

// putEstimates adds the columns of the measures that are Added, which end a row, or of the others.
func putEstimates(r *render.Record, prefix string, estimates plan.Estimates, b plan.Basis, added bool) {
	for _, m := range plan.Measures {
		if m.Added != added {
			continue
		}
		halfWidth := math.NaN()
		if b.Method == plan.Simulation {
			halfWidth = estimates[m].HalfWidth
		}
		r.Put(prefix+m.Key, estimates[m].Value)
		r.Put(prefix+m.Key+"_ci", halfWidth)
	}
}
