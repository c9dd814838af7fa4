package theorem

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/root"
)

const (
	// inputRounding is the most that rounding to four significant digits changes
	// a number by, as a share of it.
	inputRounding = 5e-4
	// probabilityError is the error that package analytic may leave in a probability.
	probabilityError = 1e-6
	// searchDeviations is how many standard deviations of the free walk are searched for a quantile.
	searchDeviations = 10
)

// Target is the limit process that the ladder is held against.
type Target struct {
	analytic.Limit
	// driftSlack and varianceSlack are the rounding in values that a user gave.
	driftSlack, varianceSlack float64
	laws                      []analytic.LimitLaw // days 0 to the horizon
	// levels are where the law of the path's maximum is compared.
	levels []float64
}

// NewTarget works out the laws of a limit, with its drift and variance replaced
// by any that are not nil.
func NewTarget(ctx context.Context, limit analytic.Limit, drift, variance *float64, horizon int) (*Target, error) {
	t := &Target{Limit: limit}
	if drift != nil {
		t.Drift, t.driftSlack = *drift, inputRounding*math.Abs(limit.Drift)
	}
	if variance != nil {
		t.Variance, t.varianceSlack = *variance, inputRounding*limit.Variance
	}
	var err error
	if t.laws, err = t.Laws(ctx, horizon); err != nil {
		return nil, err
	}
	// A path has about √K separate chances at a high level, so daily tails of these
	// sizes over √K give levels in the low, middle and high part of its maximum's law.
	for _, tail := range []float64{0.8, 0.4, 0.1} {
		t.levels = append(t.levels, t.highestQuantile(1-tail/math.Sqrt(float64(horizon))))
	}
	return t, nil
}

// highestQuantile is the largest of the days' p-quantiles.
func (t *Target) highestQuantile(p float64) float64 {
	days := float64(len(t.laws))
	reach := math.Abs(t.Start) + days*math.Abs(t.Drift) + searchDeviations*math.Sqrt(days*t.Variance)
	return root.Bisect(-reach, reach, func(y float64) bool {
		return !slices.ContainsFunc(t.laws[1:], func(law analytic.LimitLaw) bool { return law.CDF(y) < p })
	})
}
