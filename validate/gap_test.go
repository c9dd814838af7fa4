package validate

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// Seven come each Monday and stay three midnights, so the ward is empty when Friday
// begins, in any simulation. With geometric stays its census is then Poisson.
func TestAGapIsThatOfTheWorstWeekday(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 80, ArrivalsPerDay: 1, WeekdayArrivals: []float64{1, 0, 0, 0, 0, 0, 0}}.WithLOSWeights([]float64{0, 0, 1})
	report := withGaps.on(t, Settings{Days: 70_000}, w).Wards[0]
	const stays = 2.0 / 3
	want := 1 - math.Exp(-7*stays*stays*stays/(1-math.Pow(stays, 7)))
	if got := report.Gaps[0].FromSimulation.Law; math.Abs(got-want) > exactLawBound {
		t.Errorf("the distance is %v, and Friday's is %v", got, want)
	}
}
