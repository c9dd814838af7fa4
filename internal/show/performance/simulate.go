package performance

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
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

// Simulated is a run's answer, with its intervals.
func Simulated(r sim.Result) Answer { return Answer{r.Estimate, &r.HalfWidth} }

// Simulate shows a simulation's estimates with their intervals.
func Simulate(w scenarios.Ward, r sim.Result) render.Document {
	d, run := simulation(w, phrase.Describe(w), r)
	d.JSON = resultjson.OfWard(w, run)
	return d
}

// simulation is the document of a run but for its JSON, and the run's part of that.
func simulation(w scenarios.Ward, title string, r sim.Result) (render.Document, render.Record) {
	a := Simulated(r)
	tables := a.Tables(title, r.WaitThresholdHours)
	tables[0].Notes = []string{
		fmt.Sprintf("Mode %s, seed %d: %s and %s, in %s with %s of warm-up each.", r.Mode, r.Seed,
			phrase.Count(r.Days, "day"), phrase.Count(r.Patients, "patient"), phrase.Count(r.Replications, "replication"), phrase.Count(r.Warmup, "day")),
		"± is a 95% interval; ± ? means that too little was seen to give one.",
	}
	if a.ofHospital() {
		tables[0].Notes = append(tables[0].Notes, "A plain 0 was never seen in this run.")
	}
	if r.Estimator == sim.Controlled {
		tables[0].Notes = append(tables[0].Notes, "Control variates correct the estimates for the luck of the arrivals and stays.")
	}
	conclusion := a.Summary(r.WaitThresholdHours)
	if r.DaysNeeded > 0 {
		conclusion += fmt.Sprintf(" The run is too short to trust these figures: %s are needed.", phrase.Count(r.DaysNeeded, "day"))
	}
	r.Warnings = append(phrase.Caveats(w), r.Warnings...)
	return render.Document{Tables: tables, Conclusion: []string{conclusion}, Tidy: a.tidy(w, "mode", string(r.Mode))}, NewSimulationJSON(r)
}
