package sim

import "github.com/wardsim/wardsim/scenarios"

const (
	// usualBatches gives a t interval within 2% of the normal one, and keeps
	// tests at far smaller levels than 5% sound.
	usualBatches = 64
	// mostBatches bounds a result's size. More replications than this share
	// usualBatches between them.
	mostBatches = 2 * usualBatches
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

// stretch is the part of one replication that lies in one batch: the days
// from ≤ day < to.
type stretch struct {
	from, to int64
	batch    int
}

func newLayout(w scenarios.Ward, s Settings) layout {
	l := layout{days: s.Days, replications: s.Replications, cuts: 1, batches: usualBatches}
	if l.replications <= mostBatches {
		shortest := max(batchRelaxations*RelaxationDays(w), shortestDefaultReplication)
		room := float64(l.days) / float64(l.replications) / shortest
		l.cuts = int(max(1, min(room, float64((usualBatches-1)/l.replications+1))))
		l.batches = l.replications * l.cuts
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
