package sizing

import (
	"cmp"
	"context"
	"errors"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// HospitalRun is the simulation that the settings ask for, of any hospital.
func (s Settings) HospitalRun() (sim.Settings, error) {
	if s.Method == Exact {
		return sim.Settings{}, errors.New("a hospital's waits come from simulation alone; leave the method out")
	}
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	return sim.Settings{
		Days: s.Days, Seed: s.Seed, Stream: s.Stream, Workers: s.Workers, WaitThresholdHours: &threshold, OverallOnly: true,
	}, err
}

// SimulateHospital works out a hospital by the given run.
func SimulateHospital(ctx context.Context, h scenarios.Hospital, run sim.Settings) Outcome {
	o := Outcome{Ward: h.Pooled(), Hospital: &h}
	r, err := sim.RunHospital(ctx, h, run)
	if err != nil {
		return o.failed(err, OverloadedStreams(err) != nil)
	}
	return o.measured(r).withHonestIntervals()
}

// OverloadedStreams names those that a hospital's error says it cannot clear, if it says so.
func OverloadedStreams(err error) []string {
	if overload, ok := errors.AsType[*scenarios.HospitalOverloadError](err); ok {
		return overload.Streams
	}
	if growing, ok := errors.AsType[*sim.GrowingQueueError](err); ok {
		return growing.Streams
	}
	return nil
}

// simulateHospitals fills in the rows from one run, as long as the slowest of them needs.
func (c *Comparison) simulateHospitals(ctx context.Context, s Settings) error {
	asked, err := s.HospitalRun()
	if err != nil {
		return err
	}
	c.Basis = Basis{Method: Simulation, Mode: sim.Events, Estimator: sim.Plain, WaitThresholdHours: *asked.WaitThresholdHours, Seed: s.Seed}
	run := asked
	run.Warmup = new(int64(0))
	for i, o := range c.Rows {
		planned, err := sim.PlanHospital(ctx, *o.Hospital, asked)
		if err != nil {
			c.Rows[i] = o.failed(err, OverloadedStreams(err) != nil)
			continue
		}
		run.Days, *run.Warmup = max(run.Days, planned.Days), max(*run.Warmup, *planned.Warmup)
		run.Replications = min(cmp.Or(run.Replications, planned.Replications), planned.Replications)
	}
	for i, o := range c.Rows {
		if o.Failure == nil {
			run.Progress = s.Step(i, len(c.Rows)).Progress
			c.Rows[i] = SimulateHospital(ctx, *o.Hospital, run)
		}
	}
	return nil
}
