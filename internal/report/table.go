package report

import "github.com/wardsim/wardsim/internal/render"

// htmlTable is a [render.Table] with full rows and a CSS class for each cell.
type htmlTable struct {
	Title  string
	Header []htmlCell
	Rows   [][]htmlCell
	Notes  []string
}

type htmlCell struct{ Text, Class string }

func alignedTable(t render.Table) htmlTable {
	out := htmlTable{Title: t.Title, Notes: t.Notes, Rows: make([][]htmlCell, len(t.Rows))}
	for column, header := range t.Header {
		class := "words"
		if t.Numeric(column) {
			class = "number"
		}
		out.Header = append(out.Header, htmlCell{header, class})
		for row := range t.Rows {
			c := htmlCell{t.Cell(row, column).String(), class}
			if t.Cell(row, column) == render.Verdict(true) || t.Cell(row, column) == render.Verdict(false) {
				c.Class = c.Text
			}
			out.Rows[row] = append(out.Rows[row], c)
		}
	}
	return out
}
