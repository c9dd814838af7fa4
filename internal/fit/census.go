package fit

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// replicas is how many exports of the model are simulated to see what chance can
	// do. The real one has the largest distance of all, or the largest or smallest
	// spread, 3 times in 300.
	replicas = 299
	// censusFalseAlarmRate bounds the chance that the census of a ward that follows
	// the model is called different.
	censusFalseAlarmRate = 3.0 / (replicas + 1)

	// A census differs materially from the model's at this Kolmogorov distance, or
	// if its standard deviation is off by materialSpread.
	materialCensusDistance = 0.05

	// Each simulation follows about patientBudget patients, which takes under a
	// second, but runs for fewestModelDays at least and mostModelDays at most.
	patientBudget                  = 3e7
	fewestModelDays, mostModelDays = 2e3, 2e6
	// A replica's path is cut to the budget, but not below shortestReplica days. A
	// shorter one only makes the test more cautious.
	shortestReplica = 100
	// A replica warms up for warmupRelaxations relaxation times, up to longestWarmup days.
	warmupRelaxations, longestWarmup = 3, 2000
	// mostArrivals a day is far more than any hospital has, and bounds the work.
	mostArrivals = 20_000

	// unseenSpread is how many standard deviations the census may lack on a day that is compared.
	unseenSpread = 0.25

	// wholeLeadIn is the share of its usual census with which a lead-in must leave the
	// ward for nobody to seem missing from the first day on.
	wholeLeadIn = 0.9

	// oftenFull is the share of midnights past which waits shift the arrival profile.
	oftenFull = 0.05
)

// Census is the number of patients in beds at midnight.
type Census struct {
	// From and To are the days that the first and last midnights begin.
	From, To stamp.Day
	Daily    []int
	Observed scenarios.Midnight
	// Model is nil if the ward is overloaded or past the methods' limits.
	Model *ModelCensus
}

// ModelCensus is the fitted ward's census, and how the observed one compares.
type ModelCensus struct {
	scenarios.Midnight
	// Method is "exact", or "original" for a simulation.
	Method string
	// Distance is Kolmogorov's to the observed law. Over as many midnights, chance
	// alone gives up to DistanceLimit, and an SD from SDLow to SDHigh.
	Distance, DistanceLimit, SDLow, SDHigh float64
	// Differs says that the observed census is beyond those limits, by enough to matter.
	Differs bool
}

// observeCensus takes the longest run of midnights at which the file holds everyone.
func observeCensus(c *calendar, e edges, w span, stays histogram) *Census {
	// In a large ward even a small share is many patients beside the census's own spread.
	spread := 1 / math.Sqrt(float64(max(1, slices.Max(c.inBeds))))
	e.lookback = stays.lookback(min(unseenCensus, unseenSpread*spread))
	earliest := e.admissions.first
	if e.leadIn {
		earliest = 0
	}
	run := span{max(w.first, earliest+max(1, e.lookback)), w.last + 1}
	if e.leadIn && float64(c.inBeds[min(e.complete+1, c.days())]) >= wholeLeadIn*typicalRate(c.admitted)*stays.mean() {
		run.first = max(w.first, e.complete+1)
	}
	if e.byDischarge {
		run.last = min(run.last, e.cut-e.lookback)
	}
	best := span{0, -1}
	for _, hole := range append(c.holes(w), span{run.last, run.last}) {
		if before := (span{run.first, min(run.last, hole.first)}); before.days() > best.days() {
			best = before
		}
		run.first = max(run.first, hole.last+1+e.lookback)
	}
	if best.days() < fewestDays {
		return nil
	}
	return &Census{From: c.day(best.first), To: c.day(best.last), Daily: c.inBeds[best.first : best.last+1]}
}

// hasCeiling reports whether the census piles up at its peak, as in a ward that is
// full there. One that is free to rise reaches its peak seldom.
func (c *Census) hasCeiling(peak int) bool {
	const fewestMidnights, pile = 20, 2
	law := occupancy.LawOf(c.Daily, peak)
	at := law.At(peak)
	return at >= oftenFull && at*float64(len(c.Daily)) >= fewestMidnights && at > pile*law.At(peak-1) && law.First < peak
}

func (r *Result) warnIfOverloaded() bool {
	overloaded := r.Ward.Beds < r.Ward.FewestStableBeds()
	if overloaded {
		r.warnf("The ward is overloaded: %v. It has no steady state, so only capacity, compare and plan take the scenario as it stands.",
			&scenarios.OverloadError{Ward: r.Ward})
	}
	return overloaded
}

// checkCensus returns an error only if it is interrupted.
func (r *Result) checkCensus(ctx context.Context, s Settings) error {
	w, overloaded := r.Ward, r.warnIfOverloaded()
	if r.Census == nil {
		return nil
	}
	c := r.Census
	c.Observed = occupancy.LawOf(c.Daily, math.MaxInt).Midnight(w.Beds)
	if c.Observed.PFull >= oftenFull && r.Source.Requested == "" && w.ArrivalProfile != nil {
		r.warnf("The ward was full at %.0f%% of midnights, so many patients waited for their bed: the arrival profile "+
			"is late, and the days look more alike than they were. Use --requested COLUMN if you can.", 100*c.Observed.PFull)
	}
	if overloaded || w.ArrivalsPerDay > mostArrivals {
		return nil
	}
	model, err := r.modelCensus(ctx, s)
	if err == nil {
		err = model.bootstrap(ctx, w, c, s)
	}
	if err == nil {
		// A ward that is capacity bound has a narrow census by its own test, though a
		// model that is itself nearly full can give one by chance.
		model.Differs = model.Differs || r.CapacityBound && c.Observed.SD < (1-materialSpread)*model.SD
		c.Model = model
	} else if ctx.Err() == nil {
		r.warnf("The model's census could not be computed: %v.", err)
	}
	return ctx.Err()
}

func (r *Result) modelCensus(ctx context.Context, s Settings) (*ModelCensus, error) {
	w := r.Ward
	if w.Features()&^analytic.Exact.Honours() == 0 {
		solution, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: analytic.HourlyNone})
		r.Warnings = append(r.Warnings, solution.Warnings...)
		return &ModelCensus{Midnight: inBeds(solution.Midnight.Law, w.Beds), Method: string(analytic.Exact)}, err
	}
	const replications = 4
	days := min(max(patientBudget/w.ArrivalsPerDay, fewestModelDays), mostModelDays)
	run, err := sim.Run(ctx, w, sim.Settings{
		Mode: sim.Original, Days: int64(days), Replications: replications, Seed: demand.Seed, Workers: s.Workers,
		Warmup: new(int64(min(warmupRelaxations*sim.RelaxationDays(w), days/replications))),
	})
	const outweighs = 10 // times the export's length, past which the run's own noise is lost in the export's
	if run.DaysNeeded > 0 && run.Days < outweighs*int64(len(r.Census.Daily)) {
		r.warnf("The model's census comes from only %d simulated days, so it is itself rough.", run.Days)
	}
	return &ModelCensus{Midnight: inBeds(run.Estimate.Midnight.Law, w.Beds), Method: string(sim.Original)}, err
}

// bootstrap finds what chance can do, by simulation. The usual limits for a distance do not hold
// here, because one midnight's census is nearly the last one's.
func (m *ModelCensus) bootstrap(ctx context.Context, w scenarios.Ward, c *Census, s Settings) error {
	mode, cost := sim.Counts, 1.0
	if w.Features()&^sim.Counts.Honours() != 0 {
		mode, cost = sim.Original, max(1, w.ArrivalsPerDay)
	}
	affordable := max(shortestReplica, int(patientBudget/replicas/cost))
	days := min(len(c.Daily), affordable)
	warmup := int(min(warmupRelaxations*sim.RelaxationDays(w), longestWarmup, float64(affordable)))
	m.SDLow = math.Inf(1)
	err := sim.Paths(ctx, w, sim.PathSettings{
		Mode: mode, Start: int(math.Round(w.Load())), Horizon: warmup + days, Replications: replicas,
		Seed: demand.Seed, Stream: 1, Workers: s.Workers,
	}, func(p sim.Path) {
		replica := occupancy.LawOf(p.Counts[warmup+1:], w.Beds).Midnight(w.Beds)
		distance, _ := scenarios.Kolmogorov(replica.Law, m.Law)
		m.DistanceLimit, m.SDLow, m.SDHigh = max(m.DistanceLimit, distance), min(m.SDLow, replica.SD), max(m.SDHigh, replica.SD)
	})
	m.Distance, _ = scenarios.Kolmogorov(c.Observed.Law, m.Law)
	sd := c.Observed.SD
	m.Differs = m.Distance > max(m.DistanceLimit, materialCensusDistance) ||
		sd > max(m.SDHigh, (1+materialSpread)*m.SD) || sd < min(m.SDLow, (1-materialSpread)*m.SD)
	return err
}

// inBeds drops those who wait, whom an export's census does not show.
func inBeds(count scenarios.Law, beds int) scenarios.Midnight {
	first := min(count.First, beds)
	var law histogram
	for i, p := range count.PMF {
		law.add(min(count.First+i, beds)-first, p)
	}
	return scenarios.Law{First: first, PMF: law}.Midnight(beds)
}
