package theorem

import (
	"context"
	"fmt"
	"math"
)

// level is one point of the law of a path's maximum over days 1 to the horizon.
type level struct {
	count int
	// exact is the chance that the rung's maximum is at most count.
	exact float64
	// low and high are the target's chances at count and at count + 1, scaled. The
	// rung's chance stays the same all the way between them.
	low, high float64
}

// levelAt works out the level whose count is the last at or below the scaled count y.
func (r *Rung) levelAt(ctx context.Context, y float64, engines Engines) (l level, err error) {
	l.count = max(0, int(math.Floor(float64(r.Ward.Beds)+y*r.root)))
	if l.exact, err = engines.Maximum(ctx, r.Ward, r.Start, r.horizon, l.count); err != nil {
		return l, err
	}
	if l.low, err = r.target.Maximum(ctx, r.horizon, r.scaled(l.count)); err != nil {
		return l, err
	}
	l.high, err = r.target.Maximum(ctx, r.horizon, r.scaled(l.count+1))
	return l, err
}

// farthest is whichever of the target's two chances is farther from the rung's.
func (l level) farthest() float64 {
	if math.Abs(l.exact-l.low) > math.Abs(l.exact-l.high) {
		return l.low
	}
	return l.high
}

func (l level) gap() float64  { return math.Abs(l.exact - l.farthest()) }
func (l level) jump() float64 { return l.high - l.low }

func (r *Rung) describe(l level, found, wanted float64) string {
	return fmt.Sprintf("P(max ≤ %.2f) %s", r.scaled(l.count), versus(found, wanted))
}

func (r *Rung) exactMaximum(bound float64) Comparison {
	return worstOf(len(r.levels), func(i int) Comparison {
		l := r.levels[i-1]
		return Comparison{Name: "exact maximum", Where: r.describe(l, l.exact, l.farthest()), Gap: l.gap(), Bias: bound, Probability: true}
	})
}

// maximum does for the path's maximum what dailyLaws does for its days.
func (t *PathStats) maximum(alpha float64) Comparison {
	return worstOf(len(t.levels), func(i int) Comparison {
		l, share := t.levels[i-1], t.staysBelow[i-1]/t.paths
		return Comparison{
			Name: "simulated maximum", Where: t.describe(l, share, l.exact), Gap: math.Abs(share - l.exact),
			Bias: probabilityError, Noise: proportionBound(t.paths, alpha/float64(len(t.levels))), Probability: true,
		}
	})
}
