package scenarios

import "math"

// CountLaw is a law on 0, 1, 2, … with a variance of about Dispersion × Mean:
//
//	Dispersion > 1: negative binomial, with exactly that variance
//	Dispersion = 1: Poisson
//	Dispersion < 1: binomial, see [CountLaw.Binomial]; 0 is a booked list
type CountLaw struct{ Mean, Dispersion float64 }

// countRounding is the relative error that is put down to rounding. Without it a
// list of 3.0000000000000004 a day would be Binomial(4, ¾) and not 3, and a
// dispersion a hair under 1 would need more trials than an int can hold.
const countRounding = 1e-9

func newCountLaw(mean, dispersion float64) CountLaw {
	if math.Abs(dispersion-1) < countRounding {
		dispersion = 1
	}
	return CountLaw{Mean: mean, Dispersion: dispersion}
}

// Binomial gives the law's parameters for a dispersion below 1: the trials are
// ⌈Mean/(1 − Dispersion)⌉, and the chance keeps the mean.
func (c CountLaw) Binomial() (trials int, chance float64) {
	if c.Mean == 0 {
		return 0, 0
	}
	n := c.Mean / (1 - c.Dispersion)
	n = math.Ceil(n - min(n*countRounding, 0.5))
	return int(n), min(c.Mean/n, 1)
}

// variance is the law's own, which whole trials can put above Dispersion × Mean.
func (c CountLaw) variance() float64 {
	if c.Dispersion >= 1 {
		return c.Dispersion * c.Mean
	}
	_, chance := c.Binomial()
	return c.Mean * (1 - chance)
}

// ratio is P(j + 1)/P(j). It is +Inf below a count that is certain.
func (c CountLaw) ratio(j int) float64 {
	if c.Dispersion >= 1 {
		return (c.Mean + float64(j)*(c.Dispersion-1)) / (c.Dispersion * float64(j+1))
	}
	trials, chance := c.Binomial()
	if j >= trials {
		return 0
	}
	return float64(trials-j) / float64(j+1) * chance / (1 - chance)
}
