package validate

import (
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// A stay of ten weeks and five hours ends at one hour of the week, not at any.
func TestStableBedsWithLongStaysInHours(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 200, Streams: []scenarios.Stream{
		{Name: "short", ArrivalsPerDay: 5, MeanLOSDays: 2, WeekdayDischarges: []float64{1, 1, 1, 1, 4, 0, 0}},
		{Name: "long", ArrivalsPerDay: 2, MeanStayHours: 10*scenarios.HoursPerWeek + 5, SDStayHours: new(0.0)},
	}}
	worst := newLargestGap("stable beds", exactLawBound)
	compareStableBeds(worst, w)
	if !worst.Passed {
		t.Error(worst.Check)
	}
}
