package theorem

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// noise describes a scaled noise of the ward with at most the given variance.
func (r *Rung) noise(variance float64) term {
	if variance == 0 {
		return term{}
	}
	return term{variance: variance, jump: 1 / r.root}
}

// stepNoise describes the sum of that many steps, less their drift.
func (r *Rung) stepNoise(days int) term {
	return term{variance: float64(days) * r.limit.Variance, jump: 1 / r.root, manyDays: days > 1}
}

// stepShape holds the distribution function of all steps against the normal one.
func (t *PathStats) stepShape(alpha float64) Comparison {
	n := t.stepCount()
	comparison := Comparison{
		Name: "step normal shape", Probability: true,
		Bias: t.meanOverSteps(0, t.stepError) + t.inputError(1), Noise: proportionBound(n, alpha/stepEdges),
	}
	step, below := distuv.Normal{Mu: t.target.Drift, Sigma: math.Sqrt(t.target.Variance)}, 0.0
	for i := range stepEdges {
		below += t.firstSteps[i]
		for past := range pasts {
			below += t.laterSteps[past][i]
		}
		x := t.limit.Drift + edge(i)*math.Sqrt(t.limit.Variance)
		if normal := step.CDF(x); math.Abs(below/n-normal) >= comparison.Gap {
			comparison.Gap = math.Abs(below/n - normal)
			comparison.Where = fmt.Sprintf("P(step < %.2f) %s", x, versus(below/n, normal))
		}
	}
	return comparison
}

// stepCorrelation looks for autocorrelation of the steps. There is none on any
// rung, since a step's mean does not depend on the past.
func (t *PathStats) stepCorrelation(alpha float64) Comparison {
	step, lags := t.stepNoise(1), min(t.horizon-1, maxLag)
	return worstOf(lags, func(lag int) Comparison {
		n := t.paths * float64(t.horizon-lag)
		correlation := t.lagged[lag] / n / t.limit.Variance
		return Comparison{
			Name: "step correlation", Where: fmt.Sprintf("%.4f at lag %d", correlation, lag),
			Gap: math.Abs(correlation), Noise: step.meanProductBound(step, n, alpha/float64(lags)) / t.limit.Variance,
		}
	})
}

// stepGivenPast looks for dependence of any kind. It splits the steps in two by a fact
// about their past, and takes the gap to the normal distribution function in one
// half less that in the other. Whatever the past, each gap is within stepError.
func (t *PathStats) stepGivenPast(alpha float64) Comparison {
	facts := []string{"the last step's sign", "the last step's size", "the count"} // in the order of their bits
	n := t.paths * float64(t.horizon-1)
	size, noise := t.meanOverSteps(1, t.stepError), proportionBound(n, alpha/float64(len(facts)*stepEdges))
	return worstOf(len(facts), func(i int) Comparison {
		return Comparison{
			Name: "step given the past", Where: "split by " + facts[i-1],
			Gap: t.splitGap(1<<(i-1)) / n, Bias: size, Noise: noise, Probability: true,
		}
	})
}

// splitGap is the largest difference, in steps, between the two halves' excesses
// over the normal law.
func (t *PathStats) splitGap(bit int) float64 {
	var signed stepBins
	total := 0.0
	for past := range pasts {
		for i, count := range t.laterSteps[past] {
			if past&bit == 0 {
				count = -count
			}
			signed[i] += count
			total += count
		}
	}
	gap, below := 0.0, 0.0
	for i := range stepEdges {
		below += signed[i]
		gap = max(gap, math.Abs(below-total*distuv.UnitNormal.CDF(edge(i))))
	}
	return gap
}

// stepSum takes the sum of a path's steps, which in the limit is the note's
// Brownian motion at the horizon, and compares its variance per day.
func (t *PathStats) stepSum(alpha float64) Comparison {
	days := float64(t.horizon)
	variance := t.totals.squares / t.paths / days
	varianceDeficit := lists.Sum(t.laws[:t.horizon], func(law scenarios.Law) float64 { return expect(law, t.varianceDeficit) / days })
	return Comparison{
		Name: "sum of steps", Where: "variance a day " + versus(variance, t.target.Variance),
		Gap:  math.Abs(variance - t.target.Variance),
		Bias: varianceDeficit + t.target.varianceSlack, Noise: t.stepNoise(t.horizon).meanSquareBound(t.paths, alpha) / days,
	}
}
