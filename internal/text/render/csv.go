package render

import (
	"encoding/csv"
	"io"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func writeCSV(w io.Writer, t Table) error {
	out := csv.NewWriter(w)
	_ = out.Write(lists.Map(t.Header, inert)) // Error reports it below
	for row := range t.Rows {
		_ = out.Write(lists.Make(len(t.Header), func(column int) string { return t.Cell(row, column).inCSV() }))
	}
	out.Flush()
	return out.Error()
}

func (c Cell) inCSV() string {
	if c.kind == textCell {
		return inert(c.full)
	}
	return c.full
}

// CSVField is text as a table in CSV has it, for a file that is written line by line.
func CSVField(text string) string {
	var line strings.Builder
	_ = writeCSV(&line, Table{Header: []string{text}}) // a builder takes all
	return strings.TrimSuffix(line.String(), "\n")
}

// inert puts an apostrophe before text that a spreadsheet would run as a formula.
func inert(text string) string {
	if rest := strings.TrimSpace(text); rest != "" && strings.ContainsRune("=+-@", rune(rest[0])) {
		return "'" + text
	}
	return text
}
