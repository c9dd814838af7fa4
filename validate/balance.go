package validate

import (
	"context"
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// littleLimit is the exact hourly measures' bound, once for each side of the identity.
const littleLimit = 2 * exactHourlyBound

// fillsLoad reports whether a ward has Λm beds in use at midnight, on average.
// Otherwise some patients are never in a bed at midnight, or how long they stay
// depends on when they get one, or some wait while a bed is cleaned.
func fillsLoad(w scenarios.Ward) bool {
	return w.Features()&(scenarios.HasElsewhere|scenarios.HasStayHours|scenarios.HasWeekdayDischarges|scenarios.HasCleaning) == 0
}

// occupancy is E min(X, N)/N. Admissions balance discharges, so in a steady state it is
// the utilization, for any law of stay and any weekly pattern.
func occupancy(beds int) statistic {
	return statistic{"the share of beds in use", nil, func(p scenarios.Performance) float64 {
		return expect(p.Midnight.Law, func(count int) float64 { return float64(min(count, beds)) / float64(beds) })
	}}
}

// occupancyIsUtilization is the balance identity as a hypothesis about a simulation.
func occupancyIsUtilization(keys direct.Ward) hypothesis {
	utilization := sample{estimate: keys.Load() / float64(keys.Beds)}
	return hypothesis{family{"balance, beds in use", statistics{occupancy(keys.Beds)}}, func(statistic) sample { return utilization }}
}

// checkOccupancy judges the balance identity on a solver's law. An error in the law
// moves E min(X, N)/N by at most its size in L¹.
func checkOccupancy(name string, w scenarios.Ward, p scenarios.Performance, limit float64) Check {
	got := occupancy(w.Beds).of(p)
	return judge(name+" balance, beds in use", scaledGap(got, w.Utilization()), limit,
		fmt.Sprintf("E min(X, N)/N is %.9g, against a utilization of %.9g", got, w.Utilization()))
}

// checkLittle judges Little's law. The queue and the waits come by different
// formulas, so their agreement tests both.
func checkLittle(ctx context.Context, w scenarios.Ward, p scenarios.Performance) (Check, error) {
	queue, err := analytic.TimeAverageQueue(ctx, w, p)
	if err != nil {
		return Check{}, err
	}
	fromWaits := w.ArrivalsPerDay * p.Overall.WaitHours / scenarios.HoursPerDay
	return judge("exact balance, Little's law", scaledGap(fromWaits, queue), littleLimit,
		fmt.Sprintf("arrivals × mean wait is %.9g, against a time-average queue of %.9g", fromWaits, queue)), nil
}

func checkProjection(projection, diffusion scenarios.Law) Check {
	_, at := scenarios.Kolmogorov(projection, diffusion)
	return judge("projection vs diffusion", scenarios.L1(projection, diffusion), densityBound,
		fmt.Sprintf("L¹ distance; the distribution functions are furthest apart at count %d", at))
}
