// Package render writes a document of tables in each of the output formats. It
// knows nothing about wards, and it keeps users' text as text in every format.
package render

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"io"
)

// Format is an output format.
type Format string

// The output formats.
const (
	Terminal Format = "table"
	Markdown Format = "markdown"
	LaTeX    Format = "latex"
	CSV      Format = "csv"
	JSON     Format = "json"
)

// Formats lists the output formats, the default first.
func Formats() []Format { return []Format{Terminal, Markdown, LaTeX, CSV, JSON} }

// Document is one command's result, ready for any format.
type Document struct {
	// Name says what was run, as in "solve ward-66". LaTeX makes the tables' labels of it.
	Name string
	// Opening, Tables and Conclusion are for people: the terminal, Markdown and LaTeX.
	// A paragraph of the first or last that begins with [Pass] or [Fail] is coloured.
	Opening    Prose
	Tables     []Table
	Conclusion Prose
	// Tidy is the CSV: one header of snake_case names and one kind of row.
	Tidy Table
	// JSON is marshalled as it is.
	JSON any

	skipped int // tables before the first, so that one alone keeps its label
}

// caption is a table's title, or the document's name if it has none.
func (d Document) caption(t Table) string { return cmp.Or(t.Title, d.Name) }

// Write renders the document. colour applies to the terminal format alone.
// Nothing is written if the document cannot be rendered.
func (d Document) Write(w io.Writer, format Format, colour bool) error {
	var b bytes.Buffer
	var err error
	switch format {
	case Terminal:
		err = writeTerminal(&b, d, colour)
	case Markdown:
		writeMarkdown(&b, d)
	case LaTeX:
		writeLaTeX(&b, d)
	case CSV:
		err = writeCSV(&b, d.Tidy)
	case JSON:
		encoder := json.NewEncoder(&b)
		encoder.SetIndent("", "  ")
		encoder.SetEscapeHTML(false)
		err = encoder.Encode(d.JSON)
	default:
		err = fmt.Errorf("unknown format %q", format)
	}
	if err != nil {
		return err
	}
	_, err = b.WriteTo(w)
	return err
}
