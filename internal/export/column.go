package export

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const (
	// maxColumns is as many as Excel has.
	maxColumns = 16384
	// mostly is the share of a column that must agree; the rest may be typing errors.
	mostly = 0.8
	// mostTitles is the most rows above the first stay.
	mostTitles = 20
	// longestHeading cuts short a heading that is a paragraph.
	longestHeading = 100
)

// column is what the heading and the sample say about one column.
type column struct {
	index   int
	heading string
	name    name
	role    role
	claim   claim
	// parts are the columns from which this one is put together, if it is not the sheet's own.
	parts []*column
	// cells has those of the sample's cells that have a value.
	cells []string
	// dates counts the cells that are dates, of which bare are whole numbers and
	// timed have a time of day. titles counts the cells above the first date.
	dates, bare, timed, titles int
	// rounded and uncomputed count the cells that a spreadsheet has spoilt.
	rounded, uncomputed int
	// zero says that a cell was left out for being 0, which is no date.
	zero bool
	// clockStyle is the style in which the most cells are times of day, and whether most are.
	clockStyle func() (stamp.ClockStyle, bool)
	// values lists the different cells in the sample.
	values func() []string
	// stamps has the column's cell in each row of the sample, read as a date.
	stamps func() []stamp.Stamp
}

func (t *layout) describeColumns() {
	widths := map[int]int{}
	widest := len(t.header.Cells)
	t.width = 0
	for _, row := range t.sample {
		n := len(row.Cells)
		widths[n]++
		if widths[n] > widths[t.width] {
			t.width = n
		}
		widest = max(widest, n)
	}
	t.columns = make([]*column, min(widest, maxColumns))
	for i := range t.columns {
		heading := oneLine(sheet.Cell(t.header.Cells, i))
		t.columns[i] = t.newColumn(i, heading, newName(heading))
	}
	t.width = min(t.width, maxColumns)
	for _, row := range t.sample {
		for i, cell := range lists.First(row.Cells, maxColumns) {
			t.columns[i].add(cell, t.Dates)
		}
	}
}

func (t *layout) newColumn(index int, heading string, n name) *column {
	c := &column{index: index, heading: heading, name: n}
	c.role, c.claim = n.role()
	c.clockStyle = sync.OnceValues(c.findClockStyle)
	c.values = sync.OnceValue(func() []string { return slices.Compact(slices.Sorted(slices.Values(c.cells))) })
	c.stamps = sync.OnceValue(func() []stamp.Stamp {
		return lists.Map(t.sample, func(row sheet.Row) stamp.Stamp { return t.Dates.Parse(c.in(row.Cells)) })
	})
	return c
}

// in is the column's cell in a row. It is empty if there is no such column.
func (c *column) in(cells []string) string {
	if c == nil {
		return ""
	} else if c.parts != nil {
		return c.joined(cells)
	}
	return sheet.Cell(cells, c.index)
}

// timeIn reads the column's cell as a time of day.
func (c *column) timeIn(cells []string) stamp.Stamp {
	style, _ := c.clockStyle()
	return style.Parse(c.in(cells))
}

// oneLine makes a heading or a group's name fit to print.
func oneLine(text string) string {
	words := strings.FieldsFunc(text, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) })
	letters := []rune(strings.Join(words, " "))
	return string(lists.First(letters, longestHeading))
}

func (c *column) add(cell string, dates stamp.Parser) {
	s := dates.Parse(cell)
	if s.Missing() && !stamp.Spelt.Parse(cell).Timed() { // 1899-12-30 14:05 is no date, but it is a time
		c.zero = c.zero || strings.HasPrefix(cell, "0")
		return
	}
	c.cells = append(c.cells, cell)
	if !s.Valid() {
		if s.Rounded() {
			c.rounded++
		} else if cell == sheet.Uncomputed {
			c.uncomputed++
		}
		if c.dates == 0 {
			c.titles++
		}
		return
	}
	c.dates++
	if s.Bare() {
		c.bare++
	}
	if s.Timed() {
		c.timed++
	}
}

// holdsDates is generous, since titles and a header may still be among the cells.
func (c *column) holdsDates() bool {
	return c.dates > 0 && 2*c.dates >= len(c.cells)-min(c.titles, mostTitles)
}

// surelyDates leaves out numbers, such as identifiers, that merely could be dates.
func (c *column) surelyDates() bool {
	if !c.holdsDates() || c.name.has(otherFacts) && !c.name.namesTime() && c.numeric() {
		return false
	}
	return c.bare < c.dates || c.name.known() || c.name.has(otherEvents)
}

// mayBeNumbers reports whether the name leaves open that the dates are identifiers.
func (c *column) mayBeNumbers() bool {
	return c.dates > 0 && c.bare == c.dates && !c.name.namesTime()
}

func (c *column) numeric() bool {
	return c.most(func(cell string) bool {
		return strings.Trim(cell, "0123456789.,E-") == "" && strings.Count(cell, "-") < 2
	})
}

func (c *column) most(are func(cell string) bool) bool { return c.isMost(lists.Count(c.cells, are)) }

func (c *column) isMost(n int) bool { return n > 0 && float64(n) >= mostly*float64(len(c.cells)) }

func (c *column) findClockStyle() (style stamp.ClockStyle, ok bool) {
	// Most columns are plainly no times, and a few of their cells show it.
	const few = 50
	anyStyle := func(cell string) bool {
		return slices.ContainsFunc(stamp.ClockStyles(), func(s stamp.ClockStyle) bool { return s.Parse(cell).Valid() })
	}
	if n := len(c.cells); n > 2*few && !slices.ContainsFunc(c.cells[:few], anyStyle) && !slices.ContainsFunc(c.cells[n-few:], anyStyle) {
		return style, false
	}
	most := 0
	for _, candidate := range stamp.ClockStyles() {
		// A later style reads more numbers, so it must do better by more than a typing error.
		if n := lists.Count(c.cells, func(cell string) bool { return candidate.Parse(cell).Valid() }); n > most+most/100 {
			style, most = candidate, n
		}
	}
	unknown := lists.Count(c.cells, func(cell string) bool { return strings.HasPrefix(cell, "99") && style.Parse(cell).Missing() })
	return style, most > unknown && c.isMost(most+unknown)
}

// surelyClocks reports whether the column holds times of day, and not counts or codes.
func (c *column) surelyClocks() bool {
	style, ok := c.clockStyle()
	if !ok || c.name.has(otherFacts) && !c.name.has(clockWords) {
		return false
	}
	spelt := c.most(func(cell string) bool { return strings.ContainsAny(cell, ":hM") })
	return spelt || c.name.has(clockWords) || style == stamp.PartOfDay && c.most(func(cell string) bool { return len(cell) > 1 }) ||
		c.runsLikeAClock(style)
}

// runsLikeAClock reports whether numbers such as 14.05 or 1405 are times of day by their values
// alone. They cover the day and the hour, and next to none has 60 minutes or more, as two in
// five other numbers would.
func (c *column) runsLikeAClock(style stamp.ClockStyle) bool {
	const (
		fewestHours, fewestMinutes = 8, 12 // a working day, in steps of five minutes
		lateMinute                 = 50    // rooms are numbered like times, but seldom so far
		mostSlips                  = 0.01
	)
	hours, minutes, late, slips := map[int]bool{}, map[int]bool{}, false, 0
	for _, cell := range c.cells {
		s := style.Parse(cell)
		if s.Missing() {
			continue
		} else if !s.Valid() {
			slips++
			continue
		}
		minute := s.MinuteOfDay() % stamp.MinutesPerHour
		hours[s.MinuteOfDay()/stamp.MinutesPerHour], minutes[minute], late = true, true, late || minute >= lateMinute
	}
	return len(hours) >= fewestHours && len(minutes) >= fewestMinutes && late && float64(slips) <= mostSlips*float64(len(c.cells))
}

// mayBeClockOfStay rules out other events, and numbers that may be durations, such
// as "time_in_hospital".
func (c *column) mayBeClockOfStay() bool {
	style, _ := c.clockStyle()
	return !c.name.has(otherEvents) && (style != stamp.Hours || c.name.subject() == "")
}

// String names the column for the user.
func (c *column) String() string {
	if c.heading == "" {
		return fmt.Sprintf("column %d", c.index+1)
	}
	return strconv.Quote(c.heading)
}

// column finds a column by its heading, in any case and spacing, or by its number.
func (t *layout) column(wanted string) (*column, error) {
	key := newName(wanted).joined
	for _, same := range []func(*column) bool{
		func(c *column) bool { return c.heading == wanted },
		func(c *column) bool { return c.name.joined == key && key != "" },
		func(c *column) bool { return strconv.Itoa(c.index+1) == strings.TrimPrefix(key, "column") },
	} {
		switch found := t.columnsThat(same); len(found) {
		case 0:
		case 1:
			return found[0], nil
		default:
			return nil, fmt.Errorf("columns %s are all called %q; give the number of one", list(found, (*column).number), wanted)
		}
	}
	return nil, fmt.Errorf("there is no column %q; %s", wanted, t.suggestColumn(wanted))
}

// namedColumn is the column that a flag names, or nil if the flag was not given.
func (t *layout) namedColumn(flag, wanted string) (*column, error) {
	if wanted == "" {
		return nil, nil
	}
	c, err := t.column(wanted)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", flag, err)
	}
	return c, nil
}

// argument is how to name the column in a flag: by its number, if a shell or
// another column would get in the way of its heading.
func (t *layout) argument(c *column) string {
	if found, _ := t.column(c.heading); found != c || c.heading == "" || strings.ContainsAny(c.String(), "$`!=\\") {
		return c.number()
	}
	return c.heading
}

func (c *column) number() string { return strconv.Itoa(c.index + 1) }

func (t *layout) columnsThat(are func(*column) bool) []*column { return lists.Filter(t.columns, are) }

func headings(columns []*column) string { return list(columns, (*column).String) }

// suggestColumn shows the headings only when they cannot be a patient's row.
func (t *layout) suggestColumn(wanted string) string {
	if len(t.columnsThat(func(c *column) bool { return c.holdsDates() && c.name.known() })) == 0 {
		return fmt.Sprintf("give a heading, or a number from 1 to %d", len(t.columns))
	}
	// "Ward" is nearer to "Ward End" than to "Ward Name", but asks for no time.
	alike := t.columnsThat(func(c *column) bool { return c.name.known() == newName(wanted).known() })
	for _, among := range [][]*column{alike, t.columns} {
		lower := lists.Map(among, func(c *column) string { return strings.ToLower(c.heading) })
		if near, ok := spelling.Nearest(strings.ToLower(wanted), lower); ok {
			return fmt.Sprintf("did you mean %s?", among[slices.Index(lower, near)])
		}
	}
	return "the columns are " + headings(t.columns)
}
