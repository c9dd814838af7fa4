package balanced

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// For 3 beds and a load of 2, Erlang's C formula is 4/9, and the counts below have 1/9, 2/9 and 2/9.
func TestTheHeadIsErlangs(t *testing.T) {
	answer, err := Solve(t.Context(), scenarios.Ward{Beds: 3, ArrivalsPerDay: 0.5, MeanLOSDays: 4})
	if err != nil {
		t.Fatal(err)
	}
	for count, want := range []float64{1.0 / 9, 2.0 / 9, 2.0 / 9} {
		if got := answer.Laws[0].At(count); math.Abs(got-want) > answer.ErrorEstimate {
			t.Errorf("count %d has %v, want %v", count, got, want)
		}
	}
}
