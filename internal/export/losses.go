package export

import (
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
)

// spreadsheetRows are the most that Excel has held. It drops the rest of a longer file.
var spreadsheetRows = []int{1 << 16, 1 << 20}

// losses notices signs that the rows read are not those that the user has in mind.
type losses struct {
	// swallowed counts the lines that look like stays but lie inside a quoted cell.
	swallowed        lineCount
	hidden, lastLine int
}

func (l *losses) add(t *layout, row sheet.Row) {
	l.lastLine = row.Line
	if row.Hidden && t.passesFilters(row.Cells) {
		l.hidden++
	}
	for _, cell := range row.Cells {
		if t.Name != "" || !strings.Contains(cell, "\n") {
			continue
		}
		for line := range strings.SplitSeq(cell, "\n") {
			cells := strings.Split(line, t.Separator)
			if s := t.admitted.read(cells, t.Dates); len(cells) >= t.width && s.Valid() && t.endsStay(cells) {
				l.swallowed.add(row.Line)
			}
		}
	}
}

func (t *layout) endsStay(cells []string) bool {
	return t.discharged.read(cells, t.Dates).Valid() || t.length.read(cells) >= 0
}

func (l *losses) warn(e *Export) {
	if l.swallowed.count > 0 {
		e.doubtf(LostRows, l.swallowed.count, "Some rows of the export may have been lost inside a quoted cell.",
			"%d lines look like stays but lie inside a quoted cell, the first in the row on line %d, so they are not counted. "+
				"If the quote there is a stray one, remove it.", l.swallowed.count, l.swallowed.firstLine)
	}
	if l.hidden > 0 {
		e.warnf("%d rows are hidden in the sheet, perhaps by a filter, and are read like the others. To leave rows out, "+
			"use --where, or delete them.", l.hidden)
	}
	if slices.Contains(spreadsheetRows, l.lastLine) {
		e.doubtf(LostRows, 0, "The export seems to have been cut short by a spreadsheet.", "The file ends on line %d, just where a "+
			"spreadsheet runs out of rows, so the rest may be lost. Export it as CSV, and do not open it on the way.", l.lastLine)
	}
}

// warnOfCounts notices a table that has been summed, with a row for several patients.
func (t *layout) warnOfCounts(e *Export) {
	for _, c := range t.columns {
		small := func(cell string) bool { n, err := strconv.Atoi(cell); return err == nil && n > 0 && n < 100 }
		if slices.Contains(patientCounts, c.name.joined) && c.most(small) && len(c.values()) > 1 && 2*len(c.values()) < len(c.cells) {
			e.doubtf(LostRows, 0, "A row of the export may stand for several patients, which would make the arrival rate too low.",
				"%s seems to count patients, but each row is taken as one stay. If it does, export a row for each stay.", c)
		}
	}
}
