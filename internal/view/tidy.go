package view

import (
	"slices"

	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/internal/resultjson"
	"github.com/wardsim/wardsim/internal/spelling"
	"github.com/wardsim/wardsim/scenarios"
)

// tidy has a row for each hour, of the whole week and then of each weekday, and last a
// row for each stream. Every hour's row repeats its day's midnight and overall
// measures. With no hours, a day has one row.
func (a answer) tidy(w scenarios.Ward, sourceKey, source string) (t render.Table) {
	add := func(part answer, weekday string, hour int, census scenarios.Law, stream string) {
		row := render.Record{{Key: "scenario", Value: w.Name}, {Key: sourceKey, Value: source}}
		if len(a.value.Weekdays) > 0 {
			row.Put("weekday", weekday)
		}
		if len(a.value.Hourly) > 0 {
			row = append(row, given("hour", hour, hour != noHour))
		}
		for _, added := range []bool{false, true} {
			if len(a.value.Hourly) > 0 {
				row = slices.Concat(row, part.fields("", ofAge(measure.Hourly, added), hour),
					part.fields("overall_", ofAge(measure.Waits, added), measure.AllHours))
			}
			row = append(row, part.fields("midnight_", ofAge(measure.Midnight, added), measure.AllHours)...)
		}
		if len(a.value.Census) > 0 {
			row = append(row, resultjson.Percentiles(census, measure.InBeds.Key+"_")...)
		}
		if len(a.value.Streams) > 0 {
			row.Put("stream", stream)
		}
		t.AddRecord(row)
	}
	for hour := range max(1, len(a.value.Hourly)) {
		add(a, "all", hour, pooledCensus(a.value, hour, scenarios.HoursPerWeek, scenarios.HoursPerDay), "")
	}
	for day := range a.value.Weekdays {
		for hour := range max(1, len(a.value.Hourly)) {
			at := day*scenarios.HoursPerDay + hour
			add(a.on(day), spelling.Weekdays[day], hour, pooledCensus(a.value, at, at+1, 1), "")
		}
	}
	for i, s := range a.value.Streams {
		add(a.stream(i), "all", noHour, scenarios.Law{}, s.Name)
	}
	return t
}

// noHour is an hour at which no measure has a value.
const noHour = measure.AllHours + 1

// ofAge picks the measures that were added after the first version, or the others. A CSV
// has the added ones after all its other columns, for programs that count columns.
func ofAge(measures []*measure.Measure, added bool) []*measure.Measure {
	return slices.DeleteFunc(slices.Clone(measures), func(m *measure.Measure) bool { return m.Added != added })
}

func (a answer) fields(prefix string, measures []*measure.Measure, hour int) render.Record {
	return resultjson.Fields(a.value, a.halfWidth, prefix, measures, hour)
}
