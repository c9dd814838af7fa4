package fitview

import (
	"reflect"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

func fitJSON(r fit.Result) (j render.Record) {
	var daytime, detailed render.Record
	if d := r.Daytime; d != nil {
		daytime = record(*d).With("finding", fitsOrDiffers(d.Material))
	}
	if d := r.Detail; d != nil {
		detailed.Put("beds_given", r.BedsGiven)
		detailed.Put("demand", value(d.Demand))
		detailed.Put("arrivals", value(d.Patterns))
		detailed.Put("census", value(d.Census))
		detailed.Put("busy_nights", value(d.Spread))
	}
	j.Put("version", resultjson.Version)
	j.Put("scenario", Ward(r))
	j.Put("capacity_bound", r.CapacityBound)
	j = append(j, rowsJSON(r)...)
	j.Put("arrivals", value(r.Arrivals))
	j.PutIf("stay", value(r.Stay), !r.Rows.DayUnit)
	j.Put("census", value(r.Census))
	j.Put("discharges", value(r.Discharges))
	j.Put("daytime", daytime)
	j.Put("crowding", value(r.Crowding))
	j.Put("detailed", detailed)
	j.Put("findings", conclusions(r))
	j.Put("notes", append([]string{}, Notes(r)...))
	j.Put("warnings", append([]string{}, Warnings(r)...))
	j.Put("rows_skipped", r.Export.Skipped)
	j.Put("kinds", lists.Map(r.Findings, func(f fit.Finding) fit.Kind { return f.Kind }))
	return j
}

func rowsJSON(r fit.Result) (j render.Record) {
	rows := r.Rows
	j.Put("stays", staysRecord(rows))
	j.Put("rows_read", rows.Read())
	j.Put("rows_filtered", rows.Filtered)
	j.Put("rows_joined", rows.Joined)
	j.Put("same_day_bed_hours", rows.SameDayBedHours)
	j.Put("rejected_rows", lists.Map(rows.Rejected, func(r export.Rejection) render.Record {
		return render.Record{{Key: "line", Value: r.Line}, {Key: "reason", Value: r.Reason.String()}}
	}))
	j.Put("source", Source(r.Source))
	return j
}

func staysRecord(rows fit.Rows) (j render.Record) {
	j.Put("used", rows.Used)
	j.Put("same_day", rows.SameDay)
	j.Put("open", rows.Open)
	j.Put("rejected", len(rows.Rejected))
	return j
}

// record has the fields of a part of a fit that have a json tag, in order. It stands in
// for encoding/json, which refuses NaN. The tag zero:"null" marks a count that is 0 for none.
func record(part any) (j render.Record) {
	if m, ok := part.(scenarios.Midnight); ok {
		j.Put("first", m.First)
		j.Put("pmf", m.PMF)
		j.Put("mean", m.Mean)
		j.Put("sd", m.SD)
		j.Put("p_full", m.PFull)
		return j
	}
	for field, v := range reflect.ValueOf(part).Fields() {
		if field.Anonymous {
			j = append(j, record(v.Interface())...)
		} else if key := field.Tag.Get("json"); key != "" {
			j.PutIf(key, value(v.Interface()), !v.IsZero() || field.Tag.Get("zero") != "null")
		}
	}
	return j
}

// value is any part of a fit as JSON has it.
func value(part any) any {
	switch x := part.(type) {
	case stamp.Day:
		return x.String()
	case stats.Test:
		return render.Record{{Key: "p", Value: x.P}, {Key: "finding", Value: finding(x)}}
	case stats.Weekly:
		return lists.Map(x[:], func(mean float64) resultjson.Number { return resultjson.Number(mean) })
	}
	switch v := reflect.ValueOf(part); v.Kind() {
	case reflect.Struct:
		return record(part)
	case reflect.Pointer:
		if !v.IsNil() {
			return value(v.Elem().Interface())
		}
	case reflect.Slice:
		return lists.Make(v.Len(), func(i int) any { return value(v.Index(i).Interface()) })
	}
	return part
}
