package render

import (
	"fmt"
	"slices"
	"strings"
)

// Table is a titled table with notes below it. A header may hold line breaks.
// Columns of numbers are aligned right. A short row is filled with blanks.
type Table struct {
	Title  string
	Header []string
	Rows   [][]Cell
	Notes  Prose
	// KeyColumns is how many leading columns identify a row, 1 if unset. They
	// are repeated when a table is too wide for the terminal and must be split.
	KeyColumns int
}

// Add appends a row.
func (t *Table) Add(cells ...Cell) { t.Rows = append(t.Rows, cells) }

// Row appends a row of cells, lists of cells and plain values. A float64 is a [Number],
// an integer an [Int], nil a blank, and anything else its [Text].
func (t *Table) Row(values ...any) {
	var row []Cell
	for _, value := range values {
		if cells, ok := value.([]Cell); ok {
			row = append(row, cells...)
		} else {
			row = append(row, cellOf(value))
		}
	}
	t.Rows = append(t.Rows, row)
}

func cellOf(value any) Cell {
	switch value := value.(type) {
	case nil:
		return Cell{}
	case Cell:
		return value
	case float64:
		return Number(value)
	case int:
		return Int(value)
	case int64:
		return Int(value)
	case []string:
		return Text(strings.Join(value, "; "))
	}
	return Text(fmt.Sprint(value))
}

// AddRecord appends a row whose keys are the headers, so that a column is stated in one
// place. A field beyond those of the rows above begins a new column.
func (t *Table) AddRecord(r Record) {
	cells := make([]Cell, len(r))
	for i, f := range r {
		if len(t.Header) == i {
			t.Header = append(t.Header, f.Key)
		}
		cells[i] = cellOf(f.Value)
	}
	t.Rows = append(t.Rows, cells)
}

// Tidy is the table with a row for each record.
func Tidy(records []Record) (t Table) {
	for _, r := range records {
		t.AddRecord(r)
	}
	return t
}

// DropBlank takes out each of the named columns that has no number and no word in it.
func (t *Table) DropBlank(headers ...string) {
	var kept []int
	for column, name := range t.Header {
		filled := func(row []Cell) bool { return column < len(row) && row[column].full != "" }
		if !slices.Contains(headers, name) || slices.ContainsFunc(t.Rows, filled) {
			kept = append(kept, column)
		}
	}
	*t = t.columns(kept)
}

// columns is the table with those columns alone.
func (t *Table) columns(columns []int) Table {
	part := *t
	part.Header, part.Rows = nil, make([][]Cell, len(t.Rows))
	for _, column := range columns {
		part.Header = append(part.Header, t.Header[column])
		for row := range t.Rows {
			part.Rows[row] = append(part.Rows[row], t.Cell(row, column))
		}
	}
	return part
}

// Cell returns one cell of a row, or a blank where the row is short.
func (t *Table) Cell(row, column int) Cell {
	if column < len(t.Rows[row]) {
		return t.Rows[row][column]
	}
	return Cell{}
}

// Numeric reports whether a column holds numbers.
func (t *Table) Numeric(column int) bool {
	for row := range t.Rows {
		if t.Cell(row, column).kind == numberCell {
			return true
		}
	}
	return false
}
