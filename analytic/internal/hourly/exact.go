package hourly

import (
	"fmt"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
)

// Exact takes Z as it is. For an integer Z within an even period P, and the
// frequencies ω of [lattice.FrequencyAt] below π,
//
//	sign(Z + ½) = 2/P · Σ sin(ω(Z + ½)) / sin(ω/2)
//	|Z|         = P/2 − 2/P · Σ cos(ωZ) / (1 − cos ω)
//
// so both measures follow from some twenty values of Z's characteristic function.
type Exact struct{}

func exactReach(variance float64) float64 { return lattice.Reach(variance, ignoredLog) }

func (r Exact) addWaiting(z *excess, grid numeric.Grid) {
	// All entries share one window and one set of frequencies. That pays while
	// the window is at most about twice as long as a single entry's.
	const sharedReaches = 2
	w := z.window(numeric.SpanOf(grid.X), numeric.SpanOf(grid.Y), exactReach)
	if w.lo < w.hi && w.shift > sharedReaches*exactReach(w.leastVariance) {
		first, second := grid.Halves(numeric.SpanOf(grid.X).Width() > w.shift/2)
		r.addWaiting(z, first)
		r.addWaiting(z, second)
		return
	}
	for i := range grid.X {
		floats.AddConst((w.massFrom[w.lo]+w.massFrom[w.hi])/2, grid.Row(i))
	}
	z.addFrequencies(w, grid, func(f lattice.Frequency) complex128 { return complex(1, -f.Sin/f.Versine) / 2 })
}

func (Exact) queue(z *excess, arrivals, chance float64) float64 {
	grid := numeric.GridAt(arrivals, chance)
	w, mean := z.window(numeric.SpanOf(grid.X), numeric.SpanOf(grid.Y), exactReach), z.mean(arrivals, chance)
	z.addFrequencies(w, grid, func(f lattice.Frequency) complex128 { return complex(-1/f.Versine, 0) })
	size := float64(w.period())/2*w.sumOf(linear{base: 1}, w.lo, w.hi) + grid.Values[0]
	return (size+w.sumOf(mean, w.lo, w.hi))/2 + w.sumOf(mean, w.hi, len(w.weights))
}

// period is even and exceeds |Z| throughout the window.
func (w window) period() int { return 2 * int(w.reach+w.shift/2+2) }

// addFrequencies adds to each entry 2/P · Σ Re(factor(ω)·φ(ω)), where φ is the weighted
// sum of Z's characteristic functions over the window. φ is a function of the
// arrivals times one of the chance, so a grid costs little more than its margins.
func (z *excess) addFrequencies(w window, grid numeric.Grid, factor func(lattice.Frequency) complex128) {
	if w.lo >= w.hi {
		return
	}
	period, first := w.period(), w.count(w.lo)
	var byChance [numeric.ChebyshevTerms]complex128
	for k := range lattice.FrequencyCount(period, w.leastVariance, ignoredLog) {
		f := lattice.FrequencyAt(k, period)
		// The logarithm of the characteristic function is linear in the count.
		atFirst, slope := complex(0, f.Omega*(first-z.beds)), complex(0, f.Omega)
		for _, d := range z.past {
			past := f.LogDischarge(d.mu)
			atFirst, slope = atFirst+lattice.Times(d.at(first), past), slope+lattice.Times(d.slope, past)
		}
		var overCounts complex128
		for j, chance := range grid.Y {
			present := f.LogDischarge(chance)
			if j == 0 || z.present.slope != 0 {
				overCounts = numeric.PolynomialAt(w.weights[w.lo:w.hi], cmplx.Exp(lattice.Times(w.step, slope+lattice.Times(z.present.slope, present))))
			}
			byChance[j] = overCounts * cmplx.Exp(atFirst+lattice.Times(z.present.at(first), present))
		}
		scale := lattice.Times(2/float64(period), factor(f))
		for i, arrivals := range grid.X {
			byArrivals := scale * cmplx.Exp(f.LogArrivals(arrivals))
			row := grid.Row(i)
			for j := range row {
				row[j] += real(byArrivals)*real(byChance[j]) - imag(byArrivals)*imag(byChance[j])
			}
		}
	}
}

// laterDays folds all cycles into one. Waiting through k more cycles from a count
// n is the same as waiting from n less k full cycles' discharges. So the sum over k
// needs only the expected number of visits to each count, as full cycles'
// discharges wear the midnight count down: a renewal equation.
func (Exact) laterDays(b backlog) ([]excess, error) {
	lowest := b.lowestWaiting()
	stayers, step := lattice.Thin(b.free, 1-b.Mu), lattice.Negated(lattice.Binomial(b.Beds, b.Mu))
	for _, mu := range b.cycle[1:] {
		day := lattice.Negated(lattice.Binomial(b.Beds, mu))
		stayers, step = lattice.Convolve(stayers, day), lattice.Trimmed(lattice.Convolve(step, day), lattice.NegligibleTerm)
	}
	top := max(lowest, b.full.Last(), stayers.Last())
	if top-lowest > 2*lattice.MaxCounts { // room for the longest law and a day's arrivals
		return nil, numeric.Refusal(fmt.Sprintf("the hourly measures would have to follow a queue of %d, and can follow %d", top-lowest, 2*lattice.MaxCounts),
			"leave them out with hourly method none, or simulate the ward in mode original")
	}
	visits := lattice.Weights{First: lowest, PMF: make([]float64, top-lowest+1)}
	lattice.AddTo(visits, 1, b.full)
	lattice.AddTo(visits, 1, stayers)
	renew(visits, step)
	return b.folded(1, pyramidOf(visits)), nil
}

// renew turns starting weights, in place, into the expected visits of a walk
// whose steps are never upwards.
func renew(visits, step lattice.Weights) {
	if block := -step.Last(); block > lattice.DirectWidth { // counts this close cannot feed each other
		for last := visits.Last(); last-block >= visits.First; last -= block {
			lattice.AddTo(visits, 1, lattice.Convolve(lattice.Between(visits, last-block+1, last), step))
		}
		return
	}
	down := lattice.Between(step, step.First, -1)
	leaves := floats.Sum(down.PMF)
	for i := len(visits.PMF) - 1; i >= 0; i-- {
		visits.PMF[i] /= leaves
		lattice.AddTo(visits, visits.PMF[i], lattice.Weights{First: visits.First + i + down.First, PMF: down.PMF})
	}
}
