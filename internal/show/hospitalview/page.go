package hospitalview

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
)

var (
	//go:embed page.html
	pageHTML string
	//go:embed page.css
	pageCSS string
)

const (
	// barsOnSheet specialties fit on the first printed sheet, in two columns under the answer.
	barsOnSheet = 20
	// gridColumns specialties fit across a printed sheet.
	gridColumns = 16
	// wardsInPart is how many wards a specialty's part draws. The grid has the rest.
	wardsInPart = 8
)

// page is what page.html shows.
type page struct {
	Title, BarsNote string
	Answer          webpage.Answer
	Bars            []webpage.Bar
	Contents        []webpage.Link
	Specialties     render.Table
	Grids           []grid
	Moves           []string
	MoveTable       *render.Table
	Changes         []string
	ChangeTables    []render.Table
	Match           string
	MatchTable      render.Table
	Caveats         []string
	Parts           []part
}

// part is one specialty's.
type part struct {
	webpage.Link
	Answer webpage.Answer
	Wards  []webpage.Bar
}

// grid has some specialties across, and the wards on which they lie down.
type grid struct {
	Specialties []string
	Rows        []gridRow
}

type gridRow struct {
	Ward  string
	Cells []gridCell
}

type gridCell struct{ Text, Class string }

// Write writes the plan as one HTML file.
func (v View) Write(w io.Writer) error {
	p := page{
		Title: cmp.Or(v.Title, v.Hospital.Name+": where should the beds be?"), Answer: v.answer(), Specialties: v.specialtyTable(),
		Grids: v.grids(), Moves: append([]string{v.sharing()}, v.confirmation()...), Caveats: v.caveats(),
		Contents: []webpage.Link{{ID: "needs", Name: "Beds by specialty"}, {ID: "where", Name: "Who lies where"}, {ID: "moves", Name: "The moves"}},
	}
	p.Bars, p.BarsNote = v.bedBars()
	if moves := v.Reallocation.Moves; moves != nil {
		p.MoveTable = new(v.moveTable(len(moves)))
	}
	if v.Changes != nil {
		p.ChangeTables, p.Changes = sizingview.Displacement(*v.Changes)
		p.Contents = append(p.Contents, webpage.Link{ID: "changes", Name: "If beds are added or closed"})
	}
	for i, s := range v.Specialties {
		link := webpage.Link{ID: fmt.Sprint("specialty-", i), Name: s.Name}
		p.Contents, p.Parts = append(p.Contents, link), append(p.Parts, part{link, v.specialtyWords(i), v.wardBars(i)})
	}
	if v.Fit != nil {
		p.Match, p.MatchTable = fitview.Match(*v.Fit), fitview.WardTable(*v.Fit)
		p.Contents = append(p.Contents, webpage.Link{ID: "match", Name: "Does the model match?"})
	}
	if len(p.Caveats) > 0 {
		p.Contents = append(p.Contents, webpage.Link{ID: "caveats", Name: "What to bear in mind"})
	}
	footer := v.source() + " Its figures hold only while the hospital's patients and its ways of working stay as they were."
	return webpage.Frame{Title: p.Title, Footer: []string{footer}, Version: v.Version, Body: pageHTML, CSS: pageCSS}.Write(w, p)
}

// bedBars has the beds owned beside the beds needed, the greatest shortfall first. If the
// sheet cannot hold all, it keeps those with the widest gaps.
func (v View) bedBars() (bars []webpage.Bar, note string) {
	shown := slices.Clone(v.Specialties)
	gap := func(s hospitalplan.Specialty) float64 { return float64(s.Beds - s.HomeBeds) }
	if len(shown) > barsOnSheet {
		slices.SortStableFunc(shown, func(a, b hospitalplan.Specialty) int { return cmp.Compare(math.Abs(gap(b)), math.Abs(gap(a))) })
		shown, note = shown[:barsOnSheet], "These are the specialties with the widest gaps. The table that follows has them all."
	}
	slices.SortStableFunc(shown, func(a, b hospitalplan.Specialty) int { return cmp.Compare(gap(b), gap(a)) })
	for _, s := range shown {
		bars = append(bars, webpage.Bar{Label: s.Name, Lengths: []webpage.Length{
			{Value: float64(s.HomeBeds), Text: "has " + render.Grouped(s.HomeBeds), Class: "plain"},
			{Value: float64(s.Beds), Text: "needs " + render.Grouped(s.Beds), Class: "meets"},
		}})
	}
	return webpage.Scaled(bars), note
}

func (v View) wardBars(i int) (bars []webpage.Bar) {
	wards := v.wardsOf(i)
	for _, w := range wards[:min(len(wards), wardsInPart)] {
		length := webpage.Length{Value: v.today().Grid[i][w], Class: "plain"}
		if length.Text = patients(length.Value) + " at home"; !slices.Contains(v.Specialties[i].Homes, w) {
			length.Text, length.Class = patients(length.Value)+" outliers", "misses"
		}
		bars = append(bars, webpage.Bar{Label: v.Hospital.Wards[w].Name, Lengths: []webpage.Length{length}})
	}
	return webpage.Scaled(bars)
}

func (v View) grids() (grids []grid) {
	for first := 0; first < len(v.Specialties); first += gridColumns {
		var g grid
		specialties := v.Specialties[first:min(first+gridColumns, len(v.Specialties))]
		for _, s := range specialties {
			g.Specialties = append(g.Specialties, s.Name)
		}
		for w, ward := range v.Hospital.Wards {
			row := gridRow{Ward: ward.Name}
			for i, s := range specialties {
				row.Cells = append(row.Cells, newGridCell(v.today().Grid[first+i][w], slices.Contains(s.Homes, w)))
			}
			if slices.ContainsFunc(row.Cells, func(c gridCell) bool { return c.Text != "" }) {
				g.Rows = append(g.Rows, row)
			}
		}
		grids = append(grids, g)
	}
	return grids
}

func newGridCell(inBeds float64, home bool) gridCell {
	switch {
	case home:
		return gridCell{patients(inBeds), "home"}
	case inBeds >= 1:
		return gridCell{patients(inBeds), "many"}
	case inBeds >= leastShown:
		return gridCell{patients(inBeds), "few"}
	}
	return gridCell{}
}
