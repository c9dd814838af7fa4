package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"
	"slices"

	"github.com/xuri/excelize/v2"
)

var mergedRange = regexp.MustCompile(`^(?:\w+:)?mergeCell\s[^>]*?ref=["'](\w+):(\w+)`)

// merged is a cell that covers the rows from top to bottom. Columns count from 0.
type merged struct {
	column, top, bottom int
	value               string
}

// findMerged lists a sheet's merged cells from the top down. They stand after the rows, so it
// skims the whole part first, which is far quicker than parsing it. Damage shows later.
func findMerged(part io.Reader) (all []merged) {
	for tags := bufio.NewReader(part); ; {
		tag, err := tags.ReadSlice('<')
		if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			slices.SortFunc(all, func(a, b merged) int { return a.top - b.top })
			return all
		}
		if !bytes.Contains(tag, []byte("mergeCell")) {
			continue
		}
		if m := mergedRange.FindSubmatch(tag); m != nil {
			column, top, errTop := excelize.CellNameToCoordinates(string(m[1]))
			_, bottom, errBottom := excelize.CellNameToCoordinates(string(m[2]))
			if errTop == nil && errBottom == nil && bottom > top {
				all = append(all, merged{column: column - 1, top: top, bottom: bottom})
			}
		}
	}
}

// cover gives a row the values of the merged cells that reach down to it.
func (s *sheetRows) cover(row *Row) {
	s.covering = slices.DeleteFunc(s.covering, func(m merged) bool { return m.bottom < row.Line })
	for _, m := range s.covering {
		if len(row.Cells) > 0 && Cell(row.Cells, m.column) == "" {
			row.set(m.column, m.value)
			row.Covered = append(row.Covered, m.column)
		}
	}
	for ; len(s.merged) > 0 && s.merged[0].top <= row.Line; s.merged = s.merged[1:] {
		if m := s.merged[0]; m.top == row.Line && len(row.Cells) > 0 && len(s.covering) < excelize.MaxColumns {
			m.value = Cell(row.Cells, m.column)
			s.covering = append(s.covering, m)
		}
	}
}

func (r *Row) set(column int, text string) {
	r.Cells = append(r.Cells, make([]string, max(0, column+1-len(r.Cells)))...)
	r.Cells[column] = text
}
