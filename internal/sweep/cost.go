package sweep

import (
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Rough microseconds on one core, fitted to timings from 5 to 5,000 beds. Only
// their ratios matter, and a poor guess makes shards uneven but changes no result.
const (
	savingCost = 200 // for each method's part of a file

	exactCost      = 100 // times √beds
	projectionCost = 20_000
	diffusionCost  = 2_000
	// hourlyCost is paid once, and √arrivals times more in a ward that fills,
	// which is one with fewer than fillingMargin × √beds to spare.
	hourlyCost    = 2_000
	fillingMargin = 5

	dayCost       = 0.06
	patientCost   = 0.012 // followed through a measured day
	warmupDayCost = 0.01
	stayCost      = 0.002 // drawn in a warm-up

	hospitalCost = 1e6 // the default run

	// mostCost, four months, keeps the sum over the largest grid within an int64.
	mostCost = 1e13
)

// jobs lists every cell with its expected cost.
func (g Grid) jobs() []job {
	return lists.Make(g.Size(), func(i int) job {
		c := g.cell(i + 1)
		return job{c.Number, lists.Sum(g.Methods, func(method string) int64 { return g.methodCost(c, method) })}
	})
}

// methodCost is rounded to a whole number, so that nodes whose floating point
// differs in the last bit still deal the cells alike.
func (g Grid) methodCost(c Cell, method string) int64 {
	cost := 0.0
	switch {
	case c.check(method) != nil:
	case c.Hospital != nil: // its runs are planned by a pilot, which is too dear here
		cost = max(hospitalCost, patientCost*float64(g.Days)*c.Ward.TotalArrivalsPerDay())
	case Simulated(method):
		cost = g.simulationCost(c.Ward, sim.Mode(method))
	default:
		cost = g.solverCost(c.Ward, analytic.Method(method))
	}
	return savingCost + int64(math.Round(min(cost, mostCost)))
}

func (g Grid) simulationCost(w scenarios.Ward, mode sim.Mode) float64 {
	plan, err := sim.Plan(w, sim.Settings{Mode: mode, Days: g.Days})
	if err != nil {
		return 0
	}
	measured, warmup := float64(plan.Days), float64(plan.Replications)*float64(*plan.Warmup)
	cost := dayCost*measured + warmupDayCost*warmup
	if mode != sim.Counts {
		cost += w.TotalArrivalsPerDay() * (patientCost*measured + stayCost*warmup)
	}
	return cost
}

func (g Grid) solverCost(w scenarios.Ward, method analytic.Method) float64 {
	root := math.Sqrt(float64(w.Beds))
	cost := 0.0
	switch method {
	case analytic.Exact:
		cost = exactCost * root
	case analytic.Projection:
		cost = projectionCost
	case analytic.Formula: // next to nothing
	default:
		cost = diffusionCost // as good a guess as any for the other methods
	}
	if g.Hourly != analytic.HourlyNone {
		cost += hourlyCost
		if float64(w.Beds)-w.Load() < fillingMargin*root {
			cost += hourlyCost * math.Sqrt(w.TotalArrivalsPerDay())
		}
	}
	if w.Weekly() {
		cost *= scenarios.DaysPerWeek
	}
	return cost
}
