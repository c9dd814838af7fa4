package sizing

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	usualPatients = 1_000_000
	// honestStream keeps the runs that are judged apart from the short ones, in
	// stream 0, that chose them.
	honestStream = 1
	// dayInPatients is the cost of a simulated day on which nobody comes.
	dayInPatients = 2
	// mostShortStretch is how many times its budget a short run may take, for a ward
	// that is nearer to overload than the one that it was designed for.
	mostShortStretch = 4
	// Replications are doubled from the fewest, so as to keep more cores busy, while
	// their warm-ups come to no more than warmupShare of the days.
	fewestReplications, mostReplications = 2, 64
	warmupShare                          = 0.05
)

// A design says how the wards of a search are worked out. If they are simulated,
// they share one length and warm-up, and so the same patients. A ward that needs
// more gets more; each has its own interval, so sharing only smooths a search.
type design struct {
	Settings
	// honest keeps only the intervals that hold their 95%.
	honest bool
	// days may be stretched up to mostDays, to the leastDays of a ward.
	days, mostDays, warmup int64
}

// shortDesign is for estimates on a budget, of wards near the anchor. Their
// intervals are only a guide.
func shortDesign(anchor scenarios.Ward, s Settings) (design, error) {
	d := design{Settings: s}
	if s.Method == Exact {
		return d, nil
	}
	lengths, err := runLengthsOf(anchor, s)
	if err != nil {
		return d, outOfReach(anchor, err)
	}
	budget := float64(cmp.Or(s.Patients, usualPatients)) / (anchor.TotalArrivalsPerDay() + dayInPatients)
	d.days = max(int64(budget), min(runlength.Days(runlength.Short, lengths.relaxation), max(lengths.usualDays, s.Days)))
	d.mostDays, d.warmup = mostShortStretch*d.days, runlength.Days(runlength.SharedWarmup, lengths.relaxation)
	return d, nil
}

// honestDesign is for intervals that hold their 95%, of wards near the anchor. It
// is as short as that allows, but no shorter than firstShare of the usual length,
// unless the settings fix the days.
func honestDesign(anchor scenarios.Ward, s Settings) (design, error) {
	lengths, err := runLengthsOf(anchor, s)
	if err != nil {
		return design{}, outOfReach(anchor, err)
	}
	s.Stream = honestStream
	d := design{Settings: s, honest: true, days: s.Days, mostDays: s.Days, warmup: runlength.Days(runlength.SharedWarmup, lengths.relaxation)}
	if s.Days == 0 {
		d.days, d.mostDays = max(lengths.leastDays, int64(firstShare*float64(lengths.usualDays))), mostStretch*lengths.usualDays
	}
	return d, nil
}

// staged reports whether each ward is simulated only until it is decided.
func (d design) staged() bool { return d.honest && d.Days == 0 }

// lengthsOf gives an error for a ward that is not worth simulating.
func (d design) lengthsOf(w scenarios.Ward) (runLengths, error) {
	if d.honest {
		return runLengthsOf(w, d.Settings)
	}
	relaxation := sim.RelaxationDays(w)
	lengths := runLengths{relaxation: relaxation, leastDays: runlength.Days(runlength.Short, relaxation)}
	return lengths, checkRelaxation(w, relaxation, d.mostDays)
}

// outcome works out one ward, without its hours if it is simulated.
func (d design) outcome(ctx context.Context, w scenarios.Ward) (Outcome, error) {
	if d.Method == Exact {
		return solve(ctx, w, d.Settings), ctx.Err()
	}
	lengths, err := d.lengthsOf(w)
	if err != nil {
		return Without(w, err), nil
	}
	run := d.run()
	run.OverallOnly, run.Progress = true, d.Progress
	run.Days = min(max(d.days, lengths.leastDays), d.mostDays)
	run.Warmup = new(max(d.warmup, runlength.Days(runlength.Warmup, lengths.relaxation)))
	run.Replications = int(min(fewestReplications, run.Days))
	for run.Replications < mostReplications && float64(2*run.Replications)*float64(*run.Warmup) <= warmupShare*float64(run.Days) {
		run.Replications *= 2
	}
	o := simulate(ctx, w, run, lengths)
	if o.Status == Computed && math.IsNaN(o.Estimates[measure.PWait].Value) {
		return Outcome{}, fmt.Errorf("nobody arrived in the days simulated; give far more than %d", o.Days)
	}
	if d.honest {
		o = o.withHonestIntervals()
	}
	return o, ctx.Err()
}

// inParallel shares n jobs among the workers. A short simulation keeps several
// cores less busy than several simulations do, so each job has one worker.
func (d design) inParallel(ctx context.Context, n int, job func(ctx context.Context, i int, d design) error) error {
	alone := d
	alone.Workers, alone.Progress = 1, nil
	return parallel.Each(ctx, n, d.Workers, d.Progress, func(ctx context.Context, i int, _ func(float64)) error {
		return job(ctx, i, alone)
	})
}
