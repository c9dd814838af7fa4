package stats

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// Histogram holds a weight for each of the whole numbers from 0 on.
type Histogram []float64

// Add gives a value more weight.
func (t *Histogram) Add(value int, weight float64) {
	if value >= len(*t) {
		*t = append(*t, make([]float64, value+1-len(*t))...)
	}
	(*t)[value] += weight
}

// law is the histogram as a law whose mass need not be 1.
func (t Histogram) law() scenarios.Law { return scenarios.Law{PMF: t} }

// At is the weight of a value.
func (t Histogram) At(value int) float64 { return t.law().At(value) }

// Total is the weight of all values.
func (t Histogram) Total() float64 { return floats.Sum(t) }

// Mean is NaN without any weight.
func (t Histogram) Mean() float64 { return t.law().Midnight(0).Mean / t.Total() }

// Variance is that of the law, with no correction for a sample.
func (t Histogram) Variance() float64 {
	mean, sum := t.Mean(), 0.0
	for value, weight := range t {
		sum += (float64(value) - mean) * (float64(value) - mean) * weight
	}
	return sum / t.Total()
}

// Quantile is the least value with at least that share of the weight up to it.
func (t Histogram) Quantile(share float64) int { return t.law().Quantile(share * t.Total()) }

// Lookback is the least q with E (value − q)⁺ at most that share of the mean. For
// stays, those admitted more than q days ago are that share of the census.
func (t Histogram) Lookback(share float64) int {
	allowed := share * t.Mean() * t.Total()
	above, excess := 0.0, 0.0
	for q := len(t) - 1; q > 0; q-- {
		above += t[q]
		if excess += above; excess > allowed {
			return q
		}
	}
	return 0
}

// Tilted is the law with the given mean that is nearest to the histogram's, by
// relative entropy: each weight times e^(θ·value). It reports whether there is one.
func (t Histogram) Tilted(mean float64) (Histogram, bool) {
	const steps, tolerance = 50, 1e-9 // Newton's method needs about five steps
	law := slices.Clone(t)
	for range steps {
		floats.Scale(1/law.Total(), law)
		gap, variance := mean-law.Mean(), law.Variance()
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
