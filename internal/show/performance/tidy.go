package performance

import (
	"slices"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// tidy has a row for each hour, of the whole week and then of each weekday, and last a
// row for each stream and for each part of a hospital. Every hour's row repeats its day's midnight and overall
// measures. With no hours, a day has one row.
func (a Answer) tidy(w scenarios.Ward, sourceKey, source string) (t render.Table) {
	add := func(part Answer, weekday string, hour int, census scenarios.Law, columns render.Record) {
		row := render.Record{{Key: "scenario", Value: w.Name}, {Key: sourceKey, Value: source}}
		if len(a.Value.Weekdays) > 0 {
			row.Put("weekday", weekday)
		}
		if len(a.Value.Hourly) > 0 {
			row = append(row, render.Given("hour", hour, hour != noHour))
		}
		for _, added := range []bool{false, true} {
			if len(a.Value.Hourly) > 0 {
				row = append(row, part.fields("", OfAge(measure.HourlyOf(a.Value), added), hour)...)
			}
			if len(a.Value.Hourly) > 0 || a.ofHospital() {
				row = append(row, part.fields("overall_", OfAge(measure.WaitsOf(a.Value), added), measure.AllHours)...)
			}
			row = append(row, part.fields("midnight_", OfAge(measure.Midnight, added), measure.AllHours)...)
		}
		if len(a.Value.Census) > 0 {
			row = append(row, resultjson.Percentiles(census, measure.InBeds.Key+"_")...)
		}
		t.AddRecord(append(row, a.partColumns(columns)...))
	}
	for hour := range max(1, len(a.Value.Hourly)) {
		add(a, "all", hour, pooledCensus(a.Value, hour, scenarios.HoursPerWeek, scenarios.HoursPerDay), nil)
	}
	for day := range a.Value.Weekdays {
		for hour := range max(1, len(a.Value.Hourly)) {
			at := day*scenarios.HoursPerDay + hour
			add(a.On(day), spelling.Weekdays[day], hour, pooledCensus(a.Value, at, at+1, 1), nil)
		}
	}
	for i, s := range a.Value.Streams {
		add(a.stream(i), "all", noHour, scenarios.Law{}, append(resultjson.BedFields(measure.GroupBeds, a.Value.Streams, a.halves().Streams, i), render.Field{Key: "stream", Value: s.Name}))
	}
	if a.ofHospital() {
		a.hospitalRows(func(part Answer, columns render.Record) { add(part, "all", noHour, scenarios.Law{}, columns) })
	}
	return t
}

// noHour is an hour at which no measure has a value.
const noHour = measure.AllHours + 1

// OfAge picks the measures that were added after the first version, or the others. A CSV
// has the added ones after all its other columns, for programs that count columns.
func OfAge(measures []*measure.Measure, added bool) []*measure.Measure {
	return slices.DeleteFunc(slices.Clone(measures), func(m *measure.Measure) bool { return m.Added != added })
}

func (a Answer) fields(prefix string, measures []*measure.Measure, hour int) render.Record {
	return resultjson.Fields(a.Value, a.halfWidth, prefix, measures, hour)
}
