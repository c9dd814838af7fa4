package figure

import (
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/show/figure/canvas"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/ward/accuracy"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// SweepMap is the map of a sweep's errors. It leaves out simulations, whose distance is noise
// and not an approximation's error, unless there is nothing else to draw.
func SweepMap(ctx context.Context, study sweep.Study) (canvas.Figure, error) {
	approximates := func(method string) bool { return method != string(analytic.Exact) && !sweep.Simulated(method) }
	approximated := slices.ContainsFunc(study.Grid.Methods, approximates)
	var cells []errorCell
	var exact analytic.Solution // of the cell numbered solved: a sweep need not keep it
	solved := -1
	for _, r := range study.Rows {
		if approximated && !approximates(r.Method) {
			continue
		}
		cell := errorCell{
			Method: r.Method, Beds: r.Ward.Beds, Utilization: r.Utilization, MeanLOSDays: totals.MeanStayDays(r.Ward), Distance: float64(r.Distance),
		}
		if approximated && !math.IsNaN(cell.Distance) {
			var err error
			if r.Number != solved {
				solved = r.Number
				exact, err = analytic.Solve(ctx, r.Ward, analytic.Settings{Hourly: analytic.HourlyNone})
			}
			if err != nil {
				return canvas.Figure{}, err
			}
			cell.Relative = accuracy.Errors{
				PFull:     accuracy.Relative(r.Value.Of(measure.PFull), exact.Midnight.PFull),
				MeanQueue: accuracy.Relative(r.Value.Of(measure.MeanQueue), exact.Midnight.MeanQueue),
			}.WorstRelative()
			if exact.Midnight.PFull < exact.TailFloor { // then nothing says that the method is close
				cell.Distance = math.NaN()
			}
		}
		cells = append(cells, cell)
	}
	return errorMap(cells), nil
}
