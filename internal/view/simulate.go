package view

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

type simulationJSON struct {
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

// wardJSON begins the JSON result for one ward.
type wardJSON struct {
	Version  int            `json:"version"`
	Scenario scenarios.Ward `json:"scenario"`
}

func newSimulationJSON(r sim.Result) simulationJSON {
	out := simulationJSON{
		Mode: r.Mode, Estimator: r.Estimator, Seed: r.Seed, Days: r.Days, Patients: r.Patients, Replications: r.Replications, Warmup: r.Warmup,
		Threshold: r.WaitThresholdHours, Performance: resultjson.Simulated(r.Estimate, r.HalfWidth),
		Warnings: append([]string{}, r.Warnings...),
	}
	if r.DaysNeeded > 0 {
		out.DaysNeeded = &r.DaysNeeded
	}
	return out
}

func simulated(r sim.Result) answer { return answer{r.Estimate, &r.HalfWidth} }

// Simulate shows a simulation's estimates with their intervals.
func Simulate(w scenarios.Ward, r sim.Result) render.Document {
	a := simulated(r)
	tables := a.tables(Describe(w), r.WaitThresholdHours)
	tables[0].Notes = []string{
		fmt.Sprintf("Mode %s, seed %d: %s and %s, in %s with %s of warm-up each.", r.Mode, r.Seed,
			Count(r.Days, "day"), Count(r.Patients, "patient"), Count(r.Replications, "replication"), Count(r.Warmup, "day")),
		"± is a 95% interval; ± ? means that too little was seen to give one.",
	}
	if r.Estimator == sim.Controlled {
		tables[0].Notes = append(tables[0].Notes, "Control variates correct the estimates for the luck of the arrivals and stays.")
	}
	conclusion := a.summary(r.WaitThresholdHours)
	if r.DaysNeeded > 0 {
		conclusion += fmt.Sprintf(" The run is too short to trust these figures: %s are needed.", Count(r.DaysNeeded, "day"))
	}
	out := newSimulationJSON(r)
	out.Warnings = slices.Insert(out.Warnings, 0, Caveats(w)...)
	return render.Document{
		Tables: tables, Conclusion: []string{conclusion}, Tidy: a.tidy(w, "mode", string(r.Mode)),
		JSON: struct {
			wardJSON
			simulationJSON
		}{wardJSON{resultjson.Version, w}, out},
	}
}
