package sim

import "github.com/wardsim/wardsim/scenarios"

// sums adds up some days of a run: those of one batch or of all, and of one
// weekday or of all.
type sums struct {
	days      float64
	queued    float64 // at all their midnights together
	midnights histogram
	hours     [hoursPerDay]slot
}

// sumsOf adds up the days of a tally whose phase is from ≤ phase < to.
func sumsOf(t *tally, beds, from, to int) *sums {
	s := new(sums)
	for phase := from; phase < to; phase++ {
		s.add(beds, t.midnights[phase], t.slots[phase*hoursPerDay:])
	}
	return s
}

func (s *sums) add(beds int, midnights histogram, hours []slot) {
	s.days += midnights.sum(func(int) float64 { return 1 })
	s.queued += midnights.sum(func(count int) float64 { return float64(max(0, count-beds)) })
	s.midnights.merge(midnights)
	for h := range s.hours {
		s.hours[h].merge(hours[h])
	}
}

// ratio is a measure before the division: a total, and the days or patients
// that it is spread over.
type ratio struct{ total, over float64 }

// value is NaN when there was nothing to spread over.
func (r ratio) value() float64 { return r.total / r.over }

func (s *sums) perDay(f func(count int) float64) ratio { return ratio{s.midnights.sum(f), s.days} }

func (s *sums) law() scenarios.Law {
	h := s.midnights.trimmed()
	law := scenarios.Law{First: h.first, PMF: make([]float64, len(h.seen))}
	for i, n := range h.seen {
		law.PMF[i] = float64(n) / s.days
	}
	return law
}

// queue is the number waiting at the start of an hour: those at midnight, and
// those who have joined since, less those who have left.
func (s *sums) queue(hour int) ratio {
	r := ratio{s.queued, s.days}
	for _, earlier := range s.hours[:hour] {
		r.total += float64(earlier.waited - earlier.leftQueue)
	}
	return r
}

// arrivedIn sums up the patients who arrived in the hours from ≤ hour < to.
func (s *sums) arrivedIn(from, to int) slot {
	var all slot
	for _, hour := range s.hours[from:to] {
		all.merge(hour)
	}
	return all
}
