package performance

import (
	"slices"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// NewSimulationJSON is a run in the JSON of simulate and validate.
func NewSimulationJSON(r sim.Result) render.Record {
	run := render.Record{
		{Key: "mode", Value: r.Mode}, {Key: "estimator", Value: r.Estimator}, {Key: "seed", Value: r.Seed},
		{Key: "days", Value: r.Days}, {Key: "patients", Value: r.Patients}, {Key: "replications", Value: r.Replications},
		{Key: "warmup", Value: r.Warmup}, render.Given("days_needed", r.DaysNeeded, r.DaysNeeded > 0),
		{Key: "wait_threshold_hours", Value: r.WaitThresholdHours},
	}
	return slices.Concat(run, resultjson.Simulated(r.Estimate, r.HalfWidth), render.Record{render.List("warnings", r.Warnings)})
}

// Simulate shows a simulation's estimates with their intervals.
func Simulate(s scenarios.Scenario, r sim.Result) render.Document {
	a, w := Simulated(r), totals.Pooled(s)
	d := render.Document{
		Tables: a.Tables(phrase.Describe(s), r.WaitThresholdHours), Tidy: a.tidy(w.Name, render.Field{Key: "mode", Value: r.Mode}),
	}
	notes := &d.Tables[0].Notes
	notes.Addf("Mode %s, seed %d: %s and %s, in %s with %s of warm-up each.", r.Mode, r.Seed,
		phrase.Count(r.Days, "day"), phrase.Count(r.Patients, "patient"),
		phrase.Count(r.Replications, "replication"), phrase.Count(r.Warmup, "day"))
	notes.Add("± is a 95% interval; ± ? means that too little was seen to give one.")
	if a.ofHospital() {
		notes.Add("A plain 0 was never seen in this run.")
	}
	if r.Estimator == sim.Controlled {
		notes.Add("Control variates correct the estimates for the luck of the arrivals and stays.")
	}
	conclusion := render.Prose{a.Summary(r.WaitThresholdHours)}
	if r.DaysNeeded > 0 {
		conclusion.Addf("The run is too short to trust these figures: %s are needed.", phrase.Count(r.DaysNeeded, "day"))
	}
	r.Warnings = append(phrase.Caveats(w), r.Warnings...)
	d.Conclusion, d.JSON = []string{conclusion.Paragraph()}, resultjson.OfWard(s, NewSimulationJSON(r))
	return d
}
