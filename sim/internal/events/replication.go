package events

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// What each stream of patients draws random numbers for.
const (
	forArrivals = iota
	forFirstPatients
	purposes
	// firstPurpose keeps these apart from the other engine's.
	firstPurpose = 100
)

func purpose(stream, use int) variate.Purpose {
	return variate.Purpose(firstPurpose + stream*purposes + use)
}

// replicator runs replications, one after another. Each worker has its own.
type replicator struct {
	*Model
	output.Run
	threshold ticks

	arrivals arrivals
	beds     beds
	census   census
	controls *controls // nil unless they are recorded
	counts   []int     // on each hour of one block

	calendar
}

// calendar is where one replication stands.
type calendar struct {
	replication int
	// day is the next to be simulated, and first the warm-up's start, both counted from
	// origin. That is the run's day on which the year of that start begins.
	day, first, origin int64
}

func newCalendar(replication int, start int64) calendar {
	const year = scenarios.DaysPerYear
	day := (start%year + year) % year
	return calendar{replication: replication, day: day, first: day, origin: start - day}
}

// Replicator sets up the engine for one worker.
func (m *Model) Replicator(run output.Run) output.Replicator {
	r := &replicator{
		Model: m, Run: run, threshold: ticksOf(run.ThresholdHours), counts: make([]int, m.blockDays*scenarios.HoursPerDay),
		arrivals: arrivals{streams: m.streams}, beds: beds{limit: m.ward.Beds}, census: newCensus(m.ward.Beds, m.ringDays()),
		controls: newControls(run.Controls, m.blockDays),
	}
	return r.replicate
}

func (r *replicator) replicate(k variate.Key, stretches []output.Stretch, tallies []output.Tally) error {
	r.calendar = newCalendar(k.Part, stretches[0].From-r.Warmup)
	r.arrivals.start(k)
	r.beds.start()
	r.census.start(r.day)
	if r.Warmup > 0 && r.ward.Utilization() > 1 {
		r.fillBeds(k)
	}
	if r.controls != nil {
		r.controls.start(r.day, &r.beds)
	}
	err := r.runUntil(stretches[0].From, output.WarmingUp, nil)
	for i := 0; err == nil && i < len(stretches); i++ {
		err = r.runUntil(stretches[i].To, output.Measuring, &tallies[stretches[i].Batch])
	}
	return err
}

// fillBeds starts an overloaded ward full, with each patient part of the way
// through a stay. From empty, and with nearly fixed stays, it would fill and free
// all its beds together, and go on doing so long after any warm-up. Any other ward
// starts empty: too few patients are forgotten as fast as the beds turn over, but
// too many make a queue that a large, busy ward is slow to drain.
func (r *replicator) fillBeds(k variate.Key) {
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

// runUntil simulates the run's days before end, a block at a time. The tally is
// nil in a warm-up.
func (r *replicator) runUntil(end int64, stage output.Stage, t *output.Tally) error {
	for end -= r.origin; r.day < end; {
		days := min(int64(r.blockDays), end-r.day)
		if err := r.serve(r.arrivals.draw(r.day, r.day+days), t); err != nil {
			return err
		}
		r.count(r.counts[:days*scenarios.HoursPerDay], t)
		r.day += days
		if r.census.count-r.ward.Beds > maxWaiting {
			return errLongQueue
		}
		if err := r.Progress(int(days), stage); err != nil {
			return err
		}
	}
	return nil
}

// serve decides what becomes of each patient.
func (r *replicator) serve(patients []patient, t *output.Tally) error {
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
				r.tallyWait(t, p, admission-p.arrival, r.threshold, elsewhere)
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
				Replication: r.replication, Arrival: r.inDays(p.arrival), Admission: r.inDays(admission), Discharge: r.inDays(departure),
				Stream: p.stream, Elsewhere: elsewhere,
			}); err != nil {
				return err
			}
		}
	}
	return nil
}

// tallyWait records one who got no bed at once, under the hour and the stream.
func (m *Model) tallyWait(t *output.Tally, p *patient, wait, threshold ticks, elsewhere bool) {
	over := elsewhere || wait > threshold
	t.Slots[m.slot(p.arrival)].AddWaiter(wait.hours(), over, elsewhere)
	t.Streams[p.stream].AddWaiter(wait.hours(), over, elsewhere)
}

// slot is the hour of the tallies' period in which a time lies.
func (m *Model) slot(t ticks) uint64 {
	if m.period == 1 {
		return t.hour() % scenarios.HoursPerDay
	}
	return t.hour() % scenarios.HoursPerWeek
}

// count takes the census of the block's hours, and tallies it and the arrivals.
func (r *replicator) count(counts []int, t *output.Tally) {
	var slots []output.Slot
	if t != nil && r.Hourly {
		slots = t.Slots
	}
	r.census.pass(counts, slots)
	for i := 0; t != nil && t.Census != nil && i < len(counts); i++ {
		t.AddInBeds(r.day, i, min(counts[i], r.ward.Beds))
	}
	hours := 1 // between the counts
	if r.controls != nil {
		hours = r.controls.StepHours
		counts = every(hours, counts)
		r.controls.Pass(counts, t.ControlSums())
	}
	if t != nil {
		r.tallyDays(t, r.day, every(scenarios.HoursPerDay/hours, counts), r.arrivals.byStream)
	}
}

// tallyDays records the midnight counts of a block that begins on the given day, and each stream's arrivals.
func (m *Model) tallyDays(t *output.Tally, day int64, midnights []int, arrivals []int64) {
	t.AddMidnights(midnights, int(day%int64(m.period)), m.period)
	for i, n := range arrivals {
		t.Streams[i].Arrivals += n
	}
}

// inDays puts a time on the run's calendar.
func (c *calendar) inDays(t ticks) float64 {
	return float64(t+ticks(c.origin)*ticksPerDay) / float64(ticksPerDay)
}
