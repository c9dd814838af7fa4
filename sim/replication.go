package sim

import (
	"context"

	"github.com/wardsim/wardsim/scenarios"
)

// closingBlockDays is the block length after the last measured day. It is short
// because most queues clear within days.
const closingBlockDays = 8

// replicator plays replications, one after another. Each worker has its own.
type replicator struct {
	*model
	ctx    context.Context
	warmup int64
	meter  *meter
	tracer *tracer // nil unless patients are traced

	mechanism                    mechanism
	arrivalSource                stream
	arrivalClock, dischargeClock clock
	queue                        queue
	block                        Path
	day                          int64 // the next to be played
	count                        int   // at its midnight
	patients                     int64 // who arrived on measured days, in all replications so far
}

func newReplicator(ctx context.Context, m *model, s Settings, meter *meter) *replicator {
	r := &replicator{
		model: m, ctx: ctx, warmup: *s.Warmup, meter: meter,
		mechanism:      m.newMechanism(),
		arrivalClock:   clock{profile: newProfile(m.ward.ArrivalShares()), period: period(m.ward)},
		dischargeClock: clock{profile: newProfile(m.ward.DischargeShares()), period: period(m.ward)},
		queue:          queue{threshold: *s.WaitThresholdHours},
		block:          newPath(m.blockDays),
	}
	if s.Trace != nil {
		r.tracer = newTracer(m, s.Trace)
	}
	return r
}

// startingCount is the count before the warm-up: the mean number of beds in
// use. It is nearer the steady state than an empty ward is, and it does not
// depend on the beds, so wards that differ in those keep their patients in step.
func startingCount(w scenarios.Ward) int { return int(w.Load()) }

// replicate plays one replication and adds its stretches to their tallies.
func (r *replicator) replicate(k key, stretches []stretch, tallies []tally) error {
	first := stretches[0].from
	r.day, r.count = first-r.warmup, startingCount(r.ward)
	r.arrivalSource = k.open(forArrivals)
	r.arrivalClock.source, r.dischargeClock.source = k.open(forArrivalTimes), k.open(forDischargeTimes)
	r.mechanism.open(k)
	r.mechanism.start(r.count)
	if r.tracer != nil {
		r.tracer.start(k, r.count)
	}
	if err := r.playUntil(first, r.warmUp); err != nil {
		return err
	}
	if r.mode.followsPatients() {
		r.queue.start(max(0, r.count-r.ward.Beds))
	}
	for _, s := range stretches {
		if err := r.playUntil(s.to, func(p Path) error { return r.measure(p, &tallies[s.batch]) }); err != nil {
			return err
		}
	}
	return r.close()
}

// playUntil plays the days before end, and hands each block to use.
func (r *replicator) playUntil(end int64, use func(Path) error) error {
	for r.day < end {
		p := r.block.days(0, int(min(int64(r.blockDays), end-r.day)))
		r.drawArrivals(&r.arrivalSource, r.phase(r.day), p.Arrivals)
		if err := r.play(p, use); err != nil {
			return err
		}
	}
	return nil
}

// play plays one block, whose arrivals are drawn.
func (r *replicator) play(p Path, use func(Path) error) error {
	if err := r.ctx.Err(); err != nil {
		return err
	}
	p.Counts[0] = r.count
	r.mechanism.advance(p)
	err := use(p)
	r.day, r.count = r.day+int64(len(p.Arrivals)), p.Counts[len(p.Arrivals)]
	return err
}

// warmUp needs no times of day, since the midnight counts do not depend on them.
func (r *replicator) warmUp(p Path) error {
	if r.tracer != nil {
		r.tracer.warmUp(p)
	}
	r.meter.add(float64(len(p.Arrivals)) * countingCost(r.ward, r.mode))
	return nil
}

func (r *replicator) measure(p Path, t *tally) error {
	days := len(p.Arrivals)
	t.addMidnights(p.Counts[:days], r.phase(r.day), period(r.ward))
	r.patients += int64(sum(p.Arrivals))
	r.meter.add(float64(days) * measuringCost(r.ward, r.mode))
	if !r.mode.followsPatients() {
		return nil
	}
	return r.followPatients(p, &t.slots)
}

func (r *replicator) followPatients(p Path, t *slots) error {
	phase := r.phase(r.day)
	arrivals, discharges := r.arrivalClock.draw(p.Arrivals, phase), r.dischargeClock.draw(p.Discharges, phase)
	r.queue.serve(t, r.day, max(0, r.ward.Beds-p.Counts[0]), arrivals, discharges)
	if r.tracer == nil {
		return nil
	}
	return r.tracer.follow(r.day, p, arrivals.times, discharges.times)
}

// close plays on until every measured patient has a bed and, for a trace, has
// left. Later arrivals could not delay them, so there are none.
func (r *replicator) close() error {
	var unmeasured slots
	for r.queue.length() > 0 || r.tracer != nil && r.tracer.pending() {
		p := r.block.days(0, min(r.blockDays, closingBlockDays))
		clear(p.Arrivals)
		if err := r.play(p, func(p Path) error { return r.followPatients(p, &unmeasured) }); err != nil {
			return err
		}
	}
	return nil
}
