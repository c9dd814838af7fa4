package audit

import (
	"cmp"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// Hospital is what a log is judged against. A lone ward is a hospital of one ward,
// which is home to every stream. Times are in days.
type Hospital struct {
	Wards   []Ward
	Streams []Stream
	// pooled is one ward with all the beds and streams.
	pooled direct.Ward
}

// Ward is some beds.
type Ward struct {
	Name           string
	Beds, Reserved int
	Cleaning       float64
}

// Stream is a kind of patient, and the wards that may take it.
type Stream struct {
	direct.Stream
	Specialty string
	// Home and Overflow are wards' numbers, in order of preference.
	Home, Overflow []int
	OverflowAfter  float64
	// Rounds are the times of day at which one may overflow, in order, or nil for any.
	Rounds []float64
}

// Read spells out the raw keys of a ward or a hospital that has passed its own CheckValues.
func Read(scenario scenarios.Scenario) (h Hospital) {
	switch keys := scenario.(type) {
	case scenarios.Ward:
		h.pooled = direct.Read(keys)
		h.Wards = []Ward{{Beds: keys.Beds, Cleaning: h.pooled.Cleaning}}
		h.Streams = lists.Map(h.pooled.Streams, func(s direct.Stream) Stream { return Stream{Stream: s, Home: []int{0}} })
	case scenarios.Hospital:
		streams := lists.Map(keys.Streams, func(s scenarios.HospitalStream) scenarios.Stream { return s.Stream })
		h.pooled = direct.Read(scenarios.Ward{Streams: streams})
		for _, w := range keys.Wards {
			h.Wards = append(h.Wards, Ward{w.Name, w.Beds, w.ReservedBeds, w.CleaningHours / hoursPerDay})
			h.pooled.Beds += w.Beds
		}
		for i, s := range keys.Streams {
			h.Streams = append(h.Streams, Stream{
				Stream: h.pooled.Streams[i], Specialty: cmp.Or(s.Specialty, s.Name),
				Home: lists.Map(s.Home, keys.WardIndex), Overflow: lists.Map(s.Overflow, keys.WardIndex),
				OverflowAfter: s.OverflowAfterHours / hoursPerDay,
			})
			for _, hour := range slices.Sorted(slices.Values(s.OverflowRounds)) {
				h.Streams[i].Rounds = append(h.Streams[i].Rounds, float64(hour)/hoursPerDay)
			}
		}
	}
	return h
}

// Lone reports whether the scenario was a ward.
func (h *Hospital) Lone() bool { return h.Wards[0].Name == "" }

func (h *Hospital) isOutlier(p *Patient) bool {
	return !slices.Contains(h.Streams[p.Stream].Home, int(p.Ward))
}

// nextRound is the first moment from a given one at which the stream may overflow.
func (s *Stream) nextRound(from float64) float64 {
	if s.Rounds == nil {
		return from
	}
	day := float64(dayOf(from))
	if s.Rounds[len(s.Rounds)-1] == 1 && from == day {
		return from
	}
	i, _ := slices.BinarySearch(s.Rounds, from-day)
	return day + float64(i/len(s.Rounds)) + s.Rounds[i%len(s.Rounds)]
}
