package analytic

import (
	"math"
	"math/cmplx"
)

// hourlyLog is −ln of the chances that the hourly measures ignore: 4e-11, far
// enough below surfaceTolerance not to look like roughness.
const hourlyLog = 24.0

// linear is a linear function of the midnight count.
type linear struct{ base, slope float64 }

func (l linear) at(count float64) float64 { return l.base + l.slope*count }

// excess is the number by which those who came before some patient outnumber
// the beds at some later time. Given the midnight count n, it is
//
//	Z = n − N + Poisson(arrivals) − Binomial(past(n), μ) − Binomial(present(n), chance)
//
// where past counts the beds in use at the start of each day that is over, and
// present those at the start of the current one. The patient is still waiting
// exactly when Z ≥ 0.
type excess struct {
	counts        *pyramid // the weights of n
	beds, mu      float64
	past, present linear
	// These two say which patient and what time is meant.
	arrivals, chance float64
}

func (z *excess) mean() linear {
	return linear{
		base:  z.arrivals - z.beds - z.mu*z.past.base - z.chance*z.present.base,
		slope: 1 - z.mu*z.past.slope - z.chance*z.present.slope,
	}
}

func (z *excess) variance() linear {
	past, present := z.mu*(1-z.mu), z.chance*(1-z.chance)
	return linear{
		base:  z.arrivals + past*z.past.base + present*z.present.base,
		slope: past*z.past.slope + present*z.present.slope,
	}
}

// window is the run of a tier's points, from lo up to but not including hi, at
// which the sign of Z is in doubt. Below it Z < 0, and above it Z ≥ 0.
type window struct {
	*tier
	lo, hi int
	reach  float64 // how far Z can be from its mean
	calm   float64 // the least variance of Z
}

// window finds that run, given how far Z can stray with a certain variance.
func (z *excess) window(stray func(variance float64) float64) window {
	mean, variance, span := z.mean(), z.variance(), z.counts.span()
	w := window{reach: stray(variance.at(span.hi)), calm: variance.at(span.lo)}
	w.tier = z.counts.resolving(w.calm)
	firstAbove := func(level float64) int {
		gap := level - mean.at(w.first)
		if gap < 0 {
			return 0
		}
		if rise := mean.slope * w.step; gap < rise*float64(len(w.weights)) {
			return min(int(gap/rise)+1, len(w.weights))
		}
		return len(w.weights)
	}
	w.lo, w.hi = firstAbove(-w.reach), firstAbove(w.reach)
	return w
}

// sumOf is the weighted sum of f over the points from lo up to hi.
func (t *tier) sumOf(f linear, lo, hi int) float64 {
	sum := 0.0
	for i := lo; i < hi; i++ {
		sum += t.weights[i] * f.at(t.count(i))
	}
	return sum
}

// hourlyRule is the part in which the exact and the normal hourly measures differ.
type hourlyRule interface {
	// waiting is P(Z ≥ 0).
	waiting(z *excess) float64
	// queue is E Z⁺.
	queue(z *excess) float64
	// laterDays gives excesses whose chances of waiting add up to the sum of
	// those at one time of day on all days after the first.
	laterDays(b backlog) ([]excess, error)
}

// exactRule takes Z as it is. For an integer Z within an even period P, and the
// frequencies ω of waveAt below π,
//
//	sign(Z + ½) = 2/P · Σ sin(ω(Z + ½)) / sin(ω/2)
//	|Z|         = P/2 − 2/P · Σ cos(ωZ) / (1 − cos ω)
//
// so both measures follow from some twenty values of Z's characteristic function.
type exactRule struct{}

func exactStray(variance float64) float64 { return reach(variance, hourlyLog) }

func (exactRule) waiting(z *excess) float64 {
	w := z.window(exactStray)
	sign := z.overWaves(w, func(wv wave, cf complex128) float64 { return real(cf) + imag(cf)*wv.sin/wv.versine })
	return (w.massFrom[w.lo] + w.massFrom[w.hi] + sign) / 2
}

func (exactRule) queue(z *excess) float64 {
	w := z.window(exactStray)
	size := float64(w.period())/2*w.sumOf(linear{base: 1}, w.lo, w.hi) -
		z.overWaves(w, func(wv wave, cf complex128) float64 { return real(cf) / wv.versine })
	return (size+w.sumOf(z.mean(), w.lo, w.hi))/2 + w.sumOf(z.mean(), w.hi, len(w.weights))
}

// period is even and exceeds |Z| throughout the window.
func (w window) period() int { return 2 * int(w.reach+2) }

// overWaves is 2/P times the sum of term over the frequencies, where cf is the
// weighted sum of Z's characteristic functions over the window.
func (z *excess) overWaves(w window, term func(wv wave, cf complex128) float64) float64 {
	if w.lo >= w.hi {
		return 0
	}
	period, first, sum := w.period(), w.count(w.lo), 0.0
	for k := range waveCount(period, w.calm, hourlyLog) {
		wv := waveAt(k, period)
		var past complex128
		if z.past != (linear{}) {
			past = wv.logDischarge(z.mu)
		}
		present := wv.logDischarge(z.chance)
		// The logarithm of the characteristic function is linear in the count.
		atFirst := complex(0, wv.omega*(first-z.beds)) + wv.logArrivals(z.arrivals) +
			times(z.past.at(first), past) + times(z.present.at(first), present)
		slope := complex(0, wv.omega) + times(z.past.slope, past) + times(z.present.slope, present)
		sum += term(wv, cmplx.Exp(atFirst)*polynomialAt(w.weights[w.lo:w.hi], cmplx.Exp(times(w.step, slope))))
	}
	return 2 * sum / float64(period)
}

// polynomialAt is Σ c[i]·xⁱ. With real coefficients Goertzel's recurrence needs
// half the products of Horner's.
func polynomialAt(c []float64, x complex128) complex128 {
	trace, norm := 2*real(x), real(x)*real(x)+imag(x)*imag(x)
	var next, after float64
	for i := len(c) - 1; i > 0; i-- {
		next, after = trace*next+(c[i]-norm*after), next
	}
	return complex(c[0]-norm*after+next*real(x), next*imag(x))
}

// normalRule takes Z, given the midnight count, as normal with the same mean and
// variance, and corrects the chance of waiting by half a patient.
type normalRule struct{}

func normalStray(variance float64) float64 { return math.Sqrt(2*hourlyLog*variance) + 1 }

func (normalRule) waiting(z *excess) float64 {
	w := z.window(normalStray)
	return w.massFrom[w.hi] + z.overNormals(w, func(mean, sd float64) float64 { return normalCDF((mean + 0.5) / sd) })
}

func (normalRule) queue(z *excess) float64 {
	w := z.window(normalStray)
	return w.sumOf(z.mean(), w.hi, len(w.weights)) + z.overNormals(w, func(mean, sd float64) float64 {
		return mean*normalCDF(mean/sd) + sd*normalDensity(mean/sd)
	})
}

// overNormals is the weighted sum of f over the window.
func (z *excess) overNormals(w window, f func(mean, sd float64) float64) float64 {
	const leastVariance = 1e-40 // stands in for 0, where the limit is meant
	mean, variance, sum := z.mean(), z.variance(), 0.0
	for i := w.lo; i < w.hi; i++ {
		count := w.count(i)
		sum += w.weights[i] * f(mean.at(count), math.Sqrt(max(variance.at(count), leastVariance)))
	}
	return sum
}
