package validate

import (
	"context"
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Limits of the numerical checks: the error bounds that the solvers promise.
const (
	// bedsInUseLimit is the exact law's L¹ bound, by which E min(X, N)/N can move at most.
	bedsInUseLimit = 1e-7
	// littleLimit is the exact hourly measures' bound, once for each side of the identity.
	littleLimit = 2e-5
	// projectionLimit bounds the L¹ gap between the two solutions of the diffusion.
	projectionLimit = 1e-6
)

// occupancy is E min(X, N)/N. Admissions balance discharges, so in a steady state it is
// the utilization, for any law of stay and any weekly pattern.
func occupancy(beds int) statistic {
	return statistic{"the share of beds in use", measure.Probability, func(p scenarios.Performance) float64 {
		return expect(p.Midnight.Law, func(count int) float64 { return float64(min(count, beds)) / float64(beds) })
	}}
}

// occupancyIsUtilization is the balance identity as a hypothesis about a simulation.
func occupancyIsUtilization(w scenarios.Ward) hypothesis {
	return hypothesis{family{"balance, beds in use", []statistic{occupancy(w.Beds)}}, func(statistic) float64 { return w.Utilization() }}
}

// checkOccupancy judges the balance identity on a solver's law.
func checkOccupancy(name string, w scenarios.Ward, p scenarios.Performance, limit float64) Check {
	got := occupancy(w.Beds).of(p)
	return judge(name+" balance, beds in use", scaledGap(got, w.Utilization()), limit,
		fmt.Sprintf("E min(X, N)/N is %.9g, against a utilization of %.9g", got, w.Utilization()))
}

// checkLittle judges Little's law. The queue and the waits come by different
// formulas, so their agreement tests both.
func checkLittle(ctx context.Context, name string, w scenarios.Ward, p scenarios.Performance) (Check, error) {
	queue, err := analytic.TimeAverageQueue(ctx, w, p)
	if err != nil {
		return Check{}, err
	}
	fromWaits := w.ArrivalsPerDay * p.Overall.WaitHours / scenarios.HoursPerDay
	return judge(name+" balance, Little's law", scaledGap(fromWaits, queue), littleLimit,
		fmt.Sprintf("arrivals × mean wait is %.9g, against a time-average queue of %.9g", fromWaits, queue)), nil
}

func checkProjection(prefix string, projection, diffusion scenarios.Law) Check {
	_, at := scenarios.Kolmogorov(projection, diffusion)
	return judge(prefix+"projection vs diffusion", scenarios.L1(projection, diffusion), projectionLimit,
		fmt.Sprintf("L¹ distance; the distribution functions are furthest apart at count %d", at))
}
