package sheet

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"path"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// audit reads a sheet's XML in step with excelize, which takes an error in the XML
// for the end of the sheet, and a formula with no saved value for an empty cell.
type audit struct {
	io.Closer
	decoder       *xml.Decoder
	neverComputed bool
	// line is the number of the row that was read last, and done says that none follows.
	line   int
	done   bool
	hidden bool
	cells  []xmlCell
}

// xmlCell is what the XML says of a cell.
type xmlCell struct {
	column int
	// kind is "s" for a shared text, and "str" for the text that a formula gives.
	kind string
	// formula and value say that it has those elements, and text and zero what the value is.
	formula, value, text, zero bool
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
	row.Hidden = a.hidden
	for _, c := range a.cells {
		read := c.column < len(row.Cells)
		switch {
		case read && a.uncomputed(c):
			row.Cells[c.column] = Uncomputed
		case c.text && c.kind != "s" && c.kind != "inlineStr" && (!read || row.Cells[c.column] == ""):
			return damagedAt(row.Line)
		}
	}
	a.cells = a.cells[:0]
	return nil
}

func (a *audit) uncomputed(c xmlCell) bool {
	emptyText := c.value && c.kind == "str" || c.kind == "inlineStr"
	return c.formula && (!c.text && !emptyText || c.zero && a.neverComputed)
}

// end is io.EOF if the sheet is whole and has no cell beyond those that were compared.
func (a *audit) end() error {
	for len(a.cells) == 0 {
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
	a.cells = a.cells[:0]
	for inValue := false; !a.done; {
		token, err := a.decoder.Token()
		if a.done = errors.Is(err, io.EOF); err != nil && !a.done {
			return damagedAt(a.line)
		}
		switch t := token.(type) {
		case xml.StartElement:
			if !a.start(t) {
				return damagedAt(a.line)
			}
			inValue = t.Name.Local == "v" && len(a.cells) > 0
		case xml.CharData:
			if text := bytes.TrimSpace(t); inValue && len(text) > 0 {
				c := &a.cells[len(a.cells)-1]
				c.text, c.zero = true, string(text) == "0"
			}
		case xml.EndElement:
			if inValue = false; t.Name.Local == "row" && inSheet(t.Name) {
				return nil
			}
		}
	}
	return nil
}

// inSheet rules out the rows and columns by which a drawing or a control is anchored.
func inSheet(name xml.Name) bool { return path.Base(name.Space) != "spreadsheetDrawing" }

// start takes in an opening tag, and reports whether it is in its proper place.
func (a *audit) start(t xml.StartElement) bool {
	last := len(a.cells) - 1
	switch name := t.Name.Local; {
	case !inSheet(t.Name):
	case name == "row":
		before := a.line
		a.line++
		if number, err := strconv.Atoi(attribute(t, "r")); err == nil {
			a.line = number
		}
		a.hidden, _ = strconv.ParseBool(attribute(t, "hidden")) // false if it is absent
		return a.line > before
	case name == "c":
		c := xmlCell{kind: attribute(t, "t")}
		if last >= 0 {
			c.column = a.cells[last].column + 1
		}
		if place := attribute(t, "r"); place != "" {
			column, _, err := excelize.CellNameToCoordinates(place)
			if err != nil || column <= c.column {
				return false
			}
			c.column = column - 1
		}
		a.cells = append(a.cells, c)
	case name == "f" && last >= 0:
		a.cells[last].formula = true
	case name == "v" && last >= 0:
		a.cells[last].value = true
	}
	return true
}

func attribute(t xml.StartElement, name string) string {
	for _, a := range t.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
