package plan

import (
	"math"
	"math/rand/v2"
	"os"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// TestStudyRange plans for a year of each of many random wards, and counts how often
// the range holds the beds that the true ward needs. docs/evidence.md has the result.
func TestStudyRange(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	const wards = 100
	random := rand.New(rand.NewPCG(2026, 12))
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	covered, agreed, width := 0, 0, 0.0
	for i := range wards {
		w := smallWard(scenarios.MaxBeds / 1000)
		w.MeanLOSDays = between(2, 10)
		w.ArrivalsPerDay = between(10, 80) / w.MeanLOSDays
		if i%2 == 0 {
			w.SDLOSDays = new(w.MeanLOSDays * between(0.7, 1.4))
		}
		if i%4 < 2 {
			w.WeekdayArrivals, w.WeekdayDischarges = []float64{12, 11, 11, 11, 11, 8, 7}, []float64{10, 10, 10, 10, 12, 7, 5}
		}
		s := quick()
		s.Plan.Patients = 0
		a, err := fitted(t.Context(), exportOf(t, w, 364, random.Uint64()), s)
		if err == nil {
			err = a.size(t.Context(), nil, s.Plan)
		}
		if err != nil {
			t.Fatal(err)
		}
		truth := trueBeds(t, w)
		if a.Low <= truth && truth <= a.High {
			covered++
		}
		if a.Replay.Agrees {
			agreed++
		}
		width += float64(a.High-a.Low) / float64(truth) / wards
		t.Logf("true %d: %d, from %d to %d; replay %d; bound %v", truth, a.Beds, a.Low, a.High, a.Replay.Beds, a.CapacityBound)
	}
	t.Logf("of %d ranges %d held the truth, with a mean width of %.0f%%; %d replays agreed", wards, covered, 100*width, agreed)
	// Binomial(100, 0.95) falls under 87 less than once in 1,000.
	if covered < 87 {
		t.Error("the range is too narrow")
	}
}
