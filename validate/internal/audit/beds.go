package audit

import (
	"container/heap"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// BedRule checks first come, first served. Each patient gets the bed that comes
// free first of those held by earlier arrivals, or leaves for elsewhere if that
// would take too long.
type BedRule struct {
	// Patients were traced, and the times of Breaches of them break the rule.
	Patients, Breaches int
	// First describes the first breach.
	First string

	ward          direct.Ward
	untracedUntil float64
	previous      sim.Patient
	// held has the latest times at which beds come free, at most one for each bed.
	held times
}

// add reports whether the row is well enough formed for the other checks to read.
func (r *BedRule) add(p sim.Patient, days int) (wellFormed bool) {
	r.Patients++
	if p.Replication != r.previous.Replication {
		r.held, r.previous = r.held[:0], sim.Patient{}
	}
	if p.Stream < 0 || p.Stream >= len(r.ward.Streams) || math.IsInf(p.Discharge, 0) ||
		!(r.previous.Arrival <= p.Arrival && p.Arrival < float64(days) && p.Arrival <= p.Admission && p.Admission <= p.Discharge) {
		r.breach(p, "is out of order")
		return false
	}
	r.previous = p
	bed := p.Arrival
	if len(r.held) == r.ward.Beds {
		bed = max(bed, r.held[0])
	}
	// Patients who are not in the trace can make a bed come later, but not sooner.
	complete, deadline := p.Arrival >= r.untracedUntil, p.Arrival+r.ward.Streams[p.Stream].Patience
	switch {
	case p.Elsewhere && (math.Abs(p.Admission-deadline) > timeRounding || complete && bed < deadline-timeRounding):
		r.breach(p, fmt.Sprintf("was placed elsewhere, with a bed due at %.6f and a limit to the wait at %.6f", bed, deadline))
	case p.Elsewhere:
	case p.Admission > deadline+timeRounding:
		r.breach(p, fmt.Sprintf("should have been placed elsewhere at %.6f", deadline))
	case p.Admission < bed-timeRounding || complete && p.Admission > bed+timeRounding:
		r.breach(p, fmt.Sprintf("was due a bed at %.6f", bed))
	}
	if !p.Elsewhere {
		r.hold(p)
	}
	return true
}

// hold puts the patient in the bed that was free first, or in one not used yet.
func (r *BedRule) hold(p sim.Patient) {
	if len(r.held) < r.ward.Beds && (len(r.held) == 0 || r.held[0] > p.Arrival) {
		heap.Push(&r.held, p.Discharge+r.ward.Cleaning)
		return
	}
	r.held[0] = p.Discharge + r.ward.Cleaning
	r.held.sinkTop()
}

func (r *BedRule) breach(p sim.Patient, what string) {
	if r.Breaches++; r.Breaches == 1 {
		r.First = fmt.Sprintf("one who came at day %.6f and waited until %.6f %s", p.Arrival, p.Admission, what)
	}
}

// times is a heap with the earliest on top.
type times []float64

// sinkTop is heap.Fix(t, 0) without its calls through an interface, since nearly every patient needs it.
func (t *times) sinkTop() {
	h := *t
	at, time := 0, h[0]
	for child := 1; child < len(h); child = 2*at + 1 {
		if child+1 < len(h) && h[child+1] < h[child] {
			child++
		}
		if time <= h[child] {
			break
		}
		h[at], at = h[child], child
	}
	h[at] = time
}

func (t *times) Len() int           { return len(*t) }
func (t *times) Less(i, j int) bool { return (*t)[i] < (*t)[j] }
func (t *times) Swap(i, j int)      { (*t)[i], (*t)[j] = (*t)[j], (*t)[i] }
func (t *times) Push(x any)         { *t = append(*t, x.(float64)) }

func (t *times) Pop() any {
	last := (*t)[len(*t)-1]
	*t = (*t)[:len(*t)-1]
	return last
}
