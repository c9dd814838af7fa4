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

func (t *Tally) stepMean(alarm float64) Reading {
	r, n := t.rung, t.stepCount()
	mean := r.limit.Drift + t.steps.sum/n
	return Reading{
		Name: "step mean", Where: against(mean, r.target.Drift), Gap: math.Abs(mean - r.target.Drift),
		Size: r.target.driftSlack, Noise: r.stepNoise(1).meanNoise(n, alarm),
	}
}

func (t *Tally) stepVariance(alarm float64) Reading {
	r, n := t.rung, t.stepCount()
	variance := t.steps.squares / n
	return Reading{
		Name: "step variance", Where: against(variance, r.target.Variance), Gap: math.Abs(variance - r.target.Variance),
		Size: t.overSteps(0, r.shortfall) + r.target.varianceSlack, Noise: r.stepNoise(1).squareNoise(n, alarm),
	}
}

// stepShape holds the distribution function of all steps against the normal one.
func (t *Tally) stepShape(alarm float64) Reading {
	r, n := t.rung, t.stepCount()
	reading := Reading{
		Name: "step normal shape", Probability: true,
		Size: t.overSteps(0, r.stepError) + r.typedError(1), Noise: shareNoise(n, alarm/stepEdges),
	}
	below := 0.0
	for i := range stepEdges {
		below += t.firstSteps[i]
		for past := range pasts {
			below += t.laterSteps[past][i]
		}
		x := r.limit.Drift + edge(i)*math.Sqrt(r.limit.Variance)
		if normal := r.target.step().CDF(x); math.Abs(below/n-normal) >= reading.Gap {
			reading.Gap = math.Abs(below/n - normal)
			reading.Where = fmt.Sprintf("P(step < %.2f) %s", x, against(below/n, normal))
		}
	}
	return reading
}

// stepCorrelation looks for a linear tie between steps. There is none on any
// rung, since a step's mean does not depend on the past.
func (t *Tally) stepCorrelation(alarm float64) Reading {
	r, step := t.rung, t.rung.stepNoise(1)
	lags := min(r.horizon()-1, maxLag)
	var readings []Reading
	for lag := 1; lag <= lags; lag++ {
		n := t.paths * float64(r.horizon()-lag)
		correlation := t.lagged[lag] / n / r.limit.Variance
		readings = append(readings, Reading{
			Name: "step correlation", Where: fmt.Sprintf("%.4f at lag %d", correlation, lag),
			Gap: math.Abs(correlation), Noise: step.productNoise(step, n, alarm/float64(lags)) / r.limit.Variance,
		})
	}
	return worstOf(readings)
}

// stepGivenPast looks for ties of any shape. It splits the steps in two by a fact
// about their past, and takes the gap to the normal distribution function in one
// half less that in the other. Whatever the past, each gap is within stepError.
func (t *Tally) stepGivenPast(alarm float64) Reading {
	facts := []struct {
		bit  int
		name string
	}{{lastStepHigh, "the last step's sign"}, {lastStepLarge, "the last step's size"}, {countHigh, "the count"}}
	n := t.paths * float64(t.rung.horizon()-1)
	size, noise := t.overSteps(1, t.rung.stepError), shareNoise(n, alarm/float64(len(facts)*stepEdges))
	var readings []Reading
	for _, fact := range facts {
		readings = append(readings, Reading{
			Name: "step given the past", Where: "split by " + fact.name,
			Gap: t.splitGap(fact.bit) / n, Size: size, Noise: noise, Probability: true,
		})
	}
	return worstOf(readings)
}

// splitGap is the largest difference, in steps, between the two halves' excesses
// over the normal law.
func (t *Tally) splitGap(bit int) float64 {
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
// Brownian motion at the horizon, and compares its variance for each day.
func (t *Tally) stepSum(alarm float64) Reading {
	r, days := t.rung, float64(t.rung.horizon())
	variance, shortfall := t.totals.squares/t.paths/days, 0.0
	for _, law := range r.laws[:r.horizon()] {
		shortfall += expect(law, r.shortfall) / days
	}
	return Reading{
		Name: "sum of steps", Where: "variance a day " + against(variance, r.target.Variance),
		Gap:  math.Abs(variance - r.target.Variance),
		Size: shortfall + r.target.varianceSlack, Noise: r.stepNoise(r.horizon()).sumSquareNoise(t.paths, alarm) / days,
	}
}
