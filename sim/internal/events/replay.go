package events

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// replayBlock is the patients between two looks at the context: some milliseconds' work.
const replayBlock = 1 << 15

// Replay places n given patients, from an empty hospital, and fills in their outcomes. The
// row of each has an Arrival, a Stream, and the Discharge that a bed at once would bring.
func Replay(ctx context.Context, h scenarios.Hospital, n int, rowOf func(i int) *output.Patient) error {
	p := newPlacer(h, func(w *waiter, now ticks, at *place) ticks { return replayed(rowOf(int(w.word)), w, now, at) })
	order := lists.Make(n, func(i int) int { return i })
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(rowOf(a).Arrival, rowOf(b).Arrival), a-b) })
	inTicks := func(days float64) ticks { return ticksOf(days * scenarios.HoursPerDay) }
	p.start()
	var next waiter
	for block := range slices.Chunk(order, replayBlock) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, i := range block {
			row := rowOf(i)
			next.arrival, next.discharge, next.word, next.stream = inTicks(row.Arrival), inTicks(row.Discharge), uint64(i), row.Stream
			p.arrive(&next)
		}
	}
	p.dropHopelessRounds()
	for p.events.next() != never && ctx.Err() == nil {
		p.advance(p.events.next())
	}
	for _, l := range p.lines {
		for _, w := range l.queue[l.head:] {
			row := rowOf(int(w.word))
			row.Admission, row.Discharge, row.Ward, row.Outlier, row.Elsewhere = math.Inf(1), math.Inf(1), -1, false, false
		}
	}
	return ctx.Err()
}

// replayed fills in a given patient's outcome, and returns the discharge. A time that is kept is not rounded.
func replayed(row *output.Patient, w *waiter, now ticks, at *place) (discharge ticks) {
	switch {
	case at == nil:
		discharge = now
	case w.discharge.day() == w.arrival.day(): // a same-day stay keeps its length
		discharge = w.discharge + now - w.arrival
	default: // any other keeps its midnights and its time of discharge
		discharge = w.discharge + ticks(now.day()-w.arrival.day())*ticksPerDay
	}
	row.Admission = row.Arrival
	if now != w.arrival {
		row.Admission = now.days()
	}
	if discharge == now {
		row.Discharge = row.Admission
	} else if discharge != w.discharge {
		row.Discharge = discharge.days()
	}
	setPlace(row, at)
	return discharge
}

// dropHopelessRounds ends the rounds of streams whose overflow wards never take an outlier,
// so that the events come to an end.
func (p *placer) dropHopelessRounds() {
	for i := range p.lines {
		l := &p.lines[i]
		if !slices.ContainsFunc(l.overflow, func(at place) bool { return p.wards[at.ward].spareAt != never }) {
			l.overflow = nil
		}
	}
}
