package events

import (
	"cmp"
	"context"
	"math"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// replayBlock is the patients between two looks at the context: some milliseconds' work.
const replayBlock = 1 << 15

// Replay places given patients, from an empty hospital, and fills in their outcomes. Each
// has an Arrival, a Stream, and the Discharge that a bed at once would bring.
func Replay[Row ~output.Patient](ctx context.Context, h scenarios.Hospital, patients []Row) error {
	inTicks := func(days float64) ticks { return ticksOf(days * scenarios.HoursPerDay) }
	inDays := func(t ticks) float64 { return float64(t) / float64(ticksPerDay) }
	p := newPlacer(h, func(w *waiter, now ticks, at *place) (discharge ticks) {
		switch {
		case at == nil:
			discharge = now
		case w.discharge.day() == w.arrival.day(): // a same-day stay keeps its length
			discharge = w.discharge + now - w.arrival
		default: // any other keeps its midnights and its time of discharge
			discharge = w.discharge + ticks(now.day()-w.arrival.day())*ticksPerDay
		}
		given, row := output.Patient(patients[w.word]), outcome(w, now, discharge, at, inDays)
		row.Replication, row.Arrival = given.Replication, given.Arrival // and so no time that is kept is rounded
		if now == w.arrival {
			row.Admission = given.Arrival
		}
		switch discharge {
		case now:
			row.Discharge = row.Admission
		case w.discharge:
			row.Discharge = given.Discharge
		}
		patients[w.word] = Row(row)
		return discharge
	})
	order := make([]int, len(patients))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int {
		return cmp.Or(cmp.Compare(output.Patient(patients[a]).Arrival, output.Patient(patients[b]).Arrival), a-b)
	})
	p.start()
	var next waiter
	for block := range slices.Chunk(order, replayBlock) {
		if err := ctx.Err(); err != nil {
			return err
		}
		for _, i := range block {
			given := output.Patient(patients[i])
			next.patient = patient{arrival: inTicks(given.Arrival), discharge: inTicks(given.Discharge), word: uint64(i), stream: given.Stream}
			p.arrive(&next)
		}
	}
	p.dropHopelessRounds()
	for p.events.next() != never && ctx.Err() == nil {
		p.advance(p.events.next())
	}
	for _, l := range p.lines {
		for _, w := range l.queue[l.head:] {
			given := output.Patient(patients[w.word])
			given.Admission, given.Discharge, given.Ward, given.Outlier, given.Elsewhere = math.Inf(1), math.Inf(1), -1, false, false
			patients[w.word] = Row(given)
		}
	}
	return ctx.Err()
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
