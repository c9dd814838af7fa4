package daily

import (
	"cmp"

	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// closingBlockDays is the block length after the last measured day. It is short
// because most queues clear within days.
const closingBlockDays = 8

// replicator runs replications, one after another. Each worker has its own.
type replicator struct {
	*Model
	output.Run
	tracer   *tracer   // nil unless patients are traced
	controls *controls // nil unless they are recorded

	mechanism                    mechanism
	arrivalSource                variate.Source
	arrivalTimes, dischargeTimes timeSampler
	queue                        queue
	unmeasured                   *output.Tally // takes the days after the last measured one
	block                        output.Path
	day                          int64 // the next to be simulated
	count                        int   // at its midnight
}

// Replicator sets up the engine for one worker.
func (m *Model) Replicator(run output.Run) output.Replicator {
	r := &replicator{
		Model: m, Run: run, mechanism: m.newMechanism(), queue: queue{threshold: run.ThresholdHours}, block: output.NewPath(m.blockDays),
		unmeasured:     output.Subject{Ward: m.ward}.NewTallies(1, false)[0],
		arrivalTimes:   timeSampler{profile: newProfile(m.ward.ArrivalShares()), period: len(m.arrivals)},
		dischargeTimes: timeSampler{profile: newProfile(m.ward.DischargeShares()), period: len(m.arrivals)},
	}
	if run.Trace != nil {
		r.tracer = newTracer(m, run.Trace)
	}
	if run.Controls != nil {
		r.controls = &controls{run.Controls.NewRecorder(m.blockDays), m.newMechanism().(*original)}
	}
	return r.replicate
}

func (r *replicator) replicate(k variate.Key, stretches []output.Stretch) error {
	// The mean number of beds in use is nearer the steady state than an empty ward
	// is. It does not depend on the beds, so wards that differ in those stay in step.
	r.day, r.count = stretches[0].From, int(r.ward.Load())
	r.arrivalSource = k.Open(forArrivals)
	r.arrivalTimes.source, r.dischargeTimes.source = k.Open(forArrivalTimes), k.Open(forDischargeTimes)
	r.mechanism.open(k)
	r.mechanism.start(r.count)
	if r.tracer != nil {
		r.tracer.start(k, r.count)
	}
	if r.controls != nil {
		r.controls.start(k, r.day, r.count)
	}
	if err := r.InBlocks(stretches[:1], r.blockDays, r.runDays); err != nil {
		return err
	}
	r.queue.start(max(0, r.count-r.ward.Beds) * output.OneIf(r.hourly))
	err := r.InBlocks(stretches[1:], r.blockDays, r.runDays)
	// Go on until every measured patient has a bed and, for a trace, has left.
	for err == nil && (r.queue.length() > 0 || r.tracer != nil && r.tracer.pending()) {
		err = cmp.Or(r.runDays(min(r.blockDays, closingBlockDays), r.unmeasured), r.Progress(0, false))
	}
	return err
}

// runDays simulates, tallies and traces a block. A warm-up has no tally, and needs no
// times of day, since the midnight counts do not depend on them.
func (r *replicator) runDays(days int, t *output.Tally) error {
	p, first, phase := r.block.Days(0, days), r.day, r.phase(r.day)
	if t == r.unmeasured {
		clear(p.Arrivals) // they could delay no measured patient
	} else {
		r.drawArrivals(&r.arrivalSource, phase, p.Arrivals)
	}
	p.Counts[0] = r.count
	r.mechanism.advance(p)
	r.day, r.count = first+int64(days), p.Counts[days]
	if r.controls != nil {
		r.controls.record(p, t.ControlSums())
	}
	if t == nil {
		if r.tracer != nil {
			r.tracer.warmUp(p)
		}
		return nil
	}
	t.Midnights.Add(first, p.Counts[:days], 1)
	t.Streams[0].Arrivals += int64(sum(p.Arrivals))
	if !r.hourly {
		return nil
	}
	arrivals, discharges := r.arrivalTimes.draw(p.Arrivals, phase), r.dischargeTimes.draw(p.Discharges, phase)
	r.queue.serve(t.Slots, first, max(0, r.ward.Beds-p.Counts[0]), arrivals, discharges)
	if r.tracer == nil {
		return nil
	}
	return r.tracer.follow(first, p, arrivals.times, discharges.times)
}
