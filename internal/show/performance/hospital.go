package performance

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// SimulateHospital is [Simulate] for a hospital.
func SimulateHospital(h scenarios.Hospital, r sim.Result) render.Document {
	d, run := simulation(h.Pooled(), phrase.DescribeHospital(h), r)
	d.JSON = resultjson.OfHospital(h, run)
	return d
}

// HospitalTidy is the CSV of a hospital's answer, whose source is a mode or a method.
func HospitalTidy(h scenarios.Hospital, a Answer, sourceKey, source string) render.Table {
	return a.tidy(h.Pooled(), sourceKey, source)
}

func (a Answer) ofHospital() bool { return a.Value.Wards != nil }

// halves has the half-widths, or no lists at all for a solver's answer.
func (a Answer) halves() scenarios.Performance {
	return *cmp.Or(a.halfWidth, &scenarios.Performance{})
}

// specialties has the specialties in the place of the streams.
func (a Answer) specialties() Answer {
	a.Value.Streams = a.Value.Specialties
	if a.halfWidth != nil {
		a.halfWidth = &scenarios.Performance{Streams: a.halfWidth.Specialties}
	}
	return a
}

// hospitalTables show who uses the beds. They leave out what the method does not give.
func (a Answer) hospitalTables(waits []*measure.Measure, thresholdHours float64) (tables []render.Table) {
	p, half := a.Value, a.halves()
	if p.Specialties != nil && len(p.Specialties) < len(p.Streams) {
		tables = append(tables, a.specialties().streamTable("specialty", waits, thresholdHours))
	}
	if p.Specialties != nil {
		t := bedTable("Beds by specialty", "specialty", measure.GroupBeds, p.Specialties, half.Specialties, func(s scenarios.StreamWaits) string { return s.Name })
		t.Header = append(t.Header, "where the outliers lie")
		for i, wards := range outlierWards(p) {
			t.Rows[i] = append(t.Rows[i], render.Text(wards))
		}
		tables = append(tables, t)
	}
	if !math.IsNaN(p.Wards[0].InBeds) {
		t := bedTable("By ward", "ward", measure.WardBeds, p.Wards, half.Wards, func(w scenarios.WardUse) string { return w.Name })
		t.Notes = []string{"Beds are counted on the hour. An outlier lies in a ward that is not their home. " +
			"A bed that is being cleaned counts towards P(full), but has nobody in it."}
		tables = append(tables, t)
	}
	return tables
}

func bedTable[T any](title, first string, measures []measure.OfBeds[T], values, halfWidths []T, name func(T) string) render.Table {
	t := render.Table{Title: title, Header: append([]string{first}, phrase.Mapped(measures, func(m measure.OfBeds[T]) string { return m.Label })...)}
	for i, value := range values {
		row := []render.Cell{render.Text(name(value))}
		for _, m := range measures {
			cell := SolvedCell(m.Of(value))
			if halfWidths != nil {
				cell = seenCell(render.Compact, m.Of(value), m.Of(halfWidths[i]))
			}
			row = append(row, cell)
		}
		t.Add(row...)
	}
	return t
}

// seenCell is a hospital's estimate. Its rules make many exactly 0, and those need no interval.
func seenCell(show func(x, halfWidth float64) render.Cell, x, halfWidth float64) render.Cell {
	if x == 0 {
		return render.Number(0)
	}
	return show(x, halfWidth)
}

// outlierWards words the wards that hold most of each specialty's outliers.
func outlierWards(p scenarios.Performance) []string {
	const mostNamed = 3
	inBeds := make([]map[int]float64, len(p.Specialties))
	for _, at := range p.Placements {
		if inBeds[at.Specialty] == nil {
			inBeds[at.Specialty] = map[int]float64{}
		}
		if at.Outlier && at.InBeds > 0 {
			inBeds[at.Specialty][at.Ward] += at.InBeds
		}
	}
	return phrase.Mapped(inBeds, func(byWard map[int]float64) string {
		wards := slices.SortedFunc(maps.Keys(byWard), func(a, b int) int { return cmp.Or(cmp.Compare(byWard[b], byWard[a]), a-b) })
		return strings.Join(spelling.FirstFew(wards, mostNamed, func(ward int) string {
			return fmt.Sprintf("%s (%s)", p.Wards[ward].Name, render.Significant(byWard[ward], 2))
		}), ", ")
	})
}

// outlierSummary says how many become outliers, and how many those are at any one time.
func (a Answer) outlierSummary() string {
	if !a.ofHospital() || math.IsNaN(measure.POverflow.Of(a.Value)) {
		return ""
	}
	outliers := 0.0
	for _, w := range a.Value.Wards {
		outliers += w.Outliers
	}
	text := " Outliers are " + phrase.Percent(a.Value.Overall.POverflow) + " of patients"
	if outliers > 0 {
		text += fmt.Sprintf(", and fill %s beds on average", render.Significant(outliers, 3))
	}
	return text + "."
}

// hospitalRows adds the CSV's rows of specialties, wards and placements. Each gets the
// part of the answer that it has waits for, and its columns by key.
func (a Answer) hospitalRows(add func(waits Answer, columns render.Record)) {
	p, half := a.Value, a.halves()
	none := Answer{Value: resultjson.Stream(p, 0), halfWidth: a.halfWidth}
	none.Value.Overall = nil
	if a.halfWidth != nil {
		none.halfWidth = &none.Value
	}
	for i, s := range p.Specialties {
		add(a.specialties().stream(i), append(resultjson.BedFields(measure.GroupBeds, p.Specialties, half.Specialties, i), render.Field{Key: "specialty", Value: s.Name}))
	}
	for i, w := range p.Wards {
		add(none, append(resultjson.BedFields(measure.WardBeds, p.Wards, half.Wards, i), render.Field{Key: "ward", Value: w.Name}))
	}
	for i, at := range p.Placements {
		add(none, append(resultjson.BedFields(measure.PlacementBeds, p.Placements, half.Placements, i),
			render.Field{Key: "stream", Value: p.Streams[at.Stream].Name}, render.Field{Key: "ward", Value: p.Wards[at.Ward].Name}))
	}
}

// partColumns end each row of the CSV. They are blank but for those given.
func (a Answer) partColumns(given render.Record) (r render.Record) {
	put := func(prefix, key string) {
		r.Put(prefix+key, nil)
		if i := slices.IndexFunc(given, func(f render.Field) bool { return f.Key == key }); i >= 0 {
			r[len(r)-1].Value = given[i].Value
		}
	}
	if len(a.Value.Streams) > 0 {
		put("", "stream")
	}
	if !a.ofHospital() {
		return r
	}
	put("", "specialty")
	put("", "ward")
	for _, f := range resultjson.BedFields(measure.WardBeds, a.Value.Wards, a.halves().Wards, 0) {
		put("overall_", f.Key)
	}
	return r
}
