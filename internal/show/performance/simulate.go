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

// SimulationJSON is a run in the JSON of simulate and validate.
type SimulationJSON struct {
	Mode         sim.Mode      `json:"mode"`
	Estimator    sim.Estimator `json:"estimator"`
	Seed         uint64        `json:"seed"`
	Days         int64         `json:"days"`
	Patients     int64         `json:"patients"`
	Replications int           `json:"replications"`
	Warmup       int64         `json:"warmup"`
	DaysNeeded   *int64        `json:"days_needed"`
	Threshold    float64       `json:"wait_threshold_hours"`
	resultjson.Performance
	Warnings []string `json:"warnings"`
}

// WardJSON begins the JSON result for one ward.
type WardJSON struct {
	Version  int            `json:"version"`
	Scenario scenarios.Ward `json:"scenario"`
}

// NewSimulationJSON states a run for JSON.
func NewSimulationJSON(r sim.Result) SimulationJSON {
	out := SimulationJSON{
		Mode: r.Mode, Estimator: r.Estimator, Seed: r.Seed, Days: r.Days, Patients: r.Patients, Replications: r.Replications, Warmup: r.Warmup,
		Threshold: r.WaitThresholdHours, Performance: resultjson.Simulated(r.Estimate, r.HalfWidth),
		Warnings: append([]string{}, r.Warnings...),
	}
	if r.DaysNeeded > 0 {
		out.DaysNeeded = &r.DaysNeeded
	}
	return out
}

// Simulated is a run's answer, with its intervals.
func Simulated(r sim.Result) Answer { return Answer{r.Estimate, &r.HalfWidth} }

// Simulate shows a simulation's estimates with their intervals.
func Simulate(w scenarios.Ward, r sim.Result) render.Document {
	a := Simulated(r)
	tables := a.Tables(phrase.Describe(w), r.WaitThresholdHours)
	tables[0].Notes = []string{
		fmt.Sprintf("Mode %s, seed %d: %s and %s, in %s with %s of warm-up each.", r.Mode, r.Seed,
			phrase.Count(r.Days, "day"), phrase.Count(r.Patients, "patient"), phrase.Count(r.Replications, "replication"), phrase.Count(r.Warmup, "day")),
		"± is a 95% interval; ± ? means that too little was seen to give one.",
	}
	if r.Estimator == sim.Controlled {
		tables[0].Notes = append(tables[0].Notes, "Control variates correct the estimates for the luck of the arrivals and stays.")
	}
	conclusion := a.Summary(r.WaitThresholdHours)
	if r.DaysNeeded > 0 {
		conclusion += fmt.Sprintf(" The run is too short to trust these figures: %s are needed.", phrase.Count(r.DaysNeeded, "day"))
	}
	out := NewSimulationJSON(r)
	out.Warnings = slices.Insert(out.Warnings, 0, phrase.Caveats(w)...)
	return render.Document{
		Tables: tables, Conclusion: []string{conclusion}, Tidy: a.tidy(w, "mode", string(r.Mode)),
		JSON: struct {
			WardJSON
			SimulationJSON
		}{WardJSON{resultjson.Version, w}, out},
	}
}
