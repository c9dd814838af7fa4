package sim

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// usualBatches gives a t interval within 2% of the normal one, and keeps
	// tests at far smaller levels than 5% sound.
	usualBatches = 64
	// mostBatches bounds a result's size. More replications than this share
	// usualBatches between them.
	mostBatches = 2 * usualBatches
	// shortestStretch, in days, keeps a short run and its trace in useful pieces.
	shortestStretch = 4 * scenarios.DaysPerWeek
)

// layout divides a run's measured days into replications and batches. Either a
// replication is cut into several batches, or a batch is made of whole
// replications.
type layout struct {
	days         int64
	replications int
	cuts         int // stretches in each replication
	batches      int
}

// stretch is a part of one replication that lies within one batch: the days
// from ≤ day < to.
type stretch struct {
	from, to int64
	batch    int
}

// newLayout cuts the days in the same places for any ward, because the cuts
// affect the use of random numbers. The ward says only how many stretches must
// be joined to make a batch that is independent of the next.
func newLayout(w scenarios.Ward, s Settings) layout {
	l := layout{days: s.Days, replications: s.Replications, cuts: 1, batches: usualBatches}
	if l.replications <= mostBatches {
		each := float64(l.days) / float64(l.replications)
		l.cuts = max(1, min(int(each/shortestStretch), (usualBatches-1)/l.replications+1))
		joined := math.Ceil(batchRelaxations * RelaxationDays(w) / (each / float64(l.cuts)))
		l.batches = l.replications * max(1, int(float64(l.cuts)/joined))
	}
	return l
}

// stretches lists those of one replication, in order.
func (l layout) stretches(replication int) []stretch {
	out := make([]stretch, l.cuts)
	for i := range out {
		n := replication*l.cuts + i
		out[i] = stretch{from: l.boundary(n), to: l.boundary(n + 1), batch: n * l.batches / (l.replications * l.cuts)}
	}
	return out
}

// boundary is the first day of the n-th stretch. Stretches are whole weeks where
// they can be, so that all have the same mix of weekdays; the last takes the odd days.
func (l layout) boundary(n int) int64 {
	total := int64(l.replications * l.cuts)
	if int64(n) == total {
		return l.days
	}
	if weeks := l.days / scenarios.DaysPerWeek; weeks >= total {
		return int64(n) * weeks / total * scenarios.DaysPerWeek
	}
	return int64(n) * l.days / total
}

// jobs is the number of pieces of work that share no batch.
func (l layout) jobs() int { return min(l.replications, l.batches) }

// job gives the replications from ≤ r < to of one piece of work.
func (l layout) job(n int) (from, to int) {
	first := func(n int) int { return (n*l.replications + l.jobs() - 1) / l.jobs() }
	return first(n), first(n + 1)
}
