package overflow

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Outcome is how one hospital does.
type Outcome struct {
	Label    string
	Hospital scenarios.Hospital
	Status   sizing.Status
	// Failure says why one that is not Computed has no Run.
	Failure error
	Run     sim.Result
}

// Measure is an estimate over all patients, or at midnight.
func (o Outcome) Measure(m *measure.Measure) sizing.Estimate {
	if o.Status != sizing.Computed {
		return unknown
	}
	if len(sizing.Applicable([]*measure.Measure{m}, o.Hospital.Pooled())) == 0 || m == measure.POverflow && !canOverflow(o.Hospital) {
		return sizing.Estimate{}
	}
	return o.honest(sizing.Estimate{Value: m.Of(o.Run.Estimate), HalfWidth: m.Of(o.Run.HalfWidth)})
}

func canOverflow(h scenarios.Hospital) bool {
	return slices.ContainsFunc(h.Streams, func(s scenarios.HospitalStream) bool { return len(s.Overflow) > 0 })
}

var unknown = sizing.Estimate{Value: math.NaN(), HalfWidth: math.NaN()}

// honest strikes out the interval of a run that was too short for one.
func (o Outcome) honest(e sizing.Estimate) sizing.Estimate {
	if o.Run.DaysNeeded > 0 {
		e.HalfWidth = math.NaN()
	}
	return e
}

// Quantity takes one number from a run or from a batch of it.
type Quantity func(scenarios.Performance) float64

// Outliers is their mean number on the hour, in all wards together.
func Outliers(p scenarios.Performance) (total float64) {
	for _, w := range p.Wards {
		total += w.Outliers
	}
	return total
}

// Estimate gives any quantity, with an interval from the batches.
func (o Outcome) Estimate(q Quantity) sizing.Estimate {
	none := Outcome{Status: sizing.Computed, Run: sim.Result{Batches: make([]scenarios.Performance, len(o.Run.Batches))}}
	return o.Less(none, q)
}

// rounding is the relative gap between two sums of the same patients.
const rounding = 1e-10

// Less is the change in a quantity from the reference, whose batches had the same patients.
func (o Outcome) Less(reference Outcome, q Quantity) sizing.Estimate {
	if o.Status != sizing.Computed || reference.Status != sizing.Computed {
		return unknown
	}
	e := sizing.Estimate{Value: q(o.Run.Estimate) - q(reference.Run.Estimate)}
	if len(o.Run.Batches) != len(reference.Run.Batches) { // no pairs, but the sum holds for any correlation
		e.HalfWidth = o.Estimate(q).HalfWidth + reference.Estimate(q).HalfWidth
		return e
	}
	gaps := make([]float64, len(o.Run.Batches))
	for i, batch := range o.Run.Batches {
		gaps[i] = q(batch) - q(reference.Run.Batches[i])
	}
	if !slices.ContainsFunc(gaps, func(gap float64) bool { return !(math.Abs(gap) <= rounding*math.Abs(q(o.Run.Estimate))) }) {
		return sizing.Estimate{} // the change never reached it
	}
	e.HalfWidth = sizing.BatchHalfWidth(gaps)
	return o.honest(reference.honest(e))
}

// failed records why the hospital has no measures.
func (o *Outcome) failed(err error) {
	o.Status, o.Failure = sizing.OutOfReach, err
	_, overloaded := errors.AsType[*scenarios.HospitalOverloadError](err)
	if _, growing := errors.AsType[*sim.GrowingQueueError](err); growing || overloaded {
		o.Status = sizing.Overloaded
	}
}

// basisOf checks the settings, and gives the run that they ask for.
func basisOf(s sizing.Settings) (sizing.Basis, sim.Settings, error) {
	if s.Method == sizing.Exact {
		return sizing.Basis{}, sim.Settings{}, errors.New("a hospital's waits come from simulation alone; leave the method out")
	}
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	basis := sizing.Basis{Method: sizing.Simulation, Mode: sim.Events, Estimator: sim.Plain, WaitThresholdHours: threshold, Seed: s.Seed}
	return basis, sim.Settings{Days: s.Days, Seed: s.Seed, Workers: s.Workers, WaitThresholdHours: &threshold, OverallOnly: true}, err
}

// simulateTogether fills in the outcomes from one run, as long as the slowest of them needs.
func simulateTogether(ctx context.Context, outcomes []Outcome, asked sim.Settings, progress func(float64)) error {
	run := asked
	run.Warmup = new(int64(0))
	for i := range outcomes {
		planned, err := sim.PlanHospital(ctx, outcomes[i].Hospital, asked)
		if err != nil {
			outcomes[i].failed(err)
			continue
		}
		run.Days, *run.Warmup = max(run.Days, planned.Days), max(*run.Warmup, *planned.Warmup)
		if run.Replications == 0 || planned.Replications < run.Replications {
			run.Replications = planned.Replications
		}
	}
	return parallel.Each(ctx, len(outcomes), 1, progress, func(ctx context.Context, i int, progress func(float64)) error {
		own := run
		own.Progress = progress
		if outcomes[i].Failure == nil {
			outcomes[i].simulate(ctx, own)
		}
		return ctx.Err()
	})
}

func (o *Outcome) simulate(ctx context.Context, run sim.Settings) {
	var err error
	o.Status = sizing.Computed
	if o.Run, err = sim.RunHospital(ctx, o.Hospital, run); err != nil {
		o.failed(err)
	}
}
