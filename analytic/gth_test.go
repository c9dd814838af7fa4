package analytic

import "testing"

func TestStationarySurvivesANearlySplitChain(t *testing.T) {
	const leak = 1e-20 // lost entirely in 1 − leak
	pi := must(stationary(t.Context(), []lattice{
		{First: 0, PMF: []float64{0.5, 0.5}},
		{First: 0, PMF: []float64{0.5, 0.5, leak}},
		{First: 1, PMF: []float64{2 * leak, 1}},
	}))
	for i, want := range []float64{0.4, 0.4, 0.2} {
		near(t, "π", pi[i], want, 1e-15)
	}
}

func TestStationaryLeavesTransientStatesEmpty(t *testing.T) {
	pi := must(stationary(t.Context(), []lattice{pointMass(2), pointMass(2), {First: 1, PMF: []float64{0.25, 0.75}}}))
	for i, want := range []float64{0, 0.2, 0.8} {
		near(t, "π", pi[i], want, 1e-15)
	}
}
