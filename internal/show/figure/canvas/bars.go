package canvas

import (
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// The measures of a bar, in points.
const (
	barThickness vg.Length = 7
	// barGap parts a bar from the next one's label. It is wider than the gap to its
	// own, so that the two are not taken for a pair.
	barGap, barLabelGap vg.Length = 3.5, 1
	// barTextRoom is kept beside the longest bar for its value.
	barTextRoom vg.Length = 64
)

// barDigits are the significant digits of the value beside a bar.
const barDigits = 3

// Bar is a named amount, drawn as a level bar from zero with its label above it and
// its value beside it, so that it needs neither a legend nor an axis.
type Bar struct {
	Label string
	// Value is NaN where there is none, and Absent then stands in its place.
	Value  float64
	Absent string
	// HalfWidth is that of an interval, drawn as a rule; 0 or NaN draws none.
	HalfWidth float64
	Style     Style
}

// reach is how far the bar or its interval goes.
func (b Bar) reach() float64 {
	switch {
	case math.IsNaN(b.Value):
		return 0
	case b.HalfWidth > 0:
		return b.Value + b.HalfWidth
	}
	return b.Value
}

// barChart sets the bars under each other, on one scale.
func barChart(bars []Bar, width vg.Length) block {
	longest := max(math.SmallestNonzeroFloat64, lists.Max(bars, Bar.reach))
	length := func(value float64) vg.Length { return vg.Length(max(value, 0)/longest) * (width - barTextRoom) }
	var blocks []block
	for _, b := range bars {
		blocks = append(blocks, wrap(textStyle(smallSize, Black), b.Label, width).block(), space(barLabelGap),
			block{width: width, height: barThickness, draw: func(c draw.Canvas) { b.draw(c, length) }}, space(barGap))
	}
	return flow(0, blocks...)
}

func (b Bar) draw(c draw.Canvas, length func(float64) vg.Length) {
	left, middle, text := c.Min.X, c.Center().Y, b.Absent
	if !math.IsNaN(b.Value) {
		outline := vg.Rectangle{Min: c.Min, Max: vg.Point{X: left + length(b.Value), Y: c.Max.Y}}.Path()
		c.SetColor(b.Style.bandColor())
		c.Fill(outline)
		c.SetLineStyle(draw.LineStyle{Color: b.Style.Color, Width: SolidWidth})
		c.Stroke(outline)
		if b.HalfWidth > 0 {
			c.StrokeLine2(draw.LineStyle{Color: Black, Width: SolidWidth}, left+length(b.Value-b.HalfWidth), middle, left+length(b.reach()), middle)
		}
		left, text = left+(length(b.reach())+labelGap), Number(b.Value, barDigits)
	}
	const capMiddle = 0.6 // of the font's size, from the top of a line to the middle of its digits
	wrap(textStyle(smallSize, DarkGrey), text, c.Size().X).draw(c, vg.Point{X: left, Y: middle + capMiddle*smallSize})
}
