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
		r.tallyWait(t, &w.patient, now-w.arrival, at == nil)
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
		t.Admissions[at.index]++
		if at.outlier {
			t.Slots[r.slot(w.arrival)].Outliers++
			t.Streams[w.stream].Outliers++
		}
		r.lies(at, now, discharge)
	}
	if r.Trace != nil {
		row := &r.held[w.number-r.firstHeld]
		*row = output.Patient{Replication: r.number, Arrival: r.inDays(w.arrival),
			Admission: r.inDays(now), Discharge: r.inDays(discharge), Stream: w.stream}
		setPlace(row, at)
	}
	return discharge
}

// setPlace says in a row of a trace or a replay where its patient lies.
func setPlace(row *output.Patient, at *place) {
	row.Ward, row.Outlier, row.Elsewhere = -1, false, at == nil
	if at != nil {
		row.Ward, row.Outlier = at.ward, at.outlier
	}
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
			p.tally.Hours[index] += int64(end - first)
			return
		}
		p.tally.Hours[index] += int64(p.to.hour() - first)
		first = p.to.hour()
	}
}

// countInWards takes each ward's census on the hours of a block, if that is wanted. It overwrites counts.
func (r *hospitalRun) countInWards(counts []int, t *output.Tally) {
	if r.inWard == nil {
		return
	}
	inBeds := make([]int, len(counts))
	for ward := range r.inWard {
		r.inWard[ward].pass(counts, nil)
		for i, n := range counts {
			inBeds[i] += n
		}
		if t != nil {
			t.WardCensus[ward].AddEvery(counts, 1)
		}
	}
	if t != nil {
		t.Census.Add(r.day*scenarios.HoursPerDay, inBeds, 1)
	}
}
