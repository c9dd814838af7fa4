package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// tile is a shaded square of side 1 with a number in it: one cell of a map.
type tile struct {
	column, row int
	shade       shade
	label       string
	// outlined is what a frame around the tile means, or empty for no frame.
	outlined string
}

// shade is one class of a map's legend.
type shade struct {
	rank      int
	name      string
	fill, ink color.Color
}

const (
	// seam is the white left on each side of a tile, in points.
	seam         vg.Length = 0.3
	outlineWidth vg.Length = 1.4
)

var tileOutline = draw.LineStyle{Color: vermilion, Width: outlineWidth}

func (p painter) drawTiles() {
	square := func(t tile) vg.Rectangle {
		x, y := float64(t.column), float64(t.row)
		return vg.Rectangle{
			Min: vg.Point{X: p.x(x-0.5) + seam, Y: p.y(y-0.5) + seam},
			Max: vg.Point{X: p.x(x+0.5) - seam, Y: p.y(y+0.5) - seam},
		}
	}
	legible := true
	for _, t := range p.tiles {
		size := square(t).Size()
		legible = legible && size.Y > numberSize && size.X > textStyle(numberSize, black).Width(t.label)
	}
	for _, t := range p.tiles {
		box := draw.Canvas{Canvas: p.canvas.Canvas, Rectangle: square(t)}
		box.SetColor(t.shade.fill)
		box.Fill(box.Path())
		if legible {
			label := paragraph{style: textStyle(numberSize, t.shade.ink), lines: []string{t.label}}
			label.style.XAlign = draw.XCenter
			label.draw(box, box.Center().Add(vg.Point{Y: label.height() / 2}))
		}
	}
	for _, t := range p.tiles {
		if t.outlined != "" {
			p.canvas.SetLineStyle(tileOutline)
			p.canvas.Stroke(square(t).Path())
		}
	}
}
