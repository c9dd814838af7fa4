package theorem

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// test is a statistical test of level alpha: a correct ward fails it with at most that chance.
type test func(alpha float64) Comparison

// tests lists those that the horizon allows, the daily laws first.
func (t *PathStats) tests() []test {
	n, step := t.stepCount(), t.stepNoise(1)
	varianceBias := t.meanOverSteps(0, t.varianceDeficit) + t.target.varianceSlack
	list := []test{
		t.dailyLaws,
		t.moment("step mean", t.limit.Drift+t.steps.sum/n, t.target.Drift, t.target.driftSlack, step.meanBound),
		t.moment("step variance", t.steps.squares/n, t.target.Variance, varianceBias, step.meanSquareBound),
		t.stepShape,
	}
	if t.horizon > 1 {
		list = append(list, t.stepCorrelation, t.stepGivenPast, t.stepSum)
	}
	return append(append(list, t.maximum, t.fluidLimit), t.noiseTests()...)
}

// moment tests an average over all steps. The bound is on its sampling error.
func (t *PathStats) moment(name string, found, wanted, bias float64, bound func(n, alpha float64) float64) test {
	return func(alpha float64) Comparison {
		return Comparison{Name: name, Where: versus(found, wanted), Gap: math.Abs(found - wanted), Bias: bias, Noise: bound(t.stepCount(), alpha)}
	}
}

// Comparisons runs every test. The chance that a correct ward fails any is at most alpha (Bonferroni).
// The noise floor is the limit that this sets on the distance from a day's empirical law to its
// exact one, or 1, which no distance exceeds.
func (t *PathStats) Comparisons(alpha float64) (comparisons []Comparison, noiseFloor float64) {
	tests := t.tests()
	comparisons = lists.Map(tests, func(run test) Comparison { return run(alpha / float64(len(tests))) })
	return comparisons, min(comparisons[0].Noise, 1)
}

// Distances gives those of a day from the target: of the exact law, of the empirical law,
// and of the exact law without the lattice.
func (t *PathStats) Distances(day int) (exact, simulated, corrected float64) {
	target := t.target.laws[day]
	return t.distances[day], target.Distance(t.counts[day].law(t.paths), t.Ward.Beds), target.CorrectedDistance(t.laws[day], t.Ward.Beds)
}

// dailyLaws holds the empirical laws against the rung's own exact ones, and so
// needs no allowance for bias. The exact checks take it from there to the limit.
func (t *PathStats) dailyLaws(alpha float64) Comparison {
	return worstOf(t.horizon, func(day int) Comparison {
		distance, _ := scenarios.Kolmogorov(t.counts[day].law(t.paths), t.laws[day])
		return Comparison{
			Name: "simulated daily laws", Where: fmt.Sprintf("from the exact law on day %d", day),
			Gap: distance, Bias: probabilityError, Noise: proportionBound(t.paths, alpha/float64(t.horizon)), Probability: true,
		}
	})
}
