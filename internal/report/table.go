package report

import "github.com/wardsim/wardsim/internal/render"

// table is a [render.Table] with full rows and a CSS class for each cell.
type table struct {
	Title  string
	Header []cell
	Rows   [][]cell
	Notes  []string
}

type cell struct{ Text, Class string }

func alignedTable(t render.Table) table {
	out := table{Title: t.Title, Notes: t.Notes, Rows: make([][]cell, len(t.Rows))}
	for column, header := range t.Header {
		class := "words"
		if t.Numeric(column) {
			class = "number"
		}
		out.Header = append(out.Header, cell{header, class})
		for row := range t.Rows {
			c := cell{t.Cell(row, column).String(), class}
			if t.Cell(row, column) == render.Verdict(true) || t.Cell(row, column) == render.Verdict(false) {
				c.Class = c.Text
			}
			out.Rows[row] = append(out.Rows[row], c)
		}
	}
	return out
}
