package view

import (
	"strings"

	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/sweep"
)

func studyTidy(s sweep.Study) render.Table {
	t := render.Table{Header: []string{
		"cell", "beds", "arrivals_per_day", "mean_los_days", "utilization", "method",
		"mean", "sd", "mean_queue", "p_full", "p_wait", "wait_hours", "p_wait_over", "distance",
		"mean_ci", "sd_ci", "mean_queue_ci", "p_full_ci", "p_wait_ci", "wait_hours_ci", "p_wait_over_ci",
		"days", "seed", "reason", "warnings",
	}}
	measures := func(row []render.Cell, m sweep.Measures) []render.Cell {
		for _, x := range []resultjson.Number{m.Mean, m.SD, m.MeanQueue, m.PFull, m.PWait, m.WaitHours, m.PWaitOver} {
			row = append(row, render.Number(float64(x)))
		}
		return row
	}
	for _, r := range s.Rows {
		row := append(make([]render.Cell, 0, len(t.Header)),
			render.Int(r.Number), render.Int(r.Ward.Beds), render.Number(r.Ward.ArrivalsPerDay),
			render.Number(r.Ward.MeanLOSDays), render.Number(r.Utilization), render.Text(r.Method))
		row = append(measures(row, r.Value), render.Number(float64(r.Distance)))
		var days, seed render.Cell
		if r.Days > 0 {
			days, seed = render.Int(r.Days), render.Int(int64(r.Seed))
		}
		t.Add(append(measures(row, r.HalfWidth), days, seed, render.Text(r.Reason), render.Text(strings.Join(r.Warnings, "; ")))...)
	}
	return t
}

type mergedStudy struct {
	Version int `json:"version"`
	sweep.Grid
	Complete bool        `json:"complete"`
	Missing  []int       `json:"missing"`
	Rows     []mergedRow `json:"rows"`
}

// mergedRow has the CSV's columns as its keys.
type mergedRow struct {
	Cell           int     `json:"cell"`
	Beds           int     `json:"beds"`
	ArrivalsPerDay float64 `json:"arrivals_per_day"`
	MeanLOSDays    float64 `json:"mean_los_days"`
	Utilization    float64 `json:"utilization"`
	Method         string  `json:"method"`
	sweep.Measures
	Distance resultjson.Number `json:"distance"`
	mergedIntervals
	Days     *int64   `json:"days"`
	Seed     *uint64  `json:"seed"`
	Reason   *string  `json:"reason"`
	Warnings []string `json:"warnings"`
}

// mergedIntervals is sweep.Measures under the names of half-widths.
type mergedIntervals struct {
	Mean      resultjson.Number `json:"mean_ci"`
	SD        resultjson.Number `json:"sd_ci"`
	MeanQueue resultjson.Number `json:"mean_queue_ci"`
	PFull     resultjson.Number `json:"p_full_ci"`
	PWait     resultjson.Number `json:"p_wait_ci"`
	WaitHours resultjson.Number `json:"wait_hours_ci"`
	PWaitOver resultjson.Number `json:"p_wait_over_ci"`
}

func studyJSON(s sweep.Study) mergedStudy {
	out := mergedStudy{
		Version: resultjson.Version, Grid: s.Grid, Complete: len(s.Missing) == 0,
		Missing: append([]int{}, s.Missing...), Rows: make([]mergedRow, len(s.Rows)),
	}
	for i, r := range s.Rows {
		row := mergedRow{
			Cell: r.Number, Beds: r.Ward.Beds, ArrivalsPerDay: r.Ward.ArrivalsPerDay, MeanLOSDays: r.Ward.MeanLOSDays,
			Utilization: r.Utilization, Method: r.Method, Measures: r.Value, Distance: r.Distance,
			mergedIntervals: mergedIntervals(r.HalfWidth), Warnings: append([]string{}, r.Warnings...),
		}
		if r.Days > 0 {
			row.Days, row.Seed = new(r.Days), new(r.Seed)
		}
		if r.Reason != "" {
			row.Reason = new(r.Reason)
		}
		out.Rows[i] = row
	}
	return out
}
