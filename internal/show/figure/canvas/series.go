package canvas

import (
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	// MostMarkers is how many markers fit across a panel. A longer series has one at
	// every second or third point.
	MostMarkers = 40
	// loneWidth is about one hour of a panel's day, and long enough to show a dash.
	loneWidth vg.Length = 8
)

// values lists every X and every Y of the panel's series.
func (p Panel) values() (xs, ys []float64) {
	for _, s := range p.Series {
		xs = append(xs, s.X...)
		ys = slices.Concat(ys, s.Y, s.Low, s.High)
	}
	return xs, ys
}

// painter draws a panel's data. It implements [plot.Plotter].
type painter struct {
	Panel
	canvas draw.Canvas
	x, y   func(float64) vg.Length
}

// Plot draws back to front: grid, tiles, bands, rules, lines and markers.
func (p painter) Plot(c draw.Canvas, plt *plot.Plot) {
	p.canvas = c
	p.x, p.y = plt.Transforms(&c)
	if p.Tiles == nil {
		for _, t := range plt.Y.Tick.Marker.Ticks(plt.Y.Min, plt.Y.Max) {
			c.StrokeLine2(draw.LineStyle{Color: gridGrey, Width: Hairline}, c.Min.X, p.y(t.Value), c.Max.X, p.y(t.Value))
		}
	}
	p.drawTiles()
	for _, s := range p.Series {
		p.drawBand(s)
	}
	for _, m := range p.Marks {
		if m.At >= p.X.Min && m.At <= p.X.Max {
			c.StrokeLine2(draw.LineStyle{Color: DarkGrey, Width: Hairline}, p.x(m.At), c.Min.Y, p.x(m.At), c.Max.Y)
		}
	}
	for _, s := range p.Series {
		p.drawLine(s)
	}
}

// runs splits a series at its gaps, and gives for each unbroken run the points of
// each of the columns.
func (p painter) runs(xs []float64, columns ...[]float64) [][][]vg.Point {
	var runs [][][]vg.Point
	broken := true
	for i, x := range xs {
		missing := func(column []float64) bool { return i >= len(column) || !p.Y.shows(column[i]) }
		if !p.X.shows(x) || slices.ContainsFunc(columns, missing) {
			broken = true
			continue
		}
		if broken {
			runs, broken = append(runs, make([][]vg.Point, len(columns))), false
		}
		run := runs[len(runs)-1]
		for j, column := range columns {
			run[j] = append(run[j], vg.Point{X: p.x(x), Y: p.y(column[i])})
		}
	}
	return runs
}

// widened gives a lone point some width, without which a line or band would not show.
func widened(points []vg.Point) []vg.Point {
	if len(points) > 1 {
		return points
	}
	side := vg.Point{X: loneWidth / 2}
	return []vg.Point{points[0].Sub(side), points[0].Add(side)}
}

func (p painter) drawBand(s Series) {
	for _, run := range p.runs(s.X, s.Low, s.High) {
		low, high := widened(run[0]), widened(run[1])
		slices.Reverse(high)
		p.canvas.FillPolygon(s.Style.bandColor(), p.canvas.ClipPolygonXY(slices.Concat(low, high)))
	}
}

func (p painter) drawLine(s Series) {
	stride := (len(s.X) + MostMarkers - 1) / MostMarkers
	for _, run := range p.runs(s.X, s.Y) {
		points, style := run[0], s.Style
		if style.Width > 0 {
			p.canvas.StrokeLines(style.LineStyle, p.canvas.ClipLinesXY(widened(points))...)
		}
		for i := 0; i < len(points); i += stride {
			style.drawMarker(p.canvas, points[i])
		}
	}
}

// bandColor is a pale shade of the style's colour. It is opaque, because some
// publishers refuse transparency.
func (s Style) bandColor() color.Color {
	c, ok := s.Color.(color.RGBA)
	if !ok {
		return BandGrey
	}
	pale := func(v uint8) uint8 { return 0xff - (0xff-v)/5 }
	return color.RGBA{R: pale(c.R), G: pale(c.G), B: pale(c.B), A: 0xff}
}
