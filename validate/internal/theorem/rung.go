package theorem

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// berryEsseen bounds the Kolmogorov distance from a sum of independent terms to
// the normal law, as a multiple of their summed third absolute moments over the
// cubed standard deviation (Shevtsova's constant).
const berryEsseen = 0.56

// Rung is one ward of the ladder, with its exact laws.
type Rung struct {
	Ward scenarios.Ward
	// Start is the count on day 0.
	Start int

	limit     analytic.Limit // the theorem's, from which every allowance is worked out
	target    *Target        // the one under test
	root      float64        // √N
	horizon   int
	laws      []scenarios.Law // on days 0 to the horizon
	distances []float64       // of those from the target's
	levels    []level         // of the maximum, one for each of the target's
}

// NewRung propagates the exact laws of the ladder's ward with the given beds, to
// the target's horizon.
func NewRung(ctx context.Context, ladder scenarios.QED, beds int, target *Target, engines Engines) (*Rung, error) {
	ward, start, err := ladder.Rung(beds)
	if err != nil {
		return nil, err
	}
	r := &Rung{Ward: ward, Start: start, limit: analytic.LimitOf(ladder), target: target,
		root: math.Sqrt(float64(beds)), horizon: len(target.laws) - 1}
	if r.laws, err = engines.Transient(ctx, ward, start, r.horizon); err != nil {
		return nil, err
	}
	r.distances = lists.Make(len(r.laws), func(day int) float64 { return target.laws[day].Distance(r.laws[day], beds) })
	for _, y := range target.levels {
		l, err := r.levelAt(ctx, y, engines)
		if err != nil {
			return nil, err
		}
		r.levels = append(r.levels, l)
	}
	return r, nil
}

// scaled is Y = (X − N)/√N.
func (r *Rung) scaled(count int) float64 { return float64(count-r.Ward.Beds) / r.root }

// reverted is Y + μY⁻, the scaled count after mean reversion, from which the next step is taken.
func (r *Rung) reverted(y float64) float64 { return y + r.limit.Mu*max(-y, 0) }

// occupied is Z/N, the share of beds in use.
func (r *Rung) occupied(count int) float64 {
	return float64(min(count, r.Ward.Beds)) / float64(r.Ward.Beds)
}

// arrivalVariance is that of (A − Λ)/√N. It tends to μ.
func (r *Rung) arrivalVariance() float64 { return r.Ward.ArrivalsPerDay / float64(r.Ward.Beds) }

// fullDischargeVariance is μ(1 − μ), the variance of (D − μZ)/√N when the ward is full.
func (r *Rung) fullDischargeVariance() float64 { return r.limit.Mu * (1 - r.limit.Mu) }

// stepVariance is that of the step from a count. It falls short of the limit's by
// (μβ + μ(1 − μ)Y⁻)/√N. The step's mean is the limit's on every rung.
func (r *Rung) stepVariance(count int) float64 {
	return r.arrivalVariance() + r.fullDischargeVariance()*r.occupied(count)
}

// varianceDeficit is the amount by which the step's variance is below the limit's.
func (r *Rung) varianceDeficit(count int) float64 { return r.limit.Variance - r.stepVariance(count) }

// stepError bounds the Kolmogorov distance between the step from a count and the
// limit's step: Berry and Esseen's bound to the normal law with the step's own
// variance, and from there the distance between two normal laws.
func (r *Rung) stepError(count int) float64 {
	mu, variance := r.limit.Mu, r.stepVariance(count)
	third := r.arrivalVariance() + r.fullDischargeVariance()*(mu*mu+(1-mu)*(1-mu))*r.occupied(count)
	shape := berryEsseen * third / (variance * math.Sqrt(variance) * r.root)
	// Φ(z/σ) moves by at most φ(1) for each unit of log σ.
	spread := distuv.UnitNormal.Prob(1) * math.Log(r.limit.Variance/variance) / 2
	return min(shape+spread, 1)
}

// pathErrors bounds, for each day, the Kolmogorov distance between the rung's law
// and the target's. The chain is stochastically monotone, so a day's
// step cannot widen the distance that it inherits, and the steps' errors at most
// add up. For the same reason the last entry bounds the distance of the maximum.
func (r *Rung) pathErrors() []float64 {
	bounds, sum := make([]float64, len(r.laws)), 0.0
	for day, law := range r.laws {
		bounds[day] = sum + r.roundingError(day) + probabilityError
		sum += expect(law, r.stepError)
	}
	return bounds
}

// roundingError bounds how far any probability of the limit's first days moves
// because the start is a whole number of patients and a given drift or variance is rounded.
func (r *Rung) roundingError(days int) float64 {
	offset := math.Abs(r.scaled(r.Start) - r.limit.Start)
	return distuv.UnitNormal.Prob(0)*offset/math.Sqrt(r.limit.Variance) + r.inputError(days)
}

// inputError is the part of roundingError that comes from the given values. It is
// Pinsker's bound, √(KL/2), for that many normal steps.
func (r *Rung) inputError(days int) float64 {
	drift, variance := r.target.driftSlack, r.target.varianceSlack/r.limit.Variance
	divergence := drift*drift/(2*r.limit.Variance) + variance*variance/4
	return math.Sqrt(float64(days) * divergence / 2)
}
