package gather

import (
	"context"
	"strconv"

	"github.com/wardsim/wardsim/internal/show/figure"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Log simulates a log's scenario, and draws the two side by side.
func Log(ctx context.Context, file string, scenario scenarios.Scenario, log *figure.Patients, seed uint64) (canvas.Figure, error) {
	const patients, mostDays = 300_000, 1e6 // an hour's rate is then good to about 1%
	var simulated figure.Patients
	plan := func(w scenarios.Ward) sim.Settings {
		days := min(max(scenarios.DaysPerYear, patients/w.TotalArrivalsPerDay()), mostDays)
		return sim.Settings{Mode: sim.Events, Days: int64(days), Replications: 4, Seed: seed, Trace: func(p sim.Patient) error {
			simulated.Add(strconv.Itoa(p.Replication), p.Arrival, p.Admission, p.Discharge, p.Elsewhere)
			return nil
		}}
	}
	var name string
	var err error
	switch s := scenario.(type) {
	case scenarios.Ward:
		name = s.Name
		_, err = sim.Run(ctx, s, plan(s))
	case scenarios.Hospital:
		name = s.Name
		_, err = sim.RunHospital(ctx, s, plan(s.Pooled()))
	}
	if err != nil {
		return canvas.Figure{}, err
	}
	return figure.Log(file, name, log, &simulated), nil
}
