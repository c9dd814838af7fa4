package sizing

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// bedSearch is the search for a ward's beds with nothing to go on.
func bedSearch(w scenarios.Ward) search {
	censusSD := int(math.Ceil(math.Sqrt(w.Load())))
	return search{floor: w.FewestStableBeds() - 1, ceiling: scenarios.MaxBeds, start: easyBeds(w), stride: censusSD}
}

// easyBeds is the count with β = 1, which is far enough from overload to be quick
// by any method, and near most answers.
func easyBeds(w scenarios.Ward) int {
	load := max(w.Load(), float64(w.FewestStableBeds()-1))
	return min(int(math.Ceil(load+math.Sqrt(load))), scenarios.MaxBeds)
}

// firstLook gives a search for a ward's beds, and a design of short runs for it.
//
// The search starts where the ward, if it had as many beds as it wants, would just meet
// the targets. Only a simulation is worth that trouble. A poor start costs time and
// changes no verdict, so any failure leaves the easy count.
func firstLook(ctx context.Context, w scenarios.Ward, targets []Target, s Settings) (search, design, error) {
	z := bedSearch(w)
	if s.Method == Simulation {
		z.start, z.fall = unlimitedStart(ctx, w, targets)
	}
	d, err := shortDesign(withBeds(w, max(z.start, easyBeds(w))), s)
	return z, d, err
}

func unlimitedStart(ctx context.Context, w scenarios.Ward, targets []Target) (beds int, fall float64) {
	z := bedSearch(w)
	census, err := unlimitedCensus(ctx, withBeds(w, z.start))
	if err != nil {
		return z.start, 0
	}
	roughExcess := func(beds int) float64 { return unlimitedExcess(census, w.TotalArrivalsPerDay(), beds, targets) }
	z.floor = (w.FewestStableBeds()+z.start)/2 - 1 // counts near overload are slow, and the unlimited ward is least like them
	if beds, err = z.fewest(roughExcess); err != nil {
		return z.start, 0
	}
	if math.IsInf(roughExcess(beds), -1) {
		return beds, 0
	}
	return beds, roughExcess(beds-1) - roughExcess(beds)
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
