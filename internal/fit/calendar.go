package fit

import (
	"iter"
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
)

// Dates shifted for privacy scatter a ward's stays over decades. They are taken to
// be shifted if they span shiftedYears, and then either begin after shiftedStart or
// leave the ward nearly empty.
const (
	shiftedYears = 15
	shiftedStart = 2060
	// nearlyEmpty is a share of the beds. No ward runs at it for years on end.
	nearlyEmpty = 0.15
	daysPerYear = 365.25
)

// calendar lays the overnight stays out by day. Days count from the first arrival.
type calendar struct {
	all    []export.Stay
	origin stamp.Day
	// arrived counts the requests for a bed.
	arrived, admitted, discharged []int
	// inBeds is the census at the midnight that begins each day, and one more.
	inBeds      []int
	stays, open int
	// lengths and waits count the midnights of finished stays, and of waits for a bed.
	lengths, waits histogram
}

// dated is a stay on the calendar. An open one has its discharge far past the end.
type dated struct {
	export.Stay
	admission, discharge int
}

func newCalendar(stays []export.Stay) *calendar {
	c := &calendar{all: stays, origin: math.MaxInt32}
	last := stamp.Day(math.MinInt32)
	for _, s := range stays {
		if inModel(s) {
			c.origin, last = min(c.origin, s.Requested.Day(), s.Admitted.Day()), max(last, s.Admitted.Day(), s.Requested.Day())
			if !s.Open() {
				last = max(last, s.Discharged.Day())
			}
		}
	}
	days := c.index(last) + 1
	c.arrived, c.admitted, c.discharged, c.inBeds = make([]int, days), make([]int, days), make([]int, days), make([]int, days+1)
	for s := range c.each() {
		c.stays++
		c.arrived[c.index(s.Requested.Day())]++
		c.admitted[s.admission]++
		c.waits.add(max(0, s.admission-c.index(s.Requested.Day())), 1)
		if s.Open() {
			c.open++
		} else {
			c.discharged[s.discharge]++
			c.lengths.add(s.Midnights(), 1)
		}
	}
	for day := range days {
		c.inBeds[day+1] = c.inBeds[day] + c.admitted[day] - c.discharged[day]
	}
	return c
}

func (c *calendar) each() iter.Seq[dated] {
	return func(yield func(dated) bool) {
		for _, s := range c.all {
			if inModel(s) && !yield(dated{s, c.index(s.Admitted.Day()), c.index(s.Discharged.Day())}) {
				return
			}
		}
	}
}

func (c *calendar) index(day stamp.Day) int { return int(day - c.origin) }
func (c *calendar) day(index int) stamp.Day { return c.origin + stamp.Day(index) }
func (c *calendar) days() int               { return len(c.admitted) }
func (c *calendar) years() float64          { return float64(c.days()) / daysPerYear }

// shifted reports whether the dates cannot be the true ones. beds may be zero.
func (c *calendar) shifted(beds int) bool {
	census := typicalRate(c.admitted) * c.lengths.mean()
	empty := census < nearlyEmpty*float64(beds) || beds == 0 && census < 1
	return c.years() >= shiftedYears && (empty || c.origin >= stamp.Date(shiftedStart, 1, 1))
}

// span is the days from first to last, both included.
type span struct{ first, last int }

func (s span) days() int          { return s.last - s.first + 1 }
func (s span) holds(day int) bool { return day >= s.first && day <= s.last }
