package events

import (
	"context"

	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// PathDrawer sets up one worker, for a ward of one stream whose stays are in
// midnights and do not depend on the weekday.
func (m *Model) PathDrawer(ctx context.Context, start, horizon int) output.PathDrawer {
	s, source, ward := &m.streams[0], arrivals{streams: m.streams}, beds{limit: m.ward.Beds}
	// One found in a bed at midnight leaves k days on with a chance in proportion to P(L > k).
	daysLeft := variate.Weighted(0, variate.TailSums(s.stay.midnights[0].Chances()))
	return func(k variate.Key, chunk []output.Path) error {
		first := k.Open(purpose(0, forFirstPatients))
		source.start(k)
		for _, path := range chunk {
			clear(path.Arrivals)
			clear(path.Discharges)
			occupy := func(until ticks) {
				ward.occupy(until)
				if until.day() < uint64(horizon) {
					path.Discharges[until.day()]++
				}
			}
			ward.start()
			for n := range start {
				p := s.stay.drawOne(0, &first)
				if freeAt := ward.earliest(0); n < ward.limit {
					occupy(ticks(daysLeft.Draw(p.word))*ticksPerDay + p.discharge%ticksPerDay)
				} else {
					occupy(s.stay.delayed(&p, freeAt))
				}
			}
			for day := 0; day < horizon; day += m.blockDays {
				if err := ctx.Err(); err != nil {
					return err
				}
				for _, p := range source.draw(int64(day), int64(min(day+m.blockDays, horizon))) {
					path.Arrivals[p.arrival.day()]++
					occupy(s.stay.delayed(&p, max(p.arrival, ward.earliest(p.arrival))))
				}
			}
			path.Counts[0] = start
			for day, n := range path.Arrivals {
				path.Counts[day+1] = path.Counts[day] + n - path.Discharges[day]
			}
		}
		return nil
	}
}
