package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"
)

const (
	maxLineBytes = 1 << 20
	// maxRowBytes is how far a quoted cell may run before its quote is taken for a
	// stray one. Excel's cells end at 32,767 characters.
	maxRowBytes = 16 << 20
)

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
	first, _, _ := bytes.Cut(data, []byte("\n")) // two such searches are far quicker than one for either
	first, _, _ = bytes.Cut(first, []byte("\r"))
	end := len(first)
	if end == len(data) {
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
	if n == len(l.ahead) { // the usual case, which needs no new memory
		l.ahead = l.ahead[:0]
	} else {
		l.ahead = l.ahead[n:]
	}
	l.taken += n
}

// end says why there is no next line.
func (l *lines) end() error {
	switch err := l.scanner.Err(); {
	case err == nil:
		return io.EOF
	case errors.Is(err, bufio.ErrTooLong):
		return fmt.Errorf("line %d is longer than the limit of %d MiB; check that this is the right file", l.taken+len(l.ahead)+1, maxLineBytes>>20)
	default:
		return ReadError(err)
	}
}
