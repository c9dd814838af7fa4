package performance

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// specialties has the specialties in the place of the streams.
func (a Answer) specialties() Answer {
	return a.part(func(p scenarios.Performance) scenarios.Performance {
		return scenarios.Performance{Streams: p.Specialties}
	})
}

// hospitalTables show who uses the beds. One that the method does not give has no rows.
func (a Answer) hospitalTables(waits []*measure.Measure, thresholdHours float64) (tables []render.Table) {
	p := a.Value
	if len(p.Specialties) < len(p.Streams) {
		tables = append(tables, a.specialties().streamTable("specialty", waits, thresholdHours))
	}
	var specialties, wards render.Table
	for i, s := range p.Specialties {
		row := bedCells(a, measure.GroupBeds, func(p scenarios.Performance) scenarios.StreamWaits { return p.Specialties[i] })
		specialties.AddRecord(append(render.Record{{Key: "specialty", Value: s.Name}}, row...).With("where the outliers lie", outlierWards(p, i)))
	}
	for i, w := range p.Wards {
		if !math.IsNaN(w.InBeds) {
			row := bedCells(a, measure.WardBeds, func(p scenarios.Performance) scenarios.WardUse { return p.Wards[i] })
			wards.AddRecord(append(render.Record{{Key: "ward", Value: w.Name}}, row...))
		}
	}
	specialties.Title, wards.Title = "Beds by specialty", "By ward"
	wards.Notes.Add("Beds are counted on the hour. An outlier lies in a ward that is not their home. " +
		"A bed that is being cleaned counts towards P(full), but has nobody in it.")
	return append(tables, specialties, wards)
}

// bedCells has the measures of one part of a hospital, under their labels.
func bedCells[T any](a Answer, measures []measure.OfBeds[T], part func(scenarios.Performance) T) (r render.Record) {
	for _, m := range measures {
		r.Put(m.Label, a.cellOf(render.Compact, func(p scenarios.Performance) float64 { return m.Of(part(p)) }))
	}
	return r
}

// outlierWards words the wards that hold most of a specialty's outliers.
func outlierWards(p scenarios.Performance, specialty int) string {
	const mostNamed = 3
	inBeds := map[int]float64{}
	for _, at := range p.Placements {
		if at.Specialty == specialty && at.Outlier && at.InBeds > 0 {
			inBeds[at.Ward] += at.InBeds
		}
	}
	wards := slices.SortedFunc(maps.Keys(inBeds), func(a, b int) int { return cmp.Or(cmp.Compare(inBeds[b], inBeds[a]), a-b) })
	return strings.Join(spelling.FirstFew(wards, mostNamed, func(ward int) string {
		return fmt.Sprintf("%s (%s)", p.Wards[ward].Name, render.Significant(inBeds[ward], 2))
	}), ", ")
}

// overflowTable is what the solver gives of a hospital's streams.
func overflowTable(h scenarios.Hospital, streams []scenarios.StreamWaits) render.Table {
	t := render.Table{
		Title: "By stream", Header: []string{"stream", "P(overflow)", "outliers"},
		Notes: []string{"Outliers are the mean number on the hour who lie in the other ward."},
	}
	for i, s := range streams {
		if len(h.Streams[i].Overflow) == 0 {
			t.Row(s.Name, 0, 0) // for certain, so it needs no bound
		} else {
			t.Row(s.Name, SolvedCell(s.POverflow), SolvedCell(s.Outliers))
		}
	}
	return t
}

// outlierSummary says how many become outliers, and how many those are at any one time.
func (a Answer) outlierSummary() string {
	if !a.ofHospital() || math.IsNaN(measure.POverflow.Of(a.Value)) {
		return ""
	}
	text := "Outliers are " + phrase.Percent(a.Value.Overall.POverflow) + " of patients"
	if outliers := lists.Sum(a.Value.Wards, func(w scenarios.WardUse) float64 { return w.Outliers }); outliers > 0 {
		text += fmt.Sprintf(", and fill %s beds on average", render.Significant(outliers, 3))
	}
	return text + "."
}
