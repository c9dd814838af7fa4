package figure

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"maps"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// fontStack falls back on fonts whose letters are as wide as Liberation Sans's.
const fontStack = `svg text{font-family:"Liberation Sans",Arial,Helvetica,sans-serif!important;white-space:pre}`

// svgCanvas keeps text as text, and notes which characters it needs.
type svgCanvas struct {
	*vgsvg.Canvas
	used map[rune]bool
}

// FillString implements [vg.Canvas].
func (c svgCanvas) FillString(face font.Face, at vg.Point, text string) {
	for _, r := range text {
		if drawable(r) {
			c.used[r] = true
		}
	}
	c.Canvas.FillString(face, at, xmlText(text))
}

// xmlText replaces the characters that XML cannot hold, even escaped.
func xmlText(s string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r == 0xfffe || r == 0xffff {
			return '□'
		}
		return r
	}, s)
}

// drawing is a figure as SVG elements, without the element that holds them.
type drawing struct {
	width, height float64
	elements      string
	characters    string
}

func (f Figure) drawing() (drawing, error) {
	page := f.page()
	c := svgCanvas{Canvas: vgsvg.New(page.width, page.height), used: map[rune]bool{}}
	page.draw(draw.New(c))
	var whole strings.Builder
	if _, err := c.WriteTo(&whole); err != nil {
		return drawing{}, err
	}
	_, elements, _ := strings.Cut(strings.TrimSuffix(whole.String(), "</svg>\n"), "<g ")
	return drawing{
		width: page.width.Points(), height: page.height.Points(),
		elements:   fmt.Sprintf("<title>%s</title>\n<g %s", html.EscapeString(xmlText(f.Description)), elements),
		characters: string(slices.Sorted(maps.Keys(c.used))),
	}, nil
}

// writeSVG writes a file that carries the part of the font that it uses.
func (f Figure) writeSVG(w io.Writer) error {
	d, err := f.drawing()
	if err != nil {
		return err
	}
	subset := fpdf.UTF8CutFont(bytes.Clone(liberationsansregular.TTF), " "+d.characters)
	_, err = fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]gpt" height="%[2]gpt" viewBox="0 0 %[1]g %[2]g" role="img">
<style>@font-face{font-family:"Liberation Sans";src:url(data:font/ttf;base64,%s)}
%s</style>
%s</svg>
`, d.width, d.height, base64.StdEncoding.EncodeToString(subset), fontStack, d.elements)
	return err
}

// InlineSVG returns the figure as an element of an HTML page, which sets its width.
// All text in it is escaped, and it refers to nothing outside itself.
func (f Figure) InlineSVG() (string, error) {
	d, err := f.drawing()
	if err != nil {
		return "", err
	}
	return fmt.Sprintf("<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"%s\">\n<style>%s</style>\n%s</svg>",
		d.width, d.height, html.EscapeString(xmlText(f.Description)), fontStack, d.elements), nil
}
