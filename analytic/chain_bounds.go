package analytic

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// settlingWidths and settlingCounts say how far above the full ward π has
	// become geometric, in standard deviations of a cycle's step plus counts. The
	// other solutions of the random walk's balance equations fade as
	// exp(−√(2π)·x/σ), which is 1e-13 at 12σ; the counts allow for the skew of
	// small wards.
	settlingWidths = 12
	settlingCounts = 24
	// steepestDecay caps the tail's rate of decay: past it there is no tail.
	steepestDecay = negligibleLog
)

// cycle is the run of days after which a ward repeats itself.
type cycle []day

// from is the same cycle, begun on another day.
func (c cycle) from(first int) cycle { return append(c[first:len(c):len(c)], c[:first]...) }

// fullStep gives the mean and variance of the change over the cycle in a ward
// that stays full.
func (c cycle) fullStep() (mean, variance float64) {
	for _, d := range c {
		mean += d.drift()
		variance += d.variance(math.Inf(1))
	}
	return mean, variance
}

// decay is the γ for which π(n) falls as exp(−γn) far above N: the positive
// root of E exp(γ·step) = 1.
func (c cycle) decay() float64 {
	return bisect(0, steepestDecay, func(gamma float64) bool {
		cumulant := 0.0
		for _, d := range c {
			cumulant += d.arrivals*math.Expm1(gamma) + float64(d.beds)*math.Log1p(d.mu*math.Expm1(-gamma))
		}
		return cumulant > 0
	})
}

// geometricFrom is the count from which π is geometric at the cycle's first
// midnight: out of reach of any path that had a free bed during the cycle.
func (c cycle) geometricFrom() float64 {
	rise := 0.0
	for _, d := range c {
		rise = max(0, rise+d.drift())
	}
	_, variance := c.fullStep()
	return float64(c[0].beds) + rise + settlingWidths*math.Sqrt(variance) + settlingCounts
}

// bulk is a rough idea of a midnight's law.
type bulk struct{ centre, variance float64 }

// fluid gives the cycle of the ward without chance, and the variance of the
// count when the days are made linear around it. A day's mean is convex in the
// count, so the true count lies above that linear process.
func (c cycle) fluid() []bulk {
	beds := float64(c[0].beds)
	run := func(start bulk) (path []bulk, memory float64) {
		path, memory = append(path, start), 1
		for i, d := range c {
			kept := 1.0
			if path[i].centre < beds {
				kept = (1 - d.mu) * (1 - d.mu)
			}
			path = append(path, bulk{d.mean(path[i].centre), kept*path[i].variance + d.variance(path[i].centre)})
			memory *= kept
		}
		return path, memory
	}
	// Some day has a free bed, and a day brings at most a week's discharges.
	centre := bisect(0, (scenarios.DaysPerWeek+1)*beds, func(count float64) bool {
		next := count
		for _, d := range c {
			next = d.mean(next)
		}
		return next <= count
	})
	path, memory := run(bulk{centre: centre})
	memory = min(memory, (1-c[0].mu)*(1-c[0].mu))
	path, _ = run(bulk{centre, path[len(c)].variance / (1 - memory)})
	return path[:len(c)]
}

// lowest is the count below which there is only negligible mass.
func (b bulk) lowest() float64 { return max(0, b.centre-reach(b.variance, negligibleLog)) }
