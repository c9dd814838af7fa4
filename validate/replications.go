package validate

import (
	"cmp"
	"context"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/audit"
)

// Whether replications share random numbers does not depend on the ward, so it is
// tested on a small one, where many days cost little.
var smallWard = scenarios.Ward{Beds: 6, ArrivalsPerDay: 2, MeanLOSDays: 2}

const (
	// seriesDays is the length of each replication's trace. Two that share their
	// arrivals then show at 12 standard errors, where the limit is about 6.
	seriesDays = 40 * scenarios.DaysPerWeek
	// pairsOfRuns does the same for mode counts, at 9.
	pairsOfRuns = 100
)

// checkReplications tests each mode's replications for independence, and its options,
// once in a run.
func (v *validation) checkReplications(ctx context.Context) error {
	for _, mode := range v.newModes {
		plan := sim.Settings{
			Mode: mode, Seed: v.settings.Seed, Stream: stream(smallWard, mode, forIndependence),
			Replications: replications, Warmup: new(int64(0)), Workers: 1,
		}
		test := v.compareTraces
		if mode == sim.Counts {
			test = v.compareRuns
		}
		finding, err := test(ctx, plan)
		if err != nil {
			return err
		}
		finding.Name = string(mode) + " " + finding.Name
		v.add(judgeFindings([]audit.Finding{finding}, replicationsShare*v.falseAlarmRate/float64(len(v.newModes)))...)
		if err := v.checkOptions(ctx, mode); err != nil {
			return err
		}
	}
	return nil
}

func (v *validation) compareTraces(ctx context.Context, plan sim.Settings) (audit.Finding, error) {
	plan.Days = replications * seriesDays
	a, err := traced(ctx, v.simulate, smallWard, plan)
	return a.Independence(), err
}

// compareRuns needs no trace. It makes pairs of short runs, and notes in which of the
// two each replication has the higher mean. That is a fair coin for each.
func (v *validation) compareRuns(ctx context.Context, plan sim.Settings) (audit.Finding, error) {
	plan.Days = replications * scenarios.DaysPerWeek
	series := make([][]float64, replications)
	for range pairsOfRuns {
		var pair [2]sim.Result
		for i := range pair {
			plan.Stream++
			var err error
			if pair[i], err = v.simulate(ctx, smallWard, plan); err != nil {
				return audit.Finding{}, err
			}
		}
		for i := range min(len(series), len(pair[0].Batches), len(pair[1].Batches)) {
			series[i] = append(series[i], float64(1+cmp.Compare(pair[0].Batches[i].Midnight.Mean, pair[1].Batches[i].Midnight.Mean))/2)
		}
	}
	return audit.Independent("mean counts", series), nil
}
