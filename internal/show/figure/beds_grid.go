package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// The most specialties and wards that a page can show. Past them it shows the busiest.
	mostSpecialties, mostWards = 50, 120
	// fewestShown is the least mean number of outliers that does not round to 0.0.
	fewestShown = 0.05
)

// BedGrid says who lies where, in a model or in an export.
type BedGrid struct {
	Title              string
	Specialties, Wards []string
	// InBeds has the mean number in beds, by specialty and then by ward, and Home whether they are at home.
	InBeds [][]float64
	Home   [][]bool
	// Outliers may be nil. It is needed where a ward is home to only some of a specialty's streams.
	Outliers [][]float64
}

// NewBedGrid takes the grid from a simulation.
func NewBedGrid(h scenarios.Hospital, p scenarios.Performance) BedGrid {
	g := BedGrid{Title: h.Name + ": who lies where"}
	g.Specialties, _ = h.Specialties()
	g.Wards = lists.Map(h.Wards, func(w scenarios.HospitalWard) string { return w.Name })
	for range g.Specialties {
		n := len(g.Wards)
		g.InBeds, g.Outliers, g.Home = append(g.InBeds, make([]float64, n)), append(g.Outliers, make([]float64, n)), append(g.Home, make([]bool, n))
	}
	for _, at := range p.Placements {
		g.InBeds[at.Specialty][at.Ward] += at.InBeds
		if at.Outlier {
			g.Outliers[at.Specialty][at.Ward] += at.InBeds
		} else {
			g.Home[at.Specialty][at.Ward] = true
		}
	}
	return g
}

var (
	homeShade  = canvas.Shade{Name: "at home", Fill: color.RGBA{R: 0xc3, G: 0xdc, B: 0xee, A: 0xff}, Ink: canvas.Black}
	emptyShade = canvas.Shade{Fill: color.Gray{Y: 0xf4}}
	// outlierShades darken as the outliers grow, so that the order survives in grey.
	outlierShades = []canvas.Shade{
		{Rank: 1, Name: "under 1 outlier", Fill: color.RGBA{R: 0xfe, G: 0xe6, B: 0xce, A: 0xff}, Ink: canvas.Black},
		{Rank: 2, Name: "1 to 3 outliers", Fill: color.RGBA{R: 0xfd, G: 0xa0, B: 0x55, A: 0xff}, Ink: canvas.Black},
		{Rank: 3, Name: "3 or more outliers", Fill: color.RGBA{R: 0xa6, G: 0x36, B: 0x03, A: 0xff}, Ink: color.White},
	}
	// outlierLimits part those shades.
	outlierLimits = []float64{1, 3}
)

// WhoLiesWhere has a row for each ward and a column for each specialty.
func WhoLiesWhere(g BedGrid) canvas.Figure {
	f := canvas.Figure{
		Title: g.Title, Note: fmt.Sprintf("Mean patients by ward and specialty. A blank is under %v.", fewestShown),
		Description: "A grid of the mean number of each specialty's patients in each ward, with the outliers shaded by their number.",
	}
	bySpecialty, byWard := make([]float64, len(g.Specialties)), make([]float64, len(g.Wards))
	for s, row := range g.InBeds {
		for w, patients := range row {
			bySpecialty[s], byWard[w] = bySpecialty[s]+patients, byWard[w]+patients
		}
	}
	specialties, wards := busiest(bySpecialty, mostSpecialties), busiest(byWard, mostWards)
	if len(specialties) < len(g.Specialties) || len(wards) < len(g.Wards) {
		f.Note += fmt.Sprintf(" These are the busiest %d of %d wards, and %d of %d specialties.", len(wards), len(g.Wards), len(specialties), len(g.Specialties))
	}
	p := canvas.Panel{Columns: lists.Map(specialties, func(s int) string { return g.Specialties[s] })}
	for row, w := range wards {
		p.Rows = append(p.Rows, g.Wards[w])
		for column, s := range specialties {
			t := g.tile(s, w)
			t.Column, t.Row = column, row
			p.Tiles = append(p.Tiles, t)
		}
	}
	f.Panels = []canvas.Panel{p}
	return f
}

func (g BedGrid) tile(s, w int) canvas.Tile {
	patients := g.InBeds[s][w]
	t := canvas.Tile{Shade: homeShade, Label: fmt.Sprintf("%.1f", patients)}
	if patients >= 100 {
		t.Label = canvas.Number(patients, 3)
	}
	switch {
	case g.Home[s][w] && g.Outliers != nil && g.Outliers[s][w] >= fewestShown:
		t.Outlined = "some are outliers"
	case g.Home[s][w]:
	case !(patients >= fewestShown):
		return canvas.Tile{Shade: emptyShade}
	default:
		t.Shade = outlierShades[lists.Count(outlierLimits, func(limit float64) bool { return patients >= limit })]
	}
	return t
}

// busiest gives the indexes of the largest totals, at most so many, in their own order.
func busiest(totals []float64, most int) []int {
	order := lists.Make(len(totals), func(i int) int { return i })
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(totals[b], totals[a]) })
	return slices.Sorted(slices.Values(lists.First(order, most)))
}
