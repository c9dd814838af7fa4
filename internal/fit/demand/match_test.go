package demand

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// Erlang's law of a loss system stands in for an export, so the answer is known.
func TestMatchRecoversErlangsOfferedLoad(t *testing.T) {
	const beds, offered, hours = 10, 13.0, 100 * scenarios.HoursPerWeek
	law, total := []float64{1}, 1.0
	for n := 1; n <= beds; n++ {
		law = append(law, law[n-1]*offered/float64(n))
		total += law[n]
	}
	observed := occupancy.Record{Step: 1}
	for hour := range hours {
		observed.Counts = append(observed.Counts, scenarios.Law{PMF: law}.Quantile(total*(float64(hour)+0.5)/hours))
	}
	carried := offered * (1 - law[beds]/total)
	w := ElsewhereAfter(scenarios.Ward{Name: "loss", ArrivalsPerDay: carried, MeanStayHours: 24}, 0)
	best, _, err := Simulator{Effort: 1}.MatchBeds(t.Context(), w, observed)
	// A run of 15,000 stays' length knows the load to about 0.5%; this is 4.5 times that.
	const tolerance = 0.0225
	if err != nil || best.Beds != beds || math.Abs(best.Factor*carried/offered-1) > tolerance {
		t.Errorf("got %+v and %v, want the factor %v", best, err, offered/carried)
	}
}
