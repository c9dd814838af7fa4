package sheet

import (
	"io"
	"slices"
	"strings"
)

// dialect is how lines are cut into cells: at a separator, or if they are spaced, at the
// starts of lined-up columns or else at any run of spaces.
type dialect struct {
	separator string
	starts    []int
	spaced    bool
}

// splitter cuts lines into cells. A cell that is valid RFC 4180 is read as such, and any other
// leniently. encoding/csv will not do: on a stray quote it either gives up the row or swallows
// the rows after it.
type splitter struct {
	lines
	dialect
	cells []string
}

func newSplitter(r io.Reader, d dialect) *splitter { return &splitter{lines: newLines(r), dialect: d} }

func (s *splitter) next() (Row, error) {
	line, ok := s.peek(0)
	if !ok {
		return Row{}, s.end()
	}
	s.drop(1)
	row := Row{Line: s.taken}
	switch {
	case s.starts != nil:
		row.Cells = cutAt(line, s.starts)
	case s.spaced:
		row.Cells = strings.Fields(line)
	default:
		row.Cells = s.separate(line)
	}
	return row, nil
}

// separate splits the row that begins with the line just taken.
func (s *splitter) separate(line string) []string {
	s.cells = s.cells[:0]
	for {
		cell, rest, more := strings.Cut(line, s.separator)
		cell = strings.TrimSpace(cell)
		if strings.HasPrefix(cell, `"`) {
			inside, after := s.quoted(line[strings.IndexByte(line, '"')+1:])
			after, rest, more = strings.Cut(after, s.separator)
			cell = strings.TrimSpace(strings.ReplaceAll(inside, `""`, `"`) + after)
		}
		s.cells, line = append(s.cells, cell), rest
		if !more {
			return s.cells
		}
	}
}

// quoted reads from just after an opening quote to the closing one. That may be on a later
// line only if it ends a cell there; otherwise the first was a stray, and has nothing inside.
func (s *splitter) quoted(text string) (inside, after string) {
	for _, lenient := range [...]bool{false, true} {
		last, end, further := text, s.closingQuote(text, lenient), 0
		for size := 0; end < 0 && size < maxRowBytes; further++ {
			line, ok := s.peek(further)
			if !ok {
				break
			}
			last, end, size = line, s.closingQuote(line, lenient), size+len(line)+1
		}
		switch {
		case end < 0:
		case further == 0 && (lenient || s.endsCell(last[end+1:])):
			return last[:end], last[end+1:]
		case s.endsCell(last[end+1:]):
			inside = strings.Join(slices.Concat([]string{text}, s.ahead[:further-1], []string{last[:end]}), "\n")
			s.drop(further)
			return inside, last[end+1:]
		}
	}
	return "", text
}

// closingQuote finds the first quote that is not doubled, nor, to be lenient, after a backslash.
func (s *splitter) closingQuote(text string, lenient bool) int {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case lenient && i > 0 && text[i-1] == '\\' && !s.endsCell(text[i+1:]):
		case i+1 < len(text) && text[i+1] == '"':
			i++
		default:
			return i
		}
	}
	return -1
}

func (s *splitter) endsCell(rest string) bool {
	return strings.HasPrefix(rest, s.separator) || strings.HasPrefix(strings.TrimLeft(rest, " "), s.separator) || strings.TrimSpace(rest) == ""
}
