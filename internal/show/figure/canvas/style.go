package canvas

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colours are Okabe and Ito's, which the colour-blind can tell apart. No two
// styles differ in colour alone, so a figure also survives printing in grey.
var (
	Black     = color.RGBA{A: 0xff}
	Blue      = color.RGBA{G: 0x72, B: 0xb2, A: 0xff}
	Vermilion = color.RGBA{R: 0xd5, G: 0x5e, A: 0xff}
	Green     = color.RGBA{G: 0x9e, B: 0x73, A: 0xff}
	Purple    = color.RGBA{R: 0xcc, G: 0x79, B: 0xa7, A: 0xff}
	Orange    = color.RGBA{R: 0xe6, G: 0x9f, A: 0xff}
	Sky       = color.RGBA{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff}

	DarkGrey = color.Gray{Y: 0x55}
	BandGrey = color.Gray{Y: 0xd4}
	gridGrey = color.Gray{Y: 0xec}
)

// Dash patterns, in points.
var (
	Dashed      = []vg.Length{5, 2.5}
	DashDotted  = []vg.Length{6, 1.8, 1.3, 1.8}
	Dotted      = []vg.Length{1.3, 1.7}
	ShortDash   = []vg.Length{2.8, 1.6}
	LongDash    = []vg.Length{10, 2.5}
	LongDashDot = []vg.Length{11, 1.8, 1.3, 1.8}
	DashDotDot  = []vg.Length{6, 1.5, 1.2, 1.5, 1.2, 1.5}
)

// Widths of lines, in points. Broken lines are wider than solid ones so that they
// still show where methods agree and the lines coincide.
const (
	Hairline   vg.Length = 0.5
	SolidWidth vg.Length = 0.9
	dashWidth  vg.Length = 1.3
)

// Style is how a series is drawn.
type Style struct {
	draw.LineStyle // no line if its width is 0
	Marker         Marker
}

// Line is a line, which is solid if it has no dashes.
func Line(c color.Color, dashes []vg.Length) Style {
	if dashes == nil {
		return Style{LineStyle: draw.LineStyle{Color: c, Width: SolidWidth}}
	}
	return Style{LineStyle: draw.LineStyle{Color: c, Width: dashWidth, Dashes: dashes}}
}

// WithMarker returns the style with a marker at each point.
func (s Style) WithMarker(m Marker) Style {
	s.Marker = m
	return s
}

// WithWidth returns the style with a line of that width, or none for 0.
func (s Style) WithWidth(width vg.Length) Style {
	s.Width = width
	return s
}

// NthStyle is the style of the nth of several series of one kind. It counts from 0.
// Once the lines run out, they come round again with markers.
func NthStyle(n int) Style {
	lines := []Style{
		Line(Black, nil), Line(Orange, LongDash), Line(Sky, ShortDash), Line(Green, DashDotDot),
		Line(Purple, Dotted), Line(Blue, Dashed), Line(Vermilion, DashDotted),
	}
	markers := []Marker{NoMarker, Square, Triangle, Diamond, Circle}
	return lines[n%len(lines)].WithMarker(markers[n/len(lines)%len(markers)])
}

// Marker is the shape drawn at each point of a series.
type Marker int

// The markers.
const (
	NoMarker Marker = iota
	Circle
	Square
	Triangle
	Diamond
)

const (
	markerRadius vg.Length = 1.9
	markerStroke vg.Length = 0.6
	// circleHandle is how far out, in radii, the control points of a quarter
	// circle lie when it is drawn as a cubic Bézier curve.
	circleHandle = 0.5523
)

// outline is the marker's shape around a point.
func (m Marker) outline(at vg.Point) vg.Path {
	point := func(x, y vg.Length) vg.Point { return at.Add(vg.Point{X: x, Y: y}.Scale(markerRadius)) }
	switch m {
	case Square:
		return polygon(point(-0.9, -0.9), point(0.9, -0.9), point(0.9, 0.9), point(-0.9, 0.9))
	case Triangle:
		return polygon(point(-1.1, -0.7), point(1.1, -0.7), point(0, 1.3))
	case Diamond:
		return polygon(point(-1.2, 0), point(0, -1.2), point(1.2, 0), point(0, 1.2))
	default:
		var p vg.Path
		p.Move(point(1, 0))
		p.CubeTo(point(1, circleHandle), point(circleHandle, 1), point(0, 1))
		p.CubeTo(point(-circleHandle, 1), point(-1, circleHandle), point(-1, 0))
		p.CubeTo(point(-1, -circleHandle), point(-circleHandle, -1), point(0, -1))
		p.CubeTo(point(circleHandle, -1), point(1, -circleHandle), point(1, 0))
		p.Close()
		return p
	}
}

func polygon(corners ...vg.Point) vg.Path {
	var p vg.Path
	p.Move(corners[0])
	for _, corner := range corners[1:] {
		p.Line(corner)
	}
	p.Close()
	return p
}

// drawMarkers strokes the style's marker at each point, if it has one.
func (s Style) drawMarkers(c draw.Canvas, points ...vg.Point) {
	if s.Marker == NoMarker || len(points) == 0 {
		return
	}
	var all vg.Path
	for _, at := range points {
		all = append(all, s.Marker.outline(at)...)
	}
	c.SetLineStyle(draw.LineStyle{Color: s.Color, Width: markerStroke})
	c.Stroke(all)
}
