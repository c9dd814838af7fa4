package daily

import (
	"slices"

	"github.com/wardsim/wardsim/sim/internal/output"
)

// queue gives beds first come, first served, and tallies the waits.
//
// Beds are taken in the order in which they are freed. So the k-th patient gets
// the bed of the (k − N)-th discharge, at once if that is past and else at its
// time, and two sorted lists of times need no merging.
type queue struct {
	threshold float64 // hours
	// waiting[head:] have had no bed by the end of the last block.
	waiting []waiter
	head    int
	// unmeasured takes the waits of those who arrived during the warm-up.
	unmeasured output.Slot
}

// waiter is a patient whose wait outlasts the block of arrival.
type waiter struct {
	day   int64        // the block's first
	hours float64      // since then
	slot  *output.Slot // where the wait belongs
}

// start begins with n patients waiting whose waits are not measured.
func (q *queue) start(n int) {
	q.waiting, q.head = slices.Repeat([]waiter{{slot: &q.unmeasured}}, n), 0
}

func (q *queue) length() int { return len(q.waiting) - q.head }

// serve takes the block that begins on the given day with so many beds free.
func (q *queue) serve(t []output.Slot, day int64, freeBeds int, arrivals, discharges events) {
	for _, s := range arrivals.slots {
		t[s].Arrivals++
	}
	for _, s := range discharges.slots {
		t[s].Departures++
	}
	discharges = discharges.from(q.admitWaiting(t, day, discharges))
	arrivals = arrivals.from(min(freeBeds, len(arrivals.times)))
	arrivals = arrivals.from(q.admitArrivals(t, arrivals, discharges))
	for i, s := range arrivals.slots {
		t[s].QueueChange++
		q.waiting = append(q.waiting, waiter{day: day, hours: arrivals.times[i], slot: &t[s]})
	}
}

// admitWaiting gives freed beds to those left from earlier blocks, and returns how many.
func (q *queue) admitWaiting(t []output.Slot, day int64, discharges events) int {
	n := min(q.length(), len(discharges.times))
	for i, w := range q.waiting[q.head : q.head+n] {
		wait := float64((day-w.day)*hoursPerDay) + discharges.times[i] - w.hours
		w.slot.AddWaiter(wait, wait > q.threshold, false)
		t[discharges.slots[i]].QueueChange--
	}
	// Closing up only when half the slice is spent keeps the cost per patient bounded.
	q.head += n
	if q.head >= q.length() {
		q.waiting, q.head = q.waiting[:copy(q.waiting, q.waiting[q.head:])], 0
	}
	return n
}

// admitArrivals pairs arrivals with freed beds while both last, and returns how many.
func (q *queue) admitArrivals(t []output.Slot, arrivals, discharges events) int {
	n := min(len(arrivals.times), len(discharges.times))
	freed, freedSlots, arrivalSlots := discharges.times[:n], discharges.slots[:n], arrivals.slots[:n]
	threshold := q.threshold
	for i, arrival := range arrivals.times[:n] {
		if wait := freed[i] - arrival; wait > 0 {
			s := &t[arrivalSlots[i]]
			s.QueueChange++
			s.AddWaiter(wait, wait > threshold, false)
			t[freedSlots[i]].QueueChange--
		}
	}
	return n
}

// from drops the first n events.
func (e events) from(n int) events { return events{times: e.times[n:], slots: e.slots[n:]} }
