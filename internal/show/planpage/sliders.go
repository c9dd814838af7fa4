package planpage

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
)

const (
	// The chart's scale stays put as the sliders move. It reaches from 2 to 8 times the
	// target, so that the target's line stands clear of both edges; a taller bar is cut.
	leastHeadroom, mostHeadroom = 2, 8
	// As many labels, rows and columns as fit a phone.
	mostBedLabels, mostRows, mostColumns = 8, 10, 5
)

// The classes of a reading, which style its verdict and its bar.
const (
	meets, misses = "meets", "misses"
	// missesOther is under the chart's target, and misses another.
	missesOther = "other"
	// unstable has no values, since the beds do not keep up or barely do.
	unstable = "unstable"
	// cut is added to the class of a bar that is taller than the chart.
	cut = " cut"
)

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
	// Elsewhere is a note on those who are placed elsewhere.
	Elsewhere string `json:"-"`
}

// reading is one cell of the grid.
type reading struct {
	Values  []string `json:"values"`
	Verdict string   `json:"verdict"`
	Class   string   `json:"class"`
	// Height is the bar's share of the chart's.
	Height float64 `json:"height"`
}

type barChart struct {
	Title      string
	Across, Up []webpage.Tick
	Target     webpage.Tick
	// These say which classes the legend has to explain.
	Other, Unstable, Cut bool
}

// lookUp is a cell of the table that stands in for the sliders on paper.
type lookUp struct{ Text, Class string }

func newSliders(a plan.Advice) *sliders {
	g, target, threshold := a.Grid, a.Sizing.Targets[0], a.Sizing.WaitThresholdHours
	if len(g.Beds) == 0 || len(g.Demands) == 0 {
		return nil
	}
	s := &sliders{Bed: firstShown(a), Demand: slices.Index(g.Demands, 1), LastBed: len(g.Beds) - 1, LastDemand: len(g.Demands) - 1}
	s.Beds = lists.Map(g.Beds, func(n int) string { return bedsLabel(n, a.KnownBeds()) })
	measures, up := planview.Measures(a), chartScale(g.Cells[s.Demand], target)
	s.Names = lists.Map(measures, func(m *measure.Measure) string { return planview.MeasureName(m, threshold) })
	for i, row := range g.Cells {
		readings := lists.Map(row, func(o sizing.Outcome) reading { return newReading(a, o, measures, up) })
		s.Demands, s.Readings = append(s.Demands, demandLabel(a, g.Demands[i])), append(s.Readings, readings)
	}
	label := func(x float64) string { return roundValue(target.Measure, x) }
	s.Chart = barChart{Title: s.Names[0], Up: up.Ticks(label), Target: webpage.Tick{At: up.Share(target.Most), Label: "Target " + label(target.Most)}}
	for _, r := range slices.Concat(s.Readings...) {
		s.Chart.Other = s.Chart.Other || r.Class == missesOther
		s.Chart.Unstable = s.Chart.Unstable || r.Class == unstable
		s.Chart.Cut = s.Chart.Cut || r.Class == misses+cut
	}
	for _, i := range webpage.Spread(len(g.Beds), mostBedLabels, s.Bed) {
		s.Chart.Across = append(s.Chart.Across, webpage.Tick{At: (float64(i) + 0.5) / float64(len(g.Beds)), Label: render.Grouped(g.Beds[i])})
	}
	s.Table, s.Elsewhere = s.table(g), planview.ElsewhereNote(a)
	return s
}

// firstShown is the place at which the slider of beds starts, as near as the grid allows.
func firstShown(a plan.Advice) int {
	beds := a.Beds
	if a.CapacityBound {
		beds = cmp.Or(a.KnownBeds(), a.Low)
	}
	i, _ := slices.BinarySearch(a.Grid.Beds, beds)
	return min(i, len(a.Grid.Beds)-1)
}

func bedsLabel(n, today int) string {
	if today == 0 {
		return render.Grouped(n)
	}
	return render.Grouped(n) + " (" + sizingview.Beside(n, today, "today", "as today") + ")"
}

func demandLabel(a plan.Advice, multiple float64) string {
	change := "as now"
	if a.CapacityBound {
		change = "as estimated"
	}
	if multiple != 1 {
		direction := "fewer"
		if multiple > 1 {
			direction = "more"
		}
		change = fmt.Sprintf("%.0f%% %s", 100*math.Abs(multiple-1), direction)
	}
	return fmt.Sprintf("%s (%s a day)", change, render.Significant(multiple*a.Ward.TotalArrivalsPerDay(), 3))
}

// roundValue words a target or a tick, whose digits are all meant.
func roundValue(m *measure.Measure, x float64) string {
	if m.Unit == measure.Probability {
		return render.Number(100*x).String() + "%"
	}
	return render.Number(x).String() + " h"
}

func chartScale(row []sizing.Outcome, target sizing.Target) webpage.Scale {
	top := leastHeadroom * target.Most
	for _, o := range row {
		if x := o.Estimates[target.Measure].Value; x > top {
			top = min(x, mostHeadroom*target.Most)
		}
	}
	if top <= 0 || target.Measure.Unit == measure.Probability && top > 1 {
		top = 1
	}
	return webpage.NewScale(0, top, 0)
}

// newReading charts the first of the measures.
func newReading(a plan.Advice, o sizing.Outcome, measures []*measure.Measure, up webpage.Scale) reading {
	r := reading{Verdict: planview.Verdict(a, o), Class: unstable, Height: 1}
	r.Values = lists.Map(measures, func(m *measure.Measure) string { return planview.Value(m, o.Estimates[m].Value, a.Sizing.Targets) })
	if o.Status != sizing.Computed {
		return r
	}
	const thousandths = 1000 // finer than a screen's pixels
	height, missed := up.Share(o.Estimates[measures[0]].Value), a.Missed(o)
	r.Height = math.Round(thousandths*min(1, height)) / thousandths
	switch {
	case len(missed) == 0:
		r.Class = meets
	case missed[0].Measure != measures[0]:
		r.Class = missesOther
	case height > 1:
		r.Class = misses + cut
	default:
		r.Class = misses
	}
	return r
}

// table has the charted measure for some beds down and some demands across.
func (s *sliders) table(g plan.Grid) [][]lookUp {
	columns := webpage.Spread(len(g.Demands), mostColumns, s.Demand)
	table := [][]lookUp{{{Text: "Beds"}}}
	for _, d := range columns {
		table[0] = append(table[0], lookUp{Text: s.Demands[d]})
	}
	for _, b := range webpage.Spread(len(g.Beds), mostRows, s.Bed) {
		row := []lookUp{{Text: render.Grouped(g.Beds[b])}}
		for _, d := range columns {
			row = append(row, lookUp{s.Readings[d][b].Values[0], s.Readings[d][b].Class})
		}
		table = append(table, row)
	}
	return table
}
