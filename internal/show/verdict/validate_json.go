package verdict

import (
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

// reportRecord has a null seed if nothing was simulated.
func reportRecord(r validate.Report, seeded bool) render.Record {
	var converge any // what the command of that name prints
	if r.Convergence != nil {
		converge = Converge(*r.Convergence).JSON
	}
	return resultjson.Result(render.Record{
		{Key: "passed", Value: r.Passed}, {Key: "conclusive", Value: r.Conclusive}, render.Given("seed", r.Seed, seeded),
		{Key: "checks", Value: checksJSON(r.Checks)}, {Key: "wards", Value: phrase.Mapped(r.Wards, wardRecord)},
		{Key: "converge", Value: converge}, {Key: "hospitals", Value: phrase.Mapped(r.Hospitals, hospitalRecord)},
	})
}

func wardRecord(r validate.WardReport) render.Record {
	var ample any
	if a := r.AmpleBeds; a != nil {
		ample = render.Record{
			{Key: "beds", Value: a.Beds}, {Key: "simulation", Value: performance.NewSimulationJSON(a.Simulation)},
			{Key: "solution", Value: performance.NewSolutionJSON(a.Solution)},
		}
	}
	return render.Record{
		{Key: "scenario", Value: r.Ward}, {Key: "passed", Value: r.Passed}, {Key: "conclusive", Value: r.Conclusive},
		{Key: "simulations", Value: phrase.Mapped(r.Simulations, performance.NewSimulationJSON)},
		{Key: "solutions", Value: phrase.Mapped(r.Solutions, performance.NewSolutionJSON)},
		{Key: "gaps", Value: phrase.Mapped(r.Gaps, gapRecord)}, {Key: "ample_beds", Value: ample},
		render.List("notes", r.Notes), render.List("warnings", append(phrase.Caveats(r.Ward), r.Warnings...)),
	}
}

func gapRecord(g validate.Gap) render.Record {
	return render.Record{
		{Key: "method", Value: g.Method}, {Key: "hourly_method", Value: g.HourlyMethod},
		{Key: "from_exact", Value: distancesRecord(g.FromExact)}, {Key: "from_simulation", Value: distancesRecord(g.FromSimulation)},
	}
}

func distancesRecord(d validate.Distances) render.Record {
	r := render.Record{{Key: "law", Value: d.Law}}
	for i, distance := range hourlyDistances(d) {
		r.Put(gapMeasures[i].Key, distance)
	}
	return r
}
