package diffusion

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// densityErrorBound is the L¹ error that the solvers of the diffusion promise.
const densityErrorBound = 1e-6

// twoSided is the process of Proposition 1, on which the pull never stops.
func twoSided(mu float64) (p process, law distuv.Normal) {
	return process{mu: mu, full: math.MaxInt32}, distuv.Normal{Sigma: 1 / math.Sqrt(2*mu-mu*mu)}
}

func TestProposition1BySolving(t *testing.T) {
	for _, mu := range []float64{1, 1 / 5.3, 1.0 / 40} {
		p, want := twoSided(mu)
		density, _, err := solveOnNodes(t.Context(), p, diffusionSpan(p), numeric.Legendre(numeric.PanelNodes))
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

func TestProjectionWithAWrongKernelIsCaught(t *testing.T) {
	const farOff = 100 * densityErrorBound
	w := scenarios.Presets()[2]
	right, want := must(processOf(w)), must(Nystrom(t.Context(), w)).Laws[0]
	weakPull, lateKink := right, right
	weakPull.mu *= 0.99
	lateKink.full += 0.5 / right.sigma // half a bed
	for name, wrong := range map[string]process{"pull 1% weak": weakPull, "kink half a bed late": lateKink} {
		got := must(project(t.Context(), newMesh(wrong, 0.25), closedFormOf(right)))
		if gap := scenarios.L1(got.Law(), want); !(gap > farOff) {
			t.Errorf("%s: the L¹ gap to the diffusion is only %g", name, gap)
		}
	}
}

// The conjecture's evidence, against the direct solution's density.
func TestRatioNormMatchesDiffusion(t *testing.T) {
	for _, w := range scenarios.Presets() {
		p := must(processOf(w))
		span, r := diffusionSpan(p), closedFormOf(p)
		pi, tail, err := solveOnNodes(t.Context(), p, span, numeric.Legendre(numeric.PanelNodes))
		if err != nil {
			t.Fatal(err)
		}
		want, rule := tail*pi.density(span.Hi)/r.density(span.Hi), numeric.Legendre(numeric.PanelNodes).Over(span, p.full)
		for i, x := range rule.At {
			want += rule.Weights[i] * pi.density(x) * pi.density(x) / r.density(x)
		}
		norm, least, most := must(project(t.Context(), newMesh(p, 0.25), r)).RatioSummary()
		near(t, "∫q²r", norm, want, densityErrorBound)
		if !(least < 1 && norm < most) {
			t.Errorf("q, whose mean is 1, cannot run from %g to %g with ∫q²r = %g", least, most, norm)
		}
	}
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s is %.12g, want %.12g within %g", what, got, want, tolerance)
	}
}

// must is for calls that a test does not expect to fail.
func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}
