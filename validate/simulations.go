package validate

import (
	"context"

	"github.com/wardsim/wardsim/sim"
)

// simulationsProgress is the share of a ward's time that its simulations take.
const simulationsProgress = 0.8

// simulateAll runs each mode with the ward's own beds, and judges it.
func (v *validation) simulateAll(ctx context.Context) error {
	n := float64(len(v.runs))
	for i, run := range v.runs {
		run.Progress = within(v.settings.Progress, simulationsProgress*float64(i)/n, simulationsProgress*float64(i+1)/n)
		result, err := v.simulate(ctx, v.Ward, run)
		if err != nil {
			return err
		}
		v.Simulations = append(v.Simulations, result)
		if i == 0 || len(result.Warnings) > len(v.Simulations[0].Warnings) { // the modes mostly lack the same things
			v.warn(string(result.Mode), result.Warnings)
		}
	}
	rate := simulationsShare * v.falseAlarmRate / n
	geometric := v.solved != nil && !solvable(v.Ward) && v.settings.Tolerance > 0
	if geometric {
		rate /= 2
	}
	for i, run := range v.Simulations {
		v.add(testRun(run, v.hypotheses(i), rate)...)
		if i == 0 && geometric {
			v.add(judgeGeometric(v.Solutions[0].Performance, run, v.settings.Tolerance, rate))
		}
		if check, ok := checkHalfWidths(v.keys, run); ok {
			v.add(check)
		}
	}
	return nil
}

// hypotheses lists what is known of one of the Simulations.
func (v *validation) hypotheses(i int) (list []hypothesis) {
	switch run := v.Simulations[i]; {
	case solvable(v.Ward):
		list = agreesWith("exact", exactly(v.Solutions[0].Performance), run.Mode != sim.Counts)
	case i > 0:
		list = agreesWith(string(v.Simulations[0].Mode), v.Simulations[0], true)
	}
	if fillsLoad(v.Ward) {
		list = append(list, occupancyIsUtilization(v.keys))
	}
	return list
}
