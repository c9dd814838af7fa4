package daily

import (
	"github.com/wardsim/wardsim/sim/internal/control"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// controls records the control variates of the original system. They need each
// stay on the day of arrival, and the mechanism draws it on admission. But the
// k-th patient gets the k-th stay, so a second copy of the stays can be read ahead.
type controls struct {
	recorder *control.Recorder
	ahead    *original
}

// start begins with count patients, all of them in beds.
func (c *controls) start(k variate.Key, day int64, count int) {
	c.ahead.open(k)
	booked := 0
	for _, stay := range c.ahead.firstStays.take(count) {
		booked += int(stay)
	}
	c.recorder.Start(day, booked)
}

func (c *controls) record(p output.Path, sums *control.Sums) {
	for day, n := range p.Arrivals {
		c.recorder.ArriveAll(day, c.ahead.stays.take(n))
	}
	c.recorder.Pass(p.Counts[:len(p.Arrivals)], 1, sums)
}
