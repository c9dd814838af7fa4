package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/text/textenc"
)

const (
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
	case markup.Match(head) && fhirResource.Match(head):
		return Book{Sheets: []Sheet{openFHIR(in, head)}, Close: func() {}}, nil
	case markup.Match(head):
		return Book{}, errors.New("it holds HTML, XML or JSON other than FHIR's, whatever its name says; open it in Excel and " + saveAs)
	case isBinary(head):
		return Book{}, errors.New("it is neither text nor a workbook; " + saveAs)
	}
	d := dialectOf(head)
	return Book{Sheets: []Sheet{{Separator: d.separator, Next: d.rows(in)}}, Close: func() {}}, nil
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

// dialect is how lines are cut into cells: at a separator, or if they are spaced, at the
// starts of lined-up columns or else at any run of spaces.
type dialect struct {
	separator byte
	starts    []int
	spaced    bool
}

func (d dialect) rows(r io.Reader) func() (Row, error) {
	s := newSplitter(r, d.separator)
	if !d.spaced {
		return s.next
	}
	return func() (Row, error) {
		line, ok := s.peek(0)
		if !ok {
			return Row{}, s.end()
		}
		s.drop(1)
		if d.starts == nil {
			return Row{Line: s.taken, Cells: strings.Fields(line)}, nil
		}
		return Row{Line: s.taken, Cells: cutAt(line, d.starts)}, nil
	}
}

// yield counts what a dialect uncovers in the first lines, in order of weight.
type yield struct{ dates, numbers, rows int }

func (d dialect) try(head []byte) (y yield) {
	next := d.rows(bytes.NewReader(head))
	for row, err := next(); err == nil; row, err = next() {
		if len(row.Cells) < 2 {
			continue
		}
		y.rows++
		for _, cell := range row.Cells {
			if (stamp.Parser{}).Parse(cell).Valid() {
				y.dates++
			} else if cell != "" && strings.Trim(cell, "0123456789.,-") == "" {
				y.numbers++
			}
		}
	}
	return y
}

// dialectOf takes the separator that uncovers the most dates, or failing that numbers or
// rows. Spaces stand inside cells too, so they are tried only if no separator will do.
func dialectOf(head []byte) dialect {
	if m := declaredSeparator.FindSubmatch(head); m != nil {
		return dialect{separator: m[1][0]}
	}
	best, most := dialect{separator: ','}, yield{}
	consider := func(d dialect) {
		if y := d.try(head); cmp.Or(y.dates-most.dates, y.numbers-most.numbers, y.rows-most.rows) > 0 {
			best, most = d, y
		}
	}
	for _, separator := range []byte(separators) {
		if bytes.IndexByte(head, separator) >= 0 {
			consider(dialect{separator: separator})
		}
	}
	lines := strings.FieldsFunc(string(head), func(r rune) bool { return r == '\r' || r == '\n' })
	header, body := headerAndBody(lines)
	fewParted := 2*most.rows < len(lines) && most.rows < mostTitles && most.dates <= most.rows
	if fewParted || 2*most.dates <= most.rows && !slices.Contains(header, rune(best.separator)) {
		if starts := alignedStarts(header, body); starts != nil {
			consider(dialect{separator: ' ', spaced: true, starts: starts})
		}
		if !best.spaced && fewParted {
			consider(dialect{separator: ' ', spaced: true})
		}
	}
	return best
}
