package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"regexp"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// sheetRows streams the rows of a sheet's XML. The rows of excelize will not do: it takes
// an error in the XML for the end of the sheet, and a formula with no saved value or
// damage to the shared texts for an empty cell.
type sheetRows struct {
	book    *workbook
	part    string
	decoder *xml.Decoder
	// line is the number of the row that was read last.
	line int
	// merged are the cells that begin further down, and covering those that have begun.
	merged, covering []merged
}

type xmlRow struct {
	Line   int       `xml:"r,attr"`
	Hidden bool      `xml:"hidden,attr"`
	Cells  []xmlCell `xml:"c"`
}

type xmlCell struct {
	Place string `xml:"r,attr"`
	Style int    `xml:"s,attr"`
	// Kind is "s" for a shared text, and "str" for the text that a formula gives.
	Kind    string    `xml:"t,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
	Inline  *richText `xml:"is"`
}

// richText is plain, or in runs of several fonts.
type richText struct {
	Plain string   `xml:"t"`
	Runs  []string `xml:"r>t"`
}

// escaped is a character that XML cannot hold, such as _x000D_.
var escaped = regexp.MustCompile(`_x[0-9A-Fa-f]{4}_`)

func (t richText) String() string {
	return escaped.ReplaceAllStringFunc(t.Plain+strings.Join(t.Runs, ""), func(code string) string {
		r, _ := strconv.ParseInt(strings.Trim(code, "_x"), 16, 32) // four hexadecimal digits
		return string(rune(r))
	})
}

// ErrDamaged is in the error for a sheet that cannot be read to its end.
var ErrDamaged = errors.New("the sheet is damaged or cut short")

func (s *sheetRows) damage() error {
	return fmt.Errorf("%w at row %d, so the rows from there on cannot be read; "+
		"export it again, or let Excel repair it and %s", ErrDamaged, max(1, s.line), saveAs)
}

// next reads to the end of the next row, or of the part and so through its checksum.
func (s *sheetRows) next() (Row, error) {
	if s.decoder == nil {
		skimmed, errSkimmed := s.book.open(s.part)
		part, err := s.book.open(s.part)
		if errSkimmed != nil || err != nil {
			return Row{}, errWorkbook
		}
		s.merged, s.decoder = findMerged(skimmed), newDecoder(part)
	}
	for {
		token, err := s.decoder.Token()
		if errors.Is(err, io.EOF) {
			return Row{}, io.EOF
		} else if err != nil {
			return Row{}, s.damage()
		}
		// A drawing or a control is anchored by rows of its own kind.
		if t, ok := token.(xml.StartElement); ok && t.Name.Local == "row" && path.Base(t.Name.Space) != "spreadsheetDrawing" {
			return s.row(t)
		}
	}
}

// row fails unless the row comes after the last one, and so does each of its cells.
func (s *sheetRows) row(start xml.StartElement) (Row, error) {
	before, in := s.line, xmlRow{Line: s.line + 1}
	err := s.decoder.DecodeElement(&in, &start)
	s.line = in.Line
	if err != nil || s.line <= before {
		return Row{}, s.damage()
	}
	row, last := Row{Line: s.line, Hidden: in.Hidden}, 0
	for _, c := range in.Cells {
		column := last + 1
		if c.Place != "" {
			column, _, err = excelize.CellNameToCoordinates(c.Place)
		}
		text, ok := s.book.text(c)
		if err != nil || column <= last || !ok {
			return Row{}, s.damage()
		}
		last = column
		if text != "" || c.Formula != nil {
			row.set(column-1, strings.TrimSpace(text))
		}
	}
	s.cover(&row)
	return row, nil
}
