package verdict

import (
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

// reportRecord has a null seed if nothing was simulated.
func reportRecord(r validate.Report, seeded bool) render.Record {
	converge := render.Optional(r.Convergence, func(c validate.Convergence) any { return Converge(c).JSON }) // what that command prints
	return resultjson.Result(render.Record{
		{Key: "passed", Value: r.Passed}, {Key: "conclusive", Value: r.Conclusive}, render.Given("seed", r.Seed, seeded),
		{Key: "checks", Value: checksJSON(r.Checks)}, {Key: "wards", Value: lists.Map(r.Wards, wardRecord)},
		{Key: "converge", Value: converge}, {Key: "hospitals", Value: lists.Map(r.Hospitals, hospitalRecord)},
	})
}

func wardRecord(r validate.WardReport) render.Record {
	return render.Record{
		{Key: "scenario", Value: r.Ward}, {Key: "passed", Value: r.Passed}, {Key: "conclusive", Value: r.Conclusive},
		{Key: "simulations", Value: lists.Map(r.Simulations, performance.NewSimulationJSON)},
		{Key: "solutions", Value: lists.Map(r.Solutions, performance.NewSolutionJSON)},
		{Key: "gaps", Value: lists.Map(r.Gaps, gapRecord)}, {Key: "ample_beds", Value: render.Optional(r.AmpleBeds, ampleRecord)},
		render.List("notes", r.Notes), render.List("warnings", append(phrase.Caveats(r.Ward), r.Warnings...)),
	}
}

func ampleRecord(a validate.AmpleBeds) render.Record {
	return render.Record{
		{Key: "beds", Value: a.Beds}, {Key: "simulation", Value: performance.NewSimulationJSON(a.Simulation)},
		{Key: "solution", Value: performance.NewSolutionJSON(a.Solution)},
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
