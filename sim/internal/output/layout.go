package output

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

const (
	// UsualBatches gives a t interval within 2% of the normal one, and keeps
	// tests at far smaller levels than 5% sound.
	UsualBatches = 64
	// mostBatches bounds a result's size. More replications than this share
	// UsualBatches between them.
	mostBatches = 2 * UsualBatches
	// ShortestStretch is the days that keep a short run and its trace in useful pieces.
	ShortestStretch = 4 * scenarios.DaysPerWeek
)

// Layout divides a run's measured days into replications and batches. Either a
// replication is cut into several batches, or a batch is made of whole
// replications.
type Layout struct {
	days         int64
	cycle        int64 // the days that a stretch should be a multiple of
	replications int
	cuts         int // stretches in each replication
	Batches      int
}

// Stretch is a part of one replication that lies within one batch: the days
// From ≤ day < To. Tally is that batch's, or nil in a warm-up.
type Stretch struct {
	From, To int64
	Tally    *Tally
}

// NewLayout cuts the days in the same places for any ward, because the cuts
// affect the use of random numbers. The shortest batch, in days, that is
// independent of the next says only how many stretches must be joined.
func NewLayout(days, cycle int64, replications int, shortestBatch float64) Layout {
	l := Layout{days: days, cycle: cycle, replications: replications, cuts: 1, Batches: UsualBatches}
	if l.replications <= mostBatches {
		each := float64(l.days) / float64(l.replications)
		l.cuts = max(1, min(int(each/float64(max(cycle, ShortestStretch))), (UsualBatches-1)/l.replications+1))
		joined := math.Ceil(shortestBatch / (each / float64(l.cuts)))
		l.Batches = l.replications * max(1, int(float64(l.cuts)/joined))
	}
	return l
}

// Stretches lists those of one replication in order, from its warm-up.
func (l Layout) Stretches(replication int, warmup int64, tallies []*Tally) []Stretch {
	first := replication * l.cuts
	out := []Stretch{{From: l.boundary(first) - warmup, To: l.boundary(first)}}
	for n := first; n < first+l.cuts; n++ {
		out = append(out, Stretch{From: l.boundary(n), To: l.boundary(n + 1), Tally: tallies[n*l.Batches/(l.replications*l.cuts)]})
	}
	return out
}

// boundary is the first day of the n-th stretch. Stretches are whole weeks or
// years where they can be, so that all have the same mix of days; the last takes the odd days.
func (l Layout) boundary(n int) int64 {
	total := int64(l.replications * l.cuts)
	if int64(n) == total {
		return l.days
	}
	if cycles := l.days / l.cycle; cycles >= total {
		return int64(n) * cycles / total * l.cycle
	}
	return int64(n) * l.days / total
}

// Jobs is the number of pieces of work that share no batch.
func (l Layout) Jobs() int { return min(l.replications, l.Batches) }

// Job gives the replications from ≤ r < to of one piece of work.
func (l Layout) Job(n int) (from, to int) {
	first := func(n int) int { return (n*l.replications + l.Jobs() - 1) / l.Jobs() }
	return first(n), first(n + 1)
}
