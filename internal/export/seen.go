package export

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// mostSeen columns are shown in a refusal.
const mostSeen = 6

var (
	timeOfDay = regexp.MustCompile(`\d:[0-5]\d|20\d\d\D.* \d\d?[.h][0-5]\d`)
	// dayOrSecond is a count of days, seconds or milliseconds since some year.
	dayOrSecond = regexp.MustCompile(`^(\d{5}|\d{10}|\d{13})(\.\d+)?$`)
	yearAlone   = regexp.MustCompile(`^(19|20)\d\d(\.0)?$`)
)

// seen continues a refusal with a cell of each column that is likeliest to hold the
// stay's times, and with the flags that would read such cells.
func (t *layout) seen() string {
	named := func(c *column) bool { return (c.name.known() || c.namesLength()) && !c.name.has(otherEvents) }
	likely := t.columnsThat(func(c *column) bool { return c.most(hasDigit) && !c.spoilt() })
	likely = slices.Concat(lists.Filter(likely, named), lists.Filter(likely, func(c *column) bool { return !named(c) && c.holdsDates() }),
		lists.Filter(likely, func(c *column) bool { return !named(c) && !c.holdsDates() }))
	likely = lists.First(likely, mostSeen)
	var text strings.Builder
	for _, c := range likely {
		fmt.Fprintf(&text, "\n  %s has cells like %q", c, c.example())
	}
	unread := func(form *regexp.Regexp) bool {
		return slices.ContainsFunc(likely, func(c *column) bool { return !c.holdsDates() && !c.namesPeople() && c.most(form.MatchString) })
	}
	if t.options.Epoch == 0 && unread(dayOrSecond) {
		fmt.Fprintf(&text, "\n  If numbers count days or seconds, give --epoch %d for SAS and Stata, or --epoch %d for R.", sasEpoch, unixEpoch)
	}
	if unread(yearAlone) {
		text.WriteString("\n  If a date is in parts, name their columns, as in --admitted YEAR+MONTH+DAY, and likewise --discharged.")
	}
	if c, found := lists.Find(t.columns, (*column).roundedIdentifiers); found && !c.spoilt() && !c.holdsDates() {
		fmt.Fprintf(&text, "\n  %s has numbers that a spreadsheet has rounded, so it identifies no stay; export it again as text.", c)
	}
	return text.String()
}

// example is a cell as it stands only if it is a time of a stay, by its heading or its time of
// day. Any other may be a name, a number or a date of birth, so only its form is given.
func (c *column) example() string {
	cell := oneLine(c.cells[slices.IndexFunc(c.cells, hasDigit)])
	personal := c.name.has(otherEvents) || !c.name.namesTime() && (c.name.has(otherFacts) || c.namesPeople() || c.name.has(wholeStay))
	const longestDate = 60
	if !personal && c.name.known() && len([]rune(cell)) <= longestDate {
		return cell
	}
	digitsToo := personal || !timeOfDay.MatchString(cell)
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) {
			return 'x'
		} else if digitsToo && unicode.IsDigit(r) {
			return '9'
		}
		return r
	}, cell)
}
