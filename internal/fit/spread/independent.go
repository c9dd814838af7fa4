package spread

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// lastSurvivor is the share of patients past which a geometric stay is not followed.
const lastSurvivor = 1e-6

// independent is the midnight census of a stream with beds to spare, about its weekdays' means.
type independent struct {
	rate float64
	// survival[j] is the chance of staying more than j midnights.
	survival []float64
}

func newIndependent(s scenarios.Stream) independent {
	m := independent{rate: s.ArrivalsPerDay}
	total := floats.Sum(s.LOSWeights)
	for j, left := 0, 1.0; left > lastSurvivor; j++ {
		m.survival = append(m.survival, left)
		if s.LOSWeights == nil {
			left *= 1 - 1/s.MeanLOSDays
		} else {
			left -= s.LOSWeights[j] / total
		}
	}
	return m
}

// covariance is that of two midnights, lag days apart, with steady arrivals of the given
// dispersion: the patients who are there at both, and more for those who came on one day.
func (m independent) covariance(lag int, dispersion float64) float64 {
	if lag >= len(m.survival) {
		return 0
	}
	later := m.survival[lag:]
	return m.rate * (floats.Sum(later) + (dispersion-1)*floats.Dot(later, m.survival[:len(later)]))
}

// busy is how far the busiest midnights are above the mean, with the given seasonal_arrivals.
// The census is taken as normal about each day's mean.
func (m independent) busy(levels []float64, dispersion float64) float64 {
	const year, points = scenarios.DaysPerYear, 20 // points of the normal law, which give its tail to 1%
	if levels == nil {
		levels = []float64{1}
	}
	means, scale := make([]float64, year), m.rate/stat.Mean(levels, nil)
	for admitted := range year {
		for j, staying := range m.survival {
			means[(admitted+j)%year] += scale * levels[admitted*len(levels)/year] * staying
		}
	}
	mean, sd := stat.Mean(means, nil), math.Sqrt(max(0, m.covariance(0, dispersion)))
	var census []float64
	for i := range points {
		z := distuv.UnitNormal.Quantile((float64(i) + 0.5) / points)
		for _, today := range means {
			census = append(census, today-mean+z*sd*math.Sqrt(today/mean))
		}
	}
	return busiest(census)
}

// busiest is the mean of the highest [BusyShare] of the values.
func busiest(values []float64) float64 {
	sorted := slices.Sorted(slices.Values(values))
	return stat.Mean(sorted[int((1-BusyShare)*float64(len(sorted))):], nil)
}

// varianceP tests that a census, less its weekdays' means, varies as this one would: about its mean,
// and from day to day. The first is what matters, but a year holds only a few dozen independent
// values of it, so the second is quicker to show that the model is wrong.
func (m independent) varianceP(census []float64, dispersion float64) float64 {
	n := len(census)
	gamma := lists.Make(n+1, func(lag int) float64 { return m.covariance(lag, dispersion) })
	ofMean := overPairs(n, func(k int) float64 { return gamma[k] }) / float64(n*n)
	changes := floats.SubTo(make([]float64, n-1), census[1:], census[:n-1])
	return 2 * min(
		squaresP(census, func(k int) float64 { return gamma[k] - ofMean }),
		squaresP(changes, func(k int) float64 { return 2*gamma[k] - gamma[k+1] - gamma[max(k-1, 1-k)] }))
}

// squaresP is the two-sided p-value of the sum of squares of a series with the given
// autocovariance, by Satterthwaite's chi-square approximation.
func squaresP(series []float64, covariance func(lag int) float64) float64 {
	n := len(series)
	expected := float64(n) * covariance(0)
	freedom := expected * expected / overPairs(n, func(k int) float64 { return covariance(k) * covariance(k) })
	expected *= 1 - (scenarios.DaysPerWeek-1)/float64(n) // the weekdays' means have taken their share
	above := stats.ChiSquaredP(freedom*floats.Dot(series, series)/expected, freedom)
	return 2 * min(above, 1-above)
}

// overPairs adds up a function of the lag over all ordered pairs of n days.
func overPairs(n int, f func(lag int) float64) float64 {
	sum := float64(n) * f(0)
	for k := 1; k < n; k++ {
		sum += 2 * float64(n-k) * f(k)
	}
	return sum
}
