package canvas

import (
	"gonum.org/v1/plot"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
)

// Figure is a titled grid of panels.
type Figure struct {
	Title string
	// Note is a line of small print under the title.
	Note string
	// Description says what the figure shows, for one who cannot see it, unless its panels do.
	Description string
	Panels      []Panel
	// Columns is the number of panels in a row. Zero means two.
	Columns int
	// LegendEach gives each panel its own legend in place of one for all.
	LegendEach bool

	// parts, when set, makes this a sheet of other figures.
	parts []Figure
}

// Panel is one pair of axes.
type Panel struct {
	Title string
	// Description is the panel's share of its figure's.
	Description string
	X, Y        Axis
	Series      []Series
	Marks       []Mark
	// Below is a low strip under the panel that shares its X axis, marks and legend.
	Below *Panel
	// Tiles make the panel a map.
	Tiles []Tile
	// Rows and Columns name the tiles of a grid, which has no axes. It is its figure's only panel.
	Rows, Columns []string
	// Bars make it a chart of named amounts, without axes. A row has only such panels, or none.
	Bars []Bar
}

// Axis is fitted to the data unless Min is below Max.
type Axis struct {
	// Label names the quantity and its unit.
	Label    string
	Min, Max float64
	// Log makes the scale logarithmic. Values that are not positive leave a gap.
	Log bool
	// Zero keeps 0 within a fitted range.
	Zero bool
	// Whole puts ticks on whole numbers only.
	Whole bool
	// Ticks replaces the ticks that would be chosen.
	Ticks []Tick
	// Chance keeps a fitted range from passing 1.
	Chance bool
}

// Tick is a labelled place on an axis.
type Tick = plot.Tick

// Series is a line, a set of markers or a band, or several of these at once.
type Series struct {
	// Name is the entry in the legend. A series without one has no entry.
	Name  string
	Style Style
	// Y is empty for a band alone.
	X, Y []float64
	// Low and High are the edges of a band, or empty.
	Low, High []float64
}

// Mark is a labelled vertical rule.
type Mark struct {
	At    float64
	Label string
}

// Add appends a point.
func (s *Series) Add(x, y float64) { s.X, s.Y = append(s.X, x), append(s.Y, y) }

// AddStep appends a level stretch.
func (s *Series) AddStep(from, to, y float64) { s.X, s.Y = append(s.X, from, to), append(s.Y, y, y) }

// WithInterval returns the series with a band of the given half-widths around Y.
// The band is cut off at 0, since no measure goes below that.
func (s Series) WithInterval(halfWidths []float64) Series {
	s.Low, s.High = make([]float64, len(s.Y)), make([]float64, len(s.Y))
	for i, y := range s.Y {
		s.Low[i], s.High[i] = max(y-halfWidths[i], 0), y+halfWidths[i]
	}
	return s
}

// Sheet sets figures side by side, in rows that hold the given number of panels.
func Sheet(columns int, figures ...Figure) Figure {
	if len(figures) == 1 {
		return figures[0]
	}
	return Figure{parts: figures, Columns: columns}
}

// Split makes a figure of each panel, for a page that arranges them itself.
func Split(figures ...Figure) (each []Figure) {
	for _, f := range figures {
		for _, p := range f.Panels {
			f.Panels = []Panel{p}
			each = append(each, f)
		}
	}
	return each
}

// Described says what the figure shows, with all its panels and parts.
func (f Figure) Described() string {
	var text render.Prose
	text.Add(f.Description)
	text.Add(lists.Map(f.Panels, func(p Panel) string { return p.Description })...)
	text.Add(lists.Map(f.parts, Figure.Described)...)
	return text.Paragraph()
}
