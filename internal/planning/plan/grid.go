package plan

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// gridPatients is the effort for each cell, which is read to two digits.
	gridPatients = 300_000
	// mostCounts of beds are in a grid: about the pixels across a phone.
	mostCounts = 400
	// countsPerSD are worked out for each standard deviation of the census. The logarithm
	// of a wait is so near a line over such a step that one is out by about 2%.
	countsPerSD = 3
	// quickLoad is the most at which a solver takes every count in about a second.
	quickLoad = 100
	// usualDemand is how far either way from the ward's own the grid's demands reach at least.
	usualDemand = 0.2
	// mostDemands bounds their number, as far as the widest step allows.
	mostDemands = 11
)

// Grid is how the ward does with other beds and other demand. More beds, or less
// demand, never do worse in it.
type Grid struct {
	// Beds and Demands, which are factors on the ward's, rise by equal steps.
	Beds    []int
	Demands []float64
	// Cells is indexed by demand, and then by beds. One that is interpolated has no half-widths.
	Cells [][]sizing.Outcome
}

// grid keeps the longer runs that it already has, so that the grid agrees
// with the answer.
func (a *Advice) grid(ctx context.Context, s sizing.Settings) (Grid, error) {
	w := a.Sizing.Ward
	g := Grid{Demands: gridDemands(w, a.ends), Beds: a.gridBeds()}
	step := 1
	if a.Sizing.Method == sizing.Simulation || w.Load() > quickLoad {
		step = max(1, int(math.Sqrt(w.Load())/countsPerSD))
	}
	worked := g.Beds[:1:1]
	for _, n := range g.Beds[1:] {
		if n >= worked[len(worked)-1]+step || n == g.Beds[len(g.Beds)-1] {
			worked = append(worked, n)
		}
	}
	s.Patients = cmp.Or(s.Patients, gridPatients)
	rows, err := sizing.Grid(ctx, w, worked, g.Demands, s)
	if err != nil {
		return Grid{}, err
	}
	known := append([]sizing.Outcome{a.Today}, a.Sizing.Counts...)
	for i, row := range rows {
		g.Cells = append(g.Cells, lists.Map(g.Beds, func(n int) sizing.Outcome { return inKeeping(interpolated(row, n), g.Demands[i], known) }))
	}
	g.putInOrder()
	return g, nil
}

// gridBeds runs from a little under the range to what a fifth more demand would need.
// It takes in today's beds unless they are far off, and has every count unless they are
// too many.
func (a *Advice) gridBeds() (beds []int) {
	const under, farOff = 0.9, 3
	low, high := a.Low, max(a.High, int(math.Ceil((1+usualDemand)*float64(a.Beds))))
	if today := a.Ward.Beds; farOff*today >= low && today <= farOff*a.High {
		low, high = min(low, today), max(high, today)
	}
	low, high = max(1, int(under*float64(min(low, a.Sizing.Beds)))), min(high, scenarios.MaxBeds)
	step := (high-low)/mostCounts + 1
	for n := low + (a.Beds-low)%step; n <= high; n += step {
		beds = append(beds, n)
	}
	return beds
}

// gridDemands reach both ends of the ward's range of demand, by the finest round step
// that leaves few enough.
func gridDemands(w scenarios.Ward, ends []scenarios.Ward) (demands []float64) {
	low, high := 1-usualDemand, 1+usualDemand
	for _, end := range ends {
		factor := end.TotalArrivalsPerDay() / w.TotalArrivalsPerDay()
		low, high = min(low, factor), max(high, factor)
	}
	for _, percent := range []int{5, 10, 20, 25} {
		demands = nil
		for p := max(percent, int(math.Round(100*low))/percent*percent); p-percent < int(math.Round(100*high)); p += percent {
			demands = append(demands, float64(p)/100)
		}
		if len(demands) <= mostDemands {
			break
		}
	}
	return demands
}

// interpolated gives the outcome with some beds from a row that has counts on both sides.
func interpolated(row []sizing.Outcome, beds int) sizing.Outcome {
	i, found := slices.BinarySearchFunc(row, beds, func(o sizing.Outcome, beds int) int { return cmp.Compare(o.Ward.Beds, beds) })
	if found {
		return row[i]
	}
	below, above := row[i-1], row[i]
	o := sizing.Outcome{Ward: below.Ward, Status: below.Status, Estimates: sizing.Estimates{}}
	o.Ward.Beds = beds
	if o.Status == sizing.Overloaded && o.Ward.Check() == nil || o.Status == sizing.Computed && above.Status != sizing.Computed {
		o.Status = sizing.OutOfReach
	}
	along := float64(beds-below.Ward.Beds) / float64(above.Ward.Beds-below.Ward.Beds)
	for _, m := range sizing.Measures {
		value := math.Pow(below.Estimates[m].Value, 1-along) * math.Pow(above.Estimates[m].Value, along)
		o.Estimates[m] = sizing.Estimate{Value: value, HalfWidth: math.NaN()}
	}
	return o
}

// inKeeping holds an outcome at some factor on demand to those that are known more closely
// at the ward's own, where it has plainly more room than they have, or plainly less.
func inKeeping(o sizing.Outcome, demand float64, known []sizing.Outcome) sizing.Outcome {
	for _, closer := range lists.Filter(known, sizing.Outcome.HasMeasures) {
		switch more := o.Ward.Beds - closer.Ward.Beds; {
		case more == 0 && demand == 1:
			o = closer
		case more >= 0 && demand <= 1:
			o = bounded(o, closer, math.Min)
		case more <= 0 && demand >= 1:
			o = bounded(o, closer, math.Max)
		}
	}
	return o
}

// putInOrder raises each wait to those of the cells with more room. Only noise can have
// left it under them.
func (g Grid) putInOrder() {
	for i, row := range g.Cells {
		for j := len(row) - 1; j >= 0; j-- {
			if j+1 < len(row) {
				row[j] = bounded(row[j], row[j+1], math.Max)
			}
			if i > 0 {
				row[j] = bounded(row[j], g.Cells[i-1][j], math.Max)
			}
		}
	}
}

// bounded takes the lesser or the greater of two outcomes' values.
func bounded(o, bound sizing.Outcome, pick func(a, b float64) float64) sizing.Outcome {
	if o.Status != sizing.Computed || bound.Status != sizing.Computed {
		return o
	}
	o.Estimates = maps.Clone(o.Estimates)
	for _, m := range measure.Waits {
		o.Estimates[m] = sizing.Estimate{Value: pick(o.Estimates[m].Value, bound.Estimates[m].Value), HalfWidth: o.Estimates[m].HalfWidth}
	}
	return o
}
