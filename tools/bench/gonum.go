package main

import (
	"math/rand/v2"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// simulateWithGonum is the peer of mode counts: the midnight recursion written
// directly on gonum's samplers.
func simulateWithGonum(j job) answer {
	source := rand.NewPCG(j.Seed, 0)
	arrivals := distuv.Poisson{Lambda: j.Ward.ArrivalsPerDay, Src: source}
	discharges := distuv.Binomial{P: 1 / j.Ward.MeanLOSDays, Src: source}
	var midnights midnightCounts
	count := int(j.Ward.Load())
	for day := -j.Warmup; day < j.Days; day++ {
		if day >= 0 {
			midnights.add(count)
		}
		discharges.N = float64(min(count, j.Ward.Beds))
		count += int(arrivals.Rand() - discharges.Rand())
	}
	return answer{Work: float64(j.Warmup + j.Days), Measures: midnights.measures(j.Ward.Beds)}
}

// midnightCounts says how often a Go peer saw each count.
type midnightCounts []float64

func (m *midnightCounts) add(count int) {
	for count >= len(*m) {
		*m = append(*m, 0)
	}
	(*m)[count]++
}

func (m *midnightCounts) measures(beds int) []float64 {
	law := scenarios.Law{PMF: floats.ScaleTo(make([]float64, len(*m)), 1/floats.Sum(*m), *m)}
	return peerMeasures.of(scenarios.Performance{Midnight: law.Midnight(beds)})
}
