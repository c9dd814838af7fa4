package measure

import "github.com/wardsim/wardsim/scenarios"

// OfBeds is a measure of how one part of a hospital, a T, uses the beds.
type OfBeds[T any] struct {
	Key, Label string
	Of         func(T) float64
}

// The measures of a stream or a specialty, of a ward, and of one stream in one ward.
var (
	GroupBeds = []OfBeds[scenarios.StreamWaits]{
		{InBeds.Key, InBeds.label, func(s scenarios.StreamWaits) float64 { return s.InBeds }},
		{"outliers", "outliers", func(s scenarios.StreamWaits) float64 { return s.Outliers }},
	}
	WardBeds = []OfBeds[scenarios.WardUse]{
		{InBeds.Key, InBeds.label, func(w scenarios.WardUse) float64 { return w.InBeds }},
		{"outliers", "outliers", func(w scenarios.WardUse) float64 { return w.Outliers }},
		{PFull.Key, PFull.label, func(w scenarios.WardUse) float64 { return w.PFull }},
		{"admissions_per_day", "admitted\na day", func(w scenarios.WardUse) float64 { return w.AdmissionsPerDay }},
		{"outliers_per_day", "of them\nas outliers", func(w scenarios.WardUse) float64 { return w.OutliersPerDay }},
	}
	PlacementBeds = []OfBeds[scenarios.Placement]{
		{InBeds.Key, InBeds.label, func(p scenarios.Placement) float64 { return p.InBeds }},
		{"admissions_per_day", "admitted\na day", func(p scenarios.Placement) float64 { return p.AdmissionsPerDay }},
	}
)
