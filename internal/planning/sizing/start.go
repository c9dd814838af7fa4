package sizing

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// A start is where a search for beds begins.
type start struct {
	beds int
	// fall is the expected fall in the excess for one more bed, or 0 if it is unknown.
	fall float64
}

// forBeds runs the search over counts of beds, from the start.
func (s search) forBeds(from start) (int, error) {
	s.ceiling, s.fall = scenarios.MaxBeds, from.fall
	beds, err := s.from(from.beds)
	if errors.Is(err, errNonePasses) {
		return 0, fmt.Errorf("the targets need more than %d beds, which is the limit; relax them", scenarios.MaxBeds)
	}
	return beds, err
}

// easyBeds is the count with β = 1, which is far enough from overload to be quick
// by any method, and near most answers.
func easyBeds(w scenarios.Ward) int {
	load := max(w.Load(), float64(w.FewestStableBeds()-1))
	return min(int(math.Ceil(load+math.Sqrt(load))), scenarios.MaxBeds)
}

// censusSD is about one standard deviation of the census, in whole beds.
func censusSD(w scenarios.Ward) int { return int(math.Ceil(math.Sqrt(w.Load()))) }

// startFor picks the count at which the ward, if it had as many beds as it wants,
// would just meet the targets. Only a simulation is worth that trouble. A poor
// start costs time and changes no verdict, so any failure gives the easy count.
func startFor(ctx context.Context, w scenarios.Ward, targets []Target, method Method) start {
	easy := easyBeds(w)
	if method == Exact {
		return start{beds: easy}
	}
	census, err := unlimitedCensus(ctx, withBeds(w, easy))
	if err != nil {
		return start{beds: easy}
	}
	roughExcess := func(beds int) (float64, error) {
		return unlimitedExcess(census, w.TotalArrivalsPerDay(), beds, targets), nil
	}
	// Counts near overload are slow, and the unlimited ward is least like them.
	floor := (w.FewestStableBeds()+easy)/2 - 1
	beds, err := search{floor: floor, stride: censusSD(w), excess: roughExcess}.forBeds(start{beds: easy})
	if err != nil {
		return start{beds: easy}
	}
	below, _ := roughExcess(beds - 1)
	here, _ := roughExcess(beds)
	if math.IsInf(here, -1) {
		return start{beds: beds}
	}
	return start{beds, below - here}
}

// nightShare is the least share of its load that a ward must hold at midnight for
// the census then to be a guide to the whole day.
const nightShare = 0.8

// unlimitedCensus gives the law of the census at midnight, which is cheap, or, for a
// ward that is much emptier then, its laws at each hour of the week.
func unlimitedCensus(ctx context.Context, w scenarios.Ward) ([]scenarios.Law, error) {
	solution, err := analytic.Solve(ctx, w, analytic.Settings{Method: analytic.Unlimited, Hourly: analytic.HourlyNone})
	if err != nil || solution.Midnight.Mean >= nightShare*w.Load() {
		return []scenarios.Law{solution.Midnight.Law}, err
	}
	solution, err = analytic.Solve(ctx, w, analytic.Settings{Method: analytic.Unlimited})
	return solution.Census, err
}

// unlimitedExcess is a stand-in for [excess], from the laws of the unlimited census
// X. Every chance is taken as P(X ≥ beds), so that a target is a percentile of X,
// and the mean wait as E(X − beds)⁺ over the arrival rate, by Little's law.
func unlimitedExcess(census []scenarios.Law, arrivalsPerDay float64, beds int, targets []Target) float64 {
	full, queue := 0.0, 0.0
	for _, law := range census {
		at := law.Midnight(beds)
		full, queue = full+at.PFull/float64(len(census)), queue+at.MeanQueue/float64(len(census))
	}
	ratio := 0.0
	for _, t := range targets {
		value := full
		if t.Measure.Unit == measure.Hours {
			value = queue / arrivalsPerDay * scenarios.HoursPerDay
		}
		ratio = max(ratio, value/t.Most)
	}
	return math.Log(ratio)
}
