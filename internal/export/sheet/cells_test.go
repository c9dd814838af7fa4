package sheet

import (
	"strings"
	"testing"
)

// FuzzSheetXML wants the rows of any XML to come in order, or an error.
func FuzzSheetXML(f *testing.F) {
	f.Add(`<worksheet><sheetData><row r="1"><c r="A1" t="s"><v>0</v></c><c s="1"><v>1.5</v></c><c t="b"><v>1</v></c></row>` +
		`<row hidden="1"><c r="B2"><f>A1</f></c><c t="inlineStr"><is><r><t>a_x000D_</t></r></is></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A1:A2"/></mergeCells></worksheet>`)
	f.Fuzz(func(t *testing.T, part string) {
		book := &workbook{texts: []string{"Ward"}, showers: []shower{nil, asDuration}}
		s := sheetRows{book: book, merged: findMerged(strings.NewReader(part)), decoder: newDecoder(strings.NewReader(part))}
		last := 0
		for row, err := s.next(); err == nil; row, err = s.next() {
			if row.Line <= last {
				t.Fatalf("row %d comes after row %d", row.Line, last)
			}
			last = row.Line
		}
	})
}
