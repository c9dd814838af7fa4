package planpage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

const (
	// The chart's scale stays put as the sliders move. It reaches from 2 to 8 times the
	// target, so that the target's line stands clear of both edges; a taller bar is cut.
	leastHeadroom, mostHeadroom = 2, 8
	// As many labels, rows and columns as fit a phone.
	mostBedLabels, mostRows, mostColumns = 9, 10, 5
)

// The classes of the readings that have no values.
const unstable, unknown = "unstable", "unknown"

// sliders is the grid in words. Its JSON is what the script reads.
type sliders struct {
	Beds    []string `json:"beds"`
	Demands []string `json:"demands"`
	// Readings is indexed by demand, and then by beds.
	Readings [][]reading `json:"readings"`

	// Bed and Demand are where the sliders start, and LastBed and LastDemand where they end.
	Bed, Demand, LastBed, LastDemand int `json:"-"`
	// Names has one for each of a reading's values.
	Names []string   `json:"-"`
	Chart barChart   `json:"-"`
	Table [][]lookUp `json:"-"`
	// Elsewhere is set if some patients are placed elsewhere.
	Elsewhere bool `json:"-"`
}

// reading is one cell of the grid.
type reading struct {
	Values  []string `json:"values"`
	Verdict string   `json:"verdict"`
	// Class styles the verdict and the bar.
	Class string `json:"class"`
	// Height is the bar's share of the chart's.
	Height float64 `json:"height"`
}

type barChart struct {
	Title      string
	Across, Up []tick
	Target     tick
	// Unstable and Unknown are set if some cell is.
	Unstable, Unknown bool
}

// lookUp is a cell of the table that stands in for the sliders on paper.
type lookUp struct{ Text, Class string }

func (p Page) sliders(w Ward) *sliders {
	g := w.Grid
	if len(g.Beds) == 0 || len(g.Demands) == 0 {
		return nil
	}
	s := &sliders{
		Bed: nearest(g.Beds, w.firstShown()), Demand: nearest(g.Demands, 1), LastBed: len(g.Beds) - 1, LastDemand: len(g.Demands) - 1,
	}
	for _, n := range g.Beds {
		s.Beds = append(s.Beds, w.bedsLabel(n))
	}
	measures, up := p.shown(g), p.chartScale(g.Cells[s.Demand])
	for _, m := range measures {
		s.Names = append(s.Names, p.name(m))
	}
	for i, row := range g.Cells {
		readings := make([]reading, len(row))
		for j, c := range row {
			readings[j] = p.reading(c, measures, up)
		}
		s.Demands, s.Readings = append(s.Demands, w.demandLabel(g.Demands[i])), append(s.Readings, readings)
	}
	label := func(x float64) string { return roundValue(p.Charted, x) }
	s.Chart = barChart{Title: p.name(p.Charted), Up: up.ticks(label), Target: tick{up.share(p.Limit), "Target " + label(p.Limit)}}
	for _, r := range slices.Concat(s.Readings...) {
		s.Chart.Unstable, s.Chart.Unknown = s.Chart.Unstable || r.Class == unstable, s.Chart.Unknown || r.Class == unknown
	}
	for _, i := range spread(len(g.Beds), mostBedLabels, s.Bed) {
		s.Chart.Across = append(s.Chart.Across, tick{(float64(i) + 0.5) / float64(len(g.Beds)), render.Grouped(g.Beds[i])})
	}
	s.Table, s.Elsewhere = s.table(g), slices.Contains(measures, measure.PElsewhere)
	return s
}

// firstShown is the beds at which the slider starts.
func (w Ward) firstShown() int {
	if w.CapacityBound {
		return cmp.Or(w.Today, w.Low)
	}
	return w.Beds
}

func nearest[T int | float64](values []T, to T) int {
	gap := func(x T) T { return max(x-to, to-x) }
	return slices.Index(values, slices.MinFunc(values, func(a, b T) int { return cmp.Compare(gap(a), gap(b)) }))
}

func (w Ward) bedsLabel(n int) string {
	switch {
	case w.Today == 0:
		return render.Grouped(n)
	case n > w.Today:
		return fmt.Sprintf("%s (%s more than today)", render.Grouped(n), render.Grouped(n-w.Today))
	case n < w.Today:
		return fmt.Sprintf("%s (%s fewer than today)", render.Grouped(n), render.Grouped(w.Today-n))
	}
	return render.Grouped(n) + " (as today)"
}

func (w Ward) demandLabel(multiple float64) string {
	switch change := math.Round(1000*(multiple-1)) / 10; {
	case change > 0:
		return fmt.Sprintf("%g%% more", change)
	case change < 0:
		return fmt.Sprintf("%g%% fewer", -change)
	case w.CapacityBound:
		return "as estimated"
	}
	return "as now"
}

// shown lists the charted measure, and then each other that is somewhere above 0.
func (p Page) shown(g Grid) []*measure.Measure {
	measures := []*measure.Measure{p.Charted}
	for _, m := range measure.Waits {
		seen := func(c Cell) bool { return !c.Unstable && *m.InWaits(&c.Waits) > 0 }
		if m != p.Charted && slices.ContainsFunc(slices.Concat(g.Cells...), seen) {
			measures = append(measures, m)
		}
	}
	return measures
}

// name spells out the hours of a threshold, and says average for mean.
func (p Page) name(m *measure.Measure) string {
	name, hasHours := strings.CutSuffix(strings.Replace(m.Name(p.WaitThresholdHours), "Mean", "Average", 1), " h")
	switch {
	case !hasHours:
		return name
	case p.WaitThresholdHours == 1:
		return name + " hour"
	}
	return name + " hours"
}

func (p Page) chartScale(row []Cell) scale {
	top := leastHeadroom * p.Limit
	for _, c := range row {
		if x := *p.Charted.InWaits(&c.Waits); !c.Unstable && x > top {
			top = min(x, mostHeadroom*p.Limit)
		}
	}
	if top <= 0 || p.Charted.Unit == measure.Probability && top > 1 {
		top = 1
	}
	return newScale(0, top, 0)
}

func (p Page) reading(c Cell, measures []*measure.Measure, up scale) reading {
	if c.Unstable {
		return reading{slices.Repeat([]string{"–"}, len(measures)), "Too few beds: the queue would keep growing.", unstable, 1}
	}
	r := reading{Verdict: "This misses the target.", Class: "misses"}
	switch x := *p.Charted.InWaits(&c.Waits); {
	case math.IsNaN(x):
		r.Verdict, r.Class = "The waits could not be worked out, as happens when the beds barely keep up.", unknown
		r.Height = 1
	case c.Meets:
		r.Verdict, r.Class = "This meets the target.", "meets"
		fallthrough
	default:
		const thousandths = 1000 // finer than a screen's pixels
		r.Height = math.Round(thousandths*min(1, up.share(x))) / thousandths
		if x > up.high {
			r.Class += " cut"
		}
	}
	for _, m := range measures {
		r.Values = append(r.Values, value(m, *m.InWaits(&c.Waits)))
	}
	return r
}

// table has the charted measure for some beds down and some demands across.
func (s *sliders) table(g Grid) [][]lookUp {
	columns := spread(len(g.Demands), mostColumns, s.Demand)
	table := [][]lookUp{{{Text: "Beds"}}}
	for _, d := range columns {
		table[0] = append(table[0], lookUp{Text: s.Demands[d]})
	}
	for _, b := range spread(len(g.Beds), mostRows, s.Bed) {
		row := []lookUp{{Text: render.Grouped(g.Beds[b])}}
		for _, d := range columns {
			row = append(row, lookUp{s.Readings[d][b].Values[0], s.Readings[d][b].Class})
		}
		table = append(table, row)
	}
	return table
}
