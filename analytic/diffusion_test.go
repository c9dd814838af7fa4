package analytic

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// With stays of one day, the queue is the maximum of a Gaussian random walk.
func TestDiffusionMatchesSpitzer(t *testing.T) {
	t.Parallel()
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

// At β = 1 the diffusion's distance to the ward falls as 0.052/√N, and the
// formula's stalls near 0.015. Both figures have two digits.
func TestDiffusionConvergesAndFormulaDoesNot(t *testing.T) {
	t.Parallel()
	const beds = 16384
	w := ward(beds, 5.3, 1-1/math.Sqrt(beds))
	exact := midnightBy(t, w, Exact).Law
	diffusion, _ := scenarios.Kolmogorov(midnightBy(t, w, Diffusion).Law, exact)
	formula, _ := scenarios.Kolmogorov(midnightBy(t, w, Formula).Law, exact)
	near(t, "√N times the diffusion's distance", diffusion*math.Sqrt(beds), 0.052, 0.001)
	near(t, "the formula's distance", formula, 0.015, 0.001)
}
