package planpage

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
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

func newSliders(a plan.Advice) *sliders {
	g, target, threshold := a.Grid, a.Sizing.Targets[0], a.Sizing.WaitThresholdHours
	if len(g.Beds) == 0 || len(g.Demands) == 0 {
		return nil
	}
	s := &sliders{
		Bed: nearest(g.Beds, firstShown(a)), Demand: nearest(g.Demands, 1), LastBed: len(g.Beds) - 1, LastDemand: len(g.Demands) - 1,
	}
	for _, n := range g.Beds {
		s.Beds = append(s.Beds, bedsLabel(n, a.KnownBeds()))
	}
	measures, up := shownMeasures(g, target.Measure), chartScale(g.Cells[s.Demand], target)
	for _, m := range measures {
		s.Names = append(s.Names, measureName(m, threshold))
	}
	for i, row := range g.Cells {
		readings := phrase.Mapped(row, func(o sizing.Outcome) reading { return newReading(o, a.Meets(o), measures, up) })
		s.Demands, s.Readings = append(s.Demands, demandLabel(g.Demands[i], a.CapacityBound)), append(s.Readings, readings)
	}
	label := func(x float64) string { return roundValue(target.Measure, x) }
	s.Chart = barChart{Title: s.Names[0], Up: up.ticks(label), Target: tick{up.share(target.Most), "Target " + label(target.Most)}}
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
func firstShown(a plan.Advice) int {
	if a.CapacityBound {
		return cmp.Or(a.KnownBeds(), a.Low)
	}
	return a.Beds
}

func nearest[T int | float64](values []T, to T) int {
	gap := func(x T) T { return max(x-to, to-x) }
	return slices.Index(values, slices.MinFunc(values, func(a, b T) int { return cmp.Compare(gap(a), gap(b)) }))
}

func bedsLabel(n, today int) string {
	switch {
	case today == 0:
		return render.Grouped(n)
	case n > today:
		return fmt.Sprintf("%s (%s more than today)", render.Grouped(n), render.Grouped(n-today))
	case n < today:
		return fmt.Sprintf("%s (%s fewer than today)", render.Grouped(n), render.Grouped(today-n))
	}
	return render.Grouped(n) + " (as today)"
}

func demandLabel(multiple float64, estimated bool) string {
	switch change := math.Round(1000*(multiple-1)) / 10; {
	case change > 0:
		return fmt.Sprintf("%g%% more", change)
	case change < 0:
		return fmt.Sprintf("%g%% fewer", -change)
	case estimated:
		return "as estimated"
	}
	return "as now"
}

// shownMeasures lists the charted measure, and then each other that is somewhere above 0.
func shownMeasures(g plan.Grid, charted *measure.Measure) []*measure.Measure {
	measures := []*measure.Measure{charted}
	for _, m := range measure.Waits {
		seen := func(o sizing.Outcome) bool { return o.Estimates[m].Value > 0 }
		if m != charted && slices.ContainsFunc(slices.Concat(g.Cells...), seen) {
			measures = append(measures, m)
		}
	}
	return measures
}

// measureName spells out the hours of a threshold, and says average for mean.
func measureName(m *measure.Measure, thresholdHours float64) string {
	name, hasHours := strings.CutSuffix(strings.Replace(m.Name(thresholdHours), "Mean", "Average", 1), " h")
	switch {
	case !hasHours:
		return name
	case thresholdHours == 1:
		return name + " hour"
	}
	return name + " hours"
}

func chartScale(row []sizing.Outcome, target sizing.Target) scale {
	top := leastHeadroom * target.Most
	for _, o := range row {
		if x := o.Estimates[target.Measure].Value; x > top {
			top = min(x, mostHeadroom*target.Most)
		}
	}
	if top <= 0 || target.Measure.Unit == measure.Probability && top > 1 {
		top = 1
	}
	return newScale(0, top, 0)
}

// newReading charts the first of the measures.
func newReading(o sizing.Outcome, meets bool, measures []*measure.Measure, up scale) reading {
	if o.Status == sizing.Overloaded {
		return reading{slices.Repeat([]string{"–"}, len(measures)), "Too few beds: the queue would keep growing.", unstable, 1}
	}
	r := reading{Verdict: "This misses the target.", Class: "misses"}
	switch x := o.Estimates[measures[0]].Value; {
	case math.IsNaN(x):
		r.Verdict, r.Class = "The waits could not be worked out, as happens when the beds barely keep up.", unknown
		r.Height = 1
	case meets:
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
		r.Values = append(r.Values, value(m, o.Estimates[m].Value))
	}
	return r
}

// table has the charted measure for some beds down and some demands across.
func (s *sliders) table(g plan.Grid) [][]lookUp {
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
