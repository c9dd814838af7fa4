package validate

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// SettledSlopes is the most by which slopes may differ for a rate to count as settled: a tenth
// of the step between the orders 1, 1/√N and 1/N.
const SettledSlopes = 0.05

// RateSlope is the rate of one method by one metric.
type RateSlope struct {
	Method string
	Metric Metric
	// Beds are the rungs on which the error is resolved. With fewer than two, both slopes are NaN.
	Beds []int
	// Slope is that of the least-squares line of log |error| on log beds over
	// those rungs, and TopSlope that between the last two.
	Slope, TopSlope float64
	// Settled says that the error keeps its sign, and that both Slope and the slope one rung
	// lower are within [SettledSlopes] of TopSlope. It takes three rungs.
	Settled bool
}

func fitSlope(rows []RateRow, method string, metric Metric) RateSlope {
	rows = lists.Filter(rows, func(row RateRow) bool { return row.Method == method && !slices.Contains(row.Unresolved, metric) })
	s := RateSlope{Method: method, Metric: metric}
	var points []theorem.Point
	for _, row := range rows {
		s.Beds, points = append(s.Beds, row.Ward.Beds), append(points, theorem.Point{Beds: row.Ward.Beds, Distance: math.Abs(row.Errors[metric])})
	}
	n, negative := len(rows), lists.Count(rows, func(row RateRow) bool { return row.Errors[metric] < 0 })
	s.Slope, s.TopSlope = theorem.FitAll(points).Slope, theorem.FitAll(points[max(0, n-2):]).Slope
	if n >= 3 && (negative == 0 || negative == n) {
		lower := theorem.FitAll(points[n-3 : n-1]).Slope
		s.Settled = max(math.Abs(s.Slope-s.TopSlope), math.Abs(lower-s.TopSlope)) <= SettledSlopes
	}
	return s
}
