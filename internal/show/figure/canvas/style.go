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
func NthStyle(n int) Style {
	return Nth(n, Line(Black, nil), Line(Orange, LongDash), Line(Sky, ShortDash), Line(Green, DashDotDot),
		Line(Purple, Dotted), Line(Blue, Dashed), Line(Vermilion, DashDotted))
}

// Nth is the nth of some lines. Once they run out, they come round again with markers.
func Nth(n int, lines ...Style) Style {
	markers := append([]Marker{nil}, Markers...)
	return lines[n%len(lines)].WithMarker(markers[n/len(lines)%len(markers)])
}

// Marker is the shape drawn at each point of a series, or nil for none.
type Marker = draw.GlyphDrawer

// The markers.
var (
	Circle Marker = draw.RingGlyph{}
	Square Marker = draw.SquareGlyph{}
	// Markers tell several series apart. The filled ones show even in a pale colour.
	Markers = []Marker{draw.CircleGlyph{}, draw.BoxGlyph{}, draw.PyramidGlyph{}, Square}
)

const markerRadius vg.Length = 2

// drawMarker draws the style's marker, if it has one and the point is on the canvas.
func (s Style) drawMarker(c draw.Canvas, at vg.Point) {
	c.DrawGlyph(draw.GlyphStyle{Color: s.Color, Radius: markerRadius, Shape: s.Marker}, at)
}
