package output

import (
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// sums adds up some days of a batch: those of one weekday, or all.
type sums struct {
	days float64
	// queued and inBeds are those at all their midnights together, and full counts those with no free bed.
	queued, inBeds, full float64
	midnights            histogram
	hours                [scenarios.HoursPerDay]Slot
	patients             Slot // of all hours
	streams              []Slot
	hospital             *HospitalTally
}

// sum adds up the days of a tally whose phase is from ≤ phase < to.
func (s *sums) sum(t *Tally, beds, from, to int) {
	for phase := from; phase < to; phase++ {
		s.midnights.merge(t.midnights[phase])
		for h := range s.hours {
			s.hours[h].merge(t.Slots[phase*scenarios.HoursPerDay+h])
		}
	}
	s.days = s.midnights.sum(func(int) float64 { return 1 })
	s.queued = s.midnights.sum(func(count int) float64 { return float64(max(0, count-beds)) })
	s.full = s.midnights.sum(func(count int) float64 { return float64(OneIf(count >= beds)) })
	if t.Hospital != nil {
		s.hospital, s.queued, s.full = t.Hospital, 0, 0
		for phase := from; phase < to; phase++ {
			s.queued, s.full = s.queued+float64(t.Hospital.queued[phase]), s.full+float64(t.Hospital.full[phase])
		}
	}
	s.inBeds = s.midnights.sum(func(count int) float64 { return float64(count) }) - s.queued
	for _, hour := range s.hours {
		s.patients.merge(hour)
	}
	s.streams = t.Streams
	if from == 0 && to*scenarios.HoursPerDay == len(t.Slots) {
		s.patients.Arrivals = t.Patients() // an engine need not count them by the hour
	}
}

// ratio is a measure before the division: a total, and the days or patients
// that it is spread over.
type ratio struct{ total, over float64 }

// value is NaN when there was nothing to spread over.
func (r ratio) value() float64 { return r.total / r.over }

func (s *sums) perDay(f func(count int) float64) ratio { return ratio{s.midnights.sum(f), s.days} }

// onTheHour gives one of [measure.OnTheHour]: the number at midnight, and the
// changes since.
func (s *sums) onTheHour(m *measure.Measure, hour int) ratio {
	var queueChange, countChange int64
	for i := range s.hours[:hour] {
		queueChange += s.hours[i].QueueChange
		countChange += s.hours[i].Arrivals - s.hours[i].Departures
	}
	if m == measure.InBeds {
		return ratio{s.inBeds + float64(countChange-queueChange), s.days}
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
