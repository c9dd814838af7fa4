package export

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
)

// spoiltCure says how to get back the cells that a spreadsheet has spoilt.
var spoiltCure = map[Reason]string{
	Uncomputed: "open the workbook in Excel, let it calculate, and save it",
	Rounded:    "export the stays again, and do not save the file from a spreadsheet on the way",
}

// spoilt reports whether a spreadsheet has spoilt half of the column or more.
func (c *column) spoilt() bool { n := c.rounded + c.uncomputed; return n > 0 && 2*n >= len(c.cells) }

// uncomputed reports whether one of a row's times is a formula with no saved value.
func (t *layout) uncomputed(cells []string) bool {
	columns := [...]*column{t.admitted.date, t.admitted.clock, t.discharged.date, t.discharged.clock, t.length.column}
	return slices.ContainsFunc(columns[:], func(c *column) bool { return c.in(cells) == sheet.Uncomputed })
}

func (c *column) damage() error {
	if c.uncomputed > c.rounded {
		return fmt.Errorf("%s holds formulas with no saved value; %s", c, spoiltCure[Uncomputed])
	}
	return fmt.Errorf("%s holds dates that a spreadsheet has rounded or cut short, to the likes of 2.02303E+11, 46:00.0 "+
		"or ####, and the lost digits cannot be had back; %s", c, spoiltCure[Rounded])
}

// damage refuses a sheet in which a spoilt column may be an end of the stay. Other
// columns of dates would be taken in its place.
func (t *layout) damage() error {
	if c, found := lists.Find(t.columnsThat((*column).spoilt), t.outranks); found {
		return fmt.Errorf("%w; or name other columns with --admitted and --discharged", c.damage())
	}
	return nil
}

// outranks reports whether the column's name has a better claim to be an end of the
// stay than that of the column chosen, if any was.
func (t *layout) outranks(c *column) bool {
	if c.name.has(otherEvents) || c.name.has(otherFacts) && !c.name.namesTime() && !c.name.has(lengthOfStay) {
		return false
	}
	weaker := func(end role, given string) bool {
		chosen := t.field(end).date
		return given == "" && (c.role == end || c.role == noRole) && (chosen == nil || chosen.claim < c.claim || chosen.claim == unnamed)
	}
	return (t.length.column == nil || t.discharged.date == nil) && weaker(admission, t.options.Admitted) ||
		t.length.column == nil && t.log == nil && weaker(discharge, t.options.Discharged)
}

// warnOfUnreadable names a column that was passed over only for the spelling of its dates.
func (t *layout) warnOfUnreadable(e *Export) {
	for _, c := range t.columns {
		if c.claim == plainlyNamed && c.name.has(dateWords) && !c.name.has(otherFacts) &&
			len(c.cells) > 0 && !t.uses(c) && !c.holdsDates() && !c.surelyClocks() && c.most(hasDigit) && t.outranks(c) {
			e.doubtf(WrongLengths, 0, wrongColumns, "%s is named like one end of the stay, but its dates cannot be read, so the stays are from "+
				"%s and %s. If it is the right column, write its dates like 2023-03-01 14:05.", c, e.Source.Admitted, e.Source.Discharged)
		}
	}
}

func hasDigit(cell string) bool { return strings.ContainsAny(cell, "0123456789") }
