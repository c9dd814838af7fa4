package pairing

import (
	"cmp"
	"iter"
	"slices"
)

// Step is what an event says has happened.
type Step uint8

// The steps of a stay, in their order. A table may record only some of them.
const (
	Arrival   Step = iota // asks for a bed
	Admission             // gets one
	Discharge             // gives it up
	Departure             // is gone, whether or not there was a bed
)

// Event is one step of one patient.
type Event[T any] struct {
	// Time is in any unit, and not NaN.
	Time float64
	// Who stands for the identifier.
	Who  int32
	Step Step
	// Data is whatever else the caller needs from the event's row.
	Data T
}

// Stay has the event of each [Step], or nil for one that is not recorded.
type Stay[T any] [Departure + 1]*Event[T]

// Stays sorts the events in place, and gives the stays by identifier and then by time.
// A stay goes on while its steps advance, so a second admission leaves the first open,
// and a second discharge has no admission. An event that is repeated counts once.
func Stays[T any](events []Event[T]) iter.Seq[Stay[T]] {
	slices.SortFunc(events, func(a, b Event[T]) int {
		if a.Who != b.Who {
			return cmp.Compare(a.Who, b.Who)
		}
		return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(a.Step, b.Step))
	})
	return func(yield func(Stay[T]) bool) {
		var stay Stay[T]
		var last *Event[T]
		for rest := events; len(rest) > 0; {
			var moment Stay[T]
			moment, rest = nextMoment(rest)
			// What happens at one moment first ends the stay in hand, as in a move
			// between wards. Only then does it begin another.
			var first Step
			if last != nil && last.Step < Discharge && moment.First().Who == last.Who {
				first = last.Step + 1
			}
			for i := range moment {
				event := moment[(int(first)+i)%len(moment)]
				if event == nil {
					continue
				}
				if last != nil && (event.Who != last.Who || event.Step <= last.Step) {
					if !yield(stay) {
						return
					}
					stay = Stay[T]{}
				}
				stay[event.Step], last = event, event
			}
		}
		if last != nil {
			yield(stay)
		}
	}
}

// nextMoment takes the first events that have the same identifier and time.
func nextMoment[T any](events []Event[T]) (moment Stay[T], rest []Event[T]) {
	n := 0
	for ; n < len(events) && events[n].Who == events[0].Who && events[n].Time == events[0].Time; n++ {
		moment[events[n].Step] = &events[n]
	}
	return moment, events[n:]
}

// First is the stay's earliest event.
func (s Stay[T]) First() *Event[T] {
	return cmp.Or(s[:]...)
}
