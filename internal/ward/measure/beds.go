package measure

import "github.com/wardsim/wardsim/scenarios"

// OfBeds is a measure of how one part of a hospital, a T, uses the beds.
type OfBeds[T any] struct {
	Key, Label string
	In         func(*T) *float64
}

// Of is the value that In points to.
func (m OfBeds[T]) Of(part T) float64 { return *m.In(&part) }

// The keys of those that are not a [Measure] too.
const (
	Outliers         = "outliers"
	AdmissionsPerDay = "admissions_per_day"
	OutliersPerDay   = "outliers_per_day"
)

// The measures of a stream or a specialty, of a ward, and of one stream in one ward.
var (
	GroupBeds = []OfBeds[scenarios.StreamWaits]{
		{InBeds.Key, InBeds.label, func(s *scenarios.StreamWaits) *float64 { return &s.InBeds }},
		{Outliers, "outliers", func(s *scenarios.StreamWaits) *float64 { return &s.Outliers }},
	}
	WardBeds = []OfBeds[scenarios.WardUse]{
		{InBeds.Key, InBeds.label, func(w *scenarios.WardUse) *float64 { return &w.InBeds }},
		{Outliers, "outliers", func(w *scenarios.WardUse) *float64 { return &w.Outliers }},
		{PFull.Key, PFull.label, func(w *scenarios.WardUse) *float64 { return &w.PFull }},
		{AdmissionsPerDay, "admitted\na day", func(w *scenarios.WardUse) *float64 { return &w.AdmissionsPerDay }},
		{OutliersPerDay, "of them\nas outliers", func(w *scenarios.WardUse) *float64 { return &w.OutliersPerDay }},
	}
	PlacementBeds = []OfBeds[scenarios.Placement]{
		{InBeds.Key, InBeds.label, func(p *scenarios.Placement) *float64 { return &p.InBeds }},
		{AdmissionsPerDay, "admitted\na day", func(p *scenarios.Placement) *float64 { return &p.AdmissionsPerDay }},
	}
)
