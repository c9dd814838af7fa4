package daily

import (
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

const (
	hoursPerDay = scenarios.HoursPerDay
	// busyDay is the number of events from which a loop for each day pays. Such
	// a loop is tighter, but it ends in a mispredicted branch.
	busyDay = 14
)

// events are the arrivals or the discharges of a block of days, in order of time.
type events struct {
	times []float64 // hours since the block's first midnight
	slots []uint8   // the hour of the ward's period: 24 × phase + hour of day
}

// timeSampler gives times of day to events whose number on each day is known.
//
// The running sums of n + 1 exponentials, divided by the last, are n sorted
// uniforms. So the times come out in order, with no sort.
type timeSampler struct {
	profile *profile
	period  int
	source  variate.Source

	events events
	sums   []float64
	days   []dayScale
	// newDays[i] is how many midnights lie between events i − 1 and i.
	newDays []uint16
}

// dayScale turns one day's running sums into quantiles and times.
type dayScale struct {
	origin, scale float64
	midnight      float64
	firstSlot     uint8
}

// draw times the events of consecutive days, the first of the given phase. The
// result is valid until the next call.
func (c *timeSampler) draw(perDay []int, phase int) events {
	total := sum(perDay)
	spacings := total + len(perDay)
	c.sums = resize(c.sums, 1+spacings+spacings%2)
	c.sums[0] = 0
	variate.PoissonProcess(&c.source, c.sums[1:])
	c.scaleDays(perDay, phase)
	c.events = events{times: resize(c.events.times, total), slots: resize(c.events.slots, total)}
	if total < busyDay*len(perDay) {
		c.placeAllAtOnce(perDay)
	} else {
		c.placeDayByDay(perDay)
	}
	return c.events
}

func (c *timeSampler) scaleDays(perDay []int, phase int) {
	c.days = resize(c.days, len(perDay))
	origin, end := 0.0, 0
	for day, n := range perDay {
		end += n + 1
		c.days[day] = dayScale{
			origin:    origin,
			scale:     profileCells / (c.sums[end] - origin),
			midnight:  float64(day * hoursPerDay),
			firstSlot: uint8(phase * hoursPerDay),
		}
		origin = c.sums[end]
		phase++
		if phase == c.period {
			phase = 0
		}
	}
}

func (c *timeSampler) placeDayByDay(perDay []int) {
	event := 0
	for day, n := range perDay {
		c.days[day].place(c.profile, c.sums[event+day+1:][:n], c.events.from(event))
		event += n
	}
}

func (d dayScale) place(p *profile, sums []float64, into events) {
	times, slots := into.times[:len(sums)], into.slots[:len(sums)]
	for i, sum := range sums {
		time, hour := p.at((sum - d.origin) * d.scale)
		times[i], slots[i] = d.midnight+time, d.firstSlot+hour
	}
}

// placeAllAtOnce gives the same times as placeDayByDay, in a single loop.
func (c *timeSampler) placeAllAtOnce(perDay []int) {
	times, days, sums, profile := c.events.times, c.days, c.sums, c.profile
	c.newDays = resize(c.newDays, len(times)+1)
	slots, newDays := c.events.slots[:len(times)], c.newDays
	clear(newDays)
	event := 0
	for _, n := range perDay {
		event += n
		newDays[event]++
	}
	day := 0
	for i, midnights := range newDays[:len(times)] {
		day += int(midnights)
		d := &days[day]
		time, hour := profile.at((sums[i+day+1] - d.origin) * d.scale)
		times[i], slots[i] = d.midnight+time, d.firstSlot+hour
	}
}

func sum(counts []int) (total int) {
	for _, n := range counts {
		total += n
	}
	return total
}

// resize returns a slice of length n with any contents, reusing s if it can.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
