package theorem

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// This file gives a rung's distances as points, to which slope.go fits their rates.

// WorstDay gives the largest of the days' exact distances.
func (r *Rung) WorstDay() Point {
	jump := lists.Max(r.laws[1:], func(law scenarios.Law) float64 { return slices.Max(law.PMF) })
	return r.point(slices.Max(r.distances[1:]), jump)
}

// MaximumPoint gives the largest gap between the rung's and the target's laws of the maximum.
func (r *Rung) MaximumPoint() Point {
	return r.point(lists.Max(r.levels, level.gap), lists.Max(r.levels, level.jump))
}

// CorrectedPoint is [Rung.WorstDay] without the lattice. The start's rounding would swamp so
// small a distance, so it is measured from the limit that begins where the rung does.
func (r *Rung) CorrectedPoint(ctx context.Context) (p Point, err error) {
	limit, limits := r.target.Limit, r.target.laws
	if limit.Start != r.scaled(r.Start) {
		limit.Start = r.scaled(r.Start)
		if limits, err = limit.Laws(ctx, r.horizon); err != nil {
			return p, err
		}
	}
	days := lists.Make(r.horizon, func(i int) float64 { return limits[i+1].CorrectedDistance(r.laws[i+1], r.Ward.Beds) })
	return r.uncertainPoint(slices.Max(days), r.inputError(r.horizon)+probabilityError, r.laws[:r.horizon]...), nil
}

// point bounds the residual of a distance. Rounding can move the distance by roundingError,
// and it is never under half the largest jump of the law, which turns that error
// into a ratio.
func (r *Rung) point(distance, jump float64) Point {
	rounding := math.Log1p((r.roundingError(r.horizon) + probabilityError) / (jump / 2))
	return Point{Beds: r.Ward.Beds, Distance: distance, MaxResidual: r.higherOrderTerms(r.laws[:r.horizon]) + rounding}
}

// uncertainPoint is a distance that may be off by some amount, besides the terms of higher order
// for steps from those laws. One that could be mostly that error could be anything: its residual is unbounded.
func (r *Rung) uncertainPoint(distance, off float64, from ...scenarios.Law) Point {
	const mostShare = 0.25 // a rung with more would widen a fit's tolerance, not narrow it
	p := Point{Beds: r.Ward.Beds, Distance: distance, MaxResidual: math.Inf(1)}
	if off < mostShare*distance {
		p.MaxResidual = r.higherOrderTerms(from) - math.Log1p(-off/distance)
	}
	return p
}

// higherOrderTerms is what the terms after the leading one may add to a log distance,
// when steps are taken from the given laws. The distance expands in two small
// quantities, the size of one patient in standard deviations of a step and the
// share by which the step's variance falls short, so the next term is smaller than
// the first by about their sum. This is an order of magnitude and not a proved
// bound; a study over a grid of ladders measures how much of it is used.
func (r *Rung) higherOrderTerms(laws []scenarios.Law) float64 {
	least := r.limit.Variance
	for _, law := range laws {
		least = min(least, expect(law, r.stepVariance))
	}
	return math.Log1p(1/(r.root*math.Sqrt(r.limit.Variance))) + math.Log(r.limit.Variance/least)
}
