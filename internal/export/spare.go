package export

import (
	"slices"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// sameMoment is the share of the rows in which two columns must have the same day to be
// two spellings of one moment. A plan, or the hospital's date beside the ward's, differs more often.
const sameMoment = 0.98

// findSpares finds what else in a row may give an end of the stay whose own cell is empty:
// another column of the same dates, a time of death, or a length of stay.
func (t *layout) findSpares() {
	sameDay := func(a, b stamp.Time) bool { return a.Day() == b.Day() }
	for _, end := range []role{admission, discharge} {
		f := t.field(end)
		copies := t.columnsThat(func(c *column) bool {
			return f.date != nil && c.role == f.date.role && !t.uses(c) && c.surelyDates() && !c.name.has(otherEvents) &&
				t.related(f.date, c, sameMoment, sameDay) && !t.fillsOnlyTheFuture(c, f.date)
		})
		if len(copies) > 0 {
			f.spare = slices.MaxFunc(copies, func(a, b *column) int { return a.dates - b.dates })
		}
	}
	if t.admitted.date == nil || t.discharged.date == nil {
		return
	}
	if found := t.columnsThat(func(c *column) bool { return c.name.has(deaths) && c.surelyDates() && !t.uses(c) }); len(found) == 1 {
		t.died = field{date: found[0]}
		if t.died.lacksClock() {
			t.died.clock = t.clockByName(t.died.date, noRole)
		}
	}
	for _, c := range t.columnsThat((*column).namesLength) {
		if l, agrees, told := t.lengthBesidePair(c); agrees && told && t.spareLength.column == nil {
			t.spareLength = l
		}
	}
}

// fillsOnlyTheFuture reports whether c is a plan that is put right at each discharge.
func (t *layout) fillsOnlyTheFuture(c, own *column) bool {
	return t.looksAhead(c, own) && 2*t.ahead(c, own) > c.dates-own.dates && c.name.subject() != own.name.subject()
}

// lengthBesidePair reports whether the chosen dates mostly lie as far apart as the column
// says, give or take a day, and whether any row told. They also show if it counts both days.
func (t *layout) lengthBesidePair(c *column) (l length, agrees, told bool) {
	l = length{column: c, zeroIsBlank: true}
	order, err := t.sampleOrder([]*column{t.admitted.date, t.discharged.date})
	if l.describe(t.options.StayUnit) != nil || err != nil {
		return l, true, false // nothing speaks against the dates
	}
	both, daysOver := 0, map[stamp.Day]int{}
	for _, row := range t.sample {
		in, out, x := t.admitted.read(row.Cells, t.Dates), t.discharged.read(row.Cells, t.Dates), l.parse(c.in(row.Cells))
		if in.Fits(order) && out.Fits(order) && x >= 0 {
			both++
			daysOver[l.otherEnd(in.Time(order), x, discharge, in.Timed(), nil).Day()-out.Time(order).Day()]++
		}
		l.zeroIsBlank = l.zeroIsBlank && (out.Valid() || x <= 0)
	}
	if float64(daysOver[1]) > mostly*float64(both) && l.unit == Days {
		l.unit = InclusiveDays
	}
	return l, float64(daysOver[-1]+daysOver[0]+daysOver[1]) >= mostly*float64(both), both > 0
}

// readTimes takes the best that a row has for each of its times.
func (t *layout) readTimes(cells []string) (out row, died bool) {
	for event := range roles {
		out.at[event] = t.field(event).read(cells, t.Dates)
	}
	if t.sharesDate() {
		out.at[discharge] = t.endOnSharedDate(cells, out.at[admission], out.at[discharge])
	}
	if death := t.died.read(cells, t.Dates); out.at[discharge].Missing() && death.Valid() {
		out.at[discharge], died = death, true
	}
	out.length = t.length.read(cells)
	if t.spareLength.column != nil && out.at[admission].Missing() != out.at[discharge].Missing() {
		if x := t.spareLength.read(cells); x > 0 || x == 0 && !t.spareLength.zeroIsBlank {
			out.length = x
		}
	}
	return out, died
}
