package analytic

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic/internal/diffusion"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// farthestLimit is how many standard deviations of a step the limit process
	// may get from 0. Rounding a position that far out moves it by 1e-7 of one.
	farthestLimit = 1e9
	// maxLimitPieces bounds the pieces in all laws of one path: about 700 MB.
	maxLimitPieces = 2_000_000
)

// Limit is the process to which Theorem 1 says that the scaled midnight counts
// (X − N)/√N converge. It begins at Start and steps by
//
//	Y′ = Y + Mu·max(−Y, 0) + Normal(Drift, Variance)
type Limit struct{ Mu, Drift, Variance, Start float64 }

// LimitOf gives the limit of a ladder: drift −μβ and variance μ(2 − μ).
func LimitOf(q scenarios.QED) Limit {
	mu := 1 / q.MeanLOSDays
	return Limit{Mu: mu, Drift: -mu * q.Beta, Variance: mu * (2 - mu), Start: q.Start}
}

// LimitLaw is the law of the limit process on one day or in the steady state, good to about 1e-12.
type LimitLaw struct {
	scaled            diffusion.Distribution // of (Y − centre)/sd; it has no pieces on day 0
	centre, sd, start float64
}

// Laws gives the law of Y on days 0 to horizon. That of day 0 is a point mass.
func (l Limit) Laws(ctx context.Context, horizon int) ([]LimitLaw, error) {
	laws, pieces := []LimitLaw{{start: l.Start}}, 0
	_, err := l.follow(ctx, horizon, math.Inf(1), func(m diffusion.Mixture, span numeric.Interval) error {
		scaled := m.Tabulate(span)
		laws = append(laws, LimitLaw{scaled: scaled, sd: math.Sqrt(l.Variance)})
		if pieces += len(scaled.Pieces); pieces+len(scaled.Pieces)*(horizon+1-len(laws)) > maxLimitPieces {
			return &UnsupportedError{
				Reason:  fmt.Sprintf("the limit's laws of %d days are too large to keep", horizon),
				Instead: "shorten the horizon, or solve for the steady state with method diffusion",
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return laws, nil
}

// Stationary gives the law to which those of [Limit.Laws] tend. It needs a negative Drift.
func (l Limit) Stationary(ctx context.Context) (LimitLaw, error) {
	if err := l.check(1); err != nil {
		return LimitLaw{}, err
	}
	if !(l.Drift < 0 && l.Mu >= 1.0/scenarios.MaxMeanLOSDays) {
		return LimitLaw{}, fmt.Errorf("the limit's drift is %v and its μ %v; for a steady state give a negative drift, and a μ of at least 1/%d",
			l.Drift, l.Mu, int(scenarios.MaxMeanLOSDays))
	}
	law := LimitLaw{centre: l.Drift / l.Mu, sd: math.Sqrt(l.Variance)}
	var err error
	law.scaled, err = diffusion.Stationary(ctx, l.Mu, -law.centre/law.sd)
	return law, err
}

// Maximum is the chance that Y is at most level on every one of days 1 to horizon.
func (l Limit) Maximum(ctx context.Context, horizon int, level float64) (float64, error) {
	if math.IsNaN(level) {
		return 0, errors.New("the level is NaN; give a number")
	}
	return l.follow(ctx, horizon, level, func(diffusion.Mixture, numeric.Interval) error { return nil })
}

// follow is [diffusion.Propagate] for the limit, in units of a step's standard deviation.
func (l Limit) follow(ctx context.Context, horizon int, level float64, visit func(diffusion.Mixture, numeric.Interval) error) (float64, error) {
	if err := l.check(horizon); err != nil {
		return 0, err
	}
	sd := math.Sqrt(l.Variance)
	return diffusion.Propagate(ctx, l.Start/sd, func(y float64) float64 { return y - l.Mu*min(y, 0) + l.Drift/sd }, horizon, level/sd, visit)
}

func (l Limit) check(horizon int) error {
	switch {
	case !(l.Mu >= 0 && l.Mu <= 1):
		return fmt.Errorf("the limit's μ is %v; give one over a mean stay of at least 1 day", l.Mu)
	case !(l.Variance > 0) || math.IsInf(l.Variance, 0):
		return fmt.Errorf("the limit's variance is %v; give a positive number", l.Variance)
	case !(math.Abs(l.Start)+float64(horizon)*math.Abs(l.Drift) <= farthestLimit*math.Sqrt(l.Variance)):
		return fmt.Errorf("the limit's start %v and drift %v are too large for its variance %v; "+
			"give ones that keep it within %g standard deviations of 0", l.Start, l.Drift, l.Variance, farthestLimit)
	}
	return checkHorizon(horizon)
}

// CDF is P(Y ≤ x).
func (l LimitLaw) CDF(x float64) float64 {
	switch {
	case l.scaled.Pieces != nil:
		return numeric.Clamp(l.scaled.CDF((x-l.centre)/l.sd), 0, 1)
	case x >= l.start:
		return 1
	}
	return 0
}

// Density is that of Y at x. On day 0, where there is none, it is 0.
func (l LimitLaw) Density(x float64) float64 {
	if l.scaled.Pieces == nil {
		return 0
	}
	return l.scaled.Density((x-l.centre)/l.sd) / l.sd
}

// Distance is the supremum over real x of the gap between the distribution
// functions of Y and of (X − N)/√N, where X has the given law and N is beds. It is
// never under half the law's largest jump.
func (l LimitLaw) Distance(law scenarios.Law, beds int) float64 {
	root := math.Sqrt(float64(beds))
	distance, below := 0.0, 0.0
	for i, p := range law.PMF {
		x := float64(law.First+i-beds) / root
		at := l.CDF(x)
		before := at
		if l.scaled.Pieces == nil && x == l.start {
			before = 0
		}
		distance = max(distance, math.Abs(below-before), math.Abs(below+p-at))
		below += p
	}
	return distance
}

// CorrectedDistance leaves the jumps out. It is the largest gap, over the counts n,
// between P(X ≤ n) and the distribution function of Y at (n + ½ − N)/√N.
func (l LimitLaw) CorrectedDistance(law scenarios.Law, beds int) float64 {
	distance, below := 0.0, 0.0
	for n := max(0, law.First-1); n <= law.Last(); n++ {
		below += law.At(n)
		distance = max(distance, math.Abs(below-l.CDF((float64(n-beds)+0.5)/math.Sqrt(float64(beds)))))
	}
	return distance
}
