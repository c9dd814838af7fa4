package theorem

import "math"

// The bounds in this file take a level alpha: the chance, at most, that sampling alone
// exceeds what they return. None rests on a normal approximation, so they hold for
// few replications and for small wards with skewed steps.

// proportionBound bounds the error of a proportion in n trials, each of which may depend on
// those before it (Azuma and Hoeffding). For independent trials it bounds the
// Kolmogorov distance of the whole empirical law too (Dvoretzky, Kiefer and
// Wolfowitz, with Massart's constant).
func proportionBound(n, alpha float64) float64 {
	return math.Sqrt(math.Log(2/alpha) / (2 * n))
}

// term describes a martingale difference: a term with mean 0 given all those before it.
type term struct {
	// variance is at least the term's variance, given the past.
	variance float64
	// jump is at least the size of each independent piece of the term. For the
	// ward's noises a piece is one patient, so it is 1/√N.
	jump float64
	// manyDays marks a sum of several days' terms.
	manyDays bool
}

// sumBound bounds a sum of n terms, and each partial sum on the way to it
// (Bernstein's inequality, in Freedman's form for martingales).
func (t term) sumBound(n, alpha float64) float64 {
	level := math.Log(2 / alpha)
	skew := t.jump * level / 3
	return skew + math.Sqrt(skew*skew+2*n*t.variance*level)
}

// largest bounds the largest of n terms.
func (t term) largest(n, alpha float64) float64 { return t.sumBound(1, alpha/n) }

// meanBound bounds the mean of n terms.
func (t term) meanBound(n, alpha float64) float64 { return t.sumBound(n, alpha) / n }

// meanSquareBound bounds the error of the mean square of n terms. Squares are unbounded,
// so half of alpha is spent on a bound for the largest.
func (t term) meanSquareBound(n, alpha float64) float64 {
	// The variance of a term's square is at most its fourth cumulant plus this many
	// squared variances. A sum of several days has a random conditional variance, so
	// only its fourth moment is known to bound that of its square.
	squaredVariances := 2.0
	if t.manyDays {
		squaredVariances = 3
	}
	largest := t.largest(n, alpha/2)
	cumulant := t.variance * t.jump * t.jump
	square := term{variance: squaredVariances*t.variance*t.variance + cumulant, jump: largest * largest}
	return square.meanBound(n, alpha/2)
}

// meanProductBound bounds the mean of n products of a term with one that is known
// before it, and so only scales it. Alpha is shared by three events: a known
// factor is too large, their mean square is, or the mean exceeds its bound even so.
func (t term) meanProductBound(known term, n, alpha float64) float64 {
	alpha /= 3
	product := term{
		variance: t.variance * (known.variance + known.meanSquareBound(n, alpha)),
		jump:     t.jump * known.largest(n, alpha),
	}
	return product.meanBound(n, alpha)
}
