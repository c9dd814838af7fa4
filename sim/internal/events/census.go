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

// ringDays is the reach that the census of all patients needs: a block, a wait and a stay.
func (m *Model) ringDays() (days float64) {
	for _, s := range m.streams {
		reach := ringStays * s.MeanStayDays()
		if s.ElsewhereAfterHours != nil {
			reach += *s.ElsewhereAfterHours / scenarios.HoursPerDay
		}
		days = max(days, reach)
	}
	return days + float64(m.blockDays)
}

func newCensus(beds int, ringDays float64) census {
	hours := min(ringDays*scenarios.HoursPerDay, longestRing-1)
	return census{beds: beds, coming: make([]flow, 1<<bits.Len(uint(hours)))}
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

// pass goes through as many hours as there are counts, and fills in the count as
// each begins. All who arrive in them must have been entered. Unless slots is nil
// it tallies the hours too, in a period of that length.
func (c *census) pass(counts []int, slots []output.Slot) {
	count, slot := c.count, int(c.hour%uint64(max(1, len(slots))))
	for i := range counts {
		f := c.at(c.hour + uint64(i))
		counts[i], count = count, count+int(f.arrivals-f.departures)
		if slots != nil {
			s := &slots[slot]
			s.Arrivals += int64(f.arrivals)
			s.Departures += int64(f.departures)
			s.QueueChange += int64(max(count, c.beds) - max(counts[i], c.beds))
			slot++
			if slot == len(slots) {
				slot = 0
			}
		}
		*f = flow{}
	}
	distant := c.distant
	c.count, c.hour, c.distant = count, c.hour+uint64(len(counts)), c.distant[:0]
	for _, t := range distant {
		c.depart(t)
	}
}
