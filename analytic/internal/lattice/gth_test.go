package lattice

import (
	"math"
	"testing"
)

func TestStationarySurvivesANearlySplitChain(t *testing.T) {
	const leak = 1e-20 // lost entirely in 1 − leak
	pi := must(Stationary(t.Context(), []Weights{
		{First: 0, PMF: []float64{0.5, 0.5}},
		{First: 0, PMF: []float64{0.5, 0.5, leak}},
		{First: 1, PMF: []float64{2 * leak, 1}},
	}))
	for i, want := range []float64{0.4, 0.4, 0.2} {
		near(t, "π", pi[i], want, 1e-15)
	}
}

func TestStationaryLeavesTransientStatesEmpty(t *testing.T) {
	pi := must(Stationary(t.Context(), []Weights{PointMass(2), PointMass(2), {First: 1, PMF: []float64{0.25, 0.75}}}))
	for i, want := range []float64{0, 0.2, 0.8} {
		near(t, "π", pi[i], want, 1e-15)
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
