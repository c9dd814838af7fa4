package verdict

import (
	"slices"

	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/validate"
)

// hospitalTables gives each hospital's checks, after its two answers if it has a solver's.
func hospitalTables(hospitals []validate.HospitalReport) (tables []render.Table) {
	for _, h := range hospitals {
		if h.Solution != nil {
			t := render.Table{Title: h.Hospital.Name + ": simulated, with 95% intervals, and exact", Header: []string{"measure", "simulated", "exact"}}
			for _, m := range append(slices.Clone(measure.Midnight), measure.POverflow) {
				t.Row(m.Key, render.Estimate(m.Of(h.Simulation.Estimate), m.Of(h.Simulation.HalfWidth)),
					render.Significant(m.Of(h.Solution.Performance), 5))
			}
			tables = append(tables, t)
		}
		t := checksTable(phrase.Describe(h.Hospital), h.Hospital.Name+": ", h.Checks)
		t.Notes.Add(h.Notes...)
		tables = append(tables, t)
	}
	return tables
}

func hospitalRecord(h validate.HospitalReport) render.Record {
	return render.Record{
		{Key: "scenario", Value: h.Hospital}, {Key: "passed", Value: h.Passed}, {Key: "conclusive", Value: h.Conclusive},
		{Key: "simulation", Value: render.Optional(h.Simulation, performance.NewSimulationJSON)},
		{Key: "solution", Value: render.Optional(h.Solution, performance.NewSolutionJSON)}, render.List("notes", h.Notes),
	}
}
