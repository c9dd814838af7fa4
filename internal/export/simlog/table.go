package simlog

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/sheet"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// mostTitleRows is how far down a sheet its header may be.
const mostTitleRows = 100

// table reads the cells of a log's rows by their roles.
type table struct {
	columns
	sheet sheet.Sheet
	row   sheet.Row
	// headers counts the times that the header came again, as when runs' files are joined.
	headers int
	// err is the first fault in a cell.
	err error
}

// findTable takes the first sheet that has a log's header. Failing that, it says what
// is lacking from the likeliest: the first of the widest rows.
func findTable(sheets []sheet.Sheet, o Options) (*table, error) {
	refusal, widest := errors.New("it has no rows; give a log with a row for each patient or event"), 0
	for _, s := range sheets {
		for range mostTitleRows {
			row, err := s.Next()
			if errors.Is(err, io.EOF) {
				break
			} else if err != nil {
				return nil, err
			}
			c, err := findColumns(row.Cells, o)
			if err == nil {
				return &table{columns: c, sheet: s}, nil
			}
			if names := lists.Filter(c.header, isFilled); len(names) > widest && !slices.ContainsFunc(names, isNumber) {
				const shown = 20
				widest, refusal = len(names), fmt.Errorf("%w. Its columns are %s", err, spelling.Quoted(names, shown))
			} else if widest == 0 {
				refusal = fmt.Errorf("%w. It seems to have no header", err)
			}
		}
	}
	return nil, refusal
}

func isFilled(cell string) bool { return cell != "" }

func isNumber(cell string) bool {
	_, err := strconv.ParseFloat(cell, 64)
	return err == nil
}

// next moves to the next row of data. After the last, err is nil unless something failed.
func (t *table) next(ctx context.Context) bool {
	for t.err == nil {
		t.row, t.err = t.sheet.Next()
		switch {
		case errors.Is(t.err, io.EOF):
			t.err = nil
			return false
		case t.err != nil:
		case ctx.Err() != nil:
			t.err = ctx.Err()
		case slices.Equal(t.row.Cells, t.header):
			t.headers++
		case t.wanted():
			return true
		}
	}
	return false
}

// wanted passes over empty rows, notes of one cell, totals, and the rows that --where leaves out.
func (t *table) wanted() bool {
	first := cmp.Or(t.row.Cells...)
	if lists.Count(t.row.Cells, isFilled) < 2 && !isNumber(first) || strings.EqualFold(first, "total") {
		return false
	}
	for column, value := range t.where {
		if !strings.EqualFold(sheet.Cell(t.row.Cells, column), value) {
			return false
		}
	}
	return true
}

// text is the cell, or empty if the log has no such column.
func (t *table) text(r role) string { return sheet.Cell(t.row.Cells, t.of[r]) }

// word is the cell in lower case.
func (t *table) word(r role) string { return strings.ToLower(t.text(r)) }

// missing are the ways in which Python, R and spreadsheets write that there is no value.
var missing = []string{"", "na", "nan", "none", "null", "false", "<na>", "n/a", "#n/a", "-", "inf", "+inf"}

// label is a cell that names something.
func (t *table) label(r role) string {
	if text := t.text(r); text != "NA" && text != "nan" && text != "None" {
		return text
	}
	return ""
}

func (t *table) run() string {
	if t.has(run) {
		return t.text(run)
	}
	return strconv.Itoa(t.headers + 1)
}

// number is NaN for a cell with no value.
func (t *table) number(r role) float64 {
	text := t.text(r)
	x, err := strconv.ParseFloat(text, 64)
	if err != nil && text != "" {
		x, err = stamp.Decimal(text, t.sheet.Separator != ",")
	}
	if err == nil && !math.IsInf(x, 0) {
		return x
	}
	if !slices.Contains(missing, t.word(r)) {
		t.refuse(r, "a number; a log's times are numbers, counted from midnight as a Monday begins")
	}
	return math.NaN()
}

func (t *table) truth(r role) bool {
	switch t.word(r) {
	case "true", "t", "yes", "y", "1", "1.0":
		return true
	case "f", "no", "n", "0", "0.0":
	default:
		if !slices.Contains(missing, t.word(r)) {
			t.refuse(r, "true or false")
		}
	}
	return false
}

func (t *table) refuse(r role, want string) {
	if t.err == nil {
		t.err = fmt.Errorf("line %d: column %q has %.40q, which is not %s", t.row.Line, t.header[t.of[r]], t.text(r), want)
	}
}
