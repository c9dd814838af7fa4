package events

import (
	"cmp"
	"context"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

const (
	// backlogsPerEpoch is how many of its longest backlogs an epoch must have room for. A
	// queue with no drift at all is that tame with a chance of about e^(−0.85 × 10).
	backlogsPerEpoch = 10
	// slowestGrowth is the least overload that a pilot cannot mistake for a steady wait: at
	// an overload of ε the wait grows by ε days a day.
	slowestGrowth = 0.001
	// pilotFamily keeps the pilot's random numbers apart from those of runs and paths.
	pilotFamily = 2
)

// Pilot runs the hospital until its queues have shown that they clear, and returns the
// days of their longest backlog. The error is that of Growing if one does not clear.
//
// A backlog is a run of midnights at which the head of a stream's queue has waited longer
// than the rules explain. The pilot has epochs of doubling length, and ends with the first
// in which every backlog is short, or after mostDays. Its seed is fixed, so the verdict
// depends on the hospital alone.
func (h *Hospital) Pilot(ctx context.Context, firstEpoch, mostDays int64) (longest int64, err error) {
	r := h.newRun(output.Run{})
	r.start(variate.Key{Family: pilotFamily}, []output.Stretch{{}}) // nothing is measured
	cleared := make([]int64, len(r.streams))
	for epoch := firstEpoch; r.day < mostDays; epoch *= 2 {
		start, usualWait := r.day, min(h.explainedWait(), ticks(slowestGrowth*float64(epoch)*float64(ticksPerDay)))
		for longest = 0; r.day < min(start+epoch, mostDays); {
			if err := cmp.Or(r.runDays(1, nil), ctx.Err()); err != nil {
				return 0, err
			}
			backlog := int64(0)
			for i := range cleared {
				if !r.behind(i, usualWait) {
					cleared[i] = r.day
				}
				backlog = max(backlog, r.day-cleared[i])
			}
			longest = max(longest, min(backlog, r.day-start))
			if float64(backlog) > h.LongestBacklogDays {
				if err := r.backlog(func(i int) bool { return 2*(r.day-cleared[i]) > backlog }); err != nil {
					return 0, err
				}
			}
		}
		if longest*backlogsPerEpoch <= epoch {
			break
		}
	}
	return longest, nil
}

// explainedWait is the longest that a queue can stay for good without growing. Those who
// may not overflow or leave before some time can keep all others waiting as long.
func (h *Hospital) explainedWait() ticks {
	hours := 0.0
	for _, s := range h.Subject.Rules().Streams {
		hours = max(hours, s.OverflowAfterHours)
		if s.ElsewhereAfterHours != nil {
			hours = max(hours, *s.ElsewhereAfterHours)
		}
	}
	return ticksOf(hours + scenarios.HoursPerDay) // and until the next round, or the next day's discharges
}

// behind reports whether a stream that is never placed elsewhere has a patient who has waited longer than this.
func (r *hospitalRun) behind(stream int, wait ticks) bool {
	l := &r.placer.lines[stream]
	return l.patience > forever && ticks(r.day)*ticksPerDay-l.since > wait
}

// backlog is the error for the chosen streams that are behind, or nil if none is.
func (r *hospitalRun) backlog(chosen func(stream int) bool) error {
	var names []string
	waiting, explained := 0, r.explainedWait()
	for i, l := range r.placer.lines {
		if chosen(i) && r.behind(i, explained) {
			names, waiting = append(names, r.streams[i].Name), waiting+len(l.queue)-l.head
		}
	}
	if names == nil {
		return nil
	}
	return r.Growing(names, waiting, r.day-r.first)
}

// checkQueues ends any run in which too many wait, or in which a stream too rare for the
// pilot to meet never gets a bed.
func (r *hospitalRun) checkQueues() error {
	if r.placer.waiting > maxWaiting {
		long := func(i int) bool { return len(r.placer.lines[i].queue) >= maxWaiting/(10*len(r.streams)) } // a tenth of an even share
		return cmp.Or(r.backlog(long), errLongQueue)
	}
	longest := ticksOf(r.LongestBacklogDays * scenarios.HoursPerDay)
	for i := 0; r.placer.waiting > 0 && i < len(r.streams); i++ {
		if r.behind(i, longest) {
			return r.backlog(func(i int) bool { return r.behind(i, longest/2) })
		}
	}
	return nil
}
