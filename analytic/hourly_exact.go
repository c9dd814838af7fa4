package analytic

import (
	"fmt"
	"math/cmplx"

	"gonum.org/v1/gonum/floats"
)

// exactRule takes Z as it is. For an integer Z within an even period P, and the
// frequencies ω of waveAt below π,
//
//	sign(Z + ½) = 2/P · Σ sin(ω(Z + ½)) / sin(ω/2)
//	|Z|         = P/2 − 2/P · Σ cos(ωZ) / (1 − cos ω)
//
// so both measures follow from some twenty values of Z's characteristic function.
type exactRule struct{}

func exactStray(variance float64) float64 { return reach(variance, hourlyLog) }

func (r exactRule) addWaiting(z *excess, t table) {
	// All entries share one window and one set of frequencies. That pays while
	// the window is at most about twice as long as a single entry's.
	const sharedReaches = 2
	w := z.window(spanOf(t.x), spanOf(t.y), exactStray)
	if w.lo < w.hi && w.shift > sharedReaches*exactStray(w.calm) {
		first, second := t.halves(spanOf(t.x).width() > w.shift/2)
		r.addWaiting(z, first)
		r.addWaiting(z, second)
		return
	}
	for i := range t.x {
		floats.AddConst((w.massFrom[w.lo]+w.massFrom[w.hi])/2, t.row(i))
	}
	z.addWaves(w, t, func(wv wave) complex128 { return complex(1, -wv.sin/wv.versine) / 2 })
}

func (exactRule) queue(z *excess, arrivals, chance float64) float64 {
	t := tableAt(arrivals, chance)
	w, mean := z.window(spanOf(t.x), spanOf(t.y), exactStray), z.mean(arrivals, chance)
	z.addWaves(w, t, func(wv wave) complex128 { return complex(-1/wv.versine, 0) })
	size := float64(w.period())/2*w.sumOf(linear{base: 1}, w.lo, w.hi) + t.values[0]
	return (size+w.sumOf(mean, w.lo, w.hi))/2 + w.sumOf(mean, w.hi, len(w.weights))
}

// period is even and exceeds |Z| throughout the window.
func (w window) period() int { return 2 * int(w.reach+w.shift/2+2) }

// addWaves adds to each entry 2/P · Σ Re(factor(ω)·φ(ω)), where φ is the weighted
// sum of Z's characteristic functions over the window. φ is a function of the
// arrivals times one of the chance, so a table costs little more than its margins.
func (z *excess) addWaves(w window, t table, factor func(wave) complex128) {
	if w.lo >= w.hi {
		return
	}
	period, first := w.period(), w.count(w.lo)
	var byChance [terms]complex128
	for k := range waveCount(period, w.calm, hourlyLog) {
		wv := waveAt(k, period)
		// The logarithm of the characteristic function is linear in the count.
		atFirst, slope := complex(0, wv.omega*(first-z.beds)), complex(0, wv.omega)
		if z.past != (linear{}) {
			past := wv.logDischarge(z.mu)
			atFirst, slope = atFirst+times(z.past.at(first), past), slope+times(z.past.slope, past)
		}
		var overCounts complex128
		for j, chance := range t.y {
			present := wv.logDischarge(chance)
			if j == 0 || z.present.slope != 0 {
				overCounts = polynomialAt(w.weights[w.lo:w.hi], cmplx.Exp(times(w.step, slope+times(z.present.slope, present))))
			}
			byChance[j] = overCounts * cmplx.Exp(atFirst+times(z.present.at(first), present))
		}
		scale := times(2/float64(period), factor(wv))
		for i, arrivals := range t.x {
			byArrivals := scale * cmplx.Exp(wv.logArrivals(arrivals))
			row := t.row(i)
			for j := range row {
				row[j] += real(byArrivals)*real(byChance[j]) - imag(byArrivals)*imag(byChance[j])
			}
		}
	}
}

// polynomialAt is Σ c[i]·xⁱ. With real coefficients Goertzel's recurrence needs
// half the products of Horner's.
func polynomialAt(c []float64, x complex128) complex128 {
	trace, norm := 2*real(x), real(x)*real(x)+imag(x)*imag(x)
	var next, after float64
	for i := len(c) - 1; i > 0; i-- {
		next, after = trace*next+(c[i]-norm*after), next
	}
	return complex(c[0]-norm*after+next*real(x), next*imag(x))
}

// laterDays folds all days into one. Waiting through k + 1 midnights from a count
// n is the same as waiting through one from n less k full days' discharges. So
// the sum over k needs only the expected number of visits to each count, as full
// days' discharges wear the midnight count down: a renewal equation.
func (exactRule) laterDays(b backlog) ([]excess, error) {
	lowest := b.lowestWaiting()
	stayers := thin(b.free, 1-b.mu)
	top := max(lowest, b.full.Last(), stayers.Last())
	if top-lowest > 2*maxCounts { // room for the longest law and a day's arrivals
		return nil, &UnsupportedError{
			Reason:  fmt.Sprintf("the hourly measures would have to follow a queue of %d, and can follow %d", top-lowest, 2*maxCounts),
			Instead: "leave them out with hourly method none, or simulate the ward in mode original",
		}
	}
	visits := lattice{First: lowest, PMF: make([]float64, top-lowest+1)}
	addTo(visits, 1, b.full)
	addTo(visits, 1, stayers)
	renew(visits, negated(binomial(b.beds, b.mu)))
	return []excess{b.freeExcess(1), b.fullExcess(pyramidOf(visits), 1)}, nil
}

// renew turns starting weights, in place, into the expected visits of a walk
// whose steps are never upwards.
func renew(visits, step lattice) {
	if block := -step.Last(); block > directWidth { // counts this close cannot feed each other
		for last := visits.Last(); last-block >= visits.First; last -= block {
			addTo(visits, 1, convolve(between(visits, last-block+1, last), step))
		}
		return
	}
	down := between(step, step.First, -1)
	leaves := floats.Sum(down.PMF)
	for i := len(visits.PMF) - 1; i >= 0; i-- {
		visits.PMF[i] /= leaves
		addTo(visits, visits.PMF[i], lattice{First: visits.First + i + down.First, PMF: down.PMF})
	}
}
