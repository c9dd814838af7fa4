package events

import (
	"math/bits"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// census counts those in beds or waiting on each hour. No bed stands empty while
// anyone waits, so that one count gives both the queue and the beds in use.
type census struct {
	beds int
	// count is the number at the start of hour, the first that has not passed.
	count int
	hour  uint64
	// coming has the changes in each hour from then on. It is a ring, and its
	// length is a power of two. Departures beyond its reach wait in distant.
	coming  []flow
	distant []ticks
}

type flow struct{ arrivals, departures int32 }

const (
	// ringStays is the ring's reach in mean stays, which few departures outlast.
	ringStays = 8
	// longestRing, in hours, is 32 MB.
	longestRing = 1 << 22
)

func newCensus(m *Model) census {
	days := 0.0
	for _, s := range m.streams {
		days = max(days, ringStays*s.MeanStayDays())
	}
	hours := min((days+float64(m.blockDays))*scenarios.HoursPerDay, longestRing-1)
	return census{beds: m.ward.Beds, coming: make([]flow, 1<<bits.Len(uint(hours)))}
}

func (c *census) start(day int64) {
	clear(c.coming)
	c.count, c.hour, c.distant = 0, uint64(day*scenarios.HoursPerDay), c.distant[:0]
}

func (c *census) at(hour uint64) *flow { return &c.coming[hour&uint64(len(c.coming)-1)] }

func (c *census) arrive(t ticks) { c.at(t.hour()).arrivals++ }

func (c *census) depart(t ticks) {
	if t.hour()-c.hour < uint64(len(c.coming)) {
		c.at(t.hour()).departures++
	} else {
		c.distant = append(c.distant, t)
	}
}

// pass goes through as many days as there are midnights, and fills in the count
// as each begins. All who arrive on them must have been entered. Unless t is nil
// it tallies the hours too, in a period of so many days.
func (c *census) pass(midnights []int, t *output.Tally, period int) {
	phase := int(c.hour / scenarios.HoursPerDay % uint64(period))
	for day := range midnights {
		midnights[day] = c.count
		if t == nil {
			c.skipDay()
		} else {
			c.tallyDay(t, phase)
		}
		if phase++; phase == period {
			phase = 0
		}
	}
	distant := c.distant
	c.distant = c.distant[:0]
	for _, t := range distant {
		c.depart(t)
	}
}

// next returns the changes in the coming hour, and moves past it.
func (c *census) next() flow {
	cell := c.at(c.hour)
	f := *cell
	*cell = flow{}
	c.hour++
	return f
}

func (c *census) skipDay() {
	for range scenarios.HoursPerDay {
		f := c.next()
		c.count += int(f.arrivals - f.departures)
	}
}

func (c *census) tallyDay(t *output.Tally, phase int) {
	slots := t.Slots[phase*scenarios.HoursPerDay:][:scenarios.HoursPerDay]
	for h := range slots {
		if t.Census != nil {
			t.AddInBeds(int(c.hour%scenarios.HoursPerWeek), min(c.count, c.beds))
		}
		f, before := c.next(), c.count
		c.count += int(f.arrivals - f.departures)
		slots[h].Arrivals += int64(f.arrivals)
		slots[h].Departures += int64(f.departures)
		slots[h].QueueChange += int64(max(c.count, c.beds) - max(before, c.beds))
	}
}
