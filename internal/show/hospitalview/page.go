package hospitalview

import (
	"cmp"
	_ "embed"
	"fmt"
	"io"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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

// page is what page.html shows: a first sheet that stands alone, and then the parts.
type page struct {
	Title, BarsNote string
	Answer          webpage.Answer
	Bars            []webpage.Bar
	Contents        []webpage.Link
	Parts           []part
}

// part has an entry in the contents. Whatever is empty is left off.
type part struct {
	webpage.Link
	Paragraphs render.Prose
	Tables     []render.Table
	Grids      []grid
	Caveats    []string
	// Answer and Wards are a specialty's.
	Answer *webpage.Answer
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
	p := page{Title: cmp.Or(v.Run.Title, v.Hospital.Name+": where should the beds be?"), Answer: v.answer()}
	p.Bars, p.BarsNote = v.bedBars()
	add := func(id, name string, content part) {
		content.Link = webpage.Link{ID: id, Name: name}
		p.Contents, p.Parts = append(p.Contents, content.Link), append(p.Parts, content)
	}
	add("needs", "Beds by specialty", part{Tables: []render.Table{v.specialtyTable()}})
	add("where", "Who lies where", part{Paragraphs: render.Prose{"Patients on an average hour, by ward and specialty."}, Grids: v.grids()})
	add("moves", "The moves", v.movesPart())
	if v.Changes != nil {
		tables, sentences := sizingview.Displacement(*v.Changes)
		add("changes", "If beds are added or closed", part{Paragraphs: sentences, Tables: tables})
	}
	for i, s := range v.Specialties {
		add(fmt.Sprint("specialty-", i), s.Name, part{Answer: new(v.specialtyWords(i)), Wards: v.wardBars(i)})
	}
	if v.Fit != nil {
		add("match", "Does the model match?",
			part{Paragraphs: render.Prose{fitview.Match(*v.Fit)}, Tables: []render.Table{fitview.WardTable(*v.Fit)}})
	}
	if caveats := v.caveats(); len(caveats) > 0 {
		add("caveats", "What to bear in mind", part{Caveats: caveats})
	}
	footer := v.source() + " Its figures hold only while the hospital's patients and its ways of working stay as they were."
	return webpage.Frame{Title: p.Title, Footer: []string{footer}, Version: v.Run.Version, Body: pageHTML, CSS: pageCSS}.Write(w, p)
}

func (v View) movesPart() (p part) {
	p.Paragraphs.Add(v.sharing(), v.confirmation())
	if moves := v.Reallocation.Moves; moves != nil {
		p.Tables = []render.Table{v.moveTable(len(moves))}
		p.Tables[0].Notes.Add("In a move, beds that were one specialty's become another's. The model counts them with the ward that they join.")
	}
	return p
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
	for _, w := range lists.First(v.wardsOf(i), wardsInPart) {
		inBeds, where, class := v.today().Grid[i][w], " outliers", "misses"
		if slices.Contains(v.Specialties[i].Homes, w) {
			where, class = " at home", "plain"
		}
		length := webpage.Length{Value: inBeds, Text: patients(inBeds) + where, Class: class}
		bars = append(bars, webpage.Bar{Label: v.Hospital.Wards[w].Name, Lengths: []webpage.Length{length}})
	}
	return webpage.Scaled(bars)
}

func (v View) grids() (grids []grid) {
	for first := 0; first < len(v.Specialties); first += gridColumns {
		specialties := lists.First(v.Specialties[first:], gridColumns)
		g := grid{Specialties: lists.Map(specialties, func(s hospitalplan.Specialty) string { return s.Name })}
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
