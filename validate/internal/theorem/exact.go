package theorem

import (
	"fmt"
	"math"
)

// momentError is the error allowed in a moment of an exact law, as a share of its
// standard deviation or its variance: that of its probabilities.
const momentError = probabilityError

// ExactDistances gives the distance from the rung's exact law to the target's, for
// days 1 to the horizon.
func (r *Rung) ExactDistances() []float64 {
	distances := make([]float64, r.horizon())
	for i := range distances {
		distances[i] = r.target.laws[i+1].Distance(r.laws[i+1], r.Ward.Beds)
	}
	return distances
}

// ExactComparisons are the comparisons that need no simulation. The distances are
// those of [Rung.ExactDistances].
func (r *Rung) ExactComparisons(distances []float64) []Comparison {
	bounds := r.pathErrors()
	var days []Comparison
	for i, distance := range distances {
		days = append(days, Comparison{
			Name: "exact daily laws", Where: fmt.Sprintf("distance on day %d", i+1),
			Gap: distance, Bias: bounds[i+1], Probability: true,
		})
	}
	mean, variance := r.exactSteps()
	return []Comparison{worstOf(days), mean, variance, r.exactMaximum(bounds[r.horizon()])}
}

// exactSteps recovers each step's mean and variance from the laws on either side
// of it. The step is uncorrelated with the count from which it is taken, so both
// are plain differences. A finite ward's variance is below the limit's by a known
// amount, so that is taken off first, and only numerical error is left to allow for.
func (r *Rung) exactSteps() (mean, variance Comparison) {
	var means, variances []Comparison
	for day := 1; day <= r.horizon(); day++ {
		meanBefore, varianceBefore := moments(r.laws[day-1], func(count int) float64 { return r.reverted(r.scaled(count)) })
		meanAfter, varianceAfter := moments(r.laws[day], r.scaled)
		m, v := meanAfter-meanBefore, varianceAfter-varianceBefore
		scale := max(varianceAfter, r.limit.Variance)
		means = append(means, Comparison{
			Name: "exact step mean", Where: fmt.Sprintf("%s on day %d", versus(m, r.target.Drift), day),
			Gap: math.Abs(m - r.target.Drift), Bias: r.target.driftSlack + momentError*math.Sqrt(scale),
		})
		finite := r.target.Variance - expect(r.laws[day-1], r.varianceDeficit)
		variances = append(variances, Comparison{
			Name: "exact step variance", Where: fmt.Sprintf("%s on day %d", versus(v, finite), day),
			Gap: math.Abs(v - finite), Bias: r.target.varianceSlack + momentError*scale,
		})
	}
	return worstOf(means), worstOf(variances)
}

func versus(found, wanted float64) string { return fmt.Sprintf("%.4g vs %.4g", found, wanted) }
