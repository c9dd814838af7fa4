package analytic

import (
	"fmt"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// lawRounding is the L¹ error of a law taken from gonum's log-gamma function, at
// counts of some thousands.
const lawRounding = 1e-10

func TestConvolveAddsPoissonVariables(t *testing.T) {
	for _, means := range [][2]float64{{0, 3}, {1e-9, 0.5}, {40, 9000}, {2000, 2500}, {900, 20000}} {
		sum := means[0] + means[1]
		want := scenarios.Law{PMF: brutePoisson(sum, int(2*sum)+50)}
		near(t, fmt.Sprint("L¹ error for ", means), scenarios.L1(convolve(poisson(means[0]), poisson(means[1])), want), 0, lawRounding)
	}
}

func TestThinKeepsABinomialLawBinomial(t *testing.T) {
	for _, trials := range []int{0, 1, 30, 9000} {
		for _, survival := range []float64{0, 1e-5, 0.8, 1} {
			got, want := thin(binomial(trials, 0.6), survival), scenarios.Law{PMF: bruteBinomial(trials, 0.6*survival)}
			near(t, fmt.Sprint("L¹ error for ", trials, survival), scenarios.L1(got, want), 0, lawRounding)
		}
	}
}
