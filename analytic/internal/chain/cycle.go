package chain

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/root"
	"github.com/wardsim/wardsim/scenarios"
)

// steepestDecay caps the tail's rate of decay: past it there is no tail.
const steepestDecay = lattice.NegligibleLog

// cycle is the run of days after which a ward repeats itself.
type cycle []Day

// from is the same cycle, begun on another day.
func (c cycle) from(first int) cycle { return append(c[first:len(c):len(c)], c[:first]...) }

// muRange gives the least and the greatest μ of the days on which anyone leaves.
func (c cycle) muRange() (least, most float64) {
	least = 1
	for _, d := range c {
		if d.Mu > 0 {
			least, most = min(least, d.Mu), max(most, d.Mu)
		}
	}
	return least, most
}

// fullStep gives the mean and variance of the change over the cycle in a ward
// that stays full.
func (c cycle) fullStep() (mean, variance float64) {
	return lists.Sum(c, Day.Drift), lists.Sum(c, Day.FullVariance)
}

// decay is the γ for which π(n) falls as exp(−γn) far above N: the positive
// root of E exp(γ·step) = 1.
func (c cycle) decay() float64 {
	return root.Bisect(0, steepestDecay, func(gamma float64) bool {
		cumulant := lists.Sum(c, func(d Day) float64 {
			return d.Arrivals*math.Expm1(gamma) + float64(d.Beds)*math.Log1p(d.Mu*math.Expm1(-gamma))
		})
		return cumulant > 0
	})
}

// geometricFrom is the count from which π is geometric at the cycle's first
// midnight: out of reach of any path that had a free bed during the cycle.
func (c cycle) geometricFrom() float64 {
	rise := 0.0
	for _, d := range c {
		rise = max(0, rise+d.Drift())
	}
	_, variance := c.fullStep()
	const skewCounts = 24 // allow for the skew of small wards
	return float64(c[0].Beds) + rise + numeric.SettlingWidths*math.Sqrt(variance) + skewCounts
}

// bulk is a rough idea of a midnight's law.
type bulk struct{ centre, variance float64 }

// fluid gives the cycle of the ward without chance, and the variance of the
// count when the days are made linear around it. A day's mean is convex in the
// count, so the true count lies above that linear process.
func (c cycle) fluid() []bulk {
	beds := float64(c[0].Beds)
	run := func(start bulk) (path []bulk, memory float64) {
		path, memory = append(path, start), 1
		for i, d := range c {
			kept := 1.0
			if path[i].centre < beds {
				kept = (1 - d.Mu) * (1 - d.Mu)
			}
			path = append(path, bulk{d.mean(path[i].centre), kept*path[i].variance + d.Variance(path[i].centre)})
			memory *= kept
		}
		return path, memory
	}
	// Some day has a free bed, and a day brings at most a week's discharges.
	centre := root.Bisect(0, (scenarios.DaysPerWeek+1)*beds, func(count float64) bool {
		next := count
		for _, d := range c {
			next = d.mean(next)
		}
		return next <= count
	})
	path, memory := run(bulk{centre: centre})
	mu, _ := c.muRange()
	memory = min(memory, (1-mu)*(1-mu))
	path, _ = run(bulk{centre, path[len(c)].variance / (1 - memory)})
	return path[:len(c)]
}

// lowest is the count below which there is only negligible mass.
func (b bulk) lowest() float64 {
	return max(0, b.centre-lattice.Reach(b.variance, lattice.NegligibleLog))
}

// TailDecay is the γ for which a stable ward's π(n) falls as exp(−γn) far above N.
func TailDecay(w scenarios.Ward) float64 { return cycle(DaysOf(w)).decay() }
