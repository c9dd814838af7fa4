package canvas

import (
	"image/color"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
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

// boxed puts a box in the place of each character that is not drawable.
func boxed(s string) string {
	return strings.Map(func(r rune) rune {
		if drawable(r) {
			return r
		}
		return '□'
	}, s)
}

// Undrawable lists the characters that PNG and PDF show as boxes. SVG leaves them to
// the viewer's fonts.
func (f Figure) Undrawable() string {
	var missing []rune
	for _, r := range norm.NFC.String(f.names()) {
		if !drawable(r) && !slices.Contains(missing, r) {
			missing = append(missing, r)
		}
	}
	return string(missing)
}

// names joins all the text that may hold a user's words.
func (f Figure) names() string {
	names := []string{f.Title, f.Note}
	for _, p := range f.Panels {
		names = slices.Concat(names, []string{p.Title}, p.Rows, p.Columns)
		for _, b := range p.Bars {
			names = append(names, b.Label)
		}
	}
	for _, e := range entries(f.Panels...) {
		names = append(names, e.name)
	}
	for _, part := range f.parts {
		names = append(names, part.names())
	}
	return strings.Join(names, " ")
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

// wrap breaks s into lines of at most the given width, at spaces where it can.
func wrap(style text.Style, s string, width vg.Length) paragraph {
	p := paragraph{style: style}
	for rest := []rune(norm.NFC.String(s)); len(rest) > 0; {
		fits, lastSpace := 1, 0
		for ; fits < len(rest) && textWidth(style, string(rest[:fits+1])) <= width; fits++ {
			if rest[fits] == ' ' {
				lastSpace = fits
			}
		}
		if fits < len(rest) && rest[fits] != ' ' && lastSpace > 0 {
			fits = lastSpace
		}
		p.lines = append(p.lines, string(rest[:fits]))
		rest = []rune(strings.TrimLeft(string(rest[fits:]), " "))
	}
	return p
}

func (p paragraph) height() vg.Length { return vg.Length(len(p.lines)) * leading * p.style.Font.Size }

func (p paragraph) width() (widest vg.Length) {
	for _, line := range p.lines {
		widest = max(widest, textWidth(p.style, line))
	}
	return widest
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
	var s string
	switch size := math.Abs(v); {
	case size == 0:
		return "0"
	case size >= smallestPlain && size < largestPlain:
		s = strconv.FormatFloat(v, 'f', -1, 64)
	default:
		s = strings.NewReplacer("e-0", "e-", "e+0", "e", "e+", "e").Replace(strconv.FormatFloat(v, 'e', -1, 64))
	}
	return strings.ReplaceAll(s, "-", "−")
}

// Rounded is v to the given significant digits.
func Rounded(v float64, digits int) float64 {
	r, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64) // it was just written as a float
	return r
}
