package direct

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// The functions of this file are for the note's ward. Each gives the law that an
// approximate method is defined to have, or nil if the budget does not suffice.

// theta and sigma are the mean and the standard deviation of a day's change in the
// note's diffusion, when the ward is full: θ = Λ − Nμ and σ² = Λ(2 − μ).
func (d day) theta() float64 { return d.arrivals - float64(d.beds)*d.mu }
func (d day) sigma() float64 { return math.Sqrt(d.arrivals * (2 - d.mu)) }

// neverFull is the diffusion's stationary law in a ward that is never full.
func (d day) neverFull() distuv.Normal {
	return distuv.Normal{Mu: d.arrivals / d.mu, Sigma: d.sigma() / math.Sqrt(2*d.mu-d.mu*d.mu)}
}

// rounded gives count n the mass within ½ of it, and count 0 all below that too.
func rounded(cdf func(x float64) float64) CDF {
	return func(n int) float64 {
		if n < 0 {
			return 0
		}
		return cdf(float64(n) + 0.5)
	}
}

// Formula is the note's closed form: normal below N, proportional to
// exp(2θ(x − N)/σ²) above it, and continuous.
func Formula(w Ward, _ Budget) CDF {
	d, beds := w.day(0), float64(w.Beds)
	normal, decay := d.neverFull(), -2*d.theta()/(d.sigma()*d.sigma())
	above := normal.Prob(beds) / decay
	total := normal.CDF(beds) + above
	return rounded(func(x float64) float64 {
		if x < beds {
			return normal.CDF(x) / total
		}
		return 1 - above*math.Exp(-decay*(x-beds))/total
	})
}

// Balanced is c·Poisson(Λm) below N, where c leaves N − Λm beds empty on average.
// From N on it falls as exp(−t(n − N)), where Λ(eᵗ − 1) + N·log(1 − μ + μe⁻ᵗ) = 0.
func Balanced(w Ward, _ Budget) CDF {
	d, beds := w.day(0), float64(w.Beds)
	load := d.arrivals / d.mu
	census := poisson(load).pmf()
	c := (beds - load) / census.sum(func(n float64) float64 { return max(0, beds-n) })
	t := tailDecay(1, func(t float64) float64 { return d.arrivals*math.Expm1(t) + beds*math.Log1p(d.mu*math.Expm1(-t)) })
	atMost := CDFOf(scenarios.Law(census))
	full := 1 - c*atMost(w.Beds-1)
	return func(n int) float64 {
		if n < w.Beds {
			return c * atMost(n)
		}
		return 1 - full*math.Exp(-t*float64(n-w.Beds+1))
	}
}

// tailDecay is the rate at which the stationary law of a random walk falls off:
// the positive root of its step's cumulant generating function.
func tailDecay(unit float64, cumulants func(t float64) float64) float64 {
	const steepest = 36 // for each unit of length; exp(−36) is below the rounding of 1
	return bisect(0, steepest/unit, func(t float64) bool { return !(cumulants(t) <= 0) })
}

// Diffusion is the stationary law of X′ = X + Normal(Λ − μ·min(X, N), σ²).
func Diffusion(w Ward, budget Budget) CDF {
	d, sigma := w.day(0), w.day(0).sigma()
	step := func(x float64) distuv.Normal { return distuv.Normal{Mu: d.expected(x), Sigma: sigma} }
	f := d.stationary(process{
		density: func(x, y float64) float64 { return step(x).Prob(y) },
		decay:   -2 * d.theta() / (sigma * sigma), leastSD: sigma, mostSD: sigma,
	}, &budget)
	if f == nil {
		return nil
	}
	return rounded(memoized(func(y float64) float64 {
		if y > f.top {
			return 1 - f.tailDensity(y)/f.decay
		}
		return f.mean(func(x float64) float64 { return step(x).CDF(y) })
	}))
}

// expected is the mean of the next midnight's count, given this one's.
func (d day) expected(x float64) float64 { return x + d.arrivals - d.mu*min(x, float64(d.beds)) }
