package events

import "math/bits"

// bedsFirst is the rank of a ward's event. It comes before any patient's, whose rank is the order of arrival, from 1.
const bedsFirst = 0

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

// set replaces a slot's event.
func (l eventList) set(slot int, time ticks, rank int64) {
	if time >= forever {
		time = never
	}
	i := len(l)/2 + slot
	l[i] = event{time, rank, slot}
	for ; i > 1; i /= 2 {
		// Which of the two is earlier is a coin toss, so subtract them as 128-bit numbers, with no branch.
		e, rival := &l[i], &l[i^1]
		_, borrow := bits.Sub64(uint64(rival.rank), uint64(e.rank), 0)
		_, borrow = bits.Sub64(uint64(rival.time), uint64(e.time), borrow)
		l[i/2] = l[i^int(borrow)]
	}
}
