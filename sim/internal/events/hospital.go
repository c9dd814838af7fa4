package events

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

const (
	// maxHeldRows bounds the rows that a trace holds back behind one who still waits: 300 MB.
	maxHeldRows = 5_000_000
	// wardRingDays is the reach of each ward's census beyond a block. There may be many wards.
	wardRingDays = 60
)

// Hospital is the engine for several wards, or for one with cleaning. Workers share it.
type Hospital struct {
	Subject output.Subject
	Tables  *Model // of the pooled ward, and so of the very same patients
	// LongestBacklogDays is how long a queue may go uncleared before it counts as growing.
	LongestBacklogDays float64
	// Growing makes the error for such streams, of which so many wait so many days from an empty hospital.
	Growing func(streams []string, waiting int, days int64) error
}

// hospitalRun runs replications, one after another. Each worker has its own.
type hospitalRun struct {
	*Hospital
	replication
	placer *placer
	inWard []census // nil unless the laws of the census are wanted

	// periods are the warm-up, the measured stretches and the closing; now is the one under way.
	periods    []period
	now        int
	unmeasured *output.Tally
	// held has the rows of the trace from the first that has no outcome yet, whose number is firstHeld.
	held      []output.Patient
	firstHeld int64
}

// period is the time from ≤ t < to of one replication.
type period struct {
	from, to ticks
	tally    *output.Tally
}

// Replicator sets up the engine for one worker.
func (h *Hospital) Replicator(run output.Run) output.Replicator { return h.newRun(run).replicate }

func (h *Hospital) newRun(run output.Run) *hospitalRun {
	r := &hospitalRun{Hospital: h, replication: h.Tables.newReplication(run, math.MaxInt), unmeasured: h.Subject.NewTallies(1, false)[0]}
	r.placer = newPlacer(h.Subject.Rules(), r.settle)
	firstWard := len(r.unmeasured.Admissions)
	r.placer.filled = func(ward int, from, to ticks) { r.addHours(firstWard+ward, from, to) }
	for i := 0; run.Census && i < len(r.placer.wards); i++ {
		r.inWard = append(r.inWard, newCensus(math.MaxInt, float64(r.blockDays+wardRingDays)))
	}
	return r
}

func (r *hospitalRun) replicate(k variate.Key, stretches []output.Stretch) error {
	r.start(k, stretches)
	err := r.InBlocks(stretches, r.blockDays, r.runDays)
	measuredWaits := func(l line) bool { return l.since < r.periods[len(stretches)].from }
	for err == nil && slices.ContainsFunc(r.placer.lines, measuredWaits) {
		err = cmp.Or(r.runDays(1, nil), r.Progress(0, false))
	}
	return err
}

func (r *hospitalRun) start(k variate.Key, stretches []output.Stretch) {
	warmup := stretches[0]
	r.begin(k, warmup.From)
	midnight := func(day int64) ticks { return ticks(day-r.origin) * ticksPerDay }
	r.periods = lists.Map(stretches, func(s output.Stretch) period {
		return period{midnight(s.From), midnight(s.To), cmp.Or(s.Tally, r.unmeasured)}
	})
	r.periods = append(r.periods, period{r.periods[len(stretches)-1].to, never, r.unmeasured})
	r.now, r.held, r.firstHeld = 0, r.held[:0], 0
	r.placer.start()
	for i := range r.inWard {
		r.inWard[i].start(r.day)
	}
	if warmup.From < warmup.To {
		r.fillBeds(k)
	}
}

// fillBeds starts each overloaded ward full, as [wardRun.fillBeds] does. A stream's load
// is shared among its home wards by their beds.
func (r *hospitalRun) fillBeds(k variate.Key) {
	lines, wards := r.placer.lines, r.placer.wards
	perBed, utilization := make([]float64, len(lines)), make([]float64, len(wards))
	for i, l := range lines {
		beds := lists.Sum(l.home, func(at place) int { return wards[at.ward].size })
		perBed[i] = r.streams[i].Load() / float64(max(1, beds))
		for _, at := range l.home {
			utilization[at.ward] += perBed[i]
		}
	}
	now := ticks(r.day) * ticksPerDay
	for i, l := range lines {
		source := k.Open(purpose(i, forFirstPatients))
		for _, at := range l.home {
			for n := int(perBed[i] * float64(wards[at.ward].size) / utilization[at.ward]); n > 0 && utilization[at.ward] > 1; n-- {
				discharge := r.streams[i].stay.underWay(r.day, &source)
				r.census.arrive(now)
				r.lies(&at, now, discharge)
				r.placer.occupy(at.ward, now, discharge)
			}
		}
	}
}

// runDays simulates a block of days, all within one period. The tally is nil unless they are measured.
func (r *hospitalRun) runDays(days int, t *output.Tally) error {
	for r.periods[r.now].to <= ticks(r.day)*ticksPerDay {
		r.now++
	}
	end := r.day + int64(days)
	patients := r.arrivals.draw(r.day, end)
	if r.Trace != nil {
		r.held = append(r.held, make([]output.Patient, len(patients))...)
	}
	var next waiter
	for day := r.day; day < end; day++ {
		midnight := ticks(day) * ticksPerDay
		if t != nil {
			t.Queued[day%int64(r.period)] += int64(r.placer.waiting)
			t.Full[day%int64(r.period)] += int64(output.OneIf(r.allFull(midnight)))
		}
		for ; len(patients) > 0 && patients[0].arrival < midnight+ticksPerDay; patients = patients[1:] {
			next.patient = patients[0]
			r.census.arrive(next.arrival)
			r.placer.arrive(&next)
		}
		r.placer.advance(midnight + ticksPerDay - 1)
	}
	r.countInWards(r.count(days, t), t)
	r.day = end
	if err := r.checkQueues(); err != nil {
		return err
	}
	return r.flushTrace()
}

// allFull looks just before a time, as the census does. A bed that was never taken is free at 0.
func (r *hospitalRun) allFull(now ticks) bool {
	for i := range r.placer.wards {
		if r.placer.wards[i].freeAt < max(now, 1) {
			return false
		}
	}
	return true
}

// flushTrace passes on the rows up to the first patient who still waits.
func (r *hospitalRun) flushTrace() error {
	if r.Trace == nil {
		return nil
	}
	end := r.placer.arrived
	for i := range r.placer.lines {
		if l := &r.placer.lines[i]; l.since != never {
			end = min(end, l.first().number)
		}
	}
	from, to := r.inDays(r.periods[0].to), r.inDays(r.periods[len(r.periods)-1].from)
	for ; r.firstHeld < end; r.firstHeld, r.held = r.firstHeld+1, r.held[1:] {
		if row := r.held[0]; row.Arrival >= from && row.Arrival < to {
			if err := r.Trace(row); err != nil {
				return err
			}
		}
	}
	if len(r.held) > maxHeldRows {
		return fmt.Errorf("cannot trace patients in order of arrival when over %d arrive during one wait; leave the trace out", maxHeldRows)
	}
	return nil
}
