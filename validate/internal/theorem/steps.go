package theorem

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// noise describes a scaled noise of the ward with at most the given variance.
func (r *Rung) noise(variance float64) term {
	if variance == 0 {
		return term{}
	}
	return term{variance: variance, jump: 1 / r.root}
}

// stepNoise describes the sum of that many steps, less their drift.
func (r *Rung) stepNoise(days int) term { return r.noise(float64(days) * r.limit.Variance) }

func (t *PathStats) stepMean(alpha float64) Comparison {
	r, n := t.rung, t.stepCount()
	mean := r.limit.Drift + t.steps.sum/n
	return Comparison{
		Name: "step mean", Where: versus(mean, r.target.Drift), Gap: math.Abs(mean - r.target.Drift),
		Bias: r.target.driftSlack, Noise: r.stepNoise(1).meanBound(n, alpha),
	}
}

func (t *PathStats) stepVariance(alpha float64) Comparison {
	r, n := t.rung, t.stepCount()
	variance := t.steps.squares / n
	return Comparison{
		Name: "step variance", Where: versus(variance, r.target.Variance), Gap: math.Abs(variance - r.target.Variance),
		Bias: t.meanOverSteps(0, r.varianceDeficit) + r.target.varianceSlack, Noise: r.stepNoise(1).meanSquareBound(singleDay, n, alpha),
	}
}

// stepShape holds the distribution function of all steps against the normal one.
func (t *PathStats) stepShape(alpha float64) Comparison {
	r, n := t.rung, t.stepCount()
	comparison := Comparison{
		Name: "step normal shape", Probability: true,
		Bias: t.meanOverSteps(0, r.stepError) + r.inputError(1), Noise: proportionBound(n, alpha/stepEdges),
	}
	below := 0.0
	for i := range stepEdges {
		below += t.firstSteps[i]
		for past := range pasts {
			below += t.laterSteps[past][i]
		}
		x := r.limit.Drift + edge(i)*math.Sqrt(r.limit.Variance)
		if normal := r.target.step().CDF(x); math.Abs(below/n-normal) >= comparison.Gap {
			comparison.Gap = math.Abs(below/n - normal)
			comparison.Where = fmt.Sprintf("P(step < %.2f) %s", x, versus(below/n, normal))
		}
	}
	return comparison
}

// stepCorrelation looks for autocorrelation of the steps. There is none on any
// rung, since a step's mean does not depend on the past.
func (t *PathStats) stepCorrelation(alpha float64) Comparison {
	r, step := t.rung, t.rung.stepNoise(1)
	lags := min(r.horizon()-1, maxLag)
	var comparisons []Comparison
	for lag := 1; lag <= lags; lag++ {
		n := t.paths * float64(r.horizon()-lag)
		correlation := t.lagged[lag] / n / r.limit.Variance
		comparisons = append(comparisons, Comparison{
			Name: "step correlation", Where: fmt.Sprintf("%.4f at lag %d", correlation, lag),
			Gap: math.Abs(correlation), Noise: step.meanProductBound(step, n, alpha/float64(lags)) / r.limit.Variance,
		})
	}
	return worstOf(comparisons)
}

// stepGivenPast looks for dependence of any kind. It splits the steps in two by a fact
// about their past, and takes the gap to the normal distribution function in one
// half less that in the other. Whatever the past, each gap is within stepError.
func (t *PathStats) stepGivenPast(alpha float64) Comparison {
	facts := []struct {
		bit  int
		name string
	}{{lastStepHigh, "the last step's sign"}, {lastStepLarge, "the last step's size"}, {countHigh, "the count"}}
	n := t.paths * float64(t.rung.horizon()-1)
	size, noise := t.meanOverSteps(1, t.rung.stepError), proportionBound(n, alpha/float64(len(facts)*stepEdges))
	var comparisons []Comparison
	for _, fact := range facts {
		comparisons = append(comparisons, Comparison{
			Name: "step given the past", Where: "split by " + fact.name,
			Gap: t.splitGap(fact.bit) / n, Bias: size, Noise: noise, Probability: true,
		})
	}
	return worstOf(comparisons)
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
	r, days := t.rung, float64(t.rung.horizon())
	variance, varianceDeficit := t.totals.squares/t.paths/days, 0.0
	for _, law := range r.laws[:r.horizon()] {
		varianceDeficit += expect(law, r.varianceDeficit) / days
	}
	return Comparison{
		Name: "sum of steps", Where: "variance a day " + versus(variance, r.target.Variance),
		Gap:  math.Abs(variance - r.target.Variance),
		Bias: varianceDeficit + r.target.varianceSlack, Noise: r.stepNoise(r.horizon()).meanSquareBound(sumOfDays, t.paths, alpha) / days,
	}
}
