package chain

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// tailError is the relative error at which the search for the tails stops.
	tailError = 1e-8
	// maxTailWork is some seconds, in counts taken through a day. It admits a million
	// beds with stays of a month, and a thousand with stays of ten years.
	maxTailWork = 1e7
	// A day's step is good to about 1e-15 of its largest weights. That gives six digits of
	// a tail that is plainRange times the week's largest. A slower step, for wards of up to
	// fineBeds, keeps terms down to fineTerm, and so gives them over fineRange.
	plainRange, fineRange = 1e-5, 1e-45
	fineTerm, fineBeds    = 1e-60, 10_000
	// A larger ward with a term over oftenFull on some weekday has the week's tail from its
	// law already. The search would take a minute, and not reach its quiet days.
	oftenFull = 1e-5
)

// Tails gives the tail at each midnight of the cycle, for a ward that is seldom full. Those
// from floor up are right to six digits. If that would take too long, there are none.
//
// With unlimited beds the law p would be Poisson, whose tail is known however small. The
// chain P differs from that ward's P∞ only above the beds, so with e the part of p above them,
//
//	π = p + Σ eP·Pᵗ − Σ eP∞·Pᵗ
//
// Both sums are of the size of the tail itself, and so is their rounding error.
func Tails(ctx context.Context, w scenarios.Ward) (tails []lattice.Tail, floor float64, err error) {
	days := cycle(DaysOf(w))
	loads := days.unlimitedLoads()
	sizes := lists.Map(loads, func(load float64) float64 { // the logarithm of the largest term of each e
		return distuv.Poisson{Lambda: load}.LogProb(max(float64(w.Beds+1), math.Floor(load)))
	})
	logScale := max(slices.Max(sizes), math.Log(lattice.SmallestTail*plainRange))
	scale, step, floor := math.Exp(logScale), Day.Step, lattice.SmallestTail
	if slices.Max(sizes)-slices.Min(sizes) > -math.Log(plainRange) {
		floor = max(floor, scale*plainRange)
		if w.Beds <= fineBeds {
			step, floor = Day.fineStep, max(lattice.SmallestTail, scale*fineRange)
		} else if scale > oftenFull {
			return nil, 0, nil
		}
	}
	poisson := lists.Map(loads, func(load float64) lattice.Weights { return poissonFrom(w.Beds, load, logScale) })

	var gained, lost lattice.Weights
	tails, memory := make([]lattice.Tail, len(days)), days.cyclesToSettle()/lattice.NegligibleLog
	cycleWork := 2 * float64(len(days)) * lattice.Reach(slices.Max(loads), lattice.NegligibleLog)
	for work, change := memory*cycleWork, 1.0; change*(1+memory) > tailError; {
		if err := ctx.Err(); err != nil || work > maxTailWork {
			return nil, 0, err
		}
		change = 0
		for i, d := range days {
			law := lattice.Blend(scale, poisson[i], gained)
			lattice.AddTo(law, -scale, lost)
			m := law.Midnight(w.Beds)
			change = max(change, math.Abs(m.PFull-tails[i].PFull)/max(m.PFull, floor), math.Abs(m.MeanQueue-tails[i].MeanQueue)/max(m.MeanQueue, floor))
			tails[i] = lattice.Tail{PFull: m.PFull, MeanQueue: m.MeanQueue}

			_, excess := lattice.SplitAt(poisson[i], w.Beds+1)
			unlimited := Day{Beds: max(w.Beds, excess.Last()), Arrivals: d.Arrivals, Mu: d.Mu}
			gained, lost = step(d, lattice.Blend(1, gained, excess)), lattice.Blend(1, step(d, lost), step(unlimited, excess))
			work += max(cycleWork/float64(len(days)), float64(len(gained.PMF)+len(lost.PMF)+len(excess.PMF)))
		}
	}
	return tails, floor, nil
}

// unlimitedLoads gives the mean count at each midnight, if there were no limit to the beds.
func (c cycle) unlimitedLoads() []float64 {
	fromEmpty, logKept := 0.0, 0.0
	for _, d := range c {
		fromEmpty, logKept = fromEmpty*(1-d.Mu)+d.Arrivals, logKept+math.Log1p(-d.Mu)
	}
	loads := []float64{-fromEmpty / math.Expm1(logKept)}
	for i, d := range c[:len(c)-1] {
		loads = append(loads, loads[i]*(1-d.Mu)+d.Arrivals)
	}
	return loads
}

// poissonFrom gives the Poisson probabilities from a count up, over exp(logScale).
func poissonFrom(first int, mean, logScale float64) lattice.Weights {
	l := lattice.Weights{First: first}
	for n, p := float64(first), 1.0; mean > 0 && (n <= mean+1 || p > fineTerm); n++ {
		p = math.Exp(distuv.Poisson{Lambda: mean}.LogProb(n) - logScale)
		l.PMF = append(l.PMF, p)
	}
	return l
}

// fineStep is [Day.Step] by plain sums of positive terms, which keep the digits of small weights.
func (d Day) fineStep(l lattice.Weights) lattice.Weights {
	stayers := lattice.Weights{PMF: make([]float64, max(0, l.Last()+1))}
	for i, weight := range l.PMF {
		inBeds := min(l.First+i, d.Beds)
		stay := lattice.BinomialTo(inBeds, 1-d.Mu, fineTerm)
		stay.First += l.First + i - inBeds
		lattice.AddTo(stayers, weight, stay)
	}
	return lattice.Trimmed(lattice.ConvolveBySums(lattice.PoissonTo(d.Arrivals, fineTerm), lattice.Trimmed(stayers, fineTerm)), fineTerm)
}
