package sheet

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"io"
	"regexp"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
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

func openText(r io.Reader) ([]Sheet, error) {
	in := bufio.NewReaderSize(textenc.NewReader(r), sniffBytes)
	head, err := in.Peek(sniffBytes)
	switch {
	case err != nil && !errors.Is(err, io.EOF):
		return nil, ReadError(err)
	case len(bytes.TrimSpace(head)) == 0 && err != nil:
		return nil, errors.New("it is empty; give an export with a row for each stay")
	case markup.Match(head) && fhirResource.Match(head):
		return []Sheet{openFHIR(in, head)}, nil
	case markup.Match(head):
		return nil, errors.New("it holds HTML, XML or JSON other than FHIR's, whatever its name says; open it in Excel and " + saveAs)
	case isBinary(head):
		return nil, errors.New("it is neither text nor a workbook; " + saveAs)
	}
	d := dialectOf(head)
	return []Sheet{{Separator: d.separator, Next: newSplitter(in, d).next}}, nil
}

// isBinary allows for the odd control character that old systems leave in a cell.
func isBinary(head []byte) bool {
	const oneIn = 20
	return lists.Count(head, func(b byte) bool { return b < '\t' || b > '\r' && b < ' ' }) > len(head)/oneIn
}

// yield counts what a dialect uncovers in the first lines, in order of weight.
type yield struct{ dates, numbers, rows int }

func (d dialect) try(head []byte) (y yield) {
	next := newSplitter(bytes.NewReader(head), d).next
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
		return dialect{separator: string(m[1])}
	}
	best, most := dialect{separator: ","}, yield{}
	consider := func(d dialect) {
		if y := d.try(head); cmp.Or(y.dates-most.dates, y.numbers-most.numbers, y.rows-most.rows) > 0 {
			best, most = d, y
		}
	}
	for _, separator := range strings.Split(separators, "") {
		if bytes.Contains(head, []byte(separator)) {
			consider(dialect{separator: separator})
		}
	}
	lines := strings.FieldsFunc(plainSpaces(string(head)), func(r rune) bool { return r == '\r' || r == '\n' })
	header, body := headerAndBody(lines)
	fewParted := 2*most.rows < len(lines) && most.rows < mostTitles && most.dates <= most.rows
	if fewParted || 2*most.dates <= most.rows && !strings.Contains(string(header), best.separator) {
		if starts := alignedStarts(header, body); starts != nil {
			consider(dialect{separator: " ", spaced: true, starts: starts})
		}
		if !best.spaced && fewParted {
			consider(dialect{separator: " ", spaced: true})
		}
	}
	return best
}
