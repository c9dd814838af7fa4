package output

import (
	"testing"

	"github.com/wardsim/wardsim/internal/base/lists"
)

func TestLayoutCoversEachDayOnceAndSharesNoBatchBetweenJobs(t *testing.T) {
	const shortestBatch, honest, maxDays = 500, 50_000, 1_000_000_000_000
	tallies := lists.Make(mostBatches, func(int) *Tally { return new(Tally) })
	for replications := 1; replications <= 300; replications++ {
		for _, days := range []int64{int64(replications), 7*int64(replications) + 3, honest, maxDays} {
			l := NewLayout(days, 7, replications, shortestBatch)
			day, jobOf := int64(0), map[*Tally]int{}
			for Job := range l.Jobs() {
				for n, end := l.Job(Job); n < end; n++ {
					for _, s := range l.Stretches(n, 0, tallies)[1:] {
						if owner, taken := jobOf[s.Tally]; s.From != day || s.To <= s.From || taken && owner != Job {
							t.Fatalf("%+v: Job %d has %+v after day %d", l, Job, s, day)
						}
						day, jobOf[s.Tally] = s.To, Job
					}
				}
			}
			if day != days || len(jobOf) != l.Batches || l.Batches > mostBatches || days >= honest && l.Batches < UsualBatches/2 {
				t.Fatalf("%+v covers %d days with %d batches", l, day, len(jobOf))
			}
		}
	}
}
