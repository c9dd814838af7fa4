package diffusion

import (
	"math"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// process is the note's diffusion for the midnight count,
//
//	X*′ = X* + μ(X*)⁻ + Normal(θ, σ²),   θ = Λ − Nμ,   σ² = Λ(2 − μ)
//
// where X* stands for X − N. The methods work on x = (X − Λm)/σ, for which
//
//	x′ = x − μ·min(x, full) + Normal(0, 1)
//
// so that neither their cost nor their rounding errors depend on N.
type process struct {
	mu          float64
	full        float64 // the x at which X = N, where the step has its kink
	load, sigma float64
}

// processOf gives the diffusion of a stable ward, unless its law is too long to list.
func processOf(w scenarios.Ward) (process, error) {
	mu := 1 / w.MeanLOSDays
	sigma := math.Sqrt(w.ArrivalsPerDay * (2 - mu))
	p := process{mu: mu, full: (float64(w.Beds) - w.Load()) / sigma, load: w.Load(), sigma: sigma}
	return p, lattice.CheckCounts(lattice.TailLength(1, p.decay()/sigma))
}

// mean is E(x′ | x).
func (p process) mean(x float64) float64 { return x - p.mu*min(x, p.full) }

// spread is the standard deviation of x in a ward that is never full, by the
// note's Proposition 1.
func (p process) spread() float64 { return 1 / math.Sqrt(p.mu*(2-p.mu)) }

// decay is the rate at which the density of x falls far above full: −2θ/σ.
func (p process) decay() float64 { return 2 * p.mu * p.full }

// counts turns a distribution of x into a law of counts. Count n gets the mass
// within ½ of it, and count 0 all below that too. The distribution function cdf
// serves within span; below there is nothing, and above an exponential tail.
func (p process) counts(cdf func(x float64) float64, span numeric.Interval, massAbove float64) scenarios.Law {
	first := int(max(0, math.Floor(p.load+span.Lo*p.sigma)))
	last := max(first, int(math.Ceil(p.load+span.Hi*p.sigma)))
	law := scenarios.Law{First: first, PMF: make([]float64, last-first+1)}
	below, tail := 0.0, massAbove
	for i := range law.PMF {
		edge := (float64(first+i) + 0.5 - p.load) / p.sigma
		next := cdf(numeric.Clamp(edge, span.Lo, span.Hi))
		law.PMF[i], below = next-below, next
		if edge > span.Hi {
			rest := massAbove * math.Exp(-p.decay()*(edge-span.Hi))
			law.PMF[i] += tail - rest
			tail = rest
		}
	}
	return lattice.Normalized(lattice.WithGeometricTail(law, tail, p.decay()/p.sigma))
}
