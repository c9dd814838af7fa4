package sweepview

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// studyRecord is a row of the CSV, and of the JSON's rows.
func studyRecord(g sweep.Grid, r sweep.Row) render.Record {
	row := render.Record{
		{Key: "cell", Value: r.Number}, {Key: "beds", Value: r.Ward.Beds}, {Key: "arrivals_per_day", Value: r.Ward.TotalArrivalsPerDay()},
		{Key: "mean_los_days", Value: totals.MeanStayDays(r.Ward)}, {Key: "utilization", Value: r.Utilization}, {Key: "method", Value: r.Method},
	}
	row = append(row, r.Value.Record(performance.OfAge(sweep.Kept, false), "")...)
	row.Put("distance", float64(r.Distance))
	row = append(row, r.HalfWidth.Record(performance.OfAge(sweep.Kept, false), resultjson.Interval)...)
	row = append(row, render.Given("days", r.Days, r.Days > 0), render.Given("seed", r.Seed, r.Days > 0), render.Given("reason", r.Reason, r.Reason != ""))
	row = append(row, render.List("warnings", r.Warnings))
	added := performance.OfAge(sweep.Kept, true)
	return slices.Concat(row, r.Value.Record(added, ""), r.HalfWidth.Record(added, resultjson.Interval), hospitalRecord(g, r))
}

func studyTidy(s sweep.Study) (t render.Table) {
	blank := sweep.Row{Cell: sweep.Cell{Parts: make([]float64, len(s.Grid.Vary.Parts))}} // a study may have no rows yet
	t.Header = lists.Map(studyRecord(s.Grid, blank), func(f render.Field) string { return f.Key })
	for _, r := range s.Rows {
		t.AddRecord(studyRecord(s.Grid, r))
	}
	return t
}

func studyJSON(s sweep.Study) render.Record {
	g := s.Grid
	var scenario scenarios.Scenario = g.Scenario
	if g.Hospital != nil {
		scenario = *g.Hospital
	}
	r := resultjson.Result(render.Record{{Key: "scenario", Value: scenario}, {Key: "vary", Value: g.Vary}, {Key: "methods", Value: g.Methods}})
	r.Put("hourly", g.Hourly)
	if g.Days > 0 {
		r.Put("days", g.Days)
	}
	r.Put("seed", g.Seed)
	r.Put("wait_threshold_hours", g.WaitThresholdHours)
	r.Put("complete", len(s.Missing) == 0)
	rows := lists.Map(s.Rows, func(row sweep.Row) render.Record { return studyRecord(g, row) })
	return append(r, render.List("missing", s.Missing), render.List("rows", rows))
}
