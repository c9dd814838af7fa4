package demand

import (
	"context"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// Seed is that of every simulation in a fit, so that a fitted ward and the
	// findings on it depend on the export alone.
	Seed = 1
	// Mode is the one that honours every ward.
	Mode = sim.Events

	// A run follows about patientsPerRun patients, within limits of days. That is
	// twenty years of a usual ward, so its noise is small beside an export's.
	patientsPerRun       = 2e5
	fewestDays, mostDays = 4 * scenarios.DaysPerYear, 40 * scenarios.DaysPerYear
	// mostPatients overrules fewestDays in a ward the size of a region's hospitals.
	mostPatients = 2e6
	replications = 2
	// A replication warms up for so many mean stays, and four weeks at least.
	warmupStays, shortestWarmup = 20, 28
)

// Simulator gives the census of wards.
type Simulator struct {
	Workers int
	// Effort multiplies the length of each run.
	Effort float64
}

func (s Simulator) days(w scenarios.Ward) float64 {
	rate := w.TotalArrivalsPerDay()
	return s.Effort * max(min(patientsPerRun/rate, mostDays), min(mostPatients/rate, fewestDays), replications*shortestWarmup)
}

// Census is the law of the number in beds at each hour of the week.
func (s Simulator) Census(ctx context.Context, w scenarios.Ward) ([]scenarios.Law, error) {
	days, longest := s.days(w), lists.Max(w.AllStreams(), scenarios.Stream.MeanStayDays)
	run, err := sim.Run(ctx, w, sim.Settings{
		Mode: Mode, Census: true, Days: int64(days), Replications: replications, Seed: Seed, Workers: s.Workers,
		Warmup: new(int64(min(max(warmupStays*longest, shortestWarmup), days))),
	})
	return run.Estimate.Census, err
}

// Scaled returns the ward with every stream's arrivals multiplied by a factor.
func Scaled(w scenarios.Ward, factor float64) scenarios.Ward {
	return totals.WithArrivalsPerDay(w, factor*w.TotalArrivalsPerDay())
}

// ElsewhereAfter returns the ward with every patient placed elsewhere after that wait.
func ElsewhereAfter(w scenarios.Ward, hours float64) scenarios.Ward {
	streams := w.AllStreams()
	for i := range streams {
		streams[i].ElsewhereAfterHours = &hours
	}
	return w.WithStreams(streams)
}
