package sheet

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"
)

// audit reads a sheet's XML in step with excelize, which takes an error in the XML
// for the end of the sheet, and a formula with no saved value for an empty cell.
type audit struct {
	io.Closer
	decoder       *xml.Decoder
	neverComputed bool
	// line is the number of the row that was read last, and done says that none follows.
	line int
	done bool
	row  xmlRow
}

type xmlRow struct {
	Number string    `xml:"r,attr"`
	Hidden string    `xml:"hidden,attr"`
	Cells  []xmlCell `xml:"c"`
}

type xmlCell struct {
	column int
	Place  string `xml:"r,attr"`
	// Kind is "s" for a shared text, and "str" for the text that a formula gives.
	Kind    string    `xml:"t,attr"`
	Formula *struct{} `xml:"f"`
	Value   *string   `xml:"v"`
}

func (c xmlCell) text() string {
	if c.Value == nil {
		return ""
	}
	return strings.TrimSpace(*c.Value)
}

func (p parts) audit(sheet string) (*audit, error) {
	part, err := p.open(p.sheets[sheet])
	if err != nil {
		return nil, err
	}
	return &audit{Closer: part, decoder: newDecoder(part), neverComputed: p.neverComputed}, nil
}

// ErrDamaged is in the error for a sheet that cannot be read to its end.
var ErrDamaged = errors.New("the sheet is damaged or cut short")

func damagedAt(line int) error {
	return fmt.Errorf("%w at row %d, so the rows from there on cannot be read; "+
		"export it again, or let Excel repair it and %s", ErrDamaged, max(1, line), saveAs)
}

// compare completes a row from excelize, or fails if it has lost a value.
func (a *audit) compare(row *Row) error {
	if a.line < row.Line {
		if err := a.nextRow(); err != nil {
			return err
		}
	}
	if a.line != row.Line { // the XML leaves out empty rows
		return nil
	}
	row.Hidden, _ = strconv.ParseBool(a.row.Hidden) // false if it is absent
	for _, c := range a.row.Cells {
		read := c.column < len(row.Cells)
		switch {
		case read && a.uncomputed(c):
			row.Cells[c.column] = Uncomputed
		case c.text() != "" && c.Kind != "s" && c.Kind != "inlineStr" && (!read || row.Cells[c.column] == ""):
			return damagedAt(row.Line)
		}
	}
	a.row = xmlRow{}
	return nil
}

func (a *audit) uncomputed(c xmlCell) bool {
	emptyText := c.Value != nil && c.Kind == "str" || c.Kind == "inlineStr"
	return c.Formula != nil && (c.text() == "" && !emptyText || c.text() == "0" && a.neverComputed)
}

// end is io.EOF if the sheet is whole and has no cell beyond those that were compared.
func (a *audit) end() error {
	for len(a.row.Cells) == 0 {
		if a.done {
			return io.EOF
		}
		if err := a.nextRow(); err != nil {
			return err
		}
	}
	return damagedAt(a.line)
}

// nextRow reads to the end of the next row, or of the file and so through its checksum.
func (a *audit) nextRow() error {
	a.row = xmlRow{}
	for {
		token, err := a.decoder.Token()
		if errors.Is(err, io.EOF) {
			a.done = true
			return nil
		} else if err != nil {
			return damagedAt(a.line)
		}
		// A drawing or a control is anchored by rows of its own kind.
		if t, ok := token.(xml.StartElement); ok && t.Name.Local == "row" && path.Base(t.Name.Space) != "spreadsheetDrawing" {
			err := a.decoder.DecodeElement(&a.row, &t)
			if !a.place() || err != nil {
				return damagedAt(a.line)
			}
			return nil
		}
	}
}

// place numbers the row and its cells, and reports whether each comes after the last.
func (a *audit) place() bool {
	before := a.line
	a.line++
	if number, err := strconv.Atoi(a.row.Number); err == nil {
		a.line = number
	}
	next := 0
	for i, c := range a.row.Cells {
		if c.Place != "" {
			column, _, err := excelize.CellNameToCoordinates(c.Place)
			if err != nil || column <= next {
				return false
			}
			next = column - 1
		}
		a.row.Cells[i].column = next
		next++
	}
	return a.line > before
}
