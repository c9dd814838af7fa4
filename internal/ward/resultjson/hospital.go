package resultjson

import (
	"slices"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// BedFields gives the measures of item i of a list, each with its half-width unless those are nil.
func BedFields[T any](measures []measure.OfBeds[T], values, halfWidths []T, i int) (r render.Record) {
	for _, m := range measures {
		r.Put(m.Key, m.Of(values[i]))
		if halfWidths != nil {
			r.Put(m.Key+Interval, m.Of(halfWidths[i]))
		}
	}
	return r
}

// groups has a record for each stream, or for each specialty.
func groups(values, halfWidths []scenarios.StreamWaits, inHospital bool) (records []render.Record) {
	for i, s := range values {
		var half *scenarios.Performance
		if halfWidths != nil {
			half = &scenarios.Performance{Overall: &halfWidths[i].Waits}
		}
		waits, beds := measure.Waits, render.Record{}
		if inHospital {
			waits, beds = measure.HospitalWaits, BedFields(measure.GroupBeds, values, halfWidths, i)
		}
		fields := Fields(scenarios.Performance{Overall: &s.Waits}, half, "", waits, measure.AllHours)
		records = append(records, slices.Concat(render.Record{{Key: "name", Value: s.Name}}, fields, beds))
	}
	return records
}

// parts has the lists of streams and of all that a hospital is made of. The lists of half may be nil.
func parts(p, half scenarios.Performance) render.Record {
	var wards, placements []render.Record
	for i, w := range p.Wards {
		wards = append(wards, append(render.Record{{Key: "name", Value: w.Name}}, BedFields(measure.WardBeds, p.Wards, half.Wards, i)...))
	}
	for i, at := range p.Placements {
		where := render.Record{{Key: "stream", Value: p.Streams[at.Stream].Name}, {Key: "ward", Value: p.Wards[at.Ward].Name}, {Key: "outlier", Value: at.Outlier}}
		placements = append(placements, append(where, BedFields(measure.PlacementBeds, p.Placements, half.Placements, i)...))
	}
	return slices.Concat(ifAny("streams", groups(p.Streams, half.Streams, p.Wards != nil)),
		ifAny("specialties", groups(p.Specialties, half.Specialties, true)), ifAny("wards", wards), ifAny("placements", placements))
}
