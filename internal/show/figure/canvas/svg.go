package canvas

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

// fontRules embed a part of the font. A viewer that ignores it falls back on fonts
// whose letters are as wide.
const fontRules = `@font-face{font-family:"wardsim figures";src:url(data:font/ttf;base64,%s)}
svg text{font-family:"wardsim figures","Liberation Sans",Arial,Helvetica,sans-serif!important;white-space:pre}`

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

// Inliner makes figures into elements of an HTML page, which then share one copy
// of the font. The zero value is ready to use.
type Inliner struct{ used map[rune]bool }

// SVG returns the figure as an element whose width the page sets. All text in it is
// escaped, and it refers to nothing outside the page.
func (in *Inliner) SVG(f Figure) (string, error) {
	elements, page, err := in.draw(f)
	return fmt.Sprintf("<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"%s\">\n%s</svg>",
		page.width, page.height, html.EscapeString(xmlText(f.Description)), elements), err
}

// CSS returns the style rules for all the figures so far, with the letters they use.
func (in *Inliner) CSS() string {
	letters := " " + string(slices.Sorted(maps.Keys(in.used)))
	subset := fpdf.UTF8CutFont(bytes.Clone(liberationsansregular.TTF), letters)
	return fmt.Sprintf(fontRules, base64.StdEncoding.EncodeToString(subset))
}

// draw returns what goes inside the figure's svg element.
func (in *Inliner) draw(f Figure) (elements string, page block, err error) {
	if in.used == nil {
		in.used = map[rune]bool{}
	}
	page = f.page()
	c := svgCanvas{Canvas: vgsvg.New(page.width, page.height), used: in.used}
	page.draw(draw.New(c))
	var whole strings.Builder
	_, err = c.WriteTo(&whole)
	_, groups, _ := strings.Cut(strings.TrimSuffix(whole.String(), "</svg>\n"), "<g ")
	return fmt.Sprintf("<title>%s</title>\n<g %s", html.EscapeString(xmlText(f.Description)), groups), page, err
}

func (f Figure) writeSVG(w io.Writer) error {
	var in Inliner
	elements, page, err := in.draw(f)
	if err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]gpt" height="%[2]gpt" viewBox="0 0 %[1]g %[2]g" role="img">
<style>%s</style>
%s</svg>
`, page.width, page.height, in.CSS(), elements)
	return err
}
