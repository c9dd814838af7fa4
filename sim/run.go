package sim

import (
	"context"
	"sync/atomic"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// Result is what a simulation found.
type Result struct {
	Mode Mode
	// Estimator is the one used. It is [Plain] whatever was asked if the run has under
	// 32 batches or a shortened warm-up, or if the ward has cleaning.
	Estimator Estimator
	Seed      uint64
	// Days were measured, in all replications together, and Patients arrived on
	// them. Warmup is the unmeasured days before each replication.
	Days, Patients, Warmup int64
	Replications           int
	WaitThresholdHours     float64
	// Estimate has the measures, and HalfWidth, in the same shape, the half-width
	// of each one's 95% interval, the probabilities of the law included. A
	// half-width is NaN where too little was seen to give one, and never 0.
	Estimate, HalfWidth scenarios.Performance
	// PlainHalfWidth is what HalfWidth would be with estimator [Plain].
	PlainHalfWidth scenarios.Performance
	// Batches has the measures of nearly independent and nearly equal parts of
	// the run: 64 by default, and from 32 to 128 whenever DaysNeeded is 0. The
	// intervals are Student's, with one degree of freedom less than there are
	// batches, widened a little where the batches are skewed. A batch's SD is
	// taken about the mean of the whole run. Under [Controlled] the batches are
	// the adjusted ones, and a single one may leave the range of its measure.
	Batches []scenarios.Performance
	// DaysNeeded is 0 if the run is long enough, for how slowly the ward mixes,
	// to give honest intervals. Otherwise it is the Days that would be.
	DaysNeeded int64
	// Warnings say in words which intervals cannot be trusted, and what would help.
	Warnings []string
}

// Patient is one row of a trace. Times are in days, and day 0 is a Monday. The
// replications are separate wards, but their measured days follow one another
// on this one calendar, so every Arrival lies between 0 and the run's Days.
type Patient struct {
	Replication int // from 0
	Arrival     float64
	Admission   float64
	Discharge   float64
	Stream      int // its index in [scenarios.Ward.AllStreams]
	// Elsewhere marks one who got no bed here. Admission and Discharge are then
	// both the time of leaving the queue.
	Elsewhere bool
	// Outlier marks one whose Ward is not home. Ward is an index in a hospital's Wards, or −1
	// for one placed elsewhere. In a lone ward it is always 0.
	Outlier bool
	Ward    int
}

// Run simulates the ward in its steady state. A ward that has none gives a
// [*scenarios.OverloadError], and a cancelled run the context's error.
func Run(ctx context.Context, w scenarios.Ward, s Settings) (Result, error) {
	m, err := newModel(w, s)
	if err != nil {
		return Result{}, err
	}
	return m.run(ctx, s)
}

func (m *model) run(ctx context.Context, s Settings) (Result, error) {
	planned, err := m.plan(s)
	if err != nil {
		return Result{}, err
	}
	var result Result
	if s.Precision > 0 {
		result, err = m.runToPrecision(ctx, s, planned)
	} else {
		result, err = m.runPlanned(ctx, planned)
	}
	if err == nil && s.Progress != nil {
		s.Progress(1)
	}
	return result, err
}

// runPlanned runs settings that [Plan] has filled in, for just their Days.
func (m *model) runPlanned(ctx context.Context, s Settings) (Result, error) {
	layout := output.NewLayout(s.Days, m.cycle(), s.Replications, runlength.Batch*m.relaxationDays)
	controls := m.controls(s, layout.Batches)
	tallies, err := m.simulate(ctx, s, layout, controls)
	if err != nil {
		return Result{}, err
	}
	found := m.Estimate(tallies, output.Detail{Waits: m.followsPatients, Full: !s.OverallOnly, Controlled: controls != nil})
	r := Result{
		Mode: s.Mode, Estimator: Plain, Seed: s.Seed, Days: s.Days, Warmup: *s.Warmup,
		Replications: s.Replications, WaitThresholdHours: *s.WaitThresholdHours, Patients: lists.Sum(tallies, (*output.Tally).Patients),
		Estimate: found.Estimate, HalfWidth: found.HalfWidth, PlainHalfWidth: found.PlainHalfWidth, Batches: found.Batches,
	}
	if controls != nil {
		r.Estimator = Controlled
	}
	r.warn(m, found.Doubts)
	return r, nil
}

// simulate returns the tally of each batch. A batch is filled by one worker in
// a fixed order, so the sums are the same for any number of workers.
func (m *model) simulate(ctx context.Context, s Settings, l output.Layout, controls *control.Design) ([]*output.Tally, error) {
	engine, tallies, workers := m.engine(), m.NewTallies(l.Batches, s.Census), workerCount(s.Workers, l.Jobs())
	progress := &parallel.Meter{Report: s.Progress, Total: m.warmupCost(s) + float64(s.Days)*m.measuringCost}
	run := output.Run{ThresholdHours: *s.WaitThresholdHours, Hourly: !s.OverallOnly || s.Census, Census: s.Census, Controls: controls}
	if s.Trace != nil {
		workers, run.Trace = 1, func(p output.Patient) error {
			if m.Hospital == nil {
				p.Ward = 0
			}
			return s.Trace(Patient(p))
		}
	}
	var jobsTaken atomic.Int64
	return tallies, parallel.Each(ctx, workers, workers, nil, func(ctx context.Context, _ int, _ func(float64)) error {
		run := run
		run.Progress = func(days int, measured bool) error {
			cost := m.countingCost
			if measured {
				cost = m.measuringCost
			}
			progress.Add(float64(days) * cost)
			return ctx.Err()
		}
		replicate := engine(run)
		for job := int(jobsTaken.Add(1)); job <= l.Jobs(); job = int(jobsTaken.Add(1)) {
			for n, end := l.Job(job - 1); n < end; n++ {
				if err := replicate(variate.Key{Seed: s.Seed, Stream: s.Stream, Part: n}, l.Stretches(n, *s.Warmup, tallies)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}
