package events

import (
	"math/bits"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// patient is all that is drawn for one arrival, whatever the ward then does.
type patient struct {
	arrival ticks
	// discharge is when the patient leaves if a bed is free at once. After a wait,
	// a stay in midnights is drawn again from the same word, for its new weekday.
	discharge ticks
	word      uint64
	stream    int
}

// arrivals draws the patients of a ward, a block of days at a time.
type arrivals struct {
	streams       []stream
	sources       []variate.Source // one for each stream
	byStream      []int64          // how many arrived in the last block
	drawn, sorted []patient
	buckets       []int32
}

func (a *arrivals) start(k variate.Key) {
	a.sources = a.sources[:0]
	for i := range a.streams {
		a.sources = append(a.sources, k.Open(purpose(i, forArrivals)))
	}
}

// draw returns the patients of the days from ≤ day < to in order of arrival.
// They are valid until the next call.
func (a *arrivals) draw(from, to int64) []patient {
	a.drawn, a.byStream = a.drawn[:0], a.byStream[:0]
	for i := range a.streams {
		before := len(a.drawn)
		for day := from; day < to; day++ {
			a.drawDay(i, day)
		}
		a.byStream = append(a.byStream, int64(len(a.drawn)-before))
	}
	return a.sort(ticks(from)*ticksPerDay, ticks(to-from)*ticksPerDay)
}

// drawDay gives each day sources of its own. So under a little more demand a day
// has the same patients and perhaps one more, and later days stay in step.
func (a *arrivals) drawDay(i int, day int64) {
	s, source := &a.streams[i], &a.sources[i]
	n := s.counts[uint32(day%scenarios.DaysPerYear)%uint32(len(s.counts))].Draw(source.Uint64())
	forTimes := variate.Spawn(source)
	if n == 0 {
		return
	}
	forStays := variate.Spawn(&forTimes)
	a.drawn = slices.Grow(a.drawn, n)[:len(a.drawn)+n]
	today, hours := a.drawn[len(a.drawn)-n:], s.times[day%scenarios.DaysPerWeek]
	for j := range today {
		today[j].arrival, today[j].stream = ticks(day)*ticksPerDay+withinHours(hours, forTimes.Uint64()), i
	}
	s.stay.draw(today, day, &forStays)
}

// bucketsPerPatient leaves few patients who share a bucket, and so few
// mispredicted branches, even in the busiest hours of a usual profile.
const bucketsPerPatient = 2

// sort takes linear time. It deals the patients into buckets of equal length of
// time, after which an insertion sort has little to move.
func (a *arrivals) sort(start, span ticks) []patient {
	n := len(a.drawn)
	shift := uint(bits.Len64(uint64(span)/uint64(bucketsPerPatient*n+1))) % 64
	buckets := resize(&a.buckets, int(span>>shift)+1)
	clear(buckets)
	for i := range a.drawn {
		buckets[(a.drawn[i].arrival-start)>>shift]++
	}
	earlier := int32(0)
	for i, size := range buckets {
		buckets[i], earlier = earlier, earlier+size
	}
	sorted := resize(&a.sorted, n)
	for _, p := range a.drawn {
		next := &buckets[(p.arrival-start)>>shift]
		sorted[*next] = p
		*next++
	}
	for i := 1; i < n; i++ {
		for j := i; j > 0 && sorted[j].arrival < sorted[j-1].arrival; j-- {
			sorted[j], sorted[j-1] = sorted[j-1], sorted[j]
		}
	}
	return sorted
}

// resize gives *s the length n and any contents, and returns it.
func resize[T any](s *[]T, n int) []T {
	*s = slices.Grow((*s)[:0], n)[:n]
	return *s
}
