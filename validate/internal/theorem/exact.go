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

// ExactReadings are the comparisons that need no simulation. The distances are
// those of [Rung.ExactDistances].
func (r *Rung) ExactReadings(distances []float64) []Reading {
	bounds := r.pathErrors()
	mean, variance := r.exactSteps()
	return []Reading{exactLaws(distances, bounds[1:]), mean, variance, r.exactMaximum(bounds[r.horizon()])}
}

func exactLaws(distances, bounds []float64) Reading {
	var days []Reading
	for i, distance := range distances {
		days = append(days, Reading{
			Name: "exact daily laws", Where: fmt.Sprintf("distance on day %d", i+1),
			Gap: distance, Size: bounds[i], Probability: true,
		})
	}
	return worstOf(days)
}

// exactSteps recovers each step's mean and variance from the laws on either side
// of it. The step is uncorrelated with the count from which it is taken, so both
// are plain differences.
func (r *Rung) exactSteps() (mean, variance Reading) {
	var means, variances []Reading
	for day := 1; day <= r.horizon(); day++ {
		meanBefore, varianceBefore := moments(r.laws[day-1], func(count int) float64 { return r.pulled(r.scaled(count)) })
		meanAfter, varianceAfter := moments(r.laws[day], r.scaled)
		m, v := meanAfter-meanBefore, varianceAfter-varianceBefore
		scale := max(varianceAfter, r.limit.Variance)
		means = append(means, Reading{
			Name: "exact step mean", Where: fmt.Sprintf("%s on day %d", against(m, r.target.Drift), day),
			Gap: math.Abs(m - r.target.Drift), Size: r.target.driftSlack + momentError*math.Sqrt(scale),
		})
		variances = append(variances, Reading{
			Name: "exact step variance", Where: fmt.Sprintf("%s on day %d", against(v, r.target.Variance), day),
			Gap:  math.Abs(v - r.target.Variance),
			Size: expect(r.laws[day-1], r.shortfall) + r.target.varianceSlack + momentError*scale,
		})
	}
	return worstOf(means), worstOf(variances)
}

func against(found, wanted float64) string { return fmt.Sprintf("%.4g vs %.4g", found, wanted) }
