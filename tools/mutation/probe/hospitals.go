package main

import (
	"context"
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// hospitalTrials simulate a hospital, and solve it if it can be solved.
func hospitalTrials(h scenarios.Hospital, seed uint64) []trial {
	simulate := func(ctx context.Context, _ scenarios.Ward, s sim.Settings) (sim.Result, error) {
		return sim.RunHospital(ctx, h, s)
	}
	trials := []trial{runTrial(h.Name+": mode events", simulate, h.Pooled(), sim.Settings{Seed: seed, Workers: 2})}
	if analytic.CheckHospital(h) != nil {
		return trials
	}
	return append(trials, exactTrial(h.Name+": method exact", func(r results) error {
		solution, err := analytic.SolveHospital(context.Background(), h, analytic.Settings{})
		r.addLaw("midnight", solution.Midnight.Law, densityLawError)
		eachMeasure("", solution.Performance, func(name string, x float64) { r.exact(name, x, exactHourError) })
		return err
	}))
}

// eachUseOfBeds visits the measures of a hospital's streams, wards or placements.
func eachUseOfBeds[T any](name string, parts []T, measures []measure.OfBeds[T], visit func(name string, x float64)) {
	for i, part := range parts {
		for _, m := range measures {
			visit(fmt.Sprint(name, i, " ", m.Key), m.Of(part))
		}
	}
}
