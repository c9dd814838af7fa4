package lattice

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// lawRounding is the L¹ error of a law taken from gonum's log-gamma function, at
// counts of some thousands.
const lawRounding = 1e-10

// listed gives a law of gonum's up to a count, or the point mass at its mean if it has no variance.
func listed(law interface {
	Prob(float64) float64
	Mean() float64
	Variance() float64
}, last int) Weights {
	if law.Variance() == 0 {
		return PointMass(int(law.Mean()))
	}
	pmf := make([]float64, last+1)
	for k := range pmf {
		pmf[k] = law.Prob(float64(k))
	}
	return Weights{PMF: pmf}
}

func TestConvolveAddsPoissonVariables(t *testing.T) {
	for _, means := range [][2]float64{{0, 3}, {1e-9, 0.5}, {40, 9000}, {2000, 2500}, {900, 20000}} {
		sum := means[0] + means[1]
		want := listed(distuv.Poisson{Lambda: sum}, int(2*sum)+50)
		near(t, fmt.Sprint("L¹ error for ", means), scenarios.L1(Convolve(Poisson(means[0]), Poisson(means[1])), want), 0, lawRounding)
	}
}

func TestThinKeepsABinomialLawBinomial(t *testing.T) {
	for _, trials := range []int{0, 1, 30, 9000} {
		for _, survival := range []float64{0, 1e-5, 0.8, 1} {
			got, want := Thin(Binomial(trials, 0.6), survival), listed(distuv.Binomial{N: float64(trials), P: 0.6 * survival}, trials)
			near(t, fmt.Sprint("L¹ error for ", trials, survival), scenarios.L1(got, want), 0, lawRounding)
		}
	}
}
