package canvas

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// The measures of a page, in points. One panel is a journal's column, 3.5 inches,
// and is as legible on a phone as on paper.
const (
	columnWidth vg.Length = 252
	panelHeight vg.Length = 156
	// stripHeight is what a strip adds to the height of its panel.
	stripHeight vg.Length = 60
	// gutter is the white on each side of a panel.
	gutter vg.Length = 6
)

// block is something of known size that can draw itself on a canvas of that size.
type block struct {
	width, height vg.Length
	draw          func(draw.Canvas)
}

func space(height vg.Length) block { return block{height: height, draw: func(draw.Canvas) {}} }

func (p paragraph) block() block {
	return block{width: p.width(), height: p.height(), draw: func(c draw.Canvas) {
		p.draw(c, vg.Point{X: c.Min.X, Y: c.Max.Y})
	}}
}

// flow sets blocks left to right, and starts a new row when the width is used up.
// With no width, each has a row to itself.
func flow(width vg.Length, blocks ...block) block {
	corners := make([]vg.Point, len(blocks)) // from the top left, downwards
	var x, top, bottom, widest vg.Length
	for i, b := range blocks {
		if x+b.width > width || width == 0 {
			x, top = 0, bottom
		}
		corners[i] = vg.Point{X: x, Y: -top}
		x += b.width
		bottom, widest = max(bottom, top+b.height), max(widest, x)
	}
	return block{width: widest, height: bottom, draw: func(c draw.Canvas) {
		for i, b := range blocks {
			corner := corners[i].Add(vg.Point{X: c.Min.X, Y: c.Max.Y})
			b.draw(draw.Canvas{Canvas: c.Canvas, Rectangle: vg.Rectangle{
				Min: corner.Sub(vg.Point{Y: b.height}), Max: corner.Add(vg.Point{X: b.width}),
			}})
		}
	}}
}

// stack sets blocks under each other, with a gutter on both sides.
func stack(width vg.Length, blocks ...block) block {
	inner := flow(0, blocks...)
	return block{width: width, height: inner.height, draw: func(c draw.Canvas) {
		inner.draw(draw.Crop(c, gutter, -gutter, 0, 0))
	}}
}

// page lays out the whole figure on white.
func (f Figure) page() block {
	content := f.layout()
	return block{width: content.width, height: content.height, draw: func(c draw.Canvas) {
		c.SetColor(color.White)
		c.Fill(c.Path())
		content.draw(c)
	}}
}

func (f Figure) layout() block {
	columns := cmp.Or(f.Columns, 2)
	if f.parts != nil {
		return flow(vg.Length(columns)*columnWidth, lists.Map(f.parts, Figure.layout)...)
	}
	columns = max(1, min(columns, len(f.Panels)))
	width := vg.Length(columns) * columnWidth
	var grid *block
	if len(f.Panels) == 1 && f.Panels[0].Rows != nil {
		grid = new(f.Panels[0].grid())
		width = max(width, grid.width+2*gutter)
	}
	head := []block{
		space(gutter),
		wrap(textStyle(titleSize, Black), f.Title, width-2*gutter).block(),
		wrap(textStyle(smallSize, DarkGrey), f.Note, width-2*gutter).block(),
		space(gutter / 2),
	}
	if !f.LegendEach {
		head = append(head, legend(entries(f.Panels...), width-2*gutter))
	}
	if grid != nil {
		return stack(width, append(head, space(gutter), *grid, space(gutter))...)
	}
	blocks := []block{stack(width, head...)}
	for row := range slices.Chunk(f.Panels, columns) {
		blocks = append(blocks, f.row(row, width))
	}
	return flow(width, blocks...)
}

// row sets panels side by side with their axes level.
func (f Figure) row(panels []Panel, width vg.Length) block {
	const inner = columnWidth - 2*gutter
	heads := make([]block, len(panels))
	headHeight, bodyHeight := vg.Length(0), panelHeight
	for i, p := range panels {
		heads[i] = wrap(textStyle(labelSize, Black), p.Title, inner).block()
		if f.LegendEach {
			heads[i] = flow(0, heads[i], legend(entries(p), inner))
		}
		headHeight = max(headHeight, heads[i].height)
		if p.Below != nil {
			bodyHeight = panelHeight + stripHeight
		}
	}
	cells := make([]block, len(panels))
	for i, p := range panels {
		body := block{width: inner, height: bodyHeight, draw: p.draw}
		if p.Bars != nil {
			body = barChart(p.Bars, inner)
		}
		cells[i] = stack(columnWidth, space(gutter/2), heads[i], space(headHeight-heads[i].height+gutter/2), body, space(gutter))
	}
	row := flow(width, cells...)
	row.width = width
	return row
}
