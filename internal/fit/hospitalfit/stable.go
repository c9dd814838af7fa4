package hospitalfit

import (
	"context"
	"errors"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// A specialty that never overflowed, and filled saturated of its beds, admitted whom it had room for.
	saturated = 0.95
	// patienceHours is long enough for a queue to keep its wards nearly as full as they were.
	patienceHours = 72.0
)

// limitQueues lets patients be placed elsewhere wherever the model would have no steady
// state, or barely one. The real hospital had one, so some of them went where its export
// does not follow.
func (r *Result) limitQueues(ctx context.Context) error {
	h := r.Hospital
	_, specialty := h.Specialties()
	for i, s := range r.Specialties {
		beds := lists.Sum(s.Home, func(w int) int { return h.Wards[w].Beds })
		r.Specialties[i].Limited = s.overflow == nil && r.Observed.Specialties[i].InBeds >= saturated*float64(beds)
	}
	for {
		for i, s := range specialty {
			if r.Specialties[s].Limited {
				h.Streams[i].ElsewhereAfterHours = new(patienceHours)
			}
		}
		_, err := sim.PlanHospital(ctx, h, sim.Settings{})
		limited := false
		for i, stream := range h.Streams {
			if stream.ElsewhereAfterHours == nil && slices.Contains(unserved(err), stream.Name) {
				r.Specialties[specialty[i]].Limited, limited = true, true
			}
		}
		if !limited {
			return err
		}
	}
}

// unserved lists the streams whose queues an error says would grow.
func unserved(err error) []string {
	if overload, ok := errors.AsType[*scenarios.HospitalOverloadError](err); ok {
		return overload.Streams
	}
	if growing, ok := errors.AsType[*sim.GrowingQueueError](err); ok {
		return growing.Streams
	}
	return nil
}
