package secondorder

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// quadratureError allows for the Gauss rule, where the density of shape 16 begins.
const quadratureError = 1e-9

// integrals gives a law's mass, its first three cumulants and log E exp(s·Y).
func integrals(g gamma, s float64) []float64 {
	rule, density, mgf := numeric.Legendre(4*numeric.PanelNodes).Over(g.support(), g.mean), g.density(), 0.0
	for i, x := range rule.At {
		rule.Weights[i] *= density(x)
		mgf += rule.Weights[i] * math.Exp(s*x)
	}
	x, p := rule.At, rule.Weights
	return []float64{floats.Sum(p), stat.Mean(x, p), stat.Moment(2, x, p), stat.Moment(3, x, p), math.Log(mgf)}
}

func TestGammaHasItsCumulants(t *testing.T) {
	const s = 0.1
	for _, skewness := range []float64{-maxSkewness, -0.01, 0, 1e-12, 1e-5, 0.003, 0.2, maxSkewness} {
		g := gamma{mean: -1, sd: 2, skewness: skewness}
		if got, want := integrals(g, s), []float64{1, -1, 4, 8 * skewness, g.logMGF(s)}; !floats.EqualApprox(got, want, quadratureError) {
			t.Errorf("%+v: got %v, want %v", g, got, want)
		}
	}
}

func TestStepHasTheChainsCumulants(t *testing.T) {
	const lambda, mu, beds = 11.37, 0.2, 66
	p := processOf(scenarios.Ward{Beds: beds, ArrivalsPerDay: lambda, MeanLOSDays: 1 / mu})
	for _, count := range []float64{0, 30, beds, 100} {
		z, got := min(count, beds), integrals(p.next(p.scaled(count)), 0)
		got = []float64{p.count(got[1]) - count, got[2] * lambda, got[3] * lambda * p.unit}
		if want := []float64{lambda - mu*z, lambda + z*mu*(1-mu), lambda - z*mu*(1-mu)*(1-2*mu)}; !floats.EqualApprox(got, want, quadratureError) {
			t.Errorf("from %v: got %v, want %v", count, got, want)
		}
	}
}
