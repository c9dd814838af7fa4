package sim

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	hoursPerDay = scenarios.HoursPerDay
	// profileCells is enough that about 1 look-up in 200 needs a search.
	profileCells = 2048
	// negligibleShare of a day's events is too little to be drawn, and its
	// reciprocal could overflow.
	negligibleShare = 0x1p-64
	// busyDay is the number of events from which a loop for each day pays. Such
	// a loop is tighter, but it ends in a mispredicted branch.
	busyDay = 14
)

// profile inverts the distribution function of the time of day, which is
// linear within each hour.
type profile struct {
	// guide has, for each cell of quantiles, the earliest hour that it can give.
	// The last entry serves a quantile that was rounded up to 1.
	guide [profileCells + 1]uint8
	hours [hoursPerDay]profileHour
}

// profileHour is one hour's range of quantiles, counted in cells.
type profileHour struct {
	from, to float64
	slope    float64 // hours for each cell
	start    float64 // the hour itself
}

func newProfile(shares [hoursPerDay]float64) *profile {
	p := new(profile)
	from, last := 0.0, 0
	for h, share := range shares {
		p.hours[h] = profileHour{from: from, to: from, start: float64(h)}
		if to := from + share*profileCells; share > negligibleShare && to > from {
			p.hours[h].to, p.hours[h].slope = to, 1/(to-from)
			from, last = to, h
		}
	}
	p.hours[last].to = math.Inf(1) // so that rounding cannot carry a search past it
	h := uint8(0)
	for cell := range p.guide {
		for float64(cell) >= p.hours[h].to {
			h++
		}
		p.guide[cell] = h
	}
	return p
}

// at returns the time of day in hours at a quantile counted in cells, and its hour.
func (p *profile) at(quantile float64) (float64, uint8) {
	h := p.guide[int(quantile)]
	for quantile >= p.hours[h].to {
		h++
	}
	hour := &p.hours[h]
	return hour.start + (quantile-hour.from)*hour.slope, h
}

// events are the arrivals or the discharges of a block of days, in order of time.
type events struct {
	times []float64 // hours since the block's first midnight
	slots []uint8   // the hour of the ward's period: 24 × phase + hour of day
}

// clock gives times of day to events whose number on each day is known.
//
// The running sums of n + 1 exponentials, divided by the last, are n sorted
// uniforms. So the times come out in order, with no sort.
type clock struct {
	profile *profile
	period  int
	source  stream

	events events
	sums   []float64
	days   []clockDay
	// newDays[i] is how many midnights lie between events i − 1 and i.
	newDays []uint16
}

// clockDay turns one day's running sums into quantiles and times.
type clockDay struct {
	origin, scale float64
	midnight      float64
	firstSlot     uint8
}

// draw times the events of consecutive days, the first of the given phase. The
// result is valid until the next call.
func (c *clock) draw(perDay []int, phase int) events {
	total := sum(perDay)
	spacings := total + len(perDay)
	c.sums = resize(c.sums, 1+spacings+spacings%2)
	c.sums[0] = 0
	exponentials().runningSums(&c.source, c.sums[1:])
	c.scaleDays(perDay, phase)
	c.events = events{times: resize(c.events.times, total), slots: resize(c.events.slots, total)}
	if total < busyDay*len(perDay) {
		c.placeAllAtOnce(perDay)
	} else {
		c.placeDayByDay(perDay)
	}
	return c.events
}

func (c *clock) scaleDays(perDay []int, phase int) {
	c.days = resize(c.days, len(perDay))
	origin, end := 0.0, 0
	for day, n := range perDay {
		end += n + 1
		c.days[day] = clockDay{
			origin:    origin,
			scale:     profileCells / (c.sums[end] - origin),
			midnight:  float64(day * hoursPerDay),
			firstSlot: uint8(phase * hoursPerDay),
		}
		origin = c.sums[end]
		if phase++; phase == c.period {
			phase = 0
		}
	}
}

func (c *clock) placeDayByDay(perDay []int) {
	event := 0
	for day, n := range perDay {
		c.days[day].place(c.profile, c.sums[event+day+1:][:n], c.events.from(event))
		event += n
	}
}

func (d clockDay) place(p *profile, sums []float64, into events) {
	times, slots := into.times[:len(sums)], into.slots[:len(sums)]
	for i, sum := range sums {
		time, hour := p.at((sum - d.origin) * d.scale)
		times[i], slots[i] = d.midnight+time, d.firstSlot+hour
	}
}

// placeAllAtOnce gives the same times as placeDayByDay, in a single loop.
func (c *clock) placeAllAtOnce(perDay []int) {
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

func sum(counts []int) int {
	total := 0
	for _, n := range counts {
		total += n
	}
	return total
}

// resize returns a slice of length n with any contents, reusing s if it can.
func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
