package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The colours are Okabe and Ito's, which the colour-blind can tell apart. No two
// styles differ in colour alone, so a figure also survives printing in grey.
var (
	black     = color.RGBA{A: 0xff}
	blue      = color.RGBA{G: 0x72, B: 0xb2, A: 0xff}
	vermilion = color.RGBA{R: 0xd5, G: 0x5e, A: 0xff}
	green     = color.RGBA{G: 0x9e, B: 0x73, A: 0xff}
	purple    = color.RGBA{R: 0xcc, G: 0x79, B: 0xa7, A: 0xff}
	orange    = color.RGBA{R: 0xe6, G: 0x9f, A: 0xff}
	sky       = color.RGBA{R: 0x56, G: 0xb4, B: 0xe9, A: 0xff}

	darkGrey = color.Gray{Y: 0x55}
	bandGrey = color.Gray{Y: 0xd4}
	gridGrey = color.Gray{Y: 0xec}
)

// Dash patterns, in points.
var (
	dashed     = []vg.Length{5, 2.5}
	dashDotted = []vg.Length{6, 1.8, 1.3, 1.8}
	dotted     = []vg.Length{1.3, 1.7}
	shortDash  = []vg.Length{2.8, 1.6}
	longDash   = []vg.Length{10, 2.5}
	dashDotDot = []vg.Length{6, 1.5, 1.2, 1.5, 1.2, 1.5}
)

// Widths of lines, in points. Broken lines are wider than solid ones so that they
// still show where methods agree and the lines coincide.
const (
	hairline   vg.Length = 0.5
	solidWidth vg.Length = 0.9
	dashWidth  vg.Length = 1.3
)

// Style is how a series is drawn. Take one from [MethodStyle] or [NthStyle].
type Style struct {
	line   draw.LineStyle // no line if its width is 0
	marker marker
}

func lineStyle(c color.Color, dashes []vg.Length) Style {
	if dashes == nil {
		return Style{line: draw.LineStyle{Color: c, Width: solidWidth}}
	}
	return Style{line: draw.LineStyle{Color: c, Width: dashWidth, Dashes: dashes}}
}

// withMarker returns the style with a marker at each point.
func (s Style) withMarker(m marker) Style {
	s.marker = m
	return s
}

// exactLawNormalHours names the exact midnight law carried through the day by the
// normal approximation, which is a curve of its own.
const exactLawNormalHours = "exact law, normal hours"

// MethodStyle is the one style of the method of that name. Solvers are lines.
// Anything else is taken to be simulated or observed, and is grey markers.
func MethodStyle(name string) Style {
	switch name {
	case "exact":
		return lineStyle(black, nil)
	case "projection":
		return lineStyle(blue, dashed)
	case "formula":
		return lineStyle(vermilion, dashDotted)
	case "diffusion":
		return lineStyle(green, shortDash)
	case exactLawNormalHours:
		return lineStyle(purple, dotted)
	default:
		return Style{line: draw.LineStyle{Color: darkGrey}, marker: circle}
	}
}

// NthStyle is the style of the nth of several series that are not methods, such as
// the variants of a ward. It counts from 0. Once the lines run out, they come round
// again with markers.
func NthStyle(n int) Style {
	lines := []Style{
		lineStyle(black, nil), lineStyle(orange, longDash), lineStyle(sky, shortDash), lineStyle(green, dashDotDot),
		lineStyle(purple, dotted), lineStyle(blue, dashed), lineStyle(vermilion, dashDotted),
	}
	markers := []marker{noMarker, square, triangle, diamond, circle}
	return lines[n%len(lines)].withMarker(markers[n/len(lines)%len(markers)])
}

// marker is the shape drawn at each point of a series.
type marker int

const (
	noMarker marker = iota
	circle
	square
	triangle
	diamond
)

const (
	markerRadius vg.Length = 1.9
	markerStroke vg.Length = 0.6
	// circleHandle is how far out, in radii, the control points of a quarter
	// circle lie when it is drawn as a cubic Bézier curve.
	circleHandle = 0.5523
)

// outline is the marker's shape around a point.
func (m marker) outline(at vg.Point) vg.Path {
	point := func(x, y vg.Length) vg.Point { return at.Add(vg.Point{X: x, Y: y}.Scale(markerRadius)) }
	switch m {
	case square:
		return polygon(point(-0.9, -0.9), point(0.9, -0.9), point(0.9, 0.9), point(-0.9, 0.9))
	case triangle:
		return polygon(point(-1.1, -0.7), point(1.1, -0.7), point(0, 1.3))
	case diamond:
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
	if s.marker == noMarker || len(points) == 0 {
		return
	}
	var all vg.Path
	for _, at := range points {
		all = append(all, s.marker.outline(at)...)
	}
	c.SetLineStyle(draw.LineStyle{Color: s.line.Color, Width: markerStroke})
	c.Stroke(all)
}
