package export

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

const (
	// oneTypoIn is how many dates must speak for an order to outvote one against it.
	oneTypoIn = 20
	// fewestForPattern is how many dates make a pattern: by chance, 20 of them all fall
	// on or before the 12th once in a hundred million times.
	fewestForPattern = 20
	// monthsInYear is the last day that could also be a month.
	monthsInYear = 12
)

// keepDates ends a refusal that rests on a pattern, which a true file may show by chance.
const keepDates = "; if the dates are right, give --keep-dates"

// Orders lists the orders of day, month and year.
func Orders() []stamp.Order { return []stamp.Order{stamp.DayFirst, stamp.MonthFirst, stamp.YearFirst} }

// orderEvidence is what a file's dates say about the order of day and month.
type orderEvidence struct {
	// dayFirst and monthFirst are the dates that fit only that order, and either
	// those that fit both and differ.
	dayFirst, monthFirst, either lineCount
	unordered                    int
	// early and late count the dates that need no order, up to the 12th and after it.
	early, late int
	// firsts and lasts have a bit for each number seen at that end of a date such as
	// 23/03/01. Bit 63 stands for all larger ones.
	firsts, lasts uint64
}

type lineCount struct{ count, firstLine int }

func (w *lineCount) add(line int) { w.count, w.firstLine = w.count+1, cmp.Or(w.firstLine, line) }

func (e *orderEvidence) add(s stamp.Stamp, line int) {
	switch {
	case !s.Valid():
	case s.Unordered():
		e.addUnordered(s, line)
	case s.DayOfMonth() <= monthsInYear:
		e.early++
	default:
		e.late++
	}
}

func (e *orderEvidence) addUnordered(s stamp.Stamp, line int) {
	e.unordered++
	switch dmy, mdy := s.Fits(stamp.DayFirst), s.Fits(stamp.MonthFirst); {
	case dmy && !mdy:
		e.dayFirst.add(line)
	case mdy && !dmy:
		e.monthFirst.add(line)
	case dmy && s.Time(stamp.DayFirst) != s.Time(stamp.MonthFirst):
		e.either.add(line)
	}
	if first, last, short := s.ShortEnds(); short {
		e.firsts |= 1 << min(first, 63)
		e.lasts |= 1 << min(last, 63)
	}
}

// order settles the order for the whole file, or says why it cannot.
func (e *orderEvidence) order(o Options) (stamp.Order, error) {
	given, dmy, mdy := o.Order, e.dayFirst, e.monthFirst
	switch {
	case e.unordered == 0:
		return "", nil
	case !o.KeepDates && e.early >= fewestForPattern && e.late == 0 && e.either.count == 0 && dmy.count+mdy.count >= fewestForPattern:
		return "", errors.New("dates up to the 12th of a month are stored one way and all later ones another, so a " +
			"spreadsheet has probably swapped day and month in the first kind; use the export as it was before it was opened" + keepDates)
	case given == stamp.YearFirst:
		return given, nil
	case given == "" && e.yearMayBeFirst():
		return "", errors.New("dates such as 23/03/01 seem to have the year first; say which it is with --date-order ymd, dmy or mdy")
	case min(dmy.count, mdy.count)*oneTypoIn > max(dmy.count, mdy.count):
		return "", fmt.Errorf("line %d has a date that can only be day first, and line %d one that can only be month first "+
			"(%d and %d such dates); write them all one way, so that none is misread", dmy.firstLine, mdy.firstLine, dmy.count, mdy.count)
	case dmy.count > mdy.count:
		return agreed(given, stamp.DayFirst, dmy)
	case mdy.count > dmy.count:
		return agreed(given, stamp.MonthFirst, mdy)
	case given != "":
		return given, nil
	case e.either.count == 0:
		return stamp.DayFirst, nil
	}
	return "", fmt.Errorf("every date, as on line %d, fits both day first and month first; give --date-order dmy or --date-order mdy",
		e.either.firstLine)
}

// orderSoFar is the order that the sample, or else the rows read, speak for.
func (r *rows) orderSoFar() (order stamp.Order, known bool) {
	switch e := &r.evidence; {
	case len(r.orders) == 1:
		return r.orders[0], true
	case e.monthFirst.count > e.dayFirst.count:
		return stamp.MonthFirst, true
	default:
		return stamp.DayFirst, e.dayFirst.count > 0
	}
}

// agreed lets the user overrule a single date, which may be a typing error, but no more.
func agreed(given, found stamp.Order, w lineCount) (stamp.Order, error) {
	switch {
	case given == "" || given == found:
		return found, nil
	case w.count == 1:
		return given, nil
	}
	return "", fmt.Errorf("--date-order %s does not fit %d dates, the first on line %d; leave it out, or give %s",
		given, w.count, w.firstLine, found)
}

// yearMayBeFirst reports whether the last numbers of the dates vary as days do, from
// 1 to 31 and more than the first numbers, while the middle ones can be months.
func (e *orderEvidence) yearMayBeFirst() bool {
	const days = 1<<32 - 2
	distinct := bits.OnesCount64(e.lasts)
	return e.lasts&^days == 0 && distinct > monthsInYear && distinct > bits.OnesCount64(e.firsts) &&
		e.monthFirst.count*oneTypoIn < e.unordered
}
