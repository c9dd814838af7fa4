package fit

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/stay"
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
	// if its standard deviation is off by [stay.MaterialSpread].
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

	// oftenFull is the share of midnights past which waits shift the arrival profile.
	oftenFull = 0.05
)

// Census is the number of patients in beds at midnight.
type Census struct {
	// From and To are the days that the first and last midnights begin.
	From     stamp.Day `json:"from"`
	To       stamp.Day `json:"to"`
	Daily    []int
	Observed scenarios.Midnight `json:"observed"`
	// Model is nil in a detailed fit, or if the ward is overloaded or past the methods' limits.
	Model *ModelCensus `json:"model"`
}

// ModelCensus is the fitted ward's census, and how the observed one compares.
type ModelCensus struct {
	scenarios.Midnight
	// Method is "exact", or "original" for a simulation.
	Method string `json:"method"`
	// Distance is Kolmogorov's to the observed law. Over as many midnights, chance
	// alone gives up to DistanceLimit, and an SD from SDLow to SDHigh.
	Distance      float64 `json:"distance"`
	DistanceLimit float64 `json:"distance_limit"`
	SDLow         float64 `json:"sd_low"`
	SDHigh        float64 `json:"sd_high"`
	// Differs says that the observed census is beyond those limits, by enough to matter.
	Differs bool `json:"differs"`
	// RoughDays is the length of a simulation that is too short to be sure of, and otherwise 0.
	RoughDays int64
	// Warnings are the solver's.
	Warnings []string
}

func (e Evidence) midnightCensus(beds int) *Census {
	if !e.Complete || e.Rows.DayUnit {
		return nil
	}
	daily := e.Window.InBeds[e.Window.Index(e.Record.From):][:e.Record.Days()+1]
	return &Census{From: e.Record.From, To: e.Record.To() + 1, Daily: daily, Observed: occupancy.LawOf(daily).Midnight(beds)}
}

// hasCeiling reports whether the census piles up at its peak, as in a ward that is
// full there. One that is free to rise reaches its peak seldom.
func (c *Census) hasCeiling(peak int) bool {
	const fewestMidnights, pile = 20, 2
	law := c.Observed.Law
	at := law.At(peak)
	return at >= oftenFull && at*float64(len(c.Daily)) >= fewestMidnights && at > pile*law.At(peak-1) && law.First < peak
}

func (e Evidence) compareMidnights(ctx context.Context, w scenarios.Ward, c *Census) (*ModelCensus, error) {
	m, err := modelCensus(ctx, w, len(c.Daily), e.settings)
	if err == nil {
		err = m.bootstrap(ctx, w, len(c.Daily), e.settings)
	}
	if err != nil {
		return nil, err
	}
	m.Distance, _ = scenarios.Kolmogorov(c.Observed.Law, m.Law)
	sd := c.Observed.SD
	wide, narrow := sd > (1+stay.MaterialSpread)*m.SD, sd < (1-stay.MaterialSpread)*m.SD
	// A ward that is capacity bound has a narrow census by its own test, though a
	// model that is itself nearly full can give one by chance.
	m.Differs = m.Distance > max(m.DistanceLimit, materialCensusDistance) || wide && sd > m.SDHigh || narrow && (sd < m.SDLow || e.CapacityBound)
	return m, nil
}

func modelCensus(ctx context.Context, w scenarios.Ward, midnights int, s Settings) (*ModelCensus, error) {
	if w.Features()&^analytic.Exact.Honours() == 0 {
		solution, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: analytic.HourlyNone})
		return &ModelCensus{Midnight: inBeds(solution.Midnight.Law, w.Beds), Method: string(analytic.Exact), Warnings: solution.Warnings}, err
	}
	const replications = 4
	days := min(max(patientBudget/w.ArrivalsPerDay, fewestModelDays), mostModelDays)
	run, err := sim.Run(ctx, w, sim.Settings{
		Mode: sim.Original, Days: int64(days), Replications: replications, Seed: demand.Seed, Workers: s.Workers,
		Warmup: new(int64(min(warmupRelaxations*sim.RelaxationDays(w), days/replications))),
	})
	m := &ModelCensus{Midnight: inBeds(run.Estimate.Midnight.Law, w.Beds), Method: string(sim.Original)}
	const outweighs = 10 // times the export's length, past which the run's own noise is lost in the export's
	if run.DaysNeeded > 0 && run.Days < outweighs*int64(midnights) {
		m.RoughDays = run.Days
	}
	return m, err
}

// bootstrap finds what chance can do, by simulation. The usual limits for a distance do not hold
// here, because one midnight's census is nearly the last one's.
func (m *ModelCensus) bootstrap(ctx context.Context, w scenarios.Ward, midnights int, s Settings) error {
	mode, cost := sim.Counts, 1.0
	if w.Features()&^sim.Counts.Honours() != 0 {
		mode, cost = sim.Original, max(1, w.ArrivalsPerDay)
	}
	affordable := max(shortestReplica, int(patientBudget/replicas/cost))
	days := min(midnights, affordable)
	warmup := int(min(warmupRelaxations*sim.RelaxationDays(w), longestWarmup, float64(affordable)))
	m.SDLow = math.Inf(1)
	return sim.Paths(ctx, w, sim.PathSettings{
		Mode: mode, Start: int(math.Round(w.Load())), Horizon: warmup + days, Replications: replicas,
		Seed: demand.Seed, Stream: 1, Workers: s.Workers,
	}, func(p sim.Path) {
		replica := occupancy.Capped(p.Counts[warmup+1:], w.Beds).Midnight(w.Beds)
		distance, _ := scenarios.Kolmogorov(replica.Law, m.Law)
		m.DistanceLimit, m.SDLow, m.SDHigh = max(m.DistanceLimit, distance), min(m.SDLow, replica.SD), max(m.SDHigh, replica.SD)
	})
}

// inBeds drops those who wait, whom an export's census does not show.
func inBeds(count scenarios.Law, beds int) scenarios.Midnight {
	first := min(count.First, beds)
	var law stats.Histogram
	for i, p := range count.PMF {
		law.Add(min(count.First+i, beds)-first, p)
	}
	return scenarios.Law{First: first, PMF: law}.Midnight(beds)
}
