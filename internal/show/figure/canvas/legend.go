package canvas

import (
	"cmp"
	"image/color"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// The measures of a legend, in points.
const (
	sampleWidth  vg.Length = 20
	sampleHeight vg.Length = 7
	sampleGap    vg.Length = 3
	entryGap     vg.Length = 9
)

// entry is one item of a legend: a name and a sample of what it names.
type entry struct {
	name    string
	style   Style
	fill    color.Color
	outline bool
}

// entries lists what the panels show, each name once.
func entries(panels ...Panel) []entry {
	var all []entry
	add := func(e entry) {
		i := slices.IndexFunc(all, func(seen entry) bool { return seen.name == e.name })
		if i < 0 && e.name != "" {
			all = append(all, e)
		} else if i >= 0 && e.fill != nil {
			all[i].fill = e.fill
		}
	}
	var tiles []Tile
	for _, p := range panels {
		tiles = append(tiles, p.Tiles...)
		for _, s := range p.Series {
			e := entry{name: s.Name}
			if len(s.Y) > 0 {
				e.style = s.Style
			}
			if slices.ContainsFunc(s.High, Axis{}.shows) {
				e.fill = s.Style.bandColor()
			}
			add(e)
		}
	}
	slices.SortStableFunc(tiles, func(a, b Tile) int { return cmp.Compare(a.Shade.Rank, b.Shade.Rank) })
	for _, t := range tiles {
		add(entry{name: t.Shade.Name, fill: t.Shade.Fill})
	}
	for _, t := range tiles {
		add(entry{name: t.Outlined, outline: true})
	}
	return all
}

// legend flows the entries in lines of the given width. It gets room of its own,
// so it never covers data.
func legend(all []entry, width vg.Length) block {
	var items []block
	for _, e := range all {
		name := wrap(textStyle(smallSize, Black), e.name, width-sampleWidth-sampleGap)
		items = append(items, block{
			width: min(width, sampleWidth+sampleGap+name.width()+entryGap), height: name.height() + 1,
			draw: func(c draw.Canvas) {
				e.drawSample(c, vg.Point{X: c.Min.X, Y: c.Max.Y - leading*smallSize/2})
				name.draw(c, vg.Point{X: c.Min.X + sampleWidth + sampleGap, Y: c.Max.Y})
			},
		})
	}
	return flow(width, items...)
}

func (e entry) drawSample(c draw.Canvas, left vg.Point) {
	box := vg.Rectangle{
		Min: left.Sub(vg.Point{Y: sampleHeight / 2}),
		Max: left.Add(vg.Point{X: sampleWidth, Y: sampleHeight / 2}),
	}
	if e.fill != nil {
		c.SetColor(e.fill)
		c.Fill(box.Path())
	}
	if e.outline {
		c.SetLineStyle(tileOutline)
		c.Stroke(box.Path())
	}
	if e.style.Width > 0 {
		c.StrokeLine2(e.style.LineStyle, box.Min.X, left.Y, box.Max.X, left.Y)
	}
	e.style.drawMarker(c, left.Add(vg.Point{X: sampleWidth / 2}))
}
