package output

import (
	"github.com/wardsim/wardsim/internal/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Tally is all that is kept of one batch of days. Its size depends on how far
// the count ranges, not on the number of days.
type Tally struct {
	// midnights has the counts seen on each day of the ward's period.
	midnights [scenarios.DaysPerWeek]histogram
	Slots     Slots
	Patients  int64
}

// Slots has an entry for each hour of the ward's period. A week needs 168, and
// with 256 a byte indexes it unchecked.
type Slots [256]Slot

// Slot sums up one hour of the ward's period.
type Slot struct {
	// These describe the patients who arrived in the hour.
	Arrivals, Waited, WaitedOver int64
	WaitHours                    float64
	// LeftQueue counts those who got a bed in the hour after a wait.
	LeftQueue int64
}

// AddWait records the length of a wait.
func (s *Slot) AddWait(hours, threshold float64) {
	s.WaitHours += hours
	s.WaitedOver += int64(OneIf(hours > threshold))
}

func (s *Slot) merge(o Slot) {
	s.Arrivals += o.Arrivals
	s.Waited += o.Waited
	s.WaitedOver += o.WaitedOver
	s.WaitHours += o.WaitHours
	s.LeftQueue += o.LeftQueue
}

// AddMidnights records the counts of consecutive days, the first of the given phase.
func (t *Tally) AddMidnights(counts []int, phase, period int) {
	for day := range min(period, len(counts)) {
		t.midnights[(phase+day)%period].addEvery(counts[day:], period)
	}
}

// histogram says how often each count was seen. It may have zeros at both ends.
type histogram struct {
	first int
	seen  []int64
}

// addEvery records counts[0], counts[stride], counts[2 × stride] and so on.
func (h *histogram) addEvery(counts []int, stride int) {
	first, seen := h.first, h.seen
	for i := 0; i < len(counts); i += stride {
		if uint(counts[i]-first) >= uint(len(seen)) {
			h.cover(counts[i], counts[i])
			first, seen = h.first, h.seen
		}
		seen[counts[i]-first]++
	}
}

// cover makes room for the counts from low to high, and for half as many again
// on the side that grows, so that a drifting count is not copied at every step.
func (h *histogram) cover(low, high int) {
	if len(h.seen) == 0 {
		h.first = low
	}
	spare := len(h.seen) / 2
	if first := max(0, low-spare); low < h.first {
		h.first, h.seen = first, append(make([]int64, h.first-first), h.seen...)
	}
	if missing := high + 1 - h.first - len(h.seen); missing > 0 {
		h.seen = append(h.seen, make([]int64, missing+spare)...)
	}
}

func (h *histogram) merge(o histogram) {
	if o = o.trimmed(); len(o.seen) == 0 {
		return
	}
	h.cover(o.first, o.first+len(o.seen)-1)
	for i, n := range o.seen {
		h.seen[o.first-h.first+i] += n
	}
}

// trimmed is the histogram without the zeros at its ends.
func (h *histogram) trimmed() histogram {
	first, seen := h.first, h.seen
	for len(seen) > 0 && seen[0] == 0 {
		first, seen = first+1, seen[1:]
	}
	for len(seen) > 0 && seen[len(seen)-1] == 0 {
		seen = seen[:len(seen)-1]
	}
	return histogram{first: first, seen: seen}
}

func (h *histogram) at(count int) float64 {
	if i := count - h.first; i >= 0 && i < len(h.seen) {
		return float64(h.seen[i])
	}
	return 0
}

// sum adds up f over all the midnights seen.
func (h *histogram) sum(f func(count int) float64) (sum float64) {
	for i, n := range h.seen {
		sum += float64(n) * f(h.first+i)
	}
	return sum
}

// sums adds up some days of a run: those of one batch or of all, and of one
// weekday or of all.
type sums struct {
	days      float64
	queued    float64 // at all their midnights together
	midnights histogram
	hours     [scenarios.HoursPerDay]Slot
}

func (s *sums) add(beds int, midnights histogram, hours []Slot) {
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
		r.total += float64(earlier.Waited - earlier.LeftQueue)
	}
	return r
}

// arrivedIn sums up the patients who arrived in one hour, or in [measure.AllHours].
func (s *sums) arrivedIn(hour int) (all Slot) {
	if hour != measure.AllHours {
		return s.hours[hour]
	}
	for _, hour := range s.hours {
		all.merge(hour)
	}
	return all
}

// perPatient gives one of [measure.Waits].
func (s Slot) perPatient(m *measure.Measure) ratio {
	totals := scenarios.Waits{PWait: float64(s.Waited), WaitHours: s.WaitHours, PWaitOver: float64(s.WaitedOver)}
	return ratio{*m.InWaits(&totals), float64(s.Arrivals)}
}
