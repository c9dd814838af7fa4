package output

import (
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// sums adds up some days of a batch: those of one weekday, or all.
type sums struct {
	*Tally
	midnights Histogram
	days      float64
	// count and queued are those of all their midnights together, and full is the number with no free bed.
	count, queued, full float64
	// hours has each hour of the day, and then [measure.AllHours].
	hours [scenarios.HoursPerDay + 1]Slot
}

// sum adds up the days whose phase is from ≤ phase < to.
func (t *Tally) sum(beds, from, to int) *sums {
	s := &sums{Tally: t}
	for phase := from; phase < to; phase++ {
		s.midnights.merge(t.Midnights[phase])
		for h := range scenarios.HoursPerDay {
			s.hours[h].merge(t.Slots[phase*scenarios.HoursPerDay+h])
		}
		if t.Queued != nil {
			s.queued, s.full = s.queued+float64(t.Queued[phase]), s.full+float64(t.Full[phase])
		}
	}
	s.days = s.midnights.sum(func(int) float64 { return 1 })
	s.count = s.midnights.sum(func(count int) float64 { return float64(count) })
	if t.Queued == nil {
		s.queued = s.midnights.sum(func(count int) float64 { return float64(max(0, count-beds)) })
		s.full = s.midnights.sum(func(count int) float64 { return float64(OneIf(count >= beds)) })
	}
	for h := range scenarios.HoursPerDay {
		s.hours[measure.AllHours].merge(s.hours[h])
	}
	if to-from == len(t.Midnights) {
		s.hours[measure.AllHours].Arrivals = t.Patients() // an engine need not count them by the hour
	}
	return s
}

// ratio is a measure before the division: a total, and the days or patients
// that it is spread over.
type ratio struct{ total, over float64 }

// value is NaN when there was nothing to spread over.
func (r ratio) value() float64 { return r.total / r.over }

// at gives one of [measure.Hourly] at an hour, or one of the waits for [measure.AllHours].
// A number on the hour is that at midnight, and the changes since.
func (s *sums) at(m *measure.Measure, hour int) ratio {
	if m.OfWaits() {
		return s.hours[hour].perPatient(m)
	}
	var queueChange, countChange int64
	for i := range s.hours[:hour] {
		queueChange += s.hours[i].QueueChange
		countChange += s.hours[i].Arrivals - s.hours[i].Departures
	}
	if m == measure.InBeds {
		return ratio{s.count - s.queued + float64(countChange-queueChange), s.days}
	}
	return ratio{s.queued + float64(queueChange), s.days}
}

// perPatient gives one of [measure.Waits].
func (s *Slot) perPatient(m *measure.Measure) ratio {
	total := s.WaitHours
	switch m {
	case measure.PWait:
		total = float64(s.Waited)
	case measure.PWaitOver:
		total = float64(s.WaitedOver)
	case measure.PElsewhere:
		total = float64(s.Elsewhere)
	case measure.POverflow:
		total = float64(s.Outliers)
	}
	return ratio{total, float64(s.Arrivals)}
}
