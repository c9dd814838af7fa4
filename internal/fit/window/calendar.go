package window

import (
	"iter"
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
)

// Dates shifted for privacy scatter a ward's stays over decades. They are taken to
// be shifted if they span ShiftedYears, and then either begin after shiftedStart or
// leave the ward nearly empty.
const (
	ShiftedYears = 15
	shiftedStart = 2060
	// nearlyEmpty is a share of the beds. No ward runs at it for years on end.
	nearlyEmpty = 0.15
	daysPerYear = 365.25
)

// MostYears is the longest window that is fitted, and more than any ward has records for.
const MostYears = 100

// Overnight reports whether the stay lasted, or may yet last, past a midnight.
func Overnight(s export.Stay) bool { return s.Open() || s.Midnights() > 0 }

// Calendar lays the overnight stays out by day. Days count from the first arrival.
type Calendar struct {
	all    []export.Stay
	origin stamp.Day
	// Arrived counts the requests for a bed.
	Arrived, admitted, discharged []int
	// InBeds is the census at the midnight that begins each day, and one more.
	InBeds      []int
	Stays, Open int
	// Lengths and waits count the midnights of finished stays, and of waits for a bed.
	Lengths, waits stats.Histogram
	// rate is the usual admissions a day.
	rate float64
}

// Dated is a stay on the calendar. An open one has its discharge far past the end.
type Dated struct {
	export.Stay
	Admission, Discharge int
}

// dateRange is the first and last days on which anything befalls an overnight stay.
func dateRange(stays []export.Stay) (first, last stamp.Day) {
	first, last = math.MaxInt32, math.MinInt32
	for _, s := range stays {
		if Overnight(s) {
			first, last = min(first, s.Requested.Day(), s.Admitted.Day()), max(last, s.Admitted.Day(), s.Requested.Day())
			if !s.Open() {
				last = max(last, s.Discharged.Day())
			}
		}
	}
	return first, last
}

func newCalendar(stays []export.Stay, first, last stamp.Day) *Calendar {
	c, days := &Calendar{all: stays, origin: first}, int(last-first)+1
	c.Arrived, c.admitted, c.discharged, c.InBeds = make([]int, days), make([]int, days), make([]int, days), make([]int, days+1)
	for s := range c.Each() {
		c.Stays++
		requested := c.Index(s.Requested.Day())
		c.Arrived[requested]++
		c.admitted[s.Admission]++
		c.waits.Add(max(0, s.Admission-requested), 1)
		if s.Open() {
			c.Open++
		} else {
			c.discharged[s.Discharge]++
			c.Lengths.Add(s.Discharge-s.Admission, 1)
		}
	}
	for day := range days {
		c.InBeds[day+1] = c.InBeds[day] + c.admitted[day] - c.discharged[day]
	}
	c.rate = typicalRate(c.admitted)
	return c
}

// Each gives the overnight stays.
func (c *Calendar) Each() iter.Seq[Dated] {
	return func(yield func(Dated) bool) {
		for _, s := range c.all {
			d := Dated{s, c.Index(s.Admitted.Day()), c.Index(s.Discharged.Day())}
			if d.Discharge > d.Admission && !yield(d) {
				return
			}
		}
	}
}

// Index is the number of a date.
func (c *Calendar) Index(day stamp.Day) int { return int(day - c.origin) }

// Day is the date of a number.
func (c *Calendar) Day(index int) stamp.Day { return c.origin + stamp.Day(index) }

// Days is the calendar's length.
func (c *Calendar) Days() int { return len(c.admitted) }

// Years is the same in years.
func (c *Calendar) Years() float64 { return float64(c.Days()) / daysPerYear }

// shifted reports whether the dates cannot be the true ones. beds may be zero.
func (c *Calendar) shifted(beds int) bool {
	census := c.rate * c.Lengths.Mean()
	empty := census < nearlyEmpty*float64(beds) || beds == 0 && census < 1
	return c.Years() > MostYears || c.Years() >= ShiftedYears && (empty || c.origin >= stamp.Date(shiftedStart, 1, 1))
}

// Span is the days from First to Last, both included.
type Span struct{ First, Last int }

// Days is the span's length.
func (s Span) Days() int { return s.Last - s.First + 1 }

// Holds reports whether the day is in the span.
func (s Span) Holds(day int) bool { return day >= s.First && day <= s.Last }

func (s Span) of(daily []int) []int { return daily[s.First : s.Last+1] }
