package export

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"golang.org/x/text/collate"
	"golang.org/x/text/language"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Blank is the name of the group, ward or specialty whose cell is empty.
const Blank = "(blank)"

// labels numbers the values of a column, in any letter case. With no column, every
// row has the number 0.
type labels struct {
	*column
	// numbers has each spelling that was seen, and each name in lower case.
	numbers map[string]uint16
	names   []string
	// flag is the one that named the column.
	flag    string
	limit   int
	tooMany bool
}

func newLabels(c *column, flag string, limit int) *labels {
	return &labels{column: c, numbers: map[string]uint16{}, flag: flag, limit: limit}
}

// find gives the number of a row's value, if it has one yet.
func (l *labels) find(cells []string) (number uint16, known bool) {
	if l.column == nil {
		return 0, true
	}
	cell := l.in(cells)
	if number, known = l.numbers[cell]; known {
		return number, true
	}
	number, known = l.numbers[strings.ToLower(cmp.Or(oneLine(cell), Blank))]
	if known && len(l.numbers) < 4*l.limit { // a few spellings of each, so that the next row is quick
		l.numbers[strings.Clone(cell)] = number
	}
	return number, known
}

// add is find for a value that may be new. Past the limit, a new one has no number.
func (l *labels) add(cells []string) (number uint16, ok bool) {
	if number, known := l.find(cells); known {
		return number, true
	}
	if len(l.names) == l.limit {
		l.tooMany = true
		return 0, false
	}
	name := cmp.Or(oneLine(l.in(cells)), Blank)
	number = uint16(len(l.names))
	l.numbers[strings.ToLower(name)], l.names = number, append(l.names, name)
	return number, true
}

func (l *labels) check() error {
	if l.tooMany {
		return fmt.Errorf("%s: %s has more than the limit of %d values; give a column of wards or specialties, or choose "+
			"some with --where", l.flag, l.column, l.limit)
	}
	return nil
}

// sorted lists the names with Ward 9 before Ward 10, and gives each number's place in that list.
func (l *labels) sorted() (names []string, places []uint16) {
	names = slices.Clone(l.names)
	slices.SortStableFunc(names, collate.New(language.Und, collate.Numeric).CompareString)
	return names, lists.Map(l.names, func(name string) uint16 { return uint16(slices.Index(names, name)) })
}

// labelColumn is the column of wards or specialties that a flag names. It refuses one
// whose values would name patients.
func (t *layout) labelColumn(flag, wanted string) (*column, error) {
	const fewestRows = 10 // to tell by
	c, err := t.namedColumn(flag, wanted)
	if c == nil {
		return nil, err
	}
	named := c.name.has(wardNames) || c.name.has(specialties)
	if n := len(c.cells); t.uses(c) || !named && n >= fewestRows && 2*len(c.values()) > n {
		return nil, fmt.Errorf("%s: %s has a different value in most rows; give a column of wards or specialties", flag, c)
	}
	return c, nil
}
