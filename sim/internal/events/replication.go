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

// replication is what a worker keeps of the one under way, in a lone ward or in a hospital.
type replication struct {
	*Model
	output.Run
	threshold ticks

	arrivals arrivals
	census   census // of all who are in beds or waiting
	counts   []int  // on each hour of one block

	number int
	// day is the next to be simulated, and first the warm-up's start, both counted from
	// origin. That is the run's day on which the year of that start begins.
	day, first, origin int64
}

// newReplication takes the count beyond so many beds for the queue.
func (m *Model) newReplication(run output.Run, beds int) replication {
	return replication{
		Model: m, Run: run, threshold: ticksOf(run.ThresholdHours), counts: make([]int, m.blockDays*scenarios.HoursPerDay),
		arrivals: arrivals{streams: m.streams}, census: newCensus(beds, m.ringDays()),
	}
}

// begin starts with nobody there, on one of the run's days.
func (r *replication) begin(k variate.Key, start int64) {
	const year = scenarios.DaysPerYear
	r.day = (start%year + year) % year
	r.number, r.first, r.origin = k.Part, r.day, start-r.day
	r.arrivals.start(k)
	r.census.start(r.day)
}

// tallyWait records one who got no bed at once, under the hour and the stream.
func (r *replication) tallyWait(t *output.Tally, p *patient, wait ticks, elsewhere bool) {
	over := elsewhere || wait > r.threshold
	t.Slots[r.slot(p.arrival)].AddWaiter(wait.hours(), over, elsewhere)
	t.Streams[p.stream].AddWaiter(wait.hours(), over, elsewhere)
}

// slot is the hour of the tallies' period in which a time lies.
func (m *Model) slot(t ticks) uint64 {
	if m.period == 1 {
		return t.hour() % scenarios.HoursPerDay
	}
	return t.hour() % scenarios.HoursPerWeek
}

// count returns the census on each hour of a block, and tallies it and the arrivals unless the tally is nil.
func (r *replication) count(days int, t *output.Tally) []int {
	counts := r.counts[:days*scenarios.HoursPerDay]
	var slots []output.Slot
	if t != nil && r.Hourly {
		slots = t.Slots
	}
	r.census.pass(counts, slots)
	if t != nil {
		t.Midnights.Add(r.day, counts, scenarios.HoursPerDay)
		for i, n := range r.arrivals.byStream {
			t.Streams[i].Arrivals += n
		}
	}
	return counts
}

// inDays puts a time on the run's calendar.
func (r *replication) inDays(t ticks) float64 { return (t + ticks(r.origin)*ticksPerDay).days() }
