package twowards

import (
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// The polynomials to a panel rise by two at a time. The error is estimated as the gap
	// between the last two answers, which overstates it, as the coarser has most of it.
	fewestTerms, mostTerms = 10, 18
	// tailLog is −ln of the mass that may lie past the end of an axis: 1e-12.
	tailLog = 28
	// maxReach is the longest queue that is followed, which takes some seconds. At 50 beds
	// each it means a utilization of about 0.9998.
	maxReach = 120_000
	// maxSingleCounts bounds the counts below a ward's beds, at about a minute's work.
	// It admits any ward of 400 beds, and a busy one of 1,500.
	maxSingleCounts = 400
	// settled is the residual at which GMRES stops. Near overload it stops sooner, at a day's
	// rounding error over the days for which the chain remembers it, but never above loosest.
	settled, dailyRounding, loosest = 2e-11, 1e-15, 1e-10
	// maxSteps is five times what stays of up to a month need. Past it the error shows.
	maxSteps = 400
)

// Answer is the steady state just after the round.
type Answer struct {
	// Midnight is that of all patients, in beds or waiting. Its PFull is the chance that both wards are full.
	scenarios.Midnight
	// Moved is the mean number a day of each ward's own patients who become outliers.
	Moved [2]float64
	// ErrorEstimate covers the law, in L¹, and PFull and each stream's share of outliers.
	ErrorEstimate float64
}

// tooLong refuses a ward whose own patients queue without end, or too long to follow.
// Capacity is the most of them that the two wards can admit in a day.
func (w Ward) tooLong(capacity float64) error {
	outcome, instead := "keeps growing", "add beds, or reserve fewer"
	if w.Arrivals < capacity {
		outcome, instead = "grows too long for the solver to follow", "add beds, reserve fewer, or simulate the hospital"
	}
	return numeric.Refusal(fmt.Sprintf("the queue of stream %q %s: %.6g arrive a day, and the two wards can admit at most %.6g of them",
		w.Stream, outcome, w.Arrivals, capacity), instead)
}

// reach is the length that a queue with this drift and variance passes only with negligible chance.
func reach(drift, variance float64) float64 {
	return tailLog*variance/(2*max(0, -drift)) + lattice.Reach(variance, tailLog)
}

// Solve finds the steady state, to within the tolerance if it can.
func Solve(ctx context.Context, wards [2]Ward, tolerance float64, progress func(done float64)) (Answer, error) {
	variance, longest := wards[0].FullVariance()+wards[1].FullVariance(), 0.0
	for _, w := range wards {
		if counts := w.Beds - w.lowest(); counts > maxSingleCounts {
			return Answer{}, numeric.Refusal(fmt.Sprintf("the count of a ward of %d beds spreads over %d values below its beds, and the solver follows at most %d",
				w.Beds, counts, maxSingleCounts), "simulate the hospital")
		}
	}
	// A long queue sheds what the other ward takes. It is stable if that leaves it a drift downwards.
	relieved := wards
	for i, w := range wards {
		taken := intake(wards[1-i])
		relieved[i].Arrivals = max(0, w.Arrivals-taken)
		if longest = max(longest, reach(w.Drift()-taken, variance)); !(longest <= maxReach) {
			return Answer{}, w.tooLong(w.Mu*float64(w.Beds) + taken)
		}
	}
	var coarse Answer
	for terms := fewestTerms; ; terms += 2 {
		fine, err := solve(ctx, wards, relieved, longest, terms)
		if err != nil {
			return Answer{}, err
		}
		gap := max(scenarios.L1(fine.Law, coarse.Law), math.Abs(fine.PFull-coarse.PFull))
		for i, w := range wards {
			gap = max(gap, math.Abs(fine.Moved[i]-coarse.Moved[i])/w.Arrivals)
		}
		coarse = fine
		fine.ErrorEstimate += gap
		if fine.ErrorEstimate <= tolerance || terms == mostTerms {
			progress(1)
			return fine, nil
		}
		progress(float64(terms) / (mostTerms + 2))
	}
}

// solve corrects a guess until the chain leaves it as it is.
//
// If the wards took no notice of each other, one Stein equation would turn the change that a
// day makes to a law into that law's error. The chain is slow only while a queue is long, and
// then one ward is filled at each round and the other relieved. For two such wards the
// equation gives the error roughly, on every scale of time, which leaves GMRES little to do.
func solve(ctx context.Context, wards, relieved [2]Ward, longest float64, terms int) (Answer, error) {
	p := pair{newSide(wards[0], longest, terms), newSide(wards[1], longest, terms)}
	// Forgetting a little each day makes the equation regular. It is a tenth as fast as a stay ends or a queue forgets.
	forgetting := min(wards[0].Mu/10, 10*wards[0].FullVariance()/(longest*longest))
	first := p[0].filled(p[0].matrix(relieved[0].Carry))
	first.Scale(1-forgetting, first)
	apart := numeric.NewStein(first, p[1].filled(p[1].matrix(relieved[1].Carry)))

	asLaw := func(x []float64) *mat.Dense { return mat.NewDense(p[0].size(), p[1].size(), x) }
	errorOf := func(x []float64) []float64 {
		change, _ := p.day(asLaw(x))
		change.Sub(asLaw(x), change)
		return apart.Solve(change).RawMatrix().Data
	}
	law := asLaw(nil)
	law.Set(p[0].full, p[1].full, 1)
	x := law.RawMatrix().Data
	correction, err := numeric.GMRES(ctx, errorOf, errorOf(x), numeric.Clamp(dailyRounding/forgetting, settled, loosest), maxSteps)
	if err != nil {
		return Answer{}, err
	}
	floats.Sub(x, correction)
	floats.Scale(1/mat.Inner(p[0].sums(), law, p[1].sums()), x)
	answer := p.answer(law)
	answer.ErrorEstimate += floats.Norm(errorOf(x), 1)
	return answer, nil
}

// answer sums up a joint law. Its error is the mass that lies past the reach.
func (p pair) answer(law *mat.Dense) (a Answer) {
	var queue, full float64
	_, a.Moved = p.day(law)
	for i, f := range p[0].functions {
		a.Law = lattice.Blend(1, a.Law, lattice.Convolve(f, p[1].expand(law.RawRowView(i))))
		if i >= p[0].full {
			full += p[0].masses[i] * floats.Dot(law.RawRowView(i)[p[1].full:], p[1].masses[p[1].full:])
		}
	}
	for i, joint := range []mat.Matrix{law, law.T()} {
		var marginal mat.VecDense
		marginal.MulVec(joint, p[1-i].sums())
		own := p[i].expand(marginal.RawVector().Data)
		queue += own.Midnight(p[i].Beds).MeanQueue
		a.ErrorEstimate += math.Abs(own.Midnight(p[i].Beds + p[i].reach).PFull)
		a.Moved[i] = max(0, a.Moved[i])
	}
	a.Midnight = lattice.Normalized(a.Law).Midnight(0)
	a.MeanQueue, a.PFull = max(0, queue), numeric.Clamp(full, 0, 1)
	return a
}
