package events

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// settle records what becomes of a patient, under the period of the arrival.
func (r *hospitalRun) settle(w *waiter, now ticks, at *place) (discharge ticks) {
	arrivedIn := r.now
	for w.arrival < r.periods[arrivedIn].from {
		arrivedIn--
	}
	t := r.periods[arrivedIn].tally
	if now > w.arrival || at == nil {
		r.tallyWait(t, &w.patient, now-w.arrival, r.threshold, at == nil)
		t.Slots[r.slot(w.arrival)].QueueChange++
		r.periods[r.now].tally.Slots[r.slot(now)].QueueChange--
	}
	if at == nil {
		discharge = now
		r.census.depart(now)
	} else {
		discharge = w.discharge
		if now > w.arrival {
			discharge = r.streams[w.stream].stay.delayed(&w.patient, now)
		}
		t.Hospital.Admissions[at.index]++
		if at.outlier {
			t.Slots[r.slot(w.arrival)].Outliers++
			t.Streams[w.stream].Outliers++
		}
		r.lies(at, now, discharge)
	}
	if r.Trace != nil {
		row := outcome(w, now, discharge, at, r.inDays)
		row.Replication = r.replication
		r.held[w.number-r.firstHeld] = row
	}
	return discharge
}

// outcome is a patient's row in a trace or a replay.
func outcome(w *waiter, now, discharge ticks, at *place, inDays func(ticks) float64) output.Patient {
	row := output.Patient{Arrival: inDays(w.arrival), Admission: inDays(now), Discharge: inDays(discharge), Stream: w.stream, Ward: -1, Elsewhere: at == nil}
	if at != nil {
		row.Ward, row.Outlier = at.ward, at.outlier
	}
	return row
}

// lies records a stay.
func (r *hospitalRun) lies(at *place, now, discharge ticks) {
	r.census.depart(discharge)
	r.addHours(at.index, now, discharge)
	if r.inWard != nil {
		r.inWard[at.ward].arrive(now)
		r.inWard[at.ward].depart(discharge)
	}
}

// addHours adds the hours that strike in from < t ≤ to to one of the tallies' Hours. Each
// goes to its own period, so that a batch's means are those of its own days.
func (r *hospitalRun) addHours(index int, from, to ticks) {
	first, end := from.hour()+1, to.hour()+1
	for i := r.now; ; i++ {
		p := &r.periods[i]
		if end <= p.to.hour() || i == len(r.periods)-1 {
			p.tally.Hospital.Hours[index] += int64(end - first)
			return
		}
		p.tally.Hospital.Hours[index] += int64(p.to.hour() - first)
		first = p.to.hour()
	}
}

// count takes the census of the block's hours, and tallies it and the arrivals.
func (r *hospitalRun) count(counts []int, t *output.Tally) {
	var slots []output.Slot
	measured := t != r.unmeasured
	if measured && r.Hourly {
		slots = t.Slots
	}
	r.census.pass(counts, slots)
	if measured {
		r.tallyDays(t, r.day, every(scenarios.HoursPerDay, counts), r.arrivals.byStream)
	}
	if r.inWard == nil {
		return
	}
	inBeds := make([]int, len(counts))
	for ward := range r.inWard {
		r.inWard[ward].pass(counts, nil)
		for i, n := range counts {
			inBeds[i] += n
		}
		if measured {
			t.AddWardCensus(ward, counts)
		}
	}
	for i := 0; measured && i < len(inBeds); i++ {
		t.AddInBeds(r.day, i, inBeds[i])
	}
}
