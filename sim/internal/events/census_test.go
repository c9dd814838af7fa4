package events

import (
	"slices"
	"testing"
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
		midnights := make([]int, 2)
		c.pass(midnights, nil, 1)
		counts = append(counts, midnights...)
	}
	if want := slices.Concat([]int{0, 2, 2}, slices.Repeat([]int{1}, 35), []int{0, 0}); !slices.Equal(counts, want) {
		t.Errorf("got %v, want %v", counts, want)
	}
}
