package sim

import (
	"context"
	"math"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/wardsim/wardsim/scenarios"
)

// Result is what a simulation found.
type Result struct {
	Mode Mode
	Seed uint64
	// Days were measured, in all replications together, and Patients arrived on
	// them. Warmup is the unmeasured days before each replication.
	Days, Patients, Warmup int64
	Replications           int
	WaitThresholdHours     float64
	// Estimate has the measures, and HalfWidth, in the same shape, the half-width
	// of each one's 95% interval, the probabilities of the law included. A
	// half-width is NaN where too little was seen to give one, and never 0.
	Estimate, HalfWidth scenarios.Performance
	// Batches has the measures of nearly independent and nearly equal parts of
	// the run: 64 by default, and from 32 to 128 whenever DaysNeeded is 0. The
	// intervals are Student's, with one degree of freedom less than there are
	// batches, widened a little where the batches are skewed. A batch's SD is
	// taken about the mean of the whole run.
	Batches []scenarios.Performance
	// DaysNeeded is 0 if the run is long enough, for how slowly the ward mixes,
	// to give honest intervals. Otherwise it is the Days that would be.
	DaysNeeded int64
	// Warnings say in words which intervals cannot be trusted, and what would help.
	Warnings []string
}

// Run simulates the ward in its steady state. A ward that has none gives a
// [*scenarios.OverloadError], and a cancelled run the context's error.
func Run(ctx context.Context, w scenarios.Ward, s Settings) (Result, error) {
	planned, err := Plan(w, s)
	if err != nil {
		return Result{}, err
	}
	var result Result
	if s.Precision > 0 {
		result, err = runToPrecision(ctx, w, s, planned)
	} else {
		result, err = runPlanned(ctx, w, planned)
	}
	if err == nil && s.Progress != nil {
		s.Progress(1)
	}
	return result, err
}

// runPlanned runs settings that [Plan] has filled in, for just their Days.
func runPlanned(ctx context.Context, w scenarios.Ward, s Settings) (Result, error) {
	tallies, patients, err := simulate(ctx, w, s)
	if err != nil {
		return Result{}, err
	}
	r := Result{
		Mode: s.Mode, Seed: s.Seed, Days: s.Days, Patients: patients, Warmup: *s.Warmup,
		Replications: s.Replications, WaitThresholdHours: *s.WaitThresholdHours,
	}
	doubts := r.estimate(w, tallies)
	r.warn(w, doubts)
	return r, nil
}

// simulate returns the tally of each batch and the number of measured patients.
// A batch is filled by one worker in a fixed order, so the sums are the same
// for any number of workers.
func simulate(ctx context.Context, w scenarios.Ward, s Settings) ([]tally, int64, error) {
	m, l := newModel(w, s.Mode, math.MaxInt32), newLayout(w, s)
	tallies := make([]tally, l.batches)
	progress := &meter{report: s.Progress, total: warmupCost(w, s) + float64(s.Days)*measuringCost(w, s.Mode)}
	workers := workerCount(s.Workers, l.jobs())
	if s.Trace != nil {
		workers = 1
	}
	var jobsTaken, patients atomic.Int64
	group, ctx := errgroup.WithContext(ctx)
	for range workers {
		group.Go(guarded(func() error {
			r := newReplicator(ctx, m, s, progress)
			for job := int(jobsTaken.Add(1)); job <= l.jobs(); job = int(jobsTaken.Add(1)) {
				for n, end := l.job(job - 1); n < end; n++ {
					if err := r.replicate(key{seed: s.Seed, stream: s.Stream, part: n}, l.stretches(n), tallies); err != nil {
						return err
					}
				}
			}
			patients.Add(r.patients)
			return nil
		}))
	}
	err := group.Wait()
	return tallies, patients.Load(), err
}
