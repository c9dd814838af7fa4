package performance

import (
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestPoolingMixesLawsOverDifferentCounts(t *testing.T) {
	p := scenarios.Performance{Census: []scenarios.Law{{First: 4, PMF: []float64{0.5, 0.5}}, {First: 9, PMF: []float64{1}}, {First: 2, PMF: []float64{1}}}}
	if got := pooledCensus(p, 0, 3, 2); got.First != 2 || !slices.Equal(got.PMF, []float64{0.5, 0, 0.25, 0.25}) {
		t.Errorf("got %+v", got)
	}
}
