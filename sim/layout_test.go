package sim

import "testing"

func TestLayoutCoversEachDayOnceAndSharesNoBatchBetweenJobs(t *testing.T) {
	w := smallWard()
	honest := int64(honestDays(w))
	for replications := 1; replications <= 300; replications++ {
		for _, days := range []int64{int64(replications), 7*int64(replications) + 3, honest, maxDays} {
			l := newLayout(w, Settings{Days: days, Replications: replications})
			day, jobOf := int64(0), map[int]int{}
			for job := range l.jobs() {
				for n, end := l.job(job); n < end; n++ {
					for _, s := range l.stretches(n) {
						if owner, taken := jobOf[s.batch]; s.from != day || s.to <= s.from || taken && owner != job {
							t.Fatalf("%+v: job %d has %+v after day %d", l, job, s, day)
						}
						day, jobOf[s.batch] = s.to, job
					}
				}
			}
			if day != days || len(jobOf) != l.batches || l.batches > mostBatches || days >= honest && l.batches < usualBatches/2 {
				t.Fatalf("%+v covers %d days with %d batches", l, day, len(jobOf))
			}
		}
	}
}
