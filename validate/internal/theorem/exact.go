package theorem

import (
	"fmt"
	"math"
)

// momentError is the error allowed in a moment of an exact law, as a share of its
// standard deviation or its variance: that of its probabilities.
const momentError = probabilityError

// ExactComparisons are the comparisons that need no simulation.
func (r *Rung) ExactComparisons() []Comparison {
	bounds := r.pathErrors()
	laws := worstOf(r.horizon, func(day int) Comparison {
		return Comparison{
			Name: "exact daily laws", Where: fmt.Sprintf("distance on day %d", day),
			Gap: r.distances[day], Bias: bounds[day], Probability: true,
		}
	})
	return []Comparison{laws, worstOf(r.horizon, r.exactMean), worstOf(r.horizon, r.exactVariance), r.exactMaximum(bounds[r.horizon])}
}

// exactStep recovers the mean and variance of a day's step from the laws on either side of it.
// The step is uncorrelated with the count from which it is taken, so both are plain
// differences. Their numerical error is in proportion to the variance that is given as scale.
func (r *Rung) exactStep(day int) (mean, variance, scale float64) {
	meanBefore, varianceBefore := moments(r.laws[day-1], func(count int) float64 { return r.reverted(r.scaled(count)) })
	meanAfter, varianceAfter := moments(r.laws[day], r.scaled)
	return meanAfter - meanBefore, varianceAfter - varianceBefore, max(varianceAfter, r.limit.Variance)
}

func (r *Rung) exactMean(day int) Comparison {
	mean, _, scale := r.exactStep(day)
	return Comparison{
		Name: "exact step mean", Where: fmt.Sprintf("%s on day %d", versus(mean, r.target.Drift), day),
		Gap: math.Abs(mean - r.target.Drift), Bias: r.target.driftSlack + momentError*math.Sqrt(scale),
	}
}

// exactVariance first takes off the known amount by which a finite ward's variance is
// below the limit's, so that only numerical error is left to allow for.
func (r *Rung) exactVariance(day int) Comparison {
	_, variance, scale := r.exactStep(day)
	finite := r.target.Variance - expect(r.laws[day-1], r.varianceDeficit)
	return Comparison{
		Name: "exact step variance", Where: fmt.Sprintf("%s on day %d", versus(variance, finite), day),
		Gap: math.Abs(variance - finite), Bias: r.target.varianceSlack + momentError*scale,
	}
}
