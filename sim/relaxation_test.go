package sim

import (
	"fmt"
	"math"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// Many replications of one day each are the worst case for a warm-up: every
// measured day is the first, and their interval is narrow.
func TestTheWarmupLeavesNoBias(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	rareLongStays := make([]float64, 300)
	rareLongStays[0], rareLongStays[299] = 500, 1
	for _, w := range []scenarios.Ward{
		{Beds: 1, ArrivalsPerDay: 0.8, MeanLOSDays: 1},
		{Beds: 2, ArrivalsPerDay: 0.02, MeanLOSDays: 40},
		{Beds: 5, ArrivalsPerDay: 2, MeanLOSDays: 2, WeekdayArrivals: []float64{1, 0, 0, 0, 0, 0, 0}},
		scenarios.Ward{Beds: 3, ArrivalsPerDay: 0.2}.WithLOSWeights([]float64{0, 0, 0, 0, 0, 0, 0, 0, 0, 1}),
		scenarios.Ward{Beds: 3, ArrivalsPerDay: 0.8}.WithLOSWeights(rareLongStays),
	} {
		const days = 7 * 2000
		first := midnightsOf(t, w, Settings{Days: days, Replications: days})
		steady := midnightsOf(t, w, Settings{Days: 3_000_000, Stream: 1})
		expectNear(t, fmt.Sprintf("the first day's mean with %d beds and stay %v", w.Beds, w.MeanLOSDays), first.Estimate.Midnight.Mean,
			math.Hypot(first.HalfWidth.Midnight.Mean, steady.HalfWidth.Midnight.Mean), steady.Estimate.Midnight.Mean)
	}
}

func TestRelaxationDays(t *testing.T) {
	t.Parallel()
	// With long stays one bed is M/M/1, whose relaxation time is 1/(√μ − √λ)².
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.81e-4, MeanLOSDays: 1e4}
	if got, want := RelaxationDays(w), 1e6; got < want || got > 1.02*want {
		t.Errorf("one bed relaxes in %v days, want a little over %v", got, want)
	}
	weights := make([]float64, 1000)
	weights[0], weights[999] = 9999, 1
	w = scenarios.Ward{Beds: 1000, ArrivalsPerDay: 1}.WithLOSWeights(weights)
	if got := mustModel(t, w, "").warmupDays(); got < 1000 {
		t.Errorf("a warm-up of %v days does not outlast the rare long stays", got)
	}
	w.ArrivalsPerDay = 1000
	if got := RelaxationDays(w); !math.IsInf(got, 1) {
		t.Errorf("an overloaded ward relaxes in %v days", got)
	}
}

func TestAnHonestRunMeetsTheRareStaysThatMakeTheQueue(t *testing.T) {
	t.Parallel()
	const rare = 1e-6
	weights := make([]float64, scenarios.MaxLOSWeights)
	weights[0], weights[len(weights)-1] = 1, rare
	w := scenarios.Ward{Beds: 1, ArrivalsPerDay: 0.3}.WithLOSWeights(weights)
	if met := mustModel(t, w, "").honestDays * w.ArrivalsPerDay * rare; met < 0.9*output.HonestEvents {
		t.Errorf("an honest run meets %v of the long stays", met)
	}
}
