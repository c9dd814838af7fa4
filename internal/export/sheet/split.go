package sheet

import (
	"io"
	"strings"
)

// maxCellLines is how far a quoted cell may run before its quote is taken for a stray one.
const maxCellLines = 200

// splitter cuts lines into cells. It stands in for encoding/csv, which on a
// stray quote either gives up the row or swallows the rows after it.
type splitter struct {
	lines
	separator byte
	cells     []string
}

func newSplitter(r io.Reader, separator byte) *splitter {
	return &splitter{lines: newLines(r), separator: separator}
}

func (s *splitter) next() (Row, error) {
	rest, ok := s.peek(0)
	if !ok {
		return Row{}, s.end()
	}
	s.drop(1)
	line := s.taken
	s.cells = s.cells[:0]
	for more := true; more; {
		quoted := ""
		if inside, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			quoted, rest = s.quoted(inside)
		}
		plain := rest
		i := strings.IndexByte(rest, s.separator)
		if more = i >= 0; more {
			plain, rest = rest[:i], rest[i+1:]
		}
		s.cells = append(s.cells, strings.TrimSpace(quoted+plain))
	}
	return Row{Line: line, Cells: s.cells}, nil
}

// quoted reads from just after an opening quote to the closing one. That may be
// on a later line only if it ends a cell there; otherwise the first was a stray.
func (s *splitter) quoted(inside string) (cell, rest string) {
	if end := s.closingQuote(inside); end >= 0 {
		return unescape(inside[:end]), inside[end+1:]
	}
	for n := range maxCellLines {
		line, ok := s.peek(n)
		if !ok {
			break
		}
		end := s.closingQuote(line)
		if end < 0 {
			continue
		}
		if !s.endsCell(line[end+1:]) {
			break
		}
		parts := append(append([]string{inside}, s.ahead[:n]...), line[:end])
		s.drop(n + 1)
		return unescape(strings.Join(parts, "\n")), line[end+1:]
	}
	return "", inside
}

// closingQuote finds the first quote that is neither doubled nor after a backslash.
func (s *splitter) closingQuote(text string) int {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] != '"':
		case i > 0 && text[i-1] == '\\' && !s.endsCell(text[i+1:]):
		case i+1 < len(text) && text[i+1] == '"':
			i++
		default:
			return i
		}
	}
	return -1
}

func (s *splitter) endsCell(rest string) bool {
	rest = strings.TrimLeft(rest, " ")
	return rest == "" || rest[0] == s.separator
}

func unescape(cell string) string { return strings.ReplaceAll(cell, `""`, `"`) }
