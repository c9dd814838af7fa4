package sheet

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"regexp"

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
	case markup.Match(head):
		return Book{}, errors.New("it holds HTML, XML or JSON, whatever its name says; open it in Excel and " + saveAs)
	case isBinary(head):
		return Book{}, errors.New("it is neither text nor a workbook; " + saveAs)
	}
	separator := separatorOf(head)
	return Book{Sheets: []Sheet{{Separator: separator, Next: newSplitter(in, separator).next}}, Close: func() {}}, nil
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
		if bytes.IndexByte(head, separator) < 0 {
			continue
		}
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
