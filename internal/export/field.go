package export

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/export/stamp"
)

// field is where a row has one of its times: a column of dates, and perhaps a
// column of times of day beside it. The zero field is absent.
type field struct {
	date, clock *column
	style       stamp.ClockStyle
}

func (f field) withClock(c *column) field {
	f.clock = c
	if c != nil {
		f.style, _ = c.clockStyle()
	}
	return f
}

func (f field) read(cells []string, dates stamp.Parser) stamp.Stamp {
	if f.date == nil {
		return stamp.Stamp{}
	}
	s := dates.Parse(f.date.in(cells))
	if f.clock != nil {
		return s.At(f.style.Parse(f.clock.in(cells)))
	}
	return s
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

// namedField is the field that a flag names, as COLUMN or DATE+TIME.
func (t *layout) namedField(flag, wanted string) (field, error) {
	if wanted == "" {
		return field{}, nil
	}
	c, err := t.column(wanted)
	f := field{date: c}
	if date, clock, two := strings.Cut(wanted, "+"); err != nil && two {
		f, err = t.twoColumns(date, clock)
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

func (t *layout) twoColumns(date, clock string) (field, error) {
	d, errDate := t.column(date)
	c, errClock := t.column(clock)
	if err := cmp.Or(errDate, errClock); err != nil {
		return field{}, err
	}
	if _, ok := c.clockStyle(); !ok {
		return field{}, fmt.Errorf("%q holds no times of day such as 14:05; give the two columns as DATE+TIME", clock)
	}
	return field{date: d}.withClock(c), nil
}

// findClocks gives a column of times to each field that has dates alone: one with
// a matching name, or else the neighbours of both ends of the stay.
func (t *layout) findClocks() {
	for _, event := range []role{noRole, admission, discharge} {
		if f := t.field(event); f.lacksClock() {
			*f = f.withClock(t.clockByName(f.date, event))
		}
	}
	if t.length.column != nil && t.admitted.lacksClock() {
		if c := t.clockBeside(t.admitted.date, +1); c != nil && !t.uses(c) && c.name.subject() == "" {
			t.admitted = t.admitted.withClock(c)
		}
	}
	for _, side := range []int{+1, -1} {
		if !t.admitted.lacksClock() || !t.discharged.lacksClock() {
			return
		}
		in, out := t.clockBeside(t.admitted.date, side), t.clockBeside(t.discharged.date, side)
		if in != nil && out != nil {
			t.admitted, t.discharged = t.admitted.withClock(in), t.discharged.withClock(out)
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
				f.date, headings(unused), end.flag(), t.fieldArgument(f.withClock(unused[0])))
		}
	}
}

// findDeaths takes the one column of times of death, if there is one.
func (t *layout) findDeaths() {
	found := t.columnsThat(func(c *column) bool { return c.name.has(deaths) && c.surelyDates() && !t.uses(c) })
	if len(found) == 1 && t.discharged.date != nil {
		t.died = field{date: found[0]}
		if t.died.lacksClock() {
			t.died = t.died.withClock(t.clockByName(t.died.date, noRole))
		}
	}
}
