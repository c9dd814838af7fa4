package sizingview

import (
	"slices"

	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

// This file has what capacity and compare show alike of a hospital.

// hospitalsTable has a row of waits and outliers for each hospital.
func hospitalsTable(c sizing.Comparison, measures []*measure.Measure) render.Table {
	t := render.Table{
		Header: slices.Concat([]string{"hospital", "beds"}, measureHeaders(measures, c.WaitThresholdHours), []string{"outliers"}),
	}
	for _, o := range c.Rows {
		if !o.HasMeasures() {
			t.Row(o.Label, o.Ward.Beds, o.Status.Words())
			continue
		}
		outliers := o.Estimate(overflow.Outliers)
		t.Row(o.Label, o.Ward.Beds, measureCells(o, measures, render.Compact), render.Compact(outliers.Value, outliers.HalfWidth))
	}
	if c.Reference >= 0 {
		t.Notes = append(basisNotes(c.Basis, c.Rows), "Outliers are the mean number who lie outside their home wards.")
	}
	return t
}

// waitsRecord lists a hospital's waits and outliers, or their changes, under a prefix.
func waitsRecord(prefix string, waits sizing.Estimates, outliers sizing.Estimate) (r render.Record) {
	for _, m := range measure.HospitalWaits {
		r = append(r, EstimateFields(prefix+m.Key, waits[m])...)
	}
	return append(r, EstimateFields(prefix+"outliers", outliers)...)
}

// hospitalRecord begins an outcome's row of CSV, and its object in JSON.
func hospitalRecord(o sizing.Outcome) render.Record {
	return append(render.Record{{Key: "label", Value: o.Label}, {Key: "beds", Value: o.Ward.Beds}}, statusFields(o)...)
}

func hospitalJSON(o sizing.Outcome) render.Record {
	r := hospitalRecord(o).With("scenario", *o.Hospital).With("overall", waitsRecord("", o.Estimates, o.Estimate(overflow.Outliers)))
	for _, field := range resultjson.Simulated(o.Run.Estimate, o.Run.HalfWidth) {
		if slices.Contains([]string{"streams", "specialties", "wards", "placements"}, field.Key) {
			r = append(r, field)
		}
	}
	return r
}
