package sim

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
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

// Patient is one row of a trace. Times are in days, and day 0 is a Monday. The
// replications are separate wards, but their measured days follow one another
// on this one calendar, so every Arrival lies between 0 and the run's Days.
type Patient struct {
	Replication int // from 0
	Arrival     float64
	Admission   float64
	Discharge   float64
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
	tallies, err := simulate(ctx, w, s)
	if err != nil {
		return Result{}, err
	}
	r := Result{
		Mode: s.Mode, Seed: s.Seed, Days: s.Days, Warmup: *s.Warmup,
		Replications: s.Replications, WaitThresholdHours: *s.WaitThresholdHours,
	}
	for i := range tallies {
		r.Patients += tallies[i].Patients
	}
	var doubts output.Doubts
	r.Estimate, r.HalfWidth, r.Batches, doubts = output.Estimate(w, tallies, traits[s.Mode].followsPatients)
	r.warn(w, doubts)
	return r, nil
}

// simulate returns the tally of each batch. A batch is filled by one worker in
// a fixed order, so the sums are the same for any number of workers.
func simulate(ctx context.Context, w scenarios.Ward, s Settings) ([]output.Tally, error) {
	engine := daily.NewModel(w, traits[s.Mode].mechanism, traits[s.Mode].followsPatients, math.MaxInt32).Replicator
	l := output.NewLayout(s.Days, s.Replications, batchRelaxations*RelaxationDays(w))
	tallies, workers := make([]output.Tally, l.Batches), workerCount(s.Workers, l.Jobs())
	progress := &meter{report: s.Progress, total: warmupCost(w, s) + float64(s.Days)*measuringCost(w, s.Mode)}
	costs := [...]float64{output.WarmingUp: countingCost(w, s.Mode), output.Measuring: measuringCost(w, s.Mode), output.Closing: 0}
	group, ctx := errgroup.WithContext(ctx)
	run := output.Run{Warmup: *s.Warmup, ThresholdHours: *s.WaitThresholdHours, Progress: func(days int, stage output.Stage) error {
		progress.add(float64(days) * costs[stage])
		return ctx.Err()
	}}
	if s.Trace != nil {
		workers, run.Trace = 1, func(p output.Patient) error { return s.Trace(Patient(p)) }
	}
	var jobsTaken atomic.Int64
	for range workers {
		group.Go(guarded(func() error {
			replicate := engine(run)
			for job := int(jobsTaken.Add(1)); job <= l.Jobs(); job = int(jobsTaken.Add(1)) {
				for n, end := l.Job(job - 1); n < end; n++ {
					if err := replicate(variate.Key{Seed: s.Seed, Stream: s.Stream, Part: n}, l.Stretches(n), tallies); err != nil {
						return err
					}
				}
			}
			return nil
		}))
	}
	return tallies, group.Wait()
}

// warn says what keeps the result's intervals from being honest.
func (r *Result) warn(w scenarios.Ward, d output.Doubts) {
	warnf := func(format string, args ...any) { r.Warnings = append(r.Warnings, fmt.Sprintf(format, args...)) }
	days, honest := float64(r.Days), honestDays(w)
	if days < honest {
		r.DaysNeeded = int64(min(honest, math.MaxInt64/2))
		warnf("the run is too short for honest intervals: the ward takes about %.0f days to forget its past, "+
			"so %d days are needed, not %d", RelaxationDays(w), r.DaysNeeded, r.Days)
	}
	if float64(r.Warmup) < warmupDays(w)/2 {
		warnf("a warm-up of %d days is too short, so the estimates may lean towards a ward with no queue; "+
			"%.0f days are needed", r.Warmup, warmupDays(w))
	}
	// A run that is too short anyway needs no second warning with a smaller number.
	if needed := roundUp(days * d.Shortfall); d.Seldom.Count > 0 && needed > honest && len(r.Batches) >= output.FewestSightings {
		warnf("the events behind %v were too rare for an honest interval; about %.0f days are needed", &d.Seldom, needed)
	}
	if d.Unseen.Count > 0 {
		warnf("the events behind %v were never seen, or never failed to happen, so there is no interval; "+
			"at least %.0f days are needed, and perhaps far more", &d.Unseen, max(honest, roundUp(days*output.HonestEvents)))
	}
}
