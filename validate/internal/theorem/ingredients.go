package theorem

import (
	"fmt"
	"math"
)

// This file checks the ingredients of the note's proof. They are limits of the
// ward itself, so a drift or variance typed for the target does not bear on them.

// fluidLimit checks that X/N tends to 1, and with it Z/N. The pull never parts two
// paths, so after k days the scaled count is within √(kσ²), in mean square, of the
// path that has no noise, and always within twice the largest sum of steps.
func (t *Tally) fluidLimit(alarm float64) Reading {
	r := t.rung
	alarm /= 2 * float64(r.horizon()) // each day needs a bound on one path, and one on their mean
	var days []Reading
	noiseless := r.scaled(r.Start)
	for day := 1; day <= r.horizon(); day++ {
		noiseless = r.pulled(noiseless) + r.limit.Drift
		sum := r.stepNoise(day)
		spread := math.Sqrt(sum.variance)
		distance := term{variance: sum.variance, jump: 2*sum.largest(t.paths, alarm) + spread}
		gap := expect(t.counts[day].law(t.paths), func(count int) float64 { return math.Abs(r.scaled(count)) })
		days = append(days, Reading{
			Name: "fluid limit", Where: fmt.Sprintf("mean of |X/N − 1| on day %d", day), Gap: gap / r.root,
			Size: (math.Abs(noiseless) + spread) / r.root, Noise: distance.meanNoise(t.paths, alarm) / r.root,
		})
	}
	return worstOf(days)
}

func (t *Tally) arrivalMean(alarm float64) Reading {
	return t.noiseMean("arrival noise mean", t.arrivals, t.rung.limit.Mu, alarm)
}

func (t *Tally) dischargeMean(alarm float64) Reading {
	return t.noiseMean("discharge noise mean", t.discharges, t.rung.coinVariance(), alarm)
}

func (t *Tally) arrivalVariance(alarm float64) Reading {
	r := t.rung
	return t.noiseVariance("arrival noise variance", t.arrivals, r.limit.Mu, r.arrivalVariance(), alarm)
}

func (t *Tally) dischargeVariance(alarm float64) Reading {
	r := t.rung
	onRung := r.coinVariance() * t.overSteps(0, r.occupied)
	return t.noiseVariance("discharge noise variance", t.discharges, r.coinVariance(), onRung, alarm)
}

func (t *Tally) noiseMean(name string, noise powers, variance, alarm float64) Reading {
	n := t.stepCount()
	return Reading{
		Name: name, Where: against(noise.sum/n, 0),
		Gap: math.Abs(noise.sum / n), Noise: t.rung.noise(variance).meanNoise(n, alarm),
	}
}

// noiseVariance takes the variance that the noise has in the limit and the
// smaller one that it has on this rung.
func (t *Tally) noiseVariance(name string, noise powers, inLimit, onRung, alarm float64) Reading {
	n := t.stepCount()
	return Reading{
		Name: name, Where: against(noise.squares/n, inLimit), Gap: math.Abs(noise.squares/n - inLimit),
		Size: inLimit - onRung, Noise: t.rung.noise(inLimit).squareNoise(n, alarm),
	}
}

// noiseCovariance checks what lets the two noises' variances add up to the limit's.
func (t *Tally) noiseCovariance(alarm float64) Reading {
	r, n := t.rung, t.stepCount()
	return Reading{
		Name: "noise covariance", Where: against(t.crossed/n, 0), Gap: math.Abs(t.crossed / n),
		Noise: r.noise(r.coinVariance()).productNoise(r.noise(r.limit.Mu), n, alarm),
	}
}
