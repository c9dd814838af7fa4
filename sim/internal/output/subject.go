package output

import (
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Subject is what a run simulates.
type Subject struct {
	// Hospital is nil for a lone ward. Otherwise Ward is its pooled one.
	Ward     scenarios.Ward
	Hospital *scenarios.Hospital
}

// Rules is the hospital, or a hospital of just the lone ward.
func (s Subject) Rules() scenarios.Hospital {
	if s.Hospital != nil {
		return *s.Hospital
	}
	w := s.Ward
	h := scenarios.Hospital{Wards: []scenarios.HospitalWard{{Name: w.Name, Beds: w.Beds, CleaningHours: w.CleaningHours}}}
	for _, stream := range w.AllStreams() {
		h.Streams = append(h.Streams, scenarios.HospitalStream{Stream: stream, Home: []string{w.Name}})
	}
	return h
}

// NeedsEventList reports whether a bed can lack a patient while somebody waits, so that
// the count does not settle the queue.
func (s Subject) NeedsEventList() bool { return s.Hospital != nil || s.Ward.CleaningHours != 0 }

// Period is the number of days that are tallied apart: one, or a week from Monday.
func Period(w scenarios.Ward) int { return 1 + (scenarios.DaysPerWeek-1)*OneIf(w.Weekly()) }

// Impossible reports whether the streams' keys make a measure 0: nobody is placed
// elsewhere who will wait for ever, nobody queues who will not wait at all, and nobody
// overflows who has no ward for it.
func Impossible(m *measure.Measure, streams ...scenarios.HospitalStream) bool {
	return !slices.ContainsFunc(streams, func(s scenarios.HospitalStream) bool {
		switch m {
		case measure.POverflow:
			return len(s.Overflow) > 0
		case measure.PElsewhere:
			return s.ElsewhereAfterHours != nil
		case measure.MeanQueue, measure.Queue, measure.WaitHours:
			return s.ElsewhereAfterHours == nil || *s.ElsewhereAfterHours > 0
		}
		return true
	})
}
