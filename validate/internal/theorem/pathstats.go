package theorem

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// maxLag is the most days apart at which two steps' correlation is measured.
	// It covers the default horizon; the variance of the sum sees longer lags.
	maxLag = 9
	// Steps are binned by eighths of a standard deviation, out to four on each
	// side. The normal law has 3e-5 beyond that, which no run can resolve.
	binsPerDeviation = 8
	stepEdges        = 2*4*binsPerDeviation + 1
	// largeStep, in standard deviations, is exceeded by half of all normal steps.
	largeStep = 0.6745
)

// The facts about the past on which a step must not depend, as bits.
const (
	lastStepHigh = 1 << iota
	lastStepLarge
	countHigh
	pasts // the number of their combinations
)

// stepBins counts steps: bin i has those below edge i and not below edge i − 1.
type stepBins [stepEdges + 1]float64

// edge is in standard deviations from the mean.
func edge(i int) float64 { return float64(i-stepEdges/2) / binsPerDeviation }

func binOf(deviations float64) int {
	return int(min(max(deviations*binsPerDeviation+stepEdges/2+1, 0), stepEdges))
}

// powerSums adds up the values of a noise, and their squares.
type powerSums struct{ sum, squares float64 }

func (p *powerSums) add(x float64) {
	p.sum += x
	p.squares += x * x
}

// PathStats summarizes the simulated paths of a rung, in memory that does not grow with
// their number. Steps are taken less the theorem's drift, so that they have mean 0.
type PathStats struct {
	*Rung
	paths float64

	counts     []histogram // by day
	staysBelow []float64   // paths whose maximum is at most each of the rung's levels

	steps, totals        powerSums // totals are the sums of a path's steps
	arrivals, discharges powerSums
	crossProducts        float64             // arrival noise times discharge noise
	lagged               [maxLag + 1]float64 // a step times the one that many days before
	firstSteps           stepBins
	laterSteps           [pasts]stepBins

	medians []int     // of the exact laws, by day
	path    []float64 // the steps of the current path
}

// NewPathStats returns empty statistics for the rung's paths.
func (r *Rung) NewPathStats() *PathStats {
	return &PathStats{
		Rung: r, counts: make([]histogram, len(r.laws)), staysBelow: make([]float64, len(r.levels)),
		medians: lists.Map(r.laws, func(law scenarios.Law) int { return law.Quantile(0.5) }), path: make([]float64, r.horizon),
	}
}

// Add takes in one path.
func (t *PathStats) Add(p sim.Path) {
	t.paths++
	t.addCounts(p.Counts)
	t.addSteps(p.Counts)
	t.addShapes(p.Counts)
	t.addNoises(p)
}

func (t *PathStats) addCounts(counts []int) {
	for day, count := range counts {
		t.counts[day].add(count)
	}
	highest := slices.Max(counts[1:])
	for i, level := range t.levels {
		if highest <= level.count {
			t.staysBelow[i]++
		}
	}
}

func (t *PathStats) addSteps(counts []int) {
	total := 0.0
	for day := range t.path {
		step := t.scaled(counts[day+1]) - t.reverted(t.scaled(counts[day])) - t.limit.Drift
		t.path[day] = step
		t.steps.add(step)
		total += step
		for lag := 1; lag <= min(day, maxLag); lag++ {
			t.lagged[lag] += step * t.path[day-lag]
		}
	}
	t.totals.add(total)
}

func (t *PathStats) addShapes(counts []int) {
	perDeviation := 1 / math.Sqrt(t.limit.Variance)
	t.firstSteps[binOf(t.path[0]*perDeviation)]++
	for day := 1; day < len(t.path); day++ {
		last, past := t.path[day-1]*perDeviation, 0
		if last > 0 {
			past |= lastStepHigh
		}
		if math.Abs(last) > largeStep {
			past |= lastStepLarge
		}
		if counts[day] > t.medians[day] {
			past |= countHigh
		}
		t.laterSteps[past][binOf(t.path[day]*perDeviation)]++
	}
}

func (t *PathStats) addNoises(p sim.Path) {
	for day := range t.path {
		arrivals := (float64(p.Arrivals[day]) - t.Ward.ArrivalsPerDay) / t.root
		discharges := (float64(p.Discharges[day]) - t.limit.Mu*float64(min(p.Counts[day], t.Ward.Beds))) / t.root
		t.arrivals.add(arrivals)
		t.discharges.add(discharges)
		t.crossProducts += arrivals * discharges
	}
}

// stepCount is the number of steps in all paths together.
func (t *PathStats) stepCount() float64 { return t.paths * float64(len(t.path)) }

// meanOverSteps averages f over the counts from which steps were taken, from the
// given day on.
func (t *PathStats) meanOverSteps(firstDay int, f func(count int) float64) float64 {
	sum := 0.0
	for day := firstDay; day < len(t.path); day++ {
		sum += expect(t.counts[day].law(t.paths), f)
	}
	return sum / float64(len(t.path)-firstDay)
}
