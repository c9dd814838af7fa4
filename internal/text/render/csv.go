package render

import (
	"encoding/csv"
	"io"
	"strings"
)

func writeCSV(w io.Writer, t Table) error {
	out := csv.NewWriter(w)
	record := make([]string, len(t.Header))
	for column, name := range t.Header {
		record[column] = inert(name)
	}
	_ = out.Write(record) // Error reports it below
	for row := range t.Rows {
		for column := range record {
			cell := t.Cell(row, column)
			record[column] = cell.full
			if cell.kind == textCell {
				record[column] = inert(cell.full)
			}
		}
		_ = out.Write(record)
	}
	out.Flush()
	return out.Error()
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	if rest := strings.TrimSpace(text); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + text
	}
	return text
}
