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
	r := t.rung
	alpha /= 2 * float64(r.horizon()) // each day needs a bound on one path, and one on their mean
	var days []Comparison
	noiseless := r.scaled(r.Start)
	for day := 1; day <= r.horizon(); day++ {
		noiseless = r.reverted(noiseless) + r.limit.Drift
		sum := r.stepNoise(day)
		spread := math.Sqrt(sum.variance)
		distance := term{variance: sum.variance, jump: 2*sum.largest(t.paths, alpha) + spread}
		gap := expect(t.counts[day].law(t.paths), func(count int) float64 { return math.Abs(r.scaled(count)) })
		days = append(days, Comparison{
			Name: "fluid limit", Where: fmt.Sprintf("mean of |X/N − 1| on day %d", day), Gap: gap / r.root,
			Bias: (math.Abs(noiseless) + spread) / r.root, Noise: distance.meanBound(t.paths, alpha) / r.root,
		})
	}
	return worstOf(days)
}

// noiseTests are those of the arrival and discharge noises' means, variances and covariance.
func (t *PathStats) noiseTests() []test {
	r, mu, full := t.rung, t.rung.limit.Mu, t.rung.fullDischargeVariance()
	return []test{
		t.noiseMean("arrival noise mean", t.arrivals, mu),
		t.noiseVariance("arrival noise variance", t.arrivals, mu, r.arrivalVariance()),
		t.noiseMean("discharge noise mean", t.discharges, full),
		t.noiseVariance("discharge noise variance", t.discharges, full, full*t.meanOverSteps(0, r.occupied)),
		t.noiseCovariance,
	}
}

func (t *PathStats) noiseMean(name string, noise powerSums, variance float64) test {
	n := t.stepCount()
	return func(alpha float64) Comparison {
		return Comparison{Name: name, Where: versus(noise.sum/n, 0), Gap: math.Abs(noise.sum / n), Noise: t.rung.noise(variance).meanBound(n, alpha)}
	}
}

// noiseVariance takes the noise's variance in the limit, and its smaller one on this rung.
func (t *PathStats) noiseVariance(name string, noise powerSums, inLimit, onRung float64) test {
	n := t.stepCount()
	return func(alpha float64) Comparison {
		return Comparison{
			Name: name, Where: versus(noise.squares/n, inLimit), Gap: math.Abs(noise.squares/n - inLimit),
			Bias: inLimit - onRung, Noise: t.rung.noise(inLimit).meanSquareBound(singleDay, n, alpha),
		}
	}
}

// noiseCovariance checks what lets the two noises' variances add up to the limit's.
func (t *PathStats) noiseCovariance(alpha float64) Comparison {
	r, n := t.rung, t.stepCount()
	return Comparison{
		Name: "noise covariance", Where: versus(t.crossProducts/n, 0), Gap: math.Abs(t.crossProducts / n),
		Noise: r.noise(r.fullDischargeVariance()).meanProductBound(r.noise(r.limit.Mu), n, alpha),
	}
}
