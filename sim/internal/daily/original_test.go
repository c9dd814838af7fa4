package daily

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/simtest"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

func dealer(law *stayLaw) *staySource {
	s := &staySource{law: law}
	s.open(variate.Key{}, forStays, forStayDetail)
	return s
}

func expectStays(t *testing.T, law *stayLaw, cdf func(float64) float64) {
	t.Helper()
	// Some 500 of these fall in the last cell, which holds all the far tail.
	const draws = 2_000_000
	s := dealer(law)
	simtest.ExpectLaw(t, draws, func() int { return int(s.take(1)[0]) }, cdf)
}

func TestGeometricStays(t *testing.T) {
	for _, mean := range []float64{1.001, 2, 5.3, 40, 3000} {
		t.Run(fmt.Sprint(mean), func(t *testing.T) {
			law, _ := newStayLaws(scenarios.Ward{MeanLOSDays: mean}, math.MaxInt32)
			expectStays(t, law, simtest.GeometricCDF(mean))
		})
	}
}

func TestWeightedStays(t *testing.T) {
	weights := []float64{0, 5, 0, 3, 1e-3, 0, 0}
	whole, remaining := newStayLaws(scenarios.Ward{}.WithLOSWeights(weights), math.MaxInt32)
	expectStays(t, whole, simtest.WeightsCDF(1, weights))
	expectStays(t, remaining, simtest.WeightsCDF(1, []float64{8.001, 8.001, 3.001, 3.001, 0.001}))
	for _, stay := range dealer(whole).take(1_000_000) {
		if weights[stay-1] == 0 {
			t.Fatalf("drew a stay of %d, which has no weight", stay)
		}
	}
}

func TestAMeanStayOfOneIsCertain(t *testing.T) {
	law, _ := newStayLaws(scenarios.Ward{MeanLOSDays: 1}, math.MaxInt32)
	if stays := dealer(law).take(100_000); slices.Min(stays) != 1 || slices.Max(stays) != 1 {
		t.Errorf("stays range from %d to %d", slices.Min(stays), slices.Max(stays))
	}
}

func TestAPatientsStayDoesNotDependOnTheDayOfAdmission(t *testing.T) {
	law, _ := newStayLaws(scenarios.Ward{MeanLOSDays: 5.3}, math.MaxInt32)
	var got []int32
	s := dealer(law)
	for _, n := range []int{3, 0, stayRefill - 3, 1, 5 * stayRefill, 17} {
		got = append(got, s.take(n)...)
	}
	if !slices.Equal(got, dealer(law).take(len(got))) {
		t.Error("stays taken day by day differ from those taken at once")
	}
}
