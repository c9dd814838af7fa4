package audit

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"
)

// dial counts times by their place in a cycle, such as the hours of a day, and tests
// the share of every arc of it. It leaves their total to another test.
type dial struct {
	// place numbers a time's cell, and goes on counting past the end of the cycle.
	place              func(time float64) int
	observed, expected []float64
	// doubtful[i] counts the times that rounding may have moved across the start of cell i.
	doubtful []float64
}

func newDial(cells int, place func(time float64) int) *dial {
	return &dial{place, make([]float64, cells), make([]float64, cells), make([]float64, cells)}
}

// every makes a place function for cells of equal length, so many to a day.
func every(perDay float64) func(float64) int {
	return func(time float64) int { return dayOf(time*perDay + floatRounding) }
}

// withinStep keeps a time that is rounded to a cell's start from casting doubt on the
// starts of the cells on either side: it is off by less than a whole step.
const withinStep = 0.999

func (d *dial) add(time, rounding float64) {
	n := len(d.observed)
	d.observed[modulo(d.place(time), n)]++
	first, last := d.place(time-withinStep*rounding), d.place(time+withinStep*rounding)
	for cell := first + 1; cell <= min(last, first+n); cell++ {
		d.doubtful[modulo(cell, n)]++
	}
}

// arc is the cells from one up to another, with their share of the times.
type arc struct {
	from, to  int
	got, want float64
}

// test notes the arc that is furthest from its share. clustering multiplies the variance.
func (d *dial) test(f *Finding, clustering float64, detail func(arc) string) {
	total, due := floats.Sum(d.observed), floats.Sum(d.expected)
	if total == 0 || due == 0 {
		return
	}
	// A negative binomial count has the tail of terms as large as this.
	largest := 3*clustering - 2
	for from := range d.observed {
		var count, share float64
		for to := from + 1; to < len(d.observed); to++ { // any other arc is the rest of one of these
			count, share = count+d.observed[to-1], min(1, share+d.expected[to-1]/due)
			gap := math.Abs(count-total*share) - d.doubtful[from] - d.doubtful[to]
			f.note(bernstein(gap, clustering*total*share*(1-share), largest), func() string {
				if 2*(to-from) > len(d.observed) {
					return detail(arc{to, from, 1 - count/total, 1 - share})
				}
				return detail(arc{from, to, count / total, share})
			})
		}
	}
}

// turn is the number of cells by which the times are late, if that explains most of
// their misfit, and otherwise 0.
func (d *dial) turn() (best int) {
	const unexplained = 0.2
	n, total, due := len(d.observed), floats.Sum(d.observed), floats.Sum(d.expected)
	misfit := func(turn int) (sum float64) {
		for cell, count := range d.observed {
			gap := count/total - d.expected[modulo(cell-turn, n)]/due
			sum += gap * gap
		}
		return sum
	}
	least := unexplained * misfit(0)
	for turn := range n {
		if m := misfit(turn); m < least {
			best, least = turn, m
		}
	}
	return best
}

// peakTurn is the number of cells by which the busiest is late, if chance cannot have
// moved it, and otherwise 0.
func (d *dial) peakTurn() int {
	const standardErrors, level = 4, 0.95
	got, want := floats.MaxIdx(d.observed), floats.MaxIdx(d.expected)
	if d.observed[got]-d.observed[want] < standardErrors*math.Sqrt(d.observed[got]+d.observed[want]) || d.expected[got] > level*d.expected[want] {
		return 0
	}
	return modulo(got-want, len(d.observed))
}

// lateness words a turn, as in "6 hours late".
func (d *dial) lateness(turn int, unit string) string {
	way := "late"
	if 2*turn > len(d.observed) {
		turn, way = len(d.observed)-turn, "early"
	}
	if turn > 1 {
		unit += "s"
	}
	return fmt.Sprintf("%d %s %s", turn, unit, way)
}

func (a arc) words(verb, when string) string {
	return fmt.Sprintf("%.1f%% %s %s, for %.1f%%", 100*a.got, verb, when, 100*a.want)
}

// clock tests times of day: their hours, and that they are uniform within the hour.
type clock struct{ hours, minutes *dial }

// minuteCells divide an hour into five minutes each.
const minuteCells = 12

func newClock() clock {
	c := clock{newDial(hoursPerDay, every(hoursPerDay)), newDial(minuteCells, every(minuteCells*hoursPerDay))}
	floats.AddConst(1, c.minutes.expected)
	return c
}

func (c clock) add(time, rounding float64) {
	c.hours.add(time, rounding)
	c.minutes.add(time, rounding)
}

// test is told the words for what happens, as "come" and "the peak".
func (c clock) test(hours, minutes *Finding, clustering float64, prefix, verb, peak string) {
	c.hours.test(hours, clustering, func(a arc) string {
		share := a.words(verb, fmt.Sprintf("between %02d:00 and %02d:00", a.from, a.to))
		if turn := c.hours.turn(); turn > 0 {
			return fmt.Sprintf("%s%s is %s", prefix, peak, c.hours.lateness(turn, "hour"))
		} else if turn := c.hours.peakTurn(); turn > 0 {
			return fmt.Sprintf("%s%s is %s (%s)", prefix, peak, c.hours.lateness(turn, "hour"), share)
		}
		return prefix + share
	})
	c.minutes.test(minutes, 1, func(a arc) string {
		const width = 60 / minuteCells
		return prefix + a.words(verb, fmt.Sprintf("between %d and %d minutes past the hour", a.from*width, a.to*width))
	})
}
