package lattice

import "math"

// Frequency is an angular frequency ω at which characteristic functions are taken.
type Frequency struct {
	Omega   float64
	Sin     float64
	Versine float64 // 1 − cos ω, free of cancellation
}

// FrequencyAt gives the k-th of the frequencies (2k + 1)π/period. Sums over them
// recover a law on the integers exactly, if it spans less than the period.
func FrequencyAt(k, period int) Frequency {
	omega := math.Pi * float64(2*k+1) / float64(period)
	sin, cos := math.Sincos(omega / 2)
	return Frequency{Omega: omega, Sin: 2 * sin * cos, Versine: 2 * sin * sin}
}

// FrequencyCount is how many of those frequencies below π matter for a sum of
// Poisson and Bernoulli variables, whose characteristic function is at most
// exp(−variance·(1 − cos ω)) in size. The period must be even.
func FrequencyCount(period int, variance, logOdds float64) int {
	if 2*variance <= logOdds {
		return period / 2
	}
	return min(period/2, int(math.Acos(1-logOdds/variance)*float64(period)/(2*math.Pi))+1)
}

// LogArrivals is ln E exp(iωA) for a Poisson variable A.
func (f Frequency) LogArrivals(mean float64) complex128 { return complex(-mean*f.Versine, mean*f.Sin) }

// LogDischarge is ln E exp(−iωD) for a D that is 1 with the given chance, else 0.
func (f Frequency) LogDischarge(chance float64) complex128 {
	return complex(math.Log1p(-2*chance*(1-chance)*f.Versine)/2, -math.Atan2(chance*f.Sin, 1-chance*f.Versine))
}

// Times is x·z for a real x.
func Times(x float64, z complex128) complex128 { return complex(x*real(z), x*imag(z)) }
