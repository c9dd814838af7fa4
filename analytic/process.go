package analytic

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// process is the note's diffusion for the midnight count,
//
//	X*′ = X* + μ(X*)⁻ + Normal(θ, σ²),   θ = Λ − Nμ,   σ² = Λ(2 − μ)
//
// where X* stands for X − N. The methods work on x = X*/σ, whose steps have
// variance 1 and mean −drift, so that their cost does not depend on N.
type process struct {
	beds  int
	sigma float64
	mu    float64
	drift float64 // −θ/σ, which is positive
}

// processOf gives the diffusion of a stable ward, or the method's refusal.
func processOf(w scenarios.Ward, method Method) (process, error) {
	if err := needPlainWard(w, "method "+string(method)); err != nil {
		return process{}, err
	}
	mu := 1 / w.MeanLOSDays
	sigma := math.Sqrt(w.ArrivalsPerDay * (2 - mu))
	p := process{beds: w.Beds, sigma: sigma, mu: mu, drift: (float64(w.Beds) - w.Load()) * mu / sigma}
	return p, checkCounts(tailLength(1, p.decay()/sigma))
}

// centre and spread are the mean and standard deviation of x when the pull acts
// on both sides of 0, by the note's Proposition 1.
func (p process) centre() float64 { return -p.drift / p.mu }
func (p process) spread() float64 { return 1 / math.Sqrt(p.mu*(2-p.mu)) }

// decay is the rate at which the density of x falls far above 0.
func (p process) decay() float64 { return 2 * p.drift }

// counts turns a distribution of x into a law of counts. Count n gets the mass
// within ½ of n − N, and count 0 all below that too. The distribution function
// cdf is 0 up to lo, and from hi on the density is exponential.
func (p process) counts(cdf func(x float64) float64, lo, hi, massAbove float64) scenarios.Law {
	beds := float64(p.beds)
	first := int(max(0, math.Floor(beds+lo*p.sigma)))
	last := max(first, int(math.Ceil(beds+hi*p.sigma)))
	law := scenarios.Law{First: first, PMF: make([]float64, last-first+1)}
	below, tail := 0.0, massAbove
	for i := range law.PMF {
		edge := (float64(first+i) - beds + 0.5) / p.sigma
		next := cdf(min(max(edge, lo), hi))
		law.PMF[i], below = next-below, next
		if edge > hi {
			rest := massAbove * math.Exp(-p.decay()*(edge-hi))
			law.PMF[i] += tail - rest
			tail = rest
		}
	}
	return normalized(withGeometricTail(law, tail, p.decay()/p.sigma))
}
