package theorem

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
)

// CorrectedDistances is [Rung.ExactDistances] without the lattice. It also gives the worst
// day as a point for the rate. The start's rounding would swamp so small a distance, so
// that point is measured from the limit that begins where the rung does.
func (r *Rung) CorrectedDistances(ctx context.Context) (distances []float64, worst Point, err error) {
	measure := func(limits []analytic.LimitLaw) (days []float64) {
		for day := 1; day <= r.horizon(); day++ {
			days = append(days, limits[day].CorrectedDistance(r.laws[day], r.Ward.Beds))
		}
		return days
	}
	limit, limits := r.target.Limit, r.target.laws
	if limit.Start != r.scaled(r.Start) {
		limit.Start = r.scaled(r.Start)
		if limits, err = limit.Laws(ctx, r.horizon()); err != nil {
			return nil, worst, err
		}
	}
	worst = r.uncertainPoint(slices.Max(measure(limits)), r.inputError(r.horizon())+probabilityError, r.higherOrderTerms(r.laws[:r.horizon()]))
	return measure(r.target.laws), worst, nil
}

// uncertainPoint is a distance that may be off by some amount, besides its terms of higher
// order. One that could be mostly that error could be anything: its residual is unbounded.
func (r *Rung) uncertainPoint(distance, off, higherOrder float64) Point {
	const mostShare = 0.25 // a rung with more would widen a fit's tolerance, not narrow it
	p := Point{Beds: r.Ward.Beds, Distance: distance, MaxResidual: math.Inf(1)}
	if off < mostShare*distance {
		p.MaxResidual = higherOrder - math.Log1p(-off/distance)
	}
	return p
}
