package events

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// wardRun runs the replications of a lone ward, one after another. Each worker has its own.
type wardRun struct {
	replication
	beds     beds
	controls *controls // nil unless they are recorded
}

// Replicator sets up the engine for one worker.
func (m *Model) Replicator(run output.Run) output.Replicator {
	r := &wardRun{m.newReplication(run, m.ward.Beds), beds{limit: m.ward.Beds}, newControls(run.Controls, m.blockDays)}
	return r.replicate
}

func (r *wardRun) replicate(k variate.Key, stretches []output.Stretch) error {
	warmup := stretches[0]
	r.begin(k, warmup.From)
	r.beds.start()
	if warmup.From < warmup.To && r.ward.Utilization() > 1 {
		r.fillBeds(k)
	}
	if r.controls != nil {
		r.controls.start(r.day, &r.beds)
	}
	return r.InBlocks(stretches, r.blockDays, r.runDays)
}

// fillBeds starts an overloaded ward full, with each patient part of the way
// through a stay. From empty, and with nearly fixed stays, it would fill and free
// all its beds together, and go on doing so long after any warm-up. Any other ward
// starts empty: too few patients are forgotten as fast as the beds turn over, but
// too many make a queue that a large, busy ward is slow to drain.
func (r *wardRun) fillBeds(k variate.Key) {
	now, share := ticks(r.day)*ticksPerDay, 1/r.ward.Utilization()
	for i := range r.streams {
		s, source := &r.streams[i], k.Open(purpose(i, forFirstPatients))
		for range int(s.Load() * share) {
			discharge := s.stay.underWay(r.day, &source)
			r.beds.earliest(now)
			r.beds.occupy(discharge)
			r.census.count++
			r.census.depart(discharge)
		}
	}
}

// runDays simulates a block of days. The tally is nil in a warm-up.
func (r *wardRun) runDays(days int, t *output.Tally) error {
	if err := r.serve(r.arrivals.draw(r.day, r.day+int64(days)), t); err != nil {
		return err
	}
	counts := r.count(days, t)
	if r.controls != nil {
		r.controls.Pass(counts, r.controls.StepHours, t.ControlSums())
	}
	if t != nil && r.Census {
		for i, count := range counts {
			counts[i] = min(count, r.ward.Beds)
		}
		t.Census.Add(r.day*scenarios.HoursPerDay, counts, 1)
	}
	r.day += int64(days)
	if r.census.count-r.ward.Beds > maxWaiting {
		return errLongQueue
	}
	return nil
}

// serve decides what becomes of each patient.
func (r *wardRun) serve(patients []patient, t *output.Tally) error {
	tracing := t != nil && r.Trace != nil
	for i := range patients {
		p := &patients[i]
		admission, departure, elsewhere := p.arrival, p.discharge, false
		if freeAt := r.beds.earliest(p.arrival); freeAt > p.arrival {
			s := &r.streams[p.stream]
			elsewhere = freeAt-p.arrival > s.patience
			if elsewhere {
				admission, departure = p.arrival+s.patience, p.arrival+s.patience
			} else {
				admission, departure = freeAt, s.stay.delayed(p, freeAt)
			}
			if t != nil {
				r.tallyWait(t, p, admission-p.arrival, elsewhere)
			}
		}
		if !elsewhere {
			r.beds.occupy(departure)
		}
		r.census.arrive(p.arrival)
		r.census.depart(departure)
		if r.controls != nil {
			r.controls.arrive(r.day, p, &r.streams[p.stream].stay, admission, departure, elsewhere)
		}
		if tracing {
			if err := r.Trace(output.Patient{
				Replication: r.number, Arrival: r.inDays(p.arrival), Admission: r.inDays(admission), Discharge: r.inDays(departure),
				Stream: p.stream, Elsewhere: elsewhere,
			}); err != nil {
				return err
			}
		}
	}
	return nil
}
