package scenarios

import "math"

// Law is a probability law on counts: P(X = First + i) is PMF[i], and counts
// outside that range have no mass.
type Law struct {
	First int
	PMF   []float64
}

// Last is the largest count that the law lists.
func (l Law) Last() int { return l.First + len(l.PMF) - 1 }

// At is P(X = n).
func (l Law) At(n int) float64 {
	if n < l.First || n > l.Last() {
		return 0
	}
	return l.PMF[n-l.First]
}

// Quantile is the least count n with P(X ≤ n) ≥ p.
func (l Law) Quantile(p float64) int {
	for i, mass := range l.PMF {
		if p -= mass; p <= 0 && mass > 0 {
			return l.First + i
		}
	}
	return l.Last()
}

// Midnight takes the law as that of the midnight count of a ward with the given
// beds and works out its measures.
func (l Law) Midnight(beds int) Midnight {
	m := Midnight{Law: l}
	for i, p := range l.PMF {
		m.Mean += p * float64(l.First+i)
		if over := l.First + i - beds; over >= 0 {
			m.MeanQueue += p * float64(over)
			m.PFull += p
		}
	}
	variance := 0.0
	for i, p := range l.PMF {
		d := float64(l.First+i) - m.Mean
		variance += p * d * d
	}
	m.SD = math.Sqrt(variance)
	m.PFull = min(m.PFull, 1)
	return m
}

// Kolmogorov is the largest gap between the distribution functions of two laws,
// with the count at which it lies.
func Kolmogorov(a, b Law) (distance float64, at int) {
	gap := 0.0
	at = min(a.First, b.First)
	for n := at; n <= max(a.Last(), b.Last()); n++ {
		gap += a.At(n) - b.At(n)
		if math.IsNaN(gap) {
			return gap, n
		}
		if math.Abs(gap) > distance {
			distance, at = math.Abs(gap), n
		}
	}
	return distance, at
}

// L1 is the sum over all counts of the gap between two laws' probabilities.
func L1(a, b Law) float64 {
	sum := 0.0
	for n := min(a.First, b.First); n <= max(a.Last(), b.Last()); n++ {
		sum += math.Abs(a.At(n) - b.At(n))
	}
	return sum
}
