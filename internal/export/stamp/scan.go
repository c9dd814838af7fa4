package stamp

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// maxFields is room for a date, a time with seconds and a fraction, and an offset.
const maxFields = 10

// field is a run of digits or a month's name.
type field struct {
	digits string
	month  int  // 1 to 12 for a name, else 0
	before byte // the punctuation that leads to it, or a space
}

func (f field) small() bool { return len(f.digits) == 1 || len(f.digits) == 2 }

func (f field) value() int {
	if f.month != 0 {
		return f.month
	}
	return atoi(f.digits)
}

// atoi is for runs of digits whose length has been checked.
func atoi(run string) (n int) {
	for _, c := range []byte(run) {
		n = 10*n + int(c-'0')
	}
	return n
}

// text is a cell cut into fields, with what its words said.
type text struct {
	fields [maxFields]field
	count  int
	half   meaning // am, pm or nothing
	utc    bool
}

// scan fails on any word or sign that has no place in a date.
func (t *text) scan(cell string) bool {
	if strings.HasSuffix(cell, "]") { // a zone's name, after its offset
		cell, _, _ = strings.Cut(cell, "[")
	} else if strings.HasSuffix(cell, ")") && strings.Contains(cell, "GMT") { // as JavaScript writes it
		cell, _, _ = strings.Cut(cell, "(")
	}
	if len(cell) > maxLength {
		return false
	}
	before := byte(' ')
	for cell != "" {
		r, size := utf8.DecodeRuneInString(cell)
		ok := true
		switch {
		case isDigit(r):
			size = runLength(cell, isDigit)
			ok, before = t.add(field{digits: cell[:size], before: before}), ' '
		case unicode.IsLetter(r):
			size = runLength(cell, unicode.IsLetter)
			before, ok = t.word(cell[:size])
		case strings.ContainsRune("-/.:,+_", r):
			before = byte(r)
		default:
			ok = r != '\t' && (unicode.IsSpace(r) || unicode.Is(unicode.Cf, r))
		}
		if !ok {
			return false
		}
		cell = cell[size:]
	}
	return true
}

func isDigit(r rune) bool { return r >= '0' && r <= '9' }

func runLength(s string, in func(rune) bool) int { return len(s) - len(strings.TrimLeftFunc(s, in)) }

func (t *text) add(f field) bool {
	if t.count == maxFields {
		return false
	}
	t.fields[t.count] = f
	t.count++
	return true
}

// word takes in a word and returns the punctuation that it stands for.
func (t *text) word(word string) (before byte, ok bool) {
	switch m := meanings[strings.ToLower(word)]; m {
	case nothing:
		return 0, false
	case filler:
	case colon:
		return ':', true
	case am, pm:
		t.half = m
	case utc:
		t.utc = true
	default:
		return ' ', t.add(field{month: int(m), before: ' '})
	}
	return ' ', true
}
