package sizingview

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// This file has what capacity and compare show alike of a hospital.

// hospitalsTable has a row of waits and outliers for each outcome.
func hospitalsTable(b sizing.Basis, outcomes []overflow.Outcome, measures []*measure.Measure) render.Table {
	t := render.Table{Header: slices.Concat([]string{"hospital", "beds"}, MeasureHeaders(measures, b.WaitThresholdHours), []string{"outliers"})}
	var noted []sizing.Outcome
	for _, o := range outcomes {
		row := []render.Cell{render.Text(o.Label), render.Int(o.Hospital.Pooled().Beds)}
		if o.Status != sizing.Computed {
			t.Add(append(row, render.Text(o.Status.Words()))...)
			continue
		}
		for _, e := range append(phrase.Mapped(measures, o.Measure), o.Estimate(overflow.Outliers)) {
			row = append(row, render.Compact(e.Value, e.HalfWidth))
		}
		t.Add(row...)
		noted = append(noted, sizing.Outcome{Ward: o.Hospital.Pooled(), Days: o.Run.Days})
	}
	if noted != nil {
		t.Notes = append(basisNotes(b, noted), "Outliers are the mean number who lie outside their home wards.")
	}
	return t
}

// hospitalMeasures are as many as fit a terminal beside a long label.
func hospitalMeasures(outcomes []overflow.Outcome) []*measure.Measure {
	if placesElsewhere(pooled(outcomes)...) {
		return []*measure.Measure{measure.PWaitOver, measure.PElsewhere, measure.POverflow}
	}
	return []*measure.Measure{measure.WaitHours, measure.PWaitOver, measure.POverflow}
}

func pooled(outcomes []overflow.Outcome) []scenarios.Ward {
	return phrase.Mapped(outcomes, func(o overflow.Outcome) scenarios.Ward { return o.Hospital.Pooled() })
}

func hospitalWarnings(outcomes []overflow.Outcome) []string {
	warnings := []string{}
	for _, o := range outcomes {
		doubted := sizing.Outcome{Status: o.Status, Days: o.Run.Days, DaysNeeded: o.Run.DaysNeeded}
		if o.Failure != nil {
			doubted.Reason = o.Failure.Error()
		}
		warnings = append(warnings, outcomeWarnings(o.Label, doubted)...)
	}
	return warnings
}

func estimateFields(key string, e sizing.Estimate) render.Record {
	return render.Record{{Key: key, Value: e.Value}, {Key: key + resultjson.Interval, Value: e.HalfWidth}}
}

// waitsRecord lists a hospital's waits and outliers, or their changes, under a prefix.
func waitsRecord(prefix string, of func(*measure.Measure) sizing.Estimate, outliers sizing.Estimate) (r render.Record) {
	for _, m := range measure.HospitalWaits {
		r = append(r, estimateFields(prefix+m.Key, of(m))...)
	}
	return append(r, estimateFields(prefix+"outliers", outliers)...)
}

// hospitalRecord begins an outcome's row of CSV, and its object in JSON.
func hospitalRecord(o overflow.Outcome) (r render.Record) {
	r.Put("label", o.Label)
	r.Put("beds", o.Hospital.Pooled().Beds)
	r.Put("status", string(o.Status))
	return append(r, render.Given("reason", fmt.Sprint(o.Failure), o.Failure != nil), render.Given("days", o.Run.Days, o.Failure == nil))
}

func hospitalJSON(o overflow.Outcome) render.Record {
	r := append(hospitalRecord(o), render.Field{Key: "scenario", Value: o.Hospital})
	r.Put("overall", waitsRecord("", o.Measure, o.Estimate(overflow.Outliers)))
	for _, field := range resultjson.Simulated(o.Run.Estimate, o.Run.HalfWidth) {
		if slices.Contains([]string{"streams", "specialties", "wards", "placements"}, field.Key) {
			r = append(r, field)
		}
	}
	return r
}
