package theorem

import "math"

// The bounds in this file take an alarm: the chance, at most, that sampling alone
// exceeds what they return. None rests on a normal approximation, so they hold for
// few replications and for small wards with lopsided steps.

// shareNoise bounds the error of a share of n trials, each of which may depend on
// those before it (Azuma and Hoeffding). For independent trials it bounds the
// Kolmogorov distance of the whole empirical law too (Dvoretzky, Kiefer and
// Wolfowitz, with Massart's constant).
func shareNoise(n, alarm float64) float64 {
	return math.Sqrt(math.Log(2/alarm) / (2 * n))
}

// term describes a random term that has mean 0 given all those before it.
type term struct {
	// variance is at least the term's variance, given the past.
	variance float64
	// jump is at least the size of each independent piece of the term. For the
	// ward's noises a piece is one patient, so it is 1/√N.
	jump float64
}

// sumBound bounds a sum of n terms, and each partial sum on the way to it
// (Bernstein's inequality, in Freedman's form for martingales).
func (t term) sumBound(n, alarm float64) float64 {
	level := math.Log(2 / alarm)
	skew := t.jump * level / 3
	return skew + math.Sqrt(skew*skew+2*n*t.variance*level)
}

// largest bounds the largest of n terms.
func (t term) largest(n, alarm float64) float64 { return t.sumBound(1, alarm/n) }

// meanNoise bounds the mean of n terms.
func (t term) meanNoise(n, alarm float64) float64 { return t.sumBound(n, alarm) / n }

// squareNoise bounds the error of the mean square of n terms. A square has no
// bound of its own, so half the alarm buys one. The variance of a square is twice
// the squared variance plus the fourth cumulant.
func (t term) squareNoise(n, alarm float64) float64 {
	return t.squareNoiseWith(2, n, alarm)
}

// sumSquareNoise is squareNoise for terms that each add up several days. Their
// variance is random, so only the fourth moment is known to bound that of the square.
func (t term) sumSquareNoise(n, alarm float64) float64 {
	return t.squareNoiseWith(3, n, alarm)
}

func (t term) squareNoiseWith(squaredVariances, n, alarm float64) float64 {
	largest := t.largest(n, alarm/2)
	cumulant := t.variance * t.jump * t.jump
	square := term{variance: squaredVariances*t.variance*t.variance + cumulant, jump: largest * largest}
	return square.meanNoise(n, alarm/2)
}

// productNoise bounds the mean of n products of a term with one that is known
// before it, and so only scales it. The alarm is shared by three events: a known
// factor is too large, their mean square is, or the mean strays all the same.
func (t term) productNoise(known term, n, alarm float64) float64 {
	alarm /= 3
	product := term{
		variance: t.variance * (known.variance + known.squareNoise(n, alarm)),
		jump:     t.jump * known.largest(n, alarm),
	}
	return product.meanNoise(n, alarm)
}
