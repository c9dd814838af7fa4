package stays

import (
	"cmp"
	"math"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// A swap of day and month moves a date by a month or more, so it leaves a stay that
// runs backwards or lasts swapLength days. Swapping back mends nearly all of those.
const (
	swapLength = 27
	// By chance, a swap mends at most these shares of the backward and of the long
	// stays. The second is for stays of just a month: 5 March to 5 April is 3 to 4 May.
	backwardMended, longMended = 0.15, 0.45
	swapFalseAlarm             = 1e-5

	// Swapped admissions scatter over months that the export does not cover. Swapping
	// back empties at least fewestEmptied of those months, and moves fewestMoved stays.
	fewestEmptied, fewestMoved = 2, 15
	scatterFalseAlarm          = 1e-3

	// months is the last day that can be taken for a month.
	months = 12
)

// Swaps gathers the evidence that day and month are swapped in part of a column,
// as a spreadsheet does to each date that it can read in its own order.
type Swaps struct {
	backward, long mendable
	admissions     map[stamp.Day]int
	// seen has the pairs of dates that are counted. Rows that share one are one piece of evidence.
	seen       map[[2]stamp.Day]bool
	mendedRows int
}

type mendable struct {
	all, mended int
	firstLine   int32
}

// Add takes in a row's dates as they were read. An open stay has [NotYet].
func (w *Swaps) Add(line int32, admitted, discharged stamp.Time) {
	in, out := admitted.Day(), discharged.Day()
	if w.admissions == nil {
		w.admissions, w.seen = map[stamp.Day]int{}, map[[2]stamp.Day]bool{}
	}
	w.admissions[in]++
	usual := func(in, out stamp.Day) bool { return in <= out && out-in < swapLength }
	if discharged == NotYet || usual(in, out) {
		return
	}
	mended := usual(swap(in), out) || usual(in, swap(out)) || usual(swap(in), swap(out))
	if mended {
		w.mendedRows++
	}
	if w.seen[[2]stamp.Day{in, out}] {
		return
	}
	w.seen[[2]stamp.Day{in, out}] = true
	kind := &w.long
	if out < in {
		kind = &w.backward
	}
	kind.all++
	if mended {
		kind.mended, kind.firstLine = kind.mended+1, cmp.Or(kind.firstLine, line)
	}
}

// Mended counts the impossible or long stays that a swap would mend, and gives the
// line of one. It is 0 if chance explains them.
func (w *Swaps) Mended() (n int, line int32) {
	switch {
	case binomialTail(w.backward.mended, w.backward.all, backwardMended) < swapFalseAlarm:
		line = w.backward.firstLine
	case binomialTail(w.long.mended, w.long.all, longMended) < swapFalseAlarm:
		line = w.long.firstLine
	default:
		return 0, 0
	}
	return w.mendedRows, line
}

// Scattered counts the admissions in months that a swap would empty. It is 0 unless
// the swap gathers them into fewer months. It needs no discharges.
func (w *Swaps) Scattered() (n int) {
	month := func(d stamp.Day) stamp.Day { return d - stamp.Day(d.Start().UTC().Day()-1) }
	asRead, swapped, late := map[stamp.Day]int{}, map[stamp.Day]bool{}, map[stamp.Day]bool{}
	unswappable, lateDays := 0, 0
	for day, count := range w.admissions {
		asRead[month(day)] += count
		swapped[month(swap(day))] = true
		if swap(day) == day {
			unswappable += count
		}
		if day-month(day) >= months {
			late[month(day)], lateDays = true, lateDays+1
		}
	}
	for m, count := range asRead {
		if !swapped[m] {
			n += count
		}
	}
	// If most dates can be swapped, they may be no more than the first of each month.
	if len(asRead)-len(swapped) < fewestEmptied || n < fewestMoved || 2*unswappable < n {
		return 0
	}
	// In a sparse file, many a month has no admission after its 12th by chance.
	chance := math.Exp(-float64(lateDays) / float64(len(asRead)))
	if binomialTail(len(asRead)-len(late), len(asRead), chance) >= scatterFalseAlarm {
		return 0
	}
	return n
}

// swap exchanges day and month, if the day can be a month.
func swap(d stamp.Day) stamp.Day {
	year, month, day := d.Start().UTC().Date()
	if day > months {
		return d
	}
	return stamp.Date(year, day, int(month))
}
