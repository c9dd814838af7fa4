package audit

import (
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// Hospital is what a log is judged against. A lone ward is a hospital of one ward,
// which is home to every stream. Times are in days.
type Hospital struct {
	Wards   []Ward
	Streams []Stream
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
		h.Wards = []Ward{{Beds: keys.Beds, Cleaning: keys.CleaningHours / hoursPerDay}}
		for _, s := range direct.Read(keys).Streams {
			h.Streams = append(h.Streams, Stream{Stream: s, Home: []int{0}})
		}
	case scenarios.Hospital:
		for _, w := range keys.Wards {
			h.Wards = append(h.Wards, Ward{w.Name, w.Beds, w.ReservedBeds, w.CleaningHours / hoursPerDay})
		}
		for _, s := range keys.Streams {
			stream := Stream{
				Stream: direct.Read(scenarios.Ward{Streams: []scenarios.Stream{s.Stream}}).Streams[0],
				Home:   numbersOf(keys, s.Home), Overflow: numbersOf(keys, s.Overflow), OverflowAfter: s.OverflowAfterHours / hoursPerDay,
			}
			for _, hour := range slices.Sorted(slices.Values(s.OverflowRounds)) {
				stream.Rounds = append(stream.Rounds, float64(hour)/hoursPerDay)
			}
			h.Streams = append(h.Streams, stream)
		}
	}
	return h
}

func numbersOf(h scenarios.Hospital, wards []string) (numbers []int) {
	for _, name := range wards {
		numbers = append(numbers, h.WardIndex(name))
	}
	return numbers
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
