package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
)

// errorCell is how far one method's midnight law is from the exact one on one ward.
type errorCell struct {
	Method      string
	Beds        int
	Utilization float64
	MeanLOSDays float64
	// Distance is Kolmogorov's, or NaN if it could not be computed.
	Distance float64
	// Relative is the worse relative error of the chance of a full ward and of the mean queue, with its sign.
	Relative float64
}

const (
	// mostStays is how many mean stays get maps of their own. Beyond it, a method's
	// map shows the worst of them.
	mostStays = 4
	// mostColumns is the most panels in a row, which has the methods at one stay.
	mostColumns = 4
	// placeDigits tells utilizations and stays apart, but not their rounding errors.
	placeDigits = 6
)

// errorShades, by mark, darken as the errors grow, so that the order survives in grey.
var errorShades = [...]canvas.Shade{
	{Fill: color.RGBA{R: 0xf1, G: 0xf7, B: 0xfc, A: 0xff}, Ink: canvas.Black},
	{Fill: color.RGBA{R: 0xc3, G: 0xdc, B: 0xee, A: 0xff}, Ink: canvas.Black},
	{Fill: color.RGBA{R: 0x7c, G: 0xb5, B: 0xda, A: 0xff}, Ink: canvas.Black},
	{Fill: color.RGBA{R: 0x23, G: 0x6f, B: 0xb0, A: 0xff}, Ink: color.White},
	{Fill: color.RGBA{R: 0x0a, G: 0x2d, B: 0x5e, A: 0xff}, Ink: color.White},
}

func (c errorCell) mark() accuracy.Mark {
	return accuracy.Errors{Kolmogorov: c.Distance, PFull: c.Relative}.Mark()
}

// compareErrors orders cells from the best to the worst. One that is not known comes first.
func compareErrors(a, b errorCell) int {
	if math.IsNaN(a.Distance) || math.IsNaN(b.Distance) {
		return cmp.Compare(a.Distance, b.Distance)
	}
	return cmp.Or(cmp.Compare(a.mark(), b.mark()), cmp.Compare(math.Abs(a.Relative), math.Abs(b.Relative)),
		cmp.Compare(a.Distance, b.Distance))
}

// errorMap shows each method's error over beds and utilization, in a panel for each
// method and mean stay. Cells that share a place show their worst. The place
// nearest to each of the given wards is outlined.
func errorMap(cells []errorCell, wards ...Ward) canvas.Figure {
	f := canvas.Figure{
		Title: "Where each approximation can be trusted",
		Note: "A percentage is the relative error of P(full) or of the mean queue, whichever is worse. A decimal is the largest error " +
			"in any P(X ≤ n) at midnight, shown where it earns the darker shade. P(full) itself shrinks to the lower right.",
	}
	cells = lists.Filter(cells, func(c errorCell) bool { return c.Method != exactName })
	methods := lists.Unique(lists.Map(cells, func(c errorCell) string { return c.Method }))
	stays := places(cells, func(c errorCell) float64 { return c.MeanLOSDays })
	perPanel := 1
	if len(stays) > mostStays {
		perPanel = len(stays)
	}
	for group := range slices.Chunk(stays, perPanel) {
		for _, method := range methods {
			f.Panels = append(f.Panels, errorPanel(cells, method, group, wards))
		}
	}
	if len(methods) > 1 {
		f.Columns = min(len(methods), mostColumns)
	}
	if len(f.Panels) == mostColumns && len(methods) == mostColumns {
		f.Columns = 2 // a square fits a page
	}
	if len(cells) == 0 {
		f.Note = "No approximation was compared with the exact law."
	}
	return f
}

// place rounds a coordinate of the map.
func place(v float64) float64 { return canvas.Rounded(v, placeDigits) }

// places lists the distinct values of one coordinate, rising.
func places(cells []errorCell, coordinate func(errorCell) float64) []float64 {
	values := lists.Map(cells, func(c errorCell) float64 { return place(coordinate(c)) })
	slices.Sort(values)
	return slices.DeleteFunc(slices.Compact(values), func(v float64) bool { return math.IsNaN(v) || math.IsInf(v, 0) })
}

func errorPanel(cells []errorCell, method string, stays []float64, wards []Ward) canvas.Panel {
	beds := places(cells, func(c errorCell) float64 { return float64(c.Beds) })
	loads := places(cells, func(c errorCell) float64 { return c.Utilization })
	p := canvas.Panel{
		Title: fmt.Sprintf("%s, mean stay %s", method, days(stays[0])),
		X:     placesAxis("Beds N", beds), Y: placesAxis("Utilization ρ", loads),
	}
	if len(stays) > 1 {
		p.Title = fmt.Sprintf("%s, worst over stays of %s to %s", method, canvas.Number(stays[0], 3), days(stays[len(stays)-1]))
	}
	p.Description = fmt.Sprintf("A map of the error of the midnight law over beds and utilization: %s. Darker cells have larger errors.", p.Title)
	outlined := map[[2]int]string{}
	for _, w := range wards {
		if place(w.MeanLOSDays) == stays[0] {
			at := [2]int{nearest(beds, float64(w.Beds), math.Log), nearest(loads, w.Utilization(), func(v float64) float64 { return v })}
			whom := "one of the wards"
			if len(wards) == 1 {
				whom = w.Name
			}
			outlined[at] = "nearest to " + whom
		}
	}
	shown := lists.Filter(cells, func(c errorCell) bool { return c.Method == method && slices.Contains(stays, place(c.MeanLOSDays)) })
	columnAndRow := func(c errorCell) [2]int {
		return [2]int{slices.Index(beds, place(float64(c.Beds))), slices.Index(loads, place(c.Utilization))}
	}
	for at, sharing := range lists.Groups(shown, columnAndRow) {
		t := errorTile(slices.MaxFunc(sharing, compareErrors))
		t.Column, t.Row, t.Outlined = at[0], at[1], outlined[at]
		if t.Row >= 0 { // an impossible ward has no utilization
			p.Tiles = append(p.Tiles, t)
		}
	}
	return p
}

// nearest is the index of the place closest to v on the given scale, or -1 if v is
// off the map.
func nearest(places []float64, v float64, scale func(float64) float64) int {
	if place(v) < places[0] || place(v) > places[len(places)-1] {
		return -1
	}
	return floats.NearestIdx(lists.Map(places, scale), scale(v))
}

// placesAxis sets the places at equal steps, whatever their values.
func placesAxis(label string, places []float64) canvas.Axis {
	a := canvas.Axis{Label: label, Min: -0.5, Max: float64(max(1, len(places))) - 0.5, Ticks: []canvas.Tick{}}
	for i, v := range places {
		a.Ticks = append(a.Ticks, canvas.Tick{Value: float64(i), Label: canvas.Number(v, placeDigits)})
	}
	return a
}

func errorTile(c errorCell) canvas.Tile {
	if math.IsNaN(c.Distance) {
		return canvas.Tile{Shade: canvas.Shade{Rank: len(errorShades), Name: "not computed", Fill: canvas.BandGrey, Ink: canvas.Black}, Label: "–"}
	}
	mark := c.mark()
	t := canvas.Tile{Shade: errorShades[mark], Label: percentLabel(c.Relative)}
	t.Shade.Rank, t.Shade.Name = int(mark), "worse"
	if mark < accuracy.VeryPoor {
		t.Shade.Name = fmt.Sprintf("under %g%% and %g", 100*accuracy.Limits[mark].Relative, accuracy.Limits[mark].Distance)
	}
	if (errorCell{Relative: c.Relative}).mark() < mark || c.Relative == 0 {
		t.Label = strings.ReplaceAll(render.Fixed(c.Distance, 3).String(), "< 0", "<")
	}
	return t
}

// percentLabel fits a tile: an error of ten times or more is a factor.
func percentLabel(relative float64) string {
	switch size := math.Abs(relative); {
	case size < 0.001:
		return "<0.1%"
	case size < 0.01:
		return canvas.Number(100*relative, 1) + "%"
	case size < 9:
		return canvas.Number(math.Round(100*relative), 3) + "%"
	}
	return "×" + canvas.Number(1+relative, 1)
}

func days(n float64) string { return phrase.Amount(canvas.Rounded(n, 3), "day") }
