package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// tailLeftOut is the mass beyond each end of the axis; it could not be seen.
	tailLeftOut = 5e-4
	// mostBins is as fine as print can show across a panel. A wider law is
	// averaged over bins of several counts.
	mostBins = 400
	// fewestCounts keeps a law that sits on one count from filling the panel.
	fewestCounts = 4
)

// laws lists each method once.
func (w Ward) laws() (laws []analytic.Solution) {
	for _, alike := range lists.Groups(w.solutions, func(s analytic.Solution) analytic.Method { return s.Method }) {
		laws = append(laws, alike[0])
	}
	return laws
}

// midnight shows each method's law of the midnight count, with the errors below.
func (w Ward) midnight() canvas.Figure {
	b := w.bins()
	p := canvas.Panel{
		X:     canvas.Axis{Label: "Patients at midnight, in beds or waiting", Whole: true},
		Y:     canvas.Axis{Label: "Probability", Zero: true},
		Marks: []canvas.Mark{{At: float64(w.Beds), Label: fmt.Sprintf("N = %d", w.Beds)}},

		Description: fmt.Sprintf("The law of the number of patients at midnight in %s by each method, with a rule at %d, the number of beds.", w.Name, w.Beds),
	}
	if b.width > 1 {
		p.Y.Label = fmt.Sprintf("Probability, averaged over bins of %d counts", b.width)
	}
	if w.run != nil {
		simulated := methodSeries(simulationName, b.centres(), b.means(w.run.Estimate.Midnight.Law))
		// The mean of a bin's half-widths bounds the half-width of its mean, and
		// closely, because neighbouring counts are visited together.
		p.Series = append(p.Series, simulated.WithInterval(b.means(w.run.HalfWidth.Midnight.Law)))
	}
	for _, s := range w.laws() {
		p.Series = append(p.Series, methodSeries(s.Method, b.centres(), b.means(s.Midnight.Law)))
	}
	p.Below = errorStrip(p.Series)
	return w.figure(p)
}

// errorStrip shows each series less the exact one, or failing that the first.
func errorStrip(series []canvas.Series) *canvas.Panel {
	if len(series) < 2 {
		return nil
	}
	base := series[max(0, slices.IndexFunc(series, func(s canvas.Series) bool { return s.Name == exactName }))]
	less := func(values []float64) []float64 {
		return floats.SubTo(make([]float64, len(values)), values, base.Y[:len(values)])
	}
	baseName := base.Name
	if base.Name == simulationName {
		baseName = "simulation"
	}
	strip := canvas.Panel{Y: canvas.Axis{Label: "Minus " + baseName, Zero: true}}
	for _, s := range series {
		s.Y, s.Low, s.High = less(s.Y), less(s.Low), less(s.High)
		strip.Series = append(strip.Series, s)
	}
	return &strip
}

// bins is a run of equal groups of counts.
type bins struct{ first, width, count int }

// bins covers all but the far tails of every law, and N too unless that would
// take more than half of the axis.
func (w Ward) bins() bins {
	laws := lists.Map(w.solutions, func(s analytic.Solution) scenarios.Law { return s.Midnight.Law })
	if w.run != nil {
		laws = append(laws, w.run.Estimate.Midnight.Law)
	}
	first, last := math.MaxInt32, 0
	for _, law := range laws {
		first, last = min(first, law.Quantile(tailLeftOut)), max(last, law.Quantile(1-tailLeftOut))
	}
	first = min(first, last)
	last = max(last, first+fewestCounts-1)
	if span := last - first; w.Beds >= first-span && w.Beds <= last+span {
		first, last = min(first, w.Beds), max(last, w.Beds)
	}
	return binsOver(first, last, mostBins)
}

// binsOver covers the counts from first to last with at most that many bins.
func binsOver(first, last, most int) bins {
	width := (last - first + most) / most
	return bins{first: first, width: width, count: (last-first)/width + 1}
}

func (b bins) centres() []float64 {
	return lists.Make(b.count, func(i int) float64 { return float64(b.first+i*b.width) + float64(b.width-1)/2 })
}

func (b bins) means(law scenarios.Law) []float64 {
	means := make([]float64, b.count)
	for i := range b.count * b.width {
		means[i/b.width] += law.At(b.first+i) / float64(b.width)
	}
	return means
}
