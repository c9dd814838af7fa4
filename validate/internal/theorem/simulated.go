package theorem

import (
	"fmt"

	"github.com/wardsim/wardsim/scenarios"
)

// test is a statistical test of level alpha: a correct ward fails it with at most that chance.
type test func(alpha float64) Comparison

// tests lists those that the horizon allows.
func (t *PathStats) tests() []test {
	list := []test{t.dailyLaws, t.stepMean, t.stepVariance, t.stepShape}
	if t.rung.horizon() > 1 {
		list = append(list, t.stepCorrelation, t.stepGivenPast, t.stepSum)
	}
	return append(append(list, t.maximum, t.fluidLimit), t.noiseTests()...)
}

// Comparisons runs every test. The chance that a correct ward fails any is at most alpha (Bonferroni).
func (t *PathStats) Comparisons(alpha float64) []Comparison {
	var comparisons []Comparison
	list := t.tests()
	for _, run := range list {
		comparisons = append(comparisons, run(alpha/float64(len(list))))
	}
	return comparisons
}

// NoiseFloor is the limit that [PathStats.Comparisons], with the same alpha, sets on the
// distance from a day's empirical law to its exact one. No distance exceeds 1.
func (t *PathStats) NoiseFloor(alpha float64) float64 {
	return min(t.dailyNoise(alpha/float64(len(t.tests()))), 1)
}

func (t *PathStats) dailyNoise(alpha float64) float64 {
	return proportionBound(t.paths, alpha/float64(t.rung.horizon()))
}

// SimulatedDistances gives the distance from the empirical law to the target's,
// for days 1 to the horizon.
func (t *PathStats) SimulatedDistances() []float64 {
	distances := make([]float64, t.rung.horizon())
	for i := range distances {
		distances[i] = t.rung.target.laws[i+1].Distance(t.counts[i+1].law(t.paths), t.rung.Ward.Beds)
	}
	return distances
}

// dailyLaws holds the empirical laws against the rung's own exact ones, and so
// needs no allowance for bias. The exact checks take it from there to the limit.
func (t *PathStats) dailyLaws(alpha float64) Comparison {
	var days []Comparison
	for day := 1; day <= t.rung.horizon(); day++ {
		distance, _ := scenarios.Kolmogorov(t.counts[day].law(t.paths), t.rung.laws[day])
		days = append(days, Comparison{
			Name: "simulated daily laws", Where: fmt.Sprintf("from the exact law on day %d", day),
			Gap: distance, Bias: probabilityError, Noise: t.dailyNoise(alpha), Probability: true,
		})
	}
	return worstOf(days)
}
