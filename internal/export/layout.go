package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/spelling"
)

// The columns are chosen from the first rows: enough of them to get past the open
// stays at the top of a large hospital's list, if they fit these bounds.
const (
	sampleRows  = 5000
	sampleCells = 500_000
	sampleBytes = 32 << 20
)

// maxLines is over a century of the largest hospital's stays.
const maxLines = 20_000_000

// layout is a sheet with the places of its header and columns.
type layout struct {
	sheet.Sheet
	// header has no cells if the sheet has none.
	header sheet.Row
	// sample is the first rows below the header, which Next will not give again.
	sample  []sheet.Row
	columns []*column
	// width is the usual number of cells in a row.
	width int

	admitted, discharged, requested field
	byContent                       bool
	filters                         map[int][]string
}

// chooseSheet takes the one sheet that has stays on it.
func chooseSheet(ctx context.Context, book sheet.Book, o Options) (*layout, error) {
	sheets, err := sheetsToTry(book, o.Sheet)
	if err != nil {
		return nil, err
	}
	var found []*layout
	var failure error
	for _, s := range sheets {
		t, err := newLayout(ctx, s, o)
		switch {
		case err == nil:
			found = append(found, t)
		case failure != nil && !errors.Is(failure, errNoDates) && !errors.Is(failure, errNoRows): // it says more
		case len(book.Sheets) > 1:
			failure = fmt.Errorf("sheet %q: %w", s.Name, err)
		default:
			failure = err
		}
	}
	if slices.ContainsFunc(found, func(t *layout) bool { return !t.byContent }) {
		found = slices.DeleteFunc(found, func(t *layout) bool { return t.byContent })
	}
	switch len(found) {
	case 0:
		return nil, failure
	case 1:
		return found[0], nil
	}
	names := list(found, func(t *layout) string { return strconv.Quote(t.Name) })
	return nil, fmt.Errorf("the sheets %s all hold stays; choose one with --sheet, or put them on one sheet", names)
}

func sheetsToTry(book sheet.Book, wanted string) ([]sheet.Sheet, error) {
	visible := slices.DeleteFunc(slices.Clone(book.Sheets), func(s sheet.Sheet) bool { return s.Hidden })
	i := slices.IndexFunc(book.Sheets, func(s sheet.Sheet) bool { return strings.EqualFold(s.Name, wanted) })
	switch {
	case wanted == "" && len(visible) == 0:
		return book.Sheets, nil
	case wanted == "":
		return visible, nil
	case book.Sheets[0].Name == "":
		return nil, errors.New("it is a text file, which has no sheets; leave --sheet out")
	case i < 0:
		return nil, fmt.Errorf("--sheet: there is no sheet %q; use one of %s", wanted,
			list(book.Sheets, func(s sheet.Sheet) string { return strconv.Quote(s.Name) }))
	}
	return book.Sheets[i : i+1], nil
}

func newLayout(ctx context.Context, s sheet.Sheet, o Options) (*layout, error) {
	t := &layout{Sheet: s}
	if err := t.readSample(ctx); err != nil {
		return nil, err
	}
	t.describeColumns()
	if len(t.sample) <= 1 && len(t.columnsThat((*column).holdsDates)) == 0 {
		return nil, errNoRows
	}
	if i := t.findHeader(); i >= 0 {
		t.header, t.sample = t.sample[i], t.sample[i+1:]
		t.describeColumns()
		t.alignHeader()
	}
	if !slices.ContainsFunc(t.columns, func(c *column) bool { return c.dates > 0 }) {
		return nil, errNoDates
	}
	if err := t.chooseFields(o); err != nil {
		return nil, err
	}
	return t, t.setFilters(o.Where)
}

var errNoRows = errors.New("it has no rows below its header; give an export with a row for each stay")

var errNoDates = errors.New("no column holds dates that can be read; give a row for each stay, with its admission and " +
	"discharge spelt like 2023-03-01 14:05 (not as Excel's 2.02303E+11), between commas, semicolons or tabs")

func (t *layout) readSample(ctx context.Context) error {
	for cells, size := 0, 0; len(t.sample) < sampleRows && cells < sampleCells && size < sampleBytes; {
		row, err := t.nextFilled(ctx)
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return err
		}
		row.Cells = slices.Clone(row.Cells)
		t.sample = append(t.sample, row)
		cells += len(row.Cells)
		for _, cell := range row.Cells {
			size += len(cell)
		}
	}
	return nil
}

// nextFilled passes over empty rows, and the rules of dashes that SQL tools draw.
func (t *layout) nextFilled(ctx context.Context) (sheet.Row, error) {
	for ctx.Err() == nil {
		row, err := t.Next()
		if row.Line > maxLines {
			return row, fmt.Errorf("it has more than the limit of %d lines; export a shorter period", maxLines)
		}
		if err != nil || slices.ContainsFunc(row.Cells, func(cell string) bool { return strings.Trim(cell, "-=+`") != "" }) {
			return row, err
		}
	}
	return sheet.Row{}, ctx.Err()
}

func (t *layout) setFilters(where []Filter) error {
	t.filters = map[int][]string{}
	for _, f := range where {
		c, err := t.column(f.Column)
		if err != nil {
			return fmt.Errorf("--where: %w", err)
		}
		t.filters[c.index] = append(t.filters[c.index], strings.TrimSpace(f.Value))
	}
	return nil
}

func (t *layout) passesFilters(cells []string) bool {
	for index, values := range t.filters {
		if !slices.ContainsFunc(values, func(value string) bool { return strings.EqualFold(value, cellAt(cells, index)) }) {
			return false
		}
	}
	return true
}

func (t *layout) source(order stamp.Order) Source {
	s := Source{
		Sheet: t.Name, ByContent: t.byContent, Order: order,
		Admitted: t.admitted.String(), Discharged: t.discharged.String(), Requested: t.requested.String(),
	}
	taken := []*column{t.admitted.date, t.admitted.clock, t.discharged.date, t.discharged.clock, t.requested.date, t.requested.clock}
	for _, c := range t.columns {
		if (c.surelyDates() || c.surelyClocks()) && !slices.Contains(taken, c) {
			s.Passed = append(s.Passed, c.String())
		}
	}
	return s
}

// saysUTC reports whether the headings say what the cells do not, as "admit_utc" does.
func (t *layout) saysUTC() bool {
	utc := vocabulary{words: "utc"}
	return t.admitted.date.name.has(utc) && t.discharged.date.name.has(utc)
}

// cellAt is empty past the end of a short row.
func cellAt(cells []string, index int) string {
	if index < len(cells) {
		return cells[index]
	}
	return ""
}

// list names the first few of some things.
func list[T any](things []T, name func(T) string) string {
	const most = 30
	return strings.Join(spelling.FirstFew(things, most, name), ", ")
}
