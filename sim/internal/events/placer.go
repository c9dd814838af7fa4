package events

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// never is later than any event.
	never ticks = math.MaxInt64
	// shortQueue is too short to be worth closing up, since it will soon be empty.
	shortQueue = 32
)

// placer applies a hospital's rules: who gets which bed, and when. It knows nothing of
// where the patients come from, so a simulation and a replay share it.
//
// A discharge matters only to those who wait, so it enters the event list only while
// somebody wants that ward. And within a stream the first to arrive is always the first
// to leave the queue, so only its head needs an event. The list thus has one slot for each
// ward and each stream, however long the queues are.
//
// At one instant beds come free first, then the heads of the queues act in order of
// arrival, and then new patients arrive.
type placer struct {
	wards   []ward
	lines   []line // one for each stream
	events  eventList
	waiting int   // in all lines
	blocked int   // lines that are
	arrived int64 // so far
	// settle is told what becomes of a patient, and returns the discharge. The place is
	// nil for one who is placed elsewhere.
	settle func(w *waiter, now ticks, at *place) (discharge ticks)
	// filled, unless it is nil, is told of each time for which a ward is full.
	filled func(ward int, from, to ticks)
}

// place is a ward as one stream may use it.
type place struct {
	stream, ward int
	index        int // in [scenarios.Hospital.Placements]
	outlier      bool
}

// waiter is a patient who has no bed yet. number counts the arrivals, from 0.
type waiter struct {
	patient
	number int64
}

// line is a stream's rules and its queue.
type line struct {
	// since is the head's arrival, or never. blocked says that the head may overflow at any
	// time, and has found no ward.
	since   ticks
	blocked bool
	queue   []waiter
	head    int

	home, overflow  []place
	after, patience ticks
	rounds          []int // in order, or nil
}

func newPlacer(h scenarios.Hospital, settle func(*waiter, ticks, *place) ticks) *placer {
	p := &placer{lines: make([]line, len(h.Streams)), events: newEventList(len(h.Wards) + len(h.Streams)), settle: settle}
	for _, w := range h.Wards {
		p.wards = append(p.wards, ward{size: w.Beds, reserved: w.ReservedBeds, cleaning: ticksOf(w.CleaningHours)})
	}
	for i, s := range h.Streams {
		p.lines[i] = line{after: ticksOf(s.OverflowAfterHours), patience: patienceOf(s.Stream), rounds: slices.Sorted(slices.Values(s.OverflowRounds))}
	}
	for i, placement := range h.Placements() {
		at := place{stream: placement.Stream, ward: placement.Ward, index: i, outlier: placement.Outlier}
		l, w := &p.lines[at.stream], &p.wards[at.ward]
		if at.outlier {
			l.overflow, w.overflowFor = append(l.overflow, at), append(w.overflowFor, at)
		} else {
			l.home, w.homeTo = append(l.home, at), append(w.homeTo, at)
		}
	}
	return p
}

// start empties the hospital.
func (p *placer) start() {
	for i := range p.wards {
		p.wards[i].start()
	}
	for i := range p.lines {
		p.lines[i].empty()
	}
	p.events.clear()
	p.waiting, p.blocked, p.arrived = 0, 0, 0
}

// arrive takes the next patient, in order of arrival.
func (p *placer) arrive(w *waiter) {
	now, l := w.arrival, &p.lines[w.stream]
	w.number = p.arrived
	p.arrived++
	if p.events.next() <= now {
		p.advance(now)
	}
	for i := range l.home {
		if at := &l.home[i]; p.wards[at.ward].freeAt <= now {
			p.admit(w, now, at)
			return
		}
	}
	if !l.blocked && l.mayOverflowAt(now, now) == now && p.overflow(w, now) {
		return
	}
	if l.patience == 0 {
		p.settle(w, now, nil)
		return
	}
	p.waiting++
	l.queue = append(l.queue, *w)
	if l.since == never {
		l.since = now
		for _, at := range l.home {
			p.watch(at.ward, p.wards[at.ward].freeAt)
		}
		p.schedule(w.stream, now)
	}
}

func (p *placer) admit(w *waiter, now ticks, at *place) {
	p.occupy(at.ward, now, p.settle(w, now, at))
}

func (p *placer) occupy(ward int, now, discharge ticks) {
	w := &p.wards[ward]
	w.occupy(now, discharge)
	if w.freeAt > now && p.filled != nil {
		p.filled(ward, now, w.freeAt)
	}
}

// overflow admits the patient to the first overflow ward that takes an outlier, if any does.
func (p *placer) overflow(w *waiter, now ticks) bool {
	places := p.lines[w.stream].overflow
	for i := range places {
		if at := &places[i]; p.wards[at.ward].spareAt <= now {
			p.admit(w, now, at)
			return true
		}
	}
	return false
}

// mayOverflowAt is the first time, from a given one on, at which an arrival may overflow.
// A round is the last tick before its hour.
func (l *line) mayOverflowAt(arrival, from ticks) ticks {
	if l.overflow == nil {
		return never
	}
	from = max(from, arrival+l.after)
	if l.rounds == nil {
		return from
	}
	midnight := ticks(from.day()) * ticksPerDay
	for _, hour := range l.rounds {
		if round := midnight + ticks(hour)*ticksPerHour - 1; round >= from {
			return round
		}
	}
	return midnight + ticksPerDay + ticks(l.rounds[0])*ticksPerHour - 1
}

// advance handles all events up to a time, that included.
func (p *placer) advance(until ticks) {
	for p.events.next() <= until {
		now, slot := p.events.next(), p.events.nextSlot()
		if slot < len(p.wards) {
			p.offerBed(slot, now)
		} else {
			p.headActs(slot-len(p.wards), now)
		}
	}
}

// watch sees to it that the ward offers its beds no later than the given time. An
// offer that finds the bed gone, or nobody waiting, does no harm.
func (p *placer) watch(ward int, at ticks) {
	if at < p.events.timeOf(ward) {
		p.events.set(ward, at, bedsFirst)
	}
}

// offerBed gives a free bed to the longest-waiting patient for whom the ward is home, or
// else to the longest-waiting one who may overflow there. It then watches for the next.
func (p *placer) offerBed(i int, now ticks) {
	w := &p.wards[i]
	at, from := p.claimant(w)
	if from <= now {
		p.admit(p.lines[at.stream].first(), now, at)
		p.dequeue(at.stream, now)
		_, from = p.claimant(w)
	}
	p.events.set(i, max(from, now), bedsFirst)
}

// claimant is the stream whose head is next for a ward, and when the ward can take them.
func (p *placer) claimant(w *ward) (at *place, from ticks) {
	since := never
	for i := range w.homeTo {
		if l := &p.lines[w.homeTo[i].stream]; l.since < since {
			at, since = &w.homeTo[i], l.since
		}
	}
	if at != nil {
		return at, w.freeAt
	}
	for i := 0; p.blocked > 0 && i < len(w.overflowFor); i++ {
		if l := &p.lines[w.overflowFor[i].stream]; l.blocked && l.since < since {
			at, since = &w.overflowFor[i], l.since
		}
	}
	if at != nil {
		return at, w.spareAt
	}
	return nil, never
}

// headActs lets the head of a queue try to overflow, and then leave if its time is up.
func (p *placer) headActs(stream int, now ticks) {
	l := &p.lines[stream]
	trying := !l.blocked && l.mayOverflowAt(l.since, now) == now
	switch {
	case trying && p.overflow(l.first(), now):
		p.dequeue(stream, now)
	case now-l.since >= l.patience:
		p.settle(l.first(), now, nil)
		p.dequeue(stream, now)
	default:
		if l.rounds == nil {
			l.blocked = true
			p.blocked++
			for _, at := range l.overflow {
				p.watch(at.ward, p.wards[at.ward].spareAt)
			}
		}
		p.schedule(stream, now+1)
	}
}

func (l *line) empty() { l.since, l.blocked, l.queue, l.head = never, false, l.queue[:0], 0 }

func (l *line) first() *waiter { return &l.queue[l.head] }

// dequeue removes the head of a queue.
func (p *placer) dequeue(stream int, now ticks) {
	l := &p.lines[stream]
	p.waiting--
	l.head++
	if l.blocked && (l.head == len(l.queue) || l.first().arrival+l.after > now) {
		l.blocked = false
		p.blocked--
	}
	if l.head == len(l.queue) {
		l.empty()
		p.events.set(len(p.wards)+stream, never, 0)
		return
	}
	if l.head >= max(shortQueue, len(l.queue)/2) { // closing up only then keeps the cost of a patient bounded
		l.queue, l.head = l.queue[:copy(l.queue, l.queue[l.head:])], 0
	}
	l.since = l.first().arrival
	p.schedule(stream, now)
}

// schedule enters the head's next act: to try the overflow wards, no sooner than from, or to leave.
func (p *placer) schedule(stream int, from ticks) {
	l := &p.lines[stream]
	at := l.since + l.patience
	if !l.blocked {
		at = min(at, l.mayOverflowAt(l.since, from))
	}
	p.events.set(len(p.wards)+stream, at, l.first().number+1)
}
