package sizing

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// shapes give the excess at a distance above the answer.
var shapes = map[string]func(above float64) float64{
	"line":     func(x float64) float64 { return -(x + 0.5) / 50 },
	"cubic":    func(x float64) float64 { return -(x + 0.5) * (1 + x*x) },
	"plateaus": func(x float64) float64 { return -math.Tanh(x + 0.5) },
	"verdicts": func(x float64) float64 { return math.Copysign(math.Inf(1), -x-0.5) },
	"ragged":   func(x float64) float64 { return -(x + 0.5) * (1.1 + math.Sin(x)) },
}

func TestSearchFindsTheFewestInFewSteps(t *testing.T) {
	t.Parallel()
	const floor, stride = 10_000, 100
	for name, shape := range shapes {
		for _, want := range []int{floor + 1, floor + 2, floor + 7, floor + 99, floor + 100, floor + 101, floor + 350, scenarios.MaxBeds} {
			var tried []int
			got, err := search{floor: floor, ceiling: scenarios.MaxBeds, start: floor + stride, stride: stride}.fewest(func(beds int) float64 {
				if beds <= floor || beds > scenarios.MaxBeds || slices.Contains(tried, beds) {
					t.Fatalf("%s: tried %d after %v", name, beds, tried)
				}
				tried = append(tried, beds)
				return shape(float64(beds - want))
			})
			if err != nil || got != want {
				t.Errorf("%s: got %d, %v; want %d", name, got, err, want)
			}
			// Doubling out and halving back each take a step for every bit of the distance.
			if most := interpolatedSteps + 2*math.Log2(float64(want-floor+stride)); float64(len(tried)) > most {
				t.Errorf("%s: %d took %d steps", name, want, len(tried))
			}
			if want > floor+longestStep && slices.Contains(tried, floor+1) {
				t.Errorf("%s: %d needed no look at the barely stable count: %v", name, want, tried)
			}
		}
	}
}

func TestSearchStopsAtTheLimitOnBeds(t *testing.T) {
	t.Parallel()
	_, err := bedSearch(smallWard()).fewest(func(int) float64 { return 1 })
	if err == nil || !strings.Contains(err.Error(), "more than 10000000 beds") {
		t.Errorf("got %v", err)
	}
}
