package performance

import (
	"cmp"
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// tidyRow is what one row of the CSV is about.
type tidyRow struct {
	Answer
	weekday string
	hour    int
	census  scenarios.Law
	// A part of a ward or a hospital has its names, and its use of the beds.
	stream, specialty, ward any
	beds                    render.Record
}

// tidy is the CSV of an answer, whose source is a mode or a method.
func (a Answer) tidy(scenario string, source render.Field) (t render.Table) {
	p, hasHours := a.Value, len(a.Value.Hourly) > 0
	for _, row := range a.tidyRows() {
		r := render.Record{{Key: "scenario", Value: scenario}, source}
		if len(p.Weekdays) > 0 {
			r.Put("weekday", cmp.Or(row.weekday, "all"))
		}
		if hasHours {
			r.PutIf("hour", row.hour, row.hour != noHour)
		}
		for _, added := range []bool{false, true} {
			if hasHours {
				r = append(r, row.fields("", OfAge(measure.HourlyOf(p), added), row.hour)...)
			}
			if hasHours || a.ofHospital() {
				r = append(r, row.fields("overall_", OfAge(measure.WaitsOf(p), added), measure.AllHours)...)
			}
			r = append(r, row.fields("midnight_", OfAge(measure.Midnight, added), measure.AllHours)...)
		}
		if len(p.Census) > 0 {
			r = append(r, resultjson.Percentiles(row.census, measure.InBeds.Key+"_")...)
		}
		if len(p.Streams) > 0 {
			r.Put("stream", row.stream)
		}
		if a.ofHospital() {
			r.Put("specialty", row.specialty)
			r.Put("ward", row.ward)
			for _, column := range resultjson.BedFields(measure.WardBeds, p.Wards, a.halves().Wards, 0) {
				given, _ := lists.Find(row.beds, func(f render.Field) bool { return f.Key == column.Key })
				r.Put("overall_"+column.Key, given.Value)
			}
		}
		t.AddRecord(r)
	}
	return t
}

// tidyRows has a row for each hour, of the whole week and then of each weekday, and last a
// row for each stream and for each part of a hospital. Every hour's row repeats its day's
// midnight and overall measures. With no hours, a day has one row.
func (a Answer) tidyRows() (rows []tidyRow) {
	p, half := a.Value, a.halves()
	for hour := range max(1, len(p.Hourly)) {
		rows = append(rows, tidyRow{Answer: a, hour: hour, census: pooledCensus(p, hour, scenarios.HoursPerWeek, scenarios.HoursPerDay)})
	}
	for day := range p.Weekdays {
		for hour := range max(1, len(p.Hourly)) {
			at := day*scenarios.HoursPerDay + hour
			rows = append(rows, tidyRow{Answer: a.On(day), weekday: spelling.Weekdays[day], hour: hour, census: pooledCensus(p, at, at+1, 1)})
		}
	}
	add := func(row tidyRow, waits Answer, beds render.Record) {
		row.Answer, row.hour, row.beds = waits, noHour, beds
		rows = append(rows, row)
	}
	for i, s := range p.Streams {
		add(tidyRow{stream: s.Name}, a.stream(i), resultjson.BedFields(measure.GroupBeds, p.Streams, half.Streams, i))
	}
	for i, s := range p.Specialties {
		add(tidyRow{specialty: s.Name}, a.specialties().stream(i), resultjson.BedFields(measure.GroupBeds, p.Specialties, half.Specialties, i))
	}
	noWaits := a.part(func(scenarios.Performance) (none scenarios.Performance) {
		for _, m := range measure.Midnight {
			*m.In(&none, measure.AllHours) = math.NaN()
		}
		return none
	})
	for i, w := range p.Wards {
		add(tidyRow{ward: w.Name}, noWaits, resultjson.BedFields(measure.WardBeds, p.Wards, half.Wards, i))
	}
	for i, at := range p.Placements {
		where := tidyRow{stream: p.Streams[at.Stream].Name, ward: p.Wards[at.Ward].Name}
		add(where, noWaits, resultjson.BedFields(measure.PlacementBeds, p.Placements, half.Placements, i))
	}
	return rows
}

// halves has the half-widths, or no lists at all for a solver's answer.
func (a Answer) halves() scenarios.Performance { return *cmp.Or(a.halfWidth, &scenarios.Performance{}) }

// noHour is an hour at which no measure has a value.
const noHour = measure.AllHours + 1

// OfAge picks the measures that were added after the first version, or the others. A CSV
// has the added ones after all its other columns, for programs that count columns.
func OfAge(measures []*measure.Measure, added bool) []*measure.Measure {
	return lists.Filter(measures, func(m *measure.Measure) bool { return m.Added == added })
}

func (a Answer) fields(prefix string, measures []*measure.Measure, hour int) render.Record {
	return resultjson.Fields(a.Value, a.halfWidth, prefix, measures, hour)
}
