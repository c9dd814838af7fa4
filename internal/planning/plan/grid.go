package plan

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// gridSteps is the most equal steps of beds across the grid.
	gridSteps = 20
	// gridPatients is the effort for each cell, which is read to two digits.
	gridPatients = 300_000
)

// gridDemands are the factors on demand that the grid has.
var gridDemands = []float64{0.8, 0.9, 0.95, 1, 1.05, 1.1, 1.2}

// Grid is how the ward does with other beds and other demand.
type Grid struct {
	Beds    []int
	Demands []float64
	// Cells is indexed by demand, and then by beds.
	Cells [][]sizing.Outcome
}

// fillGrid keeps the longer runs that it already has, so that the grid agrees
// with the answer.
func (a *Advice) fillGrid(ctx context.Context, s Settings) (err error) {
	g := Grid{Beds: a.gridBeds(), Demands: gridDemands}
	s.Plan.Patients = gridPatients
	if g.Cells, err = sizing.Grid(ctx, a.Sizing.Ward, g.Beds, g.Demands, s.Plan); err != nil {
		return err
	}
	for _, o := range append([]sizing.Outcome{a.Today}, a.Sizing.Counts...) {
		if i := slices.Index(g.Beds, o.Ward.Beds); i >= 0 && o.Status == sizing.Computed {
			g.Cells[slices.Index(g.Demands, 1)][i] = o
		}
	}
	a.Grid = g
	return nil
}

// gridBeds runs from a little under the range to what the most demand would need,
// and has every count that the advice names.
func (a *Advice) gridBeds() []int {
	const under = 0.9
	beds := []int{a.Ward.Beds, a.Beds, a.Low, a.High}
	first := max(1, int(under*float64(min(a.Low, max(a.Ward.Beds, a.Low/2)))))
	last := min(scenarios.MaxBeds, max(a.High, int(math.Ceil(slices.Max(gridDemands)*float64(a.Beds)))))
	for n, step := first, (last-first)/gridSteps+1; n <= last; n += step {
		beds = append(beds, n)
	}
	slices.Sort(beds)
	return slices.Compact(beds)
}

// Meets goes by the estimate, as the number of beds needed does.
func (a Advice) Meets(o sizing.Outcome) bool {
	return sizing.Judge(o, a.Sizing.Targets...) <= sizing.SeemsToMeet
}
