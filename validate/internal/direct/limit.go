package direct

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// Limit is the process of Theorem 1: Y′ = Y + μY⁻ + Normal(−μβ, μ(2 − μ)). Each day
// is one more nested integral, so it serves for three days or so.
type Limit scenarios.QED

func (l Limit) step(y float64) distuv.Normal {
	mu := 1 / l.MeanLOSDays
	return distuv.Normal{Mu: y + mu*max(0, -y) - mu*l.Beta, Sigma: math.Sqrt(mu * (2 - mu))}
}

// mean is E f(Y) after so many days from y, over the paths that stay at or below level.
func (l Limit) mean(f func(y float64) float64, y float64, days int, level float64) float64 {
	if days == 0 {
		return f(y)
	}
	next := l.step(y)
	from, to := next.Mu-reach*next.Sigma, min(level, next.Mu+reach*next.Sigma)
	onwards := func(x float64) float64 { return next.Prob(x) * l.mean(f, x, days-1, level) }
	return integrateBell(onwards, from, min(0, to)) + integrateBell(onwards, max(0, from), to)
}

// integrateBell takes a smooth f that is no narrower than a product of two normal
// densities, over up to 16 SDs of one. Its error is under 1e-11. An adaptive rule
// would now and then stop early on such an f, where its two estimates agree by chance.
func integrateBell(f func(x float64) float64, a, b float64) float64 {
	const nodes = 48
	if a >= b {
		return 0
	}
	return quad.Fixed(f, a, b, nodes, quad.Legendre{}, 0)
}

// CDF is P(Y ≤ x) on a day from 1 on.
func (l Limit) CDF(day int, x float64) float64 {
	return l.mean(func(y float64) float64 { return l.step(y).CDF(x) }, l.Start, day-1, math.Inf(1))
}

// Density is that of Y on a day from 1 on.
func (l Limit) Density(day int, x float64) float64 {
	return l.mean(func(y float64) float64 { return l.step(y).Prob(x) }, l.Start, day-1, math.Inf(1))
}

// Maximum is the chance that Y is at most level on all of days 1 to horizon.
func (l Limit) Maximum(horizon int, level float64) float64 {
	return l.mean(func(y float64) float64 { return l.step(y).CDF(level) }, l.Start, horizon-1, level)
}
