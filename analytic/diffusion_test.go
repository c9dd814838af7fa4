package analytic

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// With stays of one day, the queue is the maximum of a Gaussian random walk.
func TestDiffusionMatchesSpitzer(t *testing.T) {
	const drift, atMostZero, meanMaximum = 0.5, 0.529325149799, 0.532062711965
	// The ward is so large that rounding to counts, of order 1/σ², is below 1e-7.
	const beds = scenarios.MaxBeds
	sigma := (math.Sqrt(drift*drift+4*beds) - drift) / 2
	for _, method := range []Method{Diffusion, Projection} {
		m := midnightBy(t, ward(beds, 1, sigma*sigma/beds), method)
		near(t, "P(X* ≤ 0)", 1-m.PFull+m.At(beds)/2, atMostZero, densityErrorBound)
		near(t, "mean maximum", m.MeanQueue/sigma, meanMaximum, densityErrorBound)
	}
}

// twoSided is the process of Proposition 1, on which the pull never stops.
func twoSided(mu float64) (p process, law distuv.Normal) {
	return process{mu: mu, full: math.MaxInt32}, distuv.Normal{Sigma: 1 / math.Sqrt(2*mu-mu*mu)}
}

func TestProposition1BySolving(t *testing.T) {
	for _, mu := range []float64{1, 1 / 5.3, 1.0 / 40} {
		p, want := twoSided(mu)
		density, _, err := nystrom(t.Context(), p, diffusionSpan(p), legendre(panelNodes))
		if err != nil {
			t.Fatal(err)
		}
		for z := -5.0; z <= 5; z += 0.25 {
			near(t, "density", density.density(z*want.Sigma), want.Prob(z*want.Sigma), 1e-12)
		}
	}
}

func TestProposition1BySimulating(t *testing.T) {
	const (
		mu, theta, sigma = 1 / 5.3, -0.4, 2.3
		paths, days      = 20_000, 80 // the start is forgotten to (1 − μ)⁸⁰, or 5e-8
		falseAlarms      = 1e-6
	)
	random := rand.New(rand.NewPCG(1, 2))
	ends := make([]float64, paths)
	for i := range ends {
		for range days {
			ends[i] += -mu*ends[i] + theta + sigma*random.NormFloat64()
		}
	}
	slices.Sort(ends)
	p, _ := twoSided(mu)
	want, worst := distuv.Normal{Mu: theta / mu, Sigma: sigma * p.spread()}, 0.0
	for i, x := range ends {
		worst = max(worst, math.Abs(want.CDF(x)-float64(i)/paths), math.Abs(want.CDF(x)-float64(i+1)/paths))
	}
	// The inequality of Dvoretzky, Kiefer and Wolfowitz.
	near(t, "Kolmogorov distance", worst, 0, math.Sqrt(math.Log(2/falseAlarms)/(2*paths)))
}

// At β = 1 the diffusion's distance to the ward falls as 0.052/√N, and the
// formula's stalls near 0.015. Both figures have two digits.
func TestDiffusionConvergesAndFormulaDoesNot(t *testing.T) {
	const beds = 16384
	w := ward(beds, 5.3, 1-1/math.Sqrt(beds))
	exact := midnightBy(t, w, Exact).Law
	diffusion, _ := scenarios.Kolmogorov(midnightBy(t, w, Diffusion).Law, exact)
	formula, _ := scenarios.Kolmogorov(midnightBy(t, w, Formula).Law, exact)
	near(t, "√N times the diffusion's distance", diffusion*math.Sqrt(beds), 0.052, 0.001)
	near(t, "the formula's distance", formula, 0.015, 0.001)
}
