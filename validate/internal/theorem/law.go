package theorem

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// expect is the mean of f under a law. Dividing by the mass keeps the tails that
// the law leaves out from counting as zeros.
func expect(law scenarios.Law, f func(count int) float64) float64 {
	sum, mass := 0.0, 0.0
	for i, p := range law.PMF {
		sum += p * f(law.First+i)
		mass += p
	}
	return sum / mass
}

// moments gives the mean and variance of f under a law.
func moments(law scenarios.Law, f func(count int) float64) (mean, variance float64) {
	mean = expect(law, f)
	return mean, expect(law, func(count int) float64 {
		d := f(count) - mean
		return d * d
	})
}

// histogram counts whole numbers over a range that grows to hold them.
type histogram struct {
	first  int
	counts []float64
}

func (h *histogram) add(n int) {
	switch {
	case len(h.counts) == 0:
		h.first, h.counts = n, []float64{0}
	case n < h.first:
		h.first, h.counts = n, slices.Insert(h.counts, 0, make([]float64, h.first-n)...)
	case n >= h.first+len(h.counts):
		h.counts = append(h.counts, make([]float64, n+1-h.first-len(h.counts))...)
	}
	h.counts[n-h.first]++
}

// law is the empirical law of the total numbers that were added.
func (h *histogram) law(total float64) scenarios.Law {
	return scenarios.Law{First: h.first, PMF: lists.Map(h.counts, func(count float64) float64 { return count / total })}
}
