package export

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// field is where a row has one of its times: a column of dates, and perhaps a
// column of times of day beside it. The zero field is absent.
type field struct {
	date, clock *column
	// spare has the same dates, for a row whose own cell has none.
	spare *column
}

func (f field) read(cells []string, dates stamp.Parser) stamp.Stamp {
	if f.date == nil {
		return stamp.Stamp{}
	}
	s := dates.Parse(f.date.in(cells))
	if f.spare != nil && !s.Valid() {
		if other := dates.Parse(f.spare.in(cells)); other.Valid() {
			s = other
		}
	}
	if f.clock == nil {
		return s
	}
	if timed := s.At(f.clock.timeIn(cells)); timed.Valid() || timed.Rounded() {
		return timed
	}
	return s // its time is unknown
}

// lacksClock reports whether the field is there and has dates alone.
func (f field) lacksClock() bool { return f.date != nil && f.clock == nil && f.date.timed == 0 }

func (f field) String() string {
	switch {
	case f.date == nil:
		return ""
	case f.clock == nil:
		return f.date.String()
	}
	return f.date.String() + " with " + f.clock.String()
}

// namedField is the field that a flag names, as COLUMN, DATE+TIME or YEAR+MONTH+DAY.
func (t *layout) namedField(flag, wanted string) (field, error) {
	if wanted == "" {
		return field{}, nil
	}
	c, err := t.column(wanted)
	f := field{date: c}
	if err != nil && strings.Contains(wanted, "+") {
		f, err = t.severalColumns(strings.Split(wanted, "+"))
	}
	switch {
	case err != nil:
		return field{}, fmt.Errorf("%s: %w", flag, err)
	case f.date.dates > 0 || len(f.date.cells) == 0:
		return f, nil
	case f.date.spoilt():
		return field{}, fmt.Errorf("%s: %w", flag, f.date.damage())
	case f.date.surelyClocks():
		return field{}, fmt.Errorf("%s: %q holds times of day alone; name its column of dates too, as DATE+TIME", flag, wanted)
	}
	return field{}, fmt.Errorf("%s: %q holds no dates; the columns of dates are %s", flag, wanted, headings(t.columnsThat((*column).holdsDates)))
}

// severalColumns takes a date or its three parts, and then a time, or an hour and a minute.
func (t *layout) severalColumns(wanted []string) (field, error) {
	var columns []*column
	for _, w := range wanted {
		c, err := t.column(w)
		if err != nil {
			return field{}, err
		}
		columns = append(columns, c)
	}
	last := columns[len(columns)-1]
	switch _, isClock := last.clockStyle(); {
	case len(columns) == dateParts || len(columns) == len(partWords):
		return field{date: t.addJoined(columns, "")}, nil
	case !isClock || len(columns) > len(partWords):
		return field{}, fmt.Errorf("%q holds no times of day such as 14:05; give the two columns as DATE+TIME", wanted[len(wanted)-1])
	case len(columns) > dateParts:
		return field{date: t.addJoined(columns[:dateParts], ""), clock: last}, nil
	}
	return field{date: columns[0], clock: last}, nil
}

// findClocks gives a column of times to each field that has dates alone: one with
// a matching name, or else the neighbours of both ends of the stay.
func (t *layout) findClocks() {
	for _, event := range []role{request, admission, discharge} {
		if f := t.field(event); f.lacksClock() {
			f.clock = t.clockByName(f.date, event)
		}
	}
	for _, f := range []*field{&t.admitted, &t.discharged} {
		if !f.lacksClock() || t.length.column == nil && t.log == nil { // else it is the only date
			continue
		}
		if c := t.clockBeside(f.date, +1); c != nil && !t.uses(c) && c.name.subject() == "" {
			f.clock = c
		}
	}
	for _, side := range []int{+1, -1} {
		if !t.admitted.lacksClock() || !t.discharged.lacksClock() {
			return
		}
		in, out := t.clockBeside(t.admitted.date, side), t.clockBeside(t.discharged.date, side)
		if in != nil && out != nil {
			t.admitted.clock, t.discharged.clock = in, out
		}
	}
}

func (t *layout) clockByName(date *column, event role) *column {
	subject, ofStay := date.name.subject(), event != noRole && !date.name.has(otherEvents)
	for _, matches := range []func(*column) bool{
		func(c *column) bool { return subject != "" && c.name.subject() == subject },
		func(c *column) bool { return ofStay && c.role == event && c.mayBeClockOfStay() },
	} {
		if found := t.columnsThat(func(c *column) bool { return !t.uses(c) && matches(c) && c.surelyClocks() }); len(found) == 1 {
			return found[0]
		}
	}
	return nil
}

func (t *layout) clockBeside(date *column, side int) *column {
	i := date.index + side
	if i < 0 || i >= len(t.columns) || !t.columns[i].mayBeClockOfStay() || !t.columns[i].surelyClocks() {
		return nil
	}
	return t.columns[i]
}

// warnOfUnusedClocks names the columns of times that may belong to dates that have none.
func (t *layout) warnOfUnusedClocks(e *Export) {
	for _, end := range []role{admission, discharge} {
		f := t.field(end)
		if !f.lacksClock() {
			continue
		}
		unused := t.columnsThat(func(c *column) bool {
			return (c.role == end || c.role == noRole) && !t.uses(c) && c.surelyClocks() && c.mayBeClockOfStay()
		})
		if len(unused) > 0 {
			e.warnf("%s has dates alone, and there are times of day in %s. If they belong together, say so, as in %s %q.",
				f.date, headings(unused), end.flag(), t.fieldArgument(field{date: f.date, clock: unused[0]}))
		}
	}
}
