package sweepview

import (
	"slices"

	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/sweep"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// studyRecord is a row of the CSV, and of the JSON's rows.
func studyRecord(r sweep.Row) render.Record {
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
	return slices.Concat(row, r.Value.Record(added, ""), r.HalfWidth.Record(added, resultjson.Interval))
}

func studyTidy(s sweep.Study) (t render.Table) {
	t.Header = phrase.Mapped(studyRecord(sweep.Row{}), func(f render.Field) string { return f.Key }) // a study may have no rows yet
	for _, r := range s.Rows {
		t.AddRecord(studyRecord(r))
	}
	return t
}

type mergedStudy struct {
	Version int `json:"version"`
	sweep.Grid
	Complete bool            `json:"complete"`
	Missing  []int           `json:"missing"`
	Rows     []render.Record `json:"rows"`
}

func studyJSON(s sweep.Study) mergedStudy {
	return mergedStudy{resultjson.Version, s.Grid, len(s.Missing) == 0, append([]int{}, s.Missing...), phrase.Mapped(s.Rows, studyRecord)}
}
