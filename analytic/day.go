package analytic

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// day takes the count from one midnight to the next:
//
//	X′ = X + Poisson(Λ) − Binomial(min(X, N), μ)
type day struct {
	beds     int
	arrivals float64
	mu       float64
}

// daysOf gives the days after which a ward repeats itself: one, or seven from Monday.
func daysOf(w scenarios.Ward) []day {
	rates := w.ArrivalsByWeekday()
	days := make([]day, 1, len(rates))
	if w.Weekly() {
		days = days[:len(rates)]
	}
	for i := range days {
		days[i] = day{beds: w.Beds, arrivals: rates[i], mu: 1 / w.MeanLOSDays}
	}
	return days
}

func (d day) inBeds(count float64) float64 { return min(count, float64(d.beds)) }

// mean is E(X′ | X = count).
func (d day) mean(count float64) float64 { return count + d.arrivals - d.mu*d.inBeds(count) }

// variance is Var(X′ | X = count).
func (d day) variance(count float64) float64 { return d.arrivals + d.inBeds(count)*d.mu*(1-d.mu) }

// drift is the mean change over the day in a full ward.
func (d day) drift() float64 { return d.arrivals - d.mu*float64(d.beds) }

// step gives the law of X′ from that of X.
func (d day) step(l lattice) lattice {
	free, full := splitAt(l, d.beds)
	stayers := blend(1, thin(free, 1-d.mu), convolve(full, negated(binomial(d.beds, d.mu))))
	return tidied(convolve(stayers, poisson(d.arrivals)))
}

// wave is an angular frequency ω at which characteristic functions are taken.
type wave struct {
	omega   float64
	sin     float64
	versine float64 // 1 − cos ω, free of cancellation
}

// waveAt gives the k-th of the frequencies (2k + 1)π/period. Sums over them
// recover a law on the integers exactly, if it spans less than the period.
func waveAt(k, period int) wave {
	omega := math.Pi * float64(2*k+1) / float64(period)
	sin, cos := math.Sincos(omega / 2)
	return wave{omega: omega, sin: 2 * sin * cos, versine: 2 * sin * sin}
}

// waveCount is how many of those frequencies below π matter for a sum of
// Poisson and Bernoulli variables, whose characteristic function is at most
// exp(−variance·(1 − cos ω)) in size. The period must be even.
func waveCount(period int, variance, logOdds float64) int {
	if 2*variance <= logOdds {
		return period / 2
	}
	return min(period/2, int(math.Acos(1-logOdds/variance)*float64(period)/(2*math.Pi))+1)
}

// logArrivals is ln E exp(iωA) for a Poisson variable A.
func (w wave) logArrivals(mean float64) complex128 { return complex(-mean*w.versine, mean*w.sin) }

// logDischarge is ln E exp(−iωD) for a D that is 1 with the given chance, else 0.
func (w wave) logDischarge(chance float64) complex128 {
	return complex(math.Log1p(-2*chance*(1-chance)*w.versine)/2, -math.Atan2(chance*w.sin, 1-chance*w.versine))
}

// times is x·z for a real x.
func times(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }
