package canvas

import (
	"image/color"
	"math"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
)

// Sizes of type, in points. Journals ask for at least 7 at the printed size.
const (
	titleSize  vg.Length = 10.5
	labelSize  vg.Length = 9
	smallSize  vg.Length = 8
	numberSize vg.Length = 7
	// leading is the distance between lines, in sizes of type.
	leading = 1.25
)

// sans is Liberation Sans, which gonum/plot compiles into the program.
var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

func textStyle(size vg.Length, c color.Color) text.Style {
	return text.Style{Color: c, Font: font.From(sans, size), Handler: plot.DefaultTextHandler}
}

// drawable reports whether the font can show a character without the help of a
// text shaper. It has Hebrew letters, but would set them left to right.
func drawable(r rune) bool {
	index, err := font.DefaultCache.Lookup(sans, labelSize).Face.GlyphIndex(nil, r)
	return err == nil && index != 0 && !unicode.Is(unicode.Hebrew, r)
}

// textWidth allows a full em for each character that a viewer's font must supply.
func textWidth(style text.Style, s string) vg.Length {
	width := style.Width(s)
	for _, r := range s {
		if !drawable(r) {
			width += style.Font.Size - style.Width(string(r))
		}
	}
	return width
}

// paragraph is text broken into lines.
type paragraph struct {
	style text.Style
	lines []string
}

// wrap breaks s into lines of at most the given width. No text has no lines.
func wrap(style text.Style, s string, width vg.Length) paragraph {
	return paragraph{style, render.Wrap(norm.NFC.String(s), func(line string) bool { return textWidth(style, line) <= width })}
}

func (p paragraph) height() vg.Length { return vg.Length(len(p.lines)) * leading * p.style.Font.Size }

func (p paragraph) width() vg.Length {
	return lists.Max(p.lines, func(line string) vg.Length { return textWidth(p.style, line) })
}

// draw hangs the lines from a point, or sets them to its right when they are turned.
func (p paragraph) draw(c draw.Canvas, top vg.Point) {
	size := p.style.Font.Size
	sin, cos := math.Sincos(p.style.Rotation)
	down := vg.Point{X: vg.Length(sin), Y: vg.Length(-cos)}
	for i, line := range p.lines {
		c.FillText(p.style, top.Add(down.Scale(size*(vg.Length(i)*leading+1))), line)
	}
}

// Number writes v to the given significant digits, with a true minus sign, and
// with an exponent only where plain digits would be hard to count.
func Number(v float64, digits int) string {
	const smallestPlain, largestPlain = 1e-4, 1e9
	v = Rounded(v, digits)
	if v == 0 {
		return "0" // and never −0
	}
	format := byte('f')
	if math.Abs(v) < smallestPlain || math.Abs(v) >= largestPlain {
		format = 'e'
	}
	return strings.ReplaceAll(render.ShortExponent(strconv.FormatFloat(v, format, -1, 64)), "-", "−")
}

// Rounded is v to the given significant digits.
func Rounded(v float64, digits int) float64 {
	r, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // it was just written as a float
	return r
}
