package theorem

import (
	"fmt"
	"math"
)

// This file checks the ingredients of the note's proof. They are limits of the
// ward itself, so a drift or variance given for the target does not affect them.

// fluidLimit checks that X/N tends to 1, and with it Z/N. The map y + μy⁻ is
// non-expansive, so after k days the scaled count is within √(kσ²), in mean square,
// of the noiseless path, and always within twice the largest sum of steps.
func (t *PathStats) fluidLimit(alpha float64) Comparison {
	alpha /= 2 * float64(t.horizon) // each day needs a bound on one path, and one on their mean
	noiseless := t.scaled(t.Start)
	return worstOf(t.horizon, func(day int) Comparison {
		noiseless = t.reverted(noiseless) + t.limit.Drift
		sum := t.stepNoise(day)
		spread := math.Sqrt(sum.variance)
		distance := term{variance: sum.variance, jump: 2*sum.largest(t.paths, alpha) + spread}
		gap := expect(t.counts[day].law(t.paths), func(count int) float64 { return math.Abs(t.scaled(count)) })
		return Comparison{
			Name: "fluid limit", Where: fmt.Sprintf("mean of |X/N − 1| on day %d", day), Gap: gap / t.root,
			Bias: (math.Abs(noiseless) + spread) / t.root, Noise: distance.meanBound(t.paths, alpha) / t.root,
		}
	})
}

// noiseTests are those of the arrival and discharge noises. Each variance is held against the
// limit's, with its shortfall on this rung as the bias. A covariance of 0 lets the two add up.
func (t *PathStats) noiseTests() []test {
	n, mu, full := t.stepCount(), t.limit.Mu, t.fullDischargeVariance()
	arrival, discharge := t.noise(mu), t.noise(full)
	productBound := func(n, alpha float64) float64 { return discharge.meanProductBound(arrival, n, alpha) }
	return []test{
		t.moment("arrival noise mean", t.arrivals.sum/n, 0, 0, arrival.meanBound),
		t.moment("arrival noise variance", t.arrivals.squares/n, mu, mu-t.arrivalVariance(), arrival.meanSquareBound),
		t.moment("discharge noise mean", t.discharges.sum/n, 0, 0, discharge.meanBound),
		t.moment("discharge noise variance", t.discharges.squares/n, full, full-full*t.meanOverSteps(0, t.occupied), discharge.meanSquareBound),
		t.moment("noise covariance", t.crossProducts/n, 0, 0, productBound),
	}
}
