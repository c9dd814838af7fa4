package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
)

// histogram holds a weight for each of the whole numbers from 0 on.
type histogram []float64

func (t *histogram) add(value int, weight float64) {
	if value >= len(*t) {
		*t = append(*t, make([]float64, value+1-len(*t))...)
	}
	(*t)[value] += weight
}

func (t histogram) at(value int) float64 {
	if value < len(t) {
		return t[value]
	}
	return 0
}

func (t histogram) total() float64 { return floats.Sum(t) }

// upTo is the weight of the values up to and including the given one.
func (t histogram) upTo(value int) float64 { return t[:max(0, min(value+1, len(t)))].total() }

func (t histogram) mean() float64 {
	sum := 0.0
	for value, weight := range t {
		sum += float64(value) * weight
	}
	return sum / t.total()
}

func (t histogram) variance() float64 {
	mean, sum := t.mean(), 0.0
	for value, weight := range t {
		sum += (float64(value) - mean) * (float64(value) - mean) * weight
	}
	return sum / t.total()
}

// quantile is the least value with at least that share of the weight up to it.
func (t histogram) quantile(share float64) int {
	left := share * t.total()
	for value, weight := range t {
		if left -= weight; left <= 0 && weight > 0 {
			return value
		}
	}
	return len(t) - 1
}

// lookback is the least q with E (value − q)⁺ at most that share of the mean. For
// stays, those admitted more than q days ago are that share of the census.
func (t histogram) lookback(share float64) int {
	allowed := share * t.mean() * t.total()
	above, excess := 0.0, 0.0
	for q := len(t) - 1; q > 0; q-- {
		above += t[q]
		if excess += above; excess > allowed {
			return q
		}
	}
	return 0
}

// tilted is the law with the given mean that is nearest to the histogram's, by
// relative entropy: each weight times e^(θ·value). It reports whether there is one.
func (t histogram) tilted(mean float64) (histogram, bool) {
	const steps, tolerance = 50, 1e-9 // Newton's method needs about five steps
	law := slices.Clone(t)
	for range steps {
		floats.Scale(1/law.total(), law)
		gap, variance := mean-law.mean(), law.variance()
		if math.Abs(gap) <= tolerance {
			return law, true
		}
		if !(variance > tolerance) {
			break
		}
		// No weight changes by more than a factor e in one step.
		theta := math.Copysign(min(math.Abs(gap)/variance, 1/float64(len(law))), gap)
		for value := range law {
			law[value] *= math.Exp(theta * float64(value))
		}
	}
	return nil, false
}
