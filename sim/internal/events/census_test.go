package events

import (
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

func TestCensusKeepsDeparturesBeyondItsRing(t *testing.T) {
	c := census{beds: 1, coming: make([]flow, 64)}
	c.start(3)
	for _, day := range []ticks{3, 5, 40} {
		c.arrive(3 * ticksPerDay)
		c.depart(day*ticksPerDay + 23*ticksPerHour)
	}
	var counts []int
	for range 20 {
		hours := make([]int, 2*scenarios.HoursPerDay)
		c.pass(hours, nil)
		counts = append(counts, hours[0], hours[scenarios.HoursPerDay])
	}
	if want := slices.Concat([]int{0, 2, 2}, slices.Repeat([]int{1}, 35), []int{0, 0}); !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}
