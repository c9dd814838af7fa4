package sheet

import (
	"encoding/csv"
	"io"
	"strings"
)

// splitter cuts lines into cells. A row that is valid RFC 4180 is read as such, by
// encoding/csv. On a stray quote that package either gives up the row or swallows
// the rows after it, so a row that it refuses is split leniently.
type splitter struct {
	lines
	separator byte
	strict    *csv.Reader
	input     lookahead // what strict reads
	cells     []string
}

func newSplitter(r io.Reader, separator byte) *splitter {
	s := &splitter{lines: newLines(r), separator: separator}
	s.strict = csv.NewReader(&s.input)
	s.strict.Comma, s.strict.FieldsPerRecord, s.strict.ReuseRecord = rune(separator), -1, true
	return s
}

func (s *splitter) next() (Row, error) {
	rest, ok := s.peek(0)
	if !ok {
		return Row{}, s.end()
	}
	line := s.taken + 1
	if !strings.Contains(rest, `"`) {
		s.drop(1)
		return Row{Line: line, Cells: s.plain(rest)}, nil
	}
	s.input = lookahead{lines: &s.lines}
	if cells, err := s.strict.Read(); err == nil {
		s.drop(s.input.seen)
		for i, cell := range cells {
			cells[i] = strings.TrimSpace(cell)
		}
		return Row{Line: line, Cells: cells}, nil
	}
	s.drop(1)
	return Row{Line: line, Cells: s.lenient(rest)}, nil
}

// plain splits a line with no quote, on which the two ways agree.
func (s *splitter) plain(line string) []string {
	s.cells = s.cells[:0]
	for end := strings.IndexByte(line, s.separator); end >= 0; end = strings.IndexByte(line, s.separator) {
		s.cells, line = append(s.cells, strings.TrimSpace(line[:end])), line[end+1:]
	}
	s.cells = append(s.cells, strings.TrimSpace(line))
	return s.cells
}

// lenient splits the row that begins with the line just taken.
func (s *splitter) lenient(rest string) []string {
	s.cells = s.cells[:0]
	for more := true; more; {
		quoted := ""
		if inside, ok := strings.CutPrefix(strings.TrimLeft(rest, " "), `"`); ok {
			quoted, rest = s.quoted(inside)
		}
		var plain string
		plain, rest, more = strings.Cut(rest, string(s.separator))
		s.cells = append(s.cells, strings.TrimSpace(quoted+plain))
	}
	return s.cells
}

// quoted reads from just after an opening quote to the closing one. That may be
// on a later line only if it ends a cell there; otherwise the first was a stray.
func (s *splitter) quoted(inside string) (cell, rest string) {
	if end := s.closingQuote(inside); end >= 0 {
		return unescape(inside[:end]), inside[end+1:]
	}
	for n, size := 0, 0; size < maxRowBytes; n++ {
		line, ok := s.peek(n)
		if !ok {
			break
		}
		end := s.closingQuote(line)
		size += len(line) + 1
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
