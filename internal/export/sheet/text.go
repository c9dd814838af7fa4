package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/textenc"
)

const (
	maxLineBytes = 1 << 20
	// sniffBytes holds some hundreds of rows, from which the separator is chosen.
	sniffBytes = 128 << 10
	// separators are in order of preference. The comma is last, because it also
	// turns up inside the cells of files that use one of the others.
	separators = "\t;|,"
)

var (
	declaredSeparator = regexp.MustCompile(`^(?i)"?sep=([\t;|,:~^ ])"?[\t;,]*[\r\n]`)
	markup            = regexp.MustCompile(`^(?i)\s*(<(\?xml|!doctype|html|table|meta|head)|\[\s*\{|\{\s*")`)
)

func openText(r io.Reader) (Book, error) {
	in := bufio.NewReaderSize(textenc.NewReader(r), sniffBytes)
	head, err := in.Peek(sniffBytes)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return Book{}, ReadError(err)
	case len(bytes.TrimSpace(head)) == 0 && err != nil:
		return Book{}, errors.New("it is empty; give an export with a row for each stay")
	case markup.Match(head):
		return Book{}, errors.New("it holds HTML, XML or JSON, whatever its name says; open it in Excel and " + saveAs)
	case isBinary(head):
		return Book{}, errors.New("it is neither text nor a workbook; " + saveAs)
	}
	return Book{Sheets: []Sheet{{Next: newSplitter(in, separatorOf(head)).next}}, Close: func() {}}, nil
}

// isBinary allows for the odd control character that old systems leave in a cell.
func isBinary(head []byte) bool {
	const oneIn = 20
	controls := 0
	for _, b := range head {
		if b < '\t' || b > '\r' && b < ' ' {
			controls++
		}
	}
	return controls > len(head)/oneIn
}

// separatorOf takes the separator that uncovers the most dates.
func separatorOf(head []byte) byte {
	if m := declaredSeparator.FindSubmatch(head); m != nil {
		return m[1][0]
	}
	best, most := byte(','), 0
	for _, separator := range []byte(separators) {
		dates, s := 0, newSplitter(bytes.NewReader(head), separator)
		for row, err := s.next(); err == nil; row, err = s.next() {
			for _, cell := range row.Cells {
				if len(row.Cells) > 1 && (stamp.Parser{}).Parse(cell).Valid() {
					dates++
				}
			}
		}
		if dates > most {
			best, most = separator, dates
		}
	}
	return best
}

// lines reads lines that end in LF, CRLF or CR, and can look ahead.
type lines struct {
	scanner *bufio.Scanner
	ahead   []string
	taken   int
}

func newLines(r io.Reader) lines {
	scanner := bufio.NewScanner(r)
	scanner.Buffer(nil, maxLineBytes)
	scanner.Split(scanLine)
	return lines{scanner: scanner}
}

func scanLine(data []byte, atEOF bool) (advance int, line []byte, err error) {
	end := bytes.IndexAny(data, "\r\n")
	if end < 0 {
		if atEOF && len(data) > 0 {
			return len(data), data, nil
		}
		return 0, nil, nil
	}
	rest := bytes.TrimLeft(data[end:], "\r") // a file converted twice has CR CR LF
	switch {
	case len(rest) == 0 && !atEOF:
		return 0, nil, nil
	case len(rest) > 0 && rest[0] == '\n':
		return len(data) - len(rest) + 1, data[:end], nil
	}
	return end + 1, data[:end], nil
}

// peek returns the line that is n after the next one.
func (l *lines) peek(n int) (string, bool) {
	for len(l.ahead) <= n {
		if !l.scanner.Scan() {
			return "", false
		}
		l.ahead = append(l.ahead, strings.TrimRight(l.scanner.Text(), "\x00\x1a")) // DOS ends a file with ^Z
	}
	return l.ahead[n], true
}

func (l *lines) drop(n int) {
	l.ahead = l.ahead[:copy(l.ahead, l.ahead[n:])]
	l.taken += n
}

// end says why there is no next line.
func (l *lines) end() error {
	switch err := l.scanner.Err(); {
	case err == nil:
		return io.EOF
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d is longer than the limit of %d MiB; check that this is the right file", l.taken+1, maxLineBytes>>20)
	default:
		return ReadError(err)
	}
}
