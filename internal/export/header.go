package export

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
)

// mostDatedTitles is how many rows above a header may pass for stays, as does
// "From, 01/01/2023, To, 31/12/2023".
const mostDatedTitles = 3

// findHeader returns the row of the sample that best names the columns of dates,
// or -1. Below a row that looks like a stay, only known names make a header, so
// that a file with none loses no row to one with two unreadable dates.
func (t *layout) findHeader() int {
	dated := t.columnsThat((*column).holdsDates)
	best, bestScore, stays := -1, 0, 0
	for i, row := range t.sample {
		labels, known, dates := t.countHeadings(row, dated)
		if dates > 0 {
			if 2*filled(row.Cells) > t.width {
				stays++
			}
			if stays > mostDatedTitles {
				break
			}
			continue
		}
		if labels < min(2, len(dated)) || stays > 0 && (known < 2 || labels+known == bestScore) {
			continue
		}
		if labels+known >= max(1, bestScore) {
			best, bestScore = i, labels+known
		}
	}
	if best < 0 && stays == 0 || len(dated) == 0 { // no date can be read, and the refusal needs the headings
		return slices.IndexFunc(lists.First(t.sample, mostTitles), t.allWords)
	}
	if best > 0 {
		t.joinUpperHeader(t.sample[best-1], t.sample[best])
	}
	return best
}

// allWords reports whether a row is as full as the others, and has no number or date, as every stay has.
func (t *layout) allWords(row sheet.Row) bool {
	return filled(row.Cells) >= max(2, t.width-1) && !slices.ContainsFunc(row.Cells, twoDigits.MatchString)
}

var twoDigits = regexp.MustCompile(`\d\d`)

// countHeadings counts a row's words, known names and dates in the given columns.
func (t *layout) countHeadings(row sheet.Row, columns []*column) (labels, known, dates int) {
	for _, c := range columns {
		cell := c.in(row.Cells)
		switch s := t.Dates.Parse(cell); {
		case s.Valid():
			dates++
		case !s.Missing() && strings.ContainsFunc(cell, unicode.IsLetter):
			labels++
			if newName(cell).known() {
				known++
			}
		}
	}
	return labels, known, dates
}

// joinUpperHeader completes a header of two rows, with "Admission" merged over
// "Date" and "Time".
func (t *layout) joinUpperHeader(upper, lower sheet.Row) {
	if filled(upper.Cells) < 2 {
		return
	}
	group := ""
	for i, heading := range lower.Cells {
		if above := sheet.Cell(upper.Cells, i); above != "" {
			group = above
		}
		if r, _ := newName(group).role(); r != noRole && heading != "" && newName(heading).subject() == "" {
			lower.Cells[i] = group + " " + heading
		}
	}
}

// alignHeader mends R's habit of giving its column of row numbers no heading.
func (t *layout) alignHeader() {
	if len(t.sample) == 0 || t.Name != "" || len(t.header.Cells) != t.width-1 {
		return
	}
	knownDates := func(shift int) (n int) {
		for i, heading := range t.header.Cells {
			if c := t.columns[i+shift]; c.holdsDates() && newName(heading).known() {
				n += 2*c.dates - c.bare // row numbers can pass for dates, so whole numbers count for half
			}
		}
		return n
	}
	if knownDates(1) > knownDates(0) {
		t.header.Cells = slices.Insert(t.header.Cells, 0, "")
		t.describeColumns()
	}
}

func filled(cells []string) int {
	return lists.Count(cells, func(cell string) bool { return cell != "" })
}
