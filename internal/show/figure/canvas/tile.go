package canvas

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Tile is a shaded square of side 1 with a number in it: one cell of a map.
type Tile struct {
	Column, Row int
	Shade       Shade
	Label       string
	// Outlined is what a frame around the tile means, or empty for no frame.
	Outlined string
}

// Shade is one class of a map's legend.
type Shade struct {
	Rank      int
	Name      string
	Fill, Ink color.Color
}

const (
	// seam is the white left on each side of a tile, in points.
	seam         vg.Length = 0.3
	outlineWidth vg.Length = 1.4
)

var tileOutline = draw.LineStyle{Color: Vermilion, Width: outlineWidth}

func (p painter) drawTiles() {
	drawTiles(p.canvas, p.Tiles, func(t Tile) vg.Rectangle {
		x, y := float64(t.Column), float64(t.Row)
		return vg.Rectangle{Min: vg.Point{X: p.x(x - 0.5), Y: p.y(y - 0.5)}, Max: vg.Point{X: p.x(x + 0.5), Y: p.y(y + 0.5)}}
	})
}

func drawTiles(c draw.Canvas, tiles []Tile, cell func(Tile) vg.Rectangle) {
	square := func(t Tile) vg.Rectangle {
		r, inset := cell(t), vg.Point{X: seam, Y: seam}
		return vg.Rectangle{Min: r.Min.Add(inset), Max: r.Max.Sub(inset)}
	}
	legible := true
	for _, t := range tiles {
		size := square(t).Size()
		legible = legible && size.Y > numberSize && size.X > textStyle(numberSize, Black).Width(t.Label)
	}
	for _, t := range tiles {
		box := draw.Canvas{Canvas: c.Canvas, Rectangle: square(t)}
		box.SetColor(t.Shade.Fill)
		box.Fill(box.Path())
		if legible {
			label := paragraph{style: textStyle(numberSize, t.Shade.Ink), lines: []string{t.Label}}
			label.style.XAlign = draw.XCenter
			label.draw(box, box.Center().Add(vg.Point{Y: label.height() / 2}))
		}
	}
	for _, t := range tiles {
		if t.Outlined != "" {
			c.SetLineStyle(tileOutline)
			c.Stroke(square(t).Path())
		}
	}
}
