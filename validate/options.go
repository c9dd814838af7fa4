package validate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/sim"
)

// checkOptions judges two promises of the simulator: a run to a precision reaches it,
// and it is a plain run of its final length, with any number of workers.
func (v *validation) checkOptions(ctx context.Context, mode sim.Mode) error {
	const precision, firstDays = 0.1, 10_000 // the first length is too short, so the run must grow
	plan := sim.Settings{Mode: mode, Seed: v.settings.Seed, Stream: stream(smallWard, mode, forOptions), Days: firstDays, Precision: precision, Workers: 1}
	precise, err := v.simulate(ctx, smallWard, plan)
	if err != nil {
		return err
	}
	plan.Days, plan.Replications, plan.Precision, plan.Workers = precise.Days, precise.Replications, 0, 3
	plain, err := v.simulate(ctx, smallWard, plan)
	if err != nil {
		return err
	}
	worst := newLargestGap(fmt.Sprintf("%s precision and workers", mode), precision)
	for _, m := range slices.Concat(measure.Midnight, measure.Waits) {
		if estimate := m.Of(precise.Estimate); estimate > 0 && m != measure.SD {
			worst.consider(m.Of(precise.HalfWidth)/estimate, "the half-width of %s, as a share of its estimate", m.Key)
		}
	}
	if gap, where := reported(precise.Estimate).strictGap(plain.Estimate, precise.Estimate); gap != 0 {
		worst.consider(math.NaN(), "a plain run of the same length with more workers differs; %s", where)
	}
	v.add(worst.Check)
	return nil
}
