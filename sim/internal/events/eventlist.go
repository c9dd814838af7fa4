package events

import "math/bits"

// bedsFirst is the rank of a ward's event. It comes before any patient's, whose rank is the order of arrival.
const bedsFirst = -1

// eventList holds one event, or none, in each of a fixed number of slots. Like [beds] it
// is a tournament tree, with the slots in its second half and the next event in node 1.
type eventList []event

type event struct {
	time ticks
	rank int64 // the lower rank goes first at one time
	slot int
}

func newEventList(slots int) eventList { return make(eventList, 2<<bits.Len(uint(slots-1))) }

func (l eventList) clear() {
	for i := range l {
		l[i] = event{time: never}
	}
}

func (l eventList) next() ticks           { return l[1].time }
func (l eventList) nextSlot() int         { return l[1].slot }
func (l eventList) timeOf(slot int) ticks { return l[len(l)/2+slot].time }

// set replaces a slot's event. It climbs only as far as the winners change.
func (l eventList) set(slot int, time ticks, rank int64) {
	e := event{time, rank, slot}
	if time >= forever {
		e = event{time: never}
	}
	for i := len(l)/2 + slot; i > 0 && l[i] != e; i /= 2 {
		l[i] = e
		if rival := &l[i^1]; rival.time < e.time || rival.time == e.time && rival.rank < e.rank {
			e = *rival
		}
	}
}
