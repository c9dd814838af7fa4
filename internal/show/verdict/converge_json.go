package verdict

import (
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/validate"
)

// convergeRecord is what converge prints with --format json.
func convergeRecord(c validate.Convergence) render.Record {
	s := c.Settings
	return resultjson.Result(render.Record{
		{Key: "passed", Value: c.Passed},
		{Key: "beta", Value: s.Ladder.Beta}, {Key: "mean_los_days", Value: s.Ladder.MeanLOSDays}, {Key: "start", Value: s.Ladder.Start},
		{Key: "horizon", Value: s.Horizon}, {Key: "beds", Value: s.Beds},
		{Key: "replications", Value: s.Replications}, {Key: "mode", Value: s.Mode}, {Key: "seed", Value: s.Seed},
		{Key: "limit_drift", Value: c.Limit.Drift}, {Key: "limit_variance", Value: c.Limit.Variance},
		{Key: "slope", Value: c.Slope}, {Key: "checks", Value: checksJSON(c.Checks)},
		{Key: "rows", Value: lists.Map(c.Rows, dayRecord)}, {Key: "trends", Value: lists.Map(c.Trends, trendRecord)},
		render.Given("stationary", lists.Map(c.Stationary, stationaryRecord), c.Stationary != nil),
		render.List("warnings", c.Warnings), {Key: "corrected_slope", Value: c.CorrectedSlope},
		{Key: "limit_distances", Value: c.LimitDistances}, render.Given("limit_slope", c.LimitSlope, c.LimitDistances != nil),
	})
}

func dayRecord(row validate.Row) render.Record {
	return render.Record{
		{Key: "beds", Value: row.Beds}, {Key: "day", Value: row.Day}, {Key: "exact_distance", Value: row.ExactDistance},
		{Key: "simulated_distance", Value: row.SimulatedDistance}, {Key: "noise_floor", Value: row.NoiseFloor},
		{Key: "corrected_distance", Value: row.CorrectedDistance},
	}
}

func trendRecord(t validate.Trend) render.Record {
	return render.Record{{Key: "name", Value: t.Name}, {Key: "gaps", Value: t.Gaps}, {Key: "limits", Value: t.Limits}}
}

func stationaryRecord(t validate.StationaryTrend) render.Record {
	return render.Record{{Key: "method", Value: t.Method}, {Key: "distances", Value: t.Distances}, {Key: "slope", Value: t.Slope}}
}

// tidyLadder repeats a rung's steady-state distances, if any, on each of its days.
func tidyLadder(c validate.Convergence) (t render.Table) {
	for _, row := range c.Rows {
		r, rung := dayRecord(row), slices.Index(c.Settings.Beds, row.Beds)
		for _, trend := range c.Stationary { // before corrected_distance, for programs that count columns
			r = slices.Insert(r, len(r)-1, render.Field{Key: "stationary_" + strings.ReplaceAll(string(trend.Method), "-", "_"), Value: trend.Distances[rung]})
		}
		if c.LimitDistances != nil {
			r.Put("limit_distance", c.LimitDistances[rung])
		}
		t.AddRecord(r)
	}
	return t
}
