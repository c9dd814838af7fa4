package arrivals

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/fit/window"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialDispersion is the factor by which the variance must differ from
	// Poisson's to matter. It moves the standard deviation by a tenth.
	materialDispersion = 1.2
	// signOfDispersion is the p-value from which the other tests allow for a variance
	// above Poisson's. It is lax, since allowing for one only makes them cautious.
	signOfDispersion = 0.1
)

// pearson is Pearson's statistic over its degrees of freedom: 1 for Poisson counts,
// and NaN for too few of them.
type pearson struct{ dispersion, freedom float64 }

// pearson measures the days about their means, of which so many were estimated.
func (days Days) pearson(means stats.Weekly, estimated int) pearson {
	closed := lists.Count(means[:], func(mean float64) bool { return mean == 0 }) // such a weekday tells nothing and costs nothing
	chiSquared, freedom := 0.0, float64(closed-estimated)
	for _, d := range days {
		if expected := means[d.weekday] * d.seen; expected > 0 {
			chiSquared += (d.count - expected) * (d.count - expected) / expected
			freedom++
		}
	}
	if len(days) < window.FewestDays || freedom < 1 || closed == len(means) {
		return pearson{math.NaN(), math.NaN()}
	}
	return pearson{chiSquared / freedom, freedom}
}

// above is the chance that Poisson counts vary as much or more.
func (s pearson) above() float64 { return stats.ChiSquaredP(s.dispersion*s.freedom, s.freedom) }

func (s pearson) test() stats.Test {
	return stats.Test{
		P:        2 * min(s.above(), 1-s.above()),
		Material: s.dispersion > materialDispersion || s.dispersion < 1/materialDispersion,
	}
}

// inflation is the factor on a Poisson variance that the dispersion calls for.
func (s pearson) inflation() float64 {
	if s.above() < signOfDispersion {
		return s.dispersion
	}
	return 1
}

// p is the p-value of a deviance with so many degrees of freedom.
func (s pearson) p(deviance, freedom float64) float64 {
	switch {
	case math.IsNaN(s.dispersion):
		return math.NaN()
	case s.inflation() > 1:
		return distuv.F{D1: freedom, D2: s.freedom}.Survival(max(0, deviance) / freedom / s.dispersion)
	}
	return distuv.ChiSquared{K: freedom}.Survival(max(0, deviance))
}

// pooledDispersion is the days' squared residuals over their means, each summed, so
// that a day counts by its size. It is 1 for Poisson counts.
func (days Days) pooledDispersion(means stats.Weekly) float64 {
	squares, expected := 0.0, 0.0
	for _, d := range days {
		mean := means[d.weekday] * d.seen
		squares, expected = squares+(d.count-mean)*(d.count-mean), expected+mean
	}
	return stats.Ratio(squares, expected*float64(max(0, len(days)-scenarios.DaysPerWeek))/float64(len(days)), 1)
}
