package canvas

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"html"
	"io"
	"slices"
	"strings"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"codeberg.org/go-pdf/fpdf"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// fontRules embed a part of the font. A viewer that ignores it falls back on fonts
// whose letters are as wide.
const fontRules = `@font-face{font-family:"wardsim figures";src:url(data:font/ttf;base64,%s)}
svg text{font-family:"wardsim figures","Liberation Sans",Arial,Helvetica,sans-serif!important;white-space:pre}`

// xmlLetter replaces a character that XML cannot hold, even escaped.
func xmlLetter(r rune) rune {
	if r < ' ' || r == 0xfffe || r == 0xffff {
		return '□'
	}
	return r
}

// Inliner makes figures into elements of an HTML page, which then share one copy
// of the font. The zero value is ready to use.
type Inliner struct{ used letters }

// SVG returns the figure as an element whose width the page sets. All text in it is
// escaped, and it refers to nothing outside the page.
func (in *Inliner) SVG(f Figure) string {
	elements, page := in.draw(f)
	return fmt.Sprintf("<svg viewBox=\"0 0 %g %g\" role=\"img\" aria-label=\"%s\">\n%s</svg>",
		page.width, page.height, svgDescription(f), elements)
}

// CSS returns the style rules for all the figures so far, with the letters they use.
func (in *Inliner) CSS() string {
	slices.Sort(in.used)
	subset := fpdf.UTF8CutFont(bytes.Clone(liberationsansregular.TTF), " "+string(lists.Filter(in.used, drawable)))
	return fmt.Sprintf(fontRules, base64.StdEncoding.EncodeToString(subset))
}

func svgDescription(f Figure) string { return html.EscapeString(strings.Map(xmlLetter, f.Described())) }

// draw returns what goes inside the figure's svg element. Text stays text.
func (in *Inliner) draw(f Figure) (elements string, page block) {
	page = f.page()
	c := vgsvg.New(page.width, page.height)
	page.draw(draw.New(letteringCanvas{c, func(r rune) rune {
		in.used.add(r)
		return xmlLetter(r)
	}}))
	var whole strings.Builder
	_, _ = c.WriteTo(&whole) // a builder takes all
	_, groups, _ := strings.Cut(strings.TrimSuffix(whole.String(), "</svg>\n"), "<g ")
	return fmt.Sprintf("<title>%s</title>\n<g %s", svgDescription(f), groups), page
}

func writeSVG(f Figure, w io.Writer, _ *letters) error {
	var in Inliner
	elements, page := in.draw(f)
	_, err := fmt.Fprintf(w, `<?xml version="1.0" encoding="UTF-8"?>
<svg xmlns="http://www.w3.org/2000/svg" width="%[1]gpt" height="%[2]gpt" viewBox="0 0 %[1]g %[2]g" role="img">
<style>%s</style>
%s</svg>
`, page.width, page.height, in.CSS(), elements)
	return err
}
