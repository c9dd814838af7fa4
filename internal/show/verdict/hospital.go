package verdict

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/validate"
)

// hospitalsVerdict says what the hospitals that passed were held to, after a space.
func hospitalsVerdict(r validate.Report) string {
	if len(r.Hospitals) == 0 {
		return ""
	}
	names := spelling.FirstFew(r.Hospitals, 3, func(h validate.HospitalReport) string { return h.Hospital.Name })
	return fmt.Sprintf(" The hospital's simulator meets the known answers, and keeps the rules in %s, patient by patient.", spelling.And(names))
}

// addHospitals adds a row of the summary for each hospital, and one for the known ones.
func addHospitals(r validate.Report, add func(subject, against string, checks []validate.Check, conclusive bool)) {
	for _, h := range r.Hospitals {
		against := "the rules and its keys, in a trace"
		if h.Solution != nil {
			against = "method exact, " + against
		}
		add(h.Hospital.Name, against, h.Checks, h.Conclusive)
	}
	if len(r.KnownHospitals) > 0 {
		checks := slices.Concat(phrase.Mapped(r.KnownHospitals, func(h validate.HospitalReport) []validate.Check { return h.Checks })...)
		add(phrase.Count(len(r.KnownHospitals), "small hospital"), "known answers, method exact, the rules", checks, true)
	}
}

// hospitalTables gives each hospital's checks, after its two answers if it has a solver's.
func hospitalTables(hospitals []validate.HospitalReport) (tables []render.Table) {
	for _, h := range hospitals {
		if h.Solution != nil {
			t := render.Table{Title: h.Hospital.Name + ": simulated, with 95% intervals, and exact", Header: []string{"measure", "simulated", "exact"}}
			for _, m := range append(slices.Clone(measure.Midnight), measure.POverflow) {
				t.Add(render.Text(m.Key), render.Estimate(m.Of(h.Simulation.Estimate), m.Of(h.Simulation.HalfWidth)), render.Significant(m.Of(h.Solution.Performance), 5))
			}
			tables = append(tables, t)
		}
		t := checksTable(phrase.DescribeHospital(h.Hospital), h.Hospital.Name+": ", h.Checks)
		t.Notes = append(t.Notes, h.Notes...)
		tables = append(tables, t)
	}
	return tables
}

func hospitalRecord(h validate.HospitalReport) render.Record {
	var simulation, solution any
	if h.Solution != nil {
		simulation, solution = performance.NewSimulationJSON(*h.Simulation), performance.NewSolutionJSON(*h.Solution)
	}
	return render.Record{
		{Key: "scenario", Value: h.Hospital}, {Key: "passed", Value: h.Passed}, {Key: "conclusive", Value: h.Conclusive},
		{Key: "simulation", Value: simulation}, {Key: "solution", Value: solution}, render.List("notes", h.Notes),
	}
}
