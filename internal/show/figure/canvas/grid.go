package canvas

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The measures of a grid, in points.
const (
	gridRow, narrowestColumn, widestColumn vg.Length = 13, 21, 60
	// levelColumn is the narrowest column in which a name may be wrapped.
	levelColumn vg.Length = 50
	// longestName is the room for the name of a row or a column.
	longestName vg.Length = 130
)

// grid sets the panel's tiles in a table, with row 0 at the top. The names of the
// columns are turned upright unless all fit level.
func (p Panel) grid() block {
	rows, left := shortNames(p.Rows)
	columns, top := shortNames(p.Columns)
	left += labelGap
	step := max(narrowestColumn, min(widestColumn, (columnWidth-2*gutter-left)/vg.Length(len(columns))))
	level := top+labelGap <= step || step >= levelColumn && top <= 2*step
	if level {
		top = 0
		for i, name := range p.Columns {
			columns[i] = wrap(columns[i].style, name, step-labelGap)
			columns[i].style.XAlign = draw.XCenter
			top = max(top, columns[i].height())
		}
	}
	top += labelGap
	return block{width: left + step*vg.Length(len(columns)), height: top + gridRow*vg.Length(len(rows)), draw: func(c draw.Canvas) {
		corner := func(column, row int) vg.Point {
			return vg.Point{X: c.Min.X + left + step*vg.Length(column), Y: c.Max.Y - top - gridRow*vg.Length(row)}
		}
		for i, name := range rows {
			name.draw(c, corner(0, i).Sub(vg.Point{X: labelGap + name.width(), Y: (gridRow - name.height()) / 2}))
		}
		for i, name := range columns {
			at := vg.Point{X: step / 2, Y: name.height() + labelGap}
			if !level {
				name.style.Rotation, at = math.Pi/2, vg.Point{X: (step - name.height()) / 2, Y: labelGap}
			}
			name.draw(c, corner(i, 0).Add(at))
		}
		drawTiles(c, p.Tiles, func(t Tile) vg.Rectangle {
			return vg.Rectangle{Min: corner(t.Column, t.Row+1), Max: corner(t.Column+1, t.Row)}
		})
	}}
}

// shortNames cuts each name to one line.
func shortNames(names []string) (lines []paragraph, widest vg.Length) {
	for _, name := range names {
		line := wrap(textStyle(smallSize, Black), name, longestName)
		if len(line.lines) > 1 {
			line.lines = []string{line.lines[0] + "…"}
		}
		lines, widest = append(lines, line), max(widest, line.width())
	}
	return lines, widest
}
