package output

import (
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
)

// Tally is all that is kept of one batch of days. Its size depends on how far
// the count ranges, not on the number of days.
type Tally struct {
	// midnights has the counts seen on each day of the ward's period.
	midnights [scenarios.DaysPerWeek]histogram
	// Slots has each hour of the ward's period, and Streams each stream's patients.
	// Every engine counts their arrivals, and one that has several streams their waits.
	Slots, Streams []Slot
	// Census, unless it is nil, has the numbers in beds at each hour of the week.
	Census   []histogram
	Controls control.Sums
	Hospital *HospitalTally // nil unless the engine is a hospital's
}

// NewTallies makes the empty tallies of a run. h is nil unless the engine is a hospital's.
func NewTallies(w scenarios.Ward, h *scenarios.Hospital, batches int, census bool) []Tally {
	tallies, hours, streams := make([]Tally, batches), Period(w)*scenarios.HoursPerDay, max(1, len(w.Streams))
	for i := range tallies {
		tallies[i] = Tally{Slots: make([]Slot, hours), Streams: make([]Slot, streams)}
		if census {
			tallies[i].Census = make([]histogram, scenarios.HoursPerWeek)
		}
	}
	if h != nil {
		addHospitalTallies(tallies, h, census)
	}
	return tallies
}

// Patients is the number who arrived.
func (t *Tally) Patients() (n int64) {
	for _, s := range t.Streams {
		n += s.Arrivals
	}
	return n
}

// Slot sums up one hour of the ward's period, or one stream.
type Slot struct {
	// These describe the patients who arrived in it.
	Arrivals, Waited, WaitedOver, Elsewhere, Outliers int64
	WaitHours                                         float64
	// Departures counts those who left a bed, or left for elsewhere, in the hour,
	// and QueueChange is by how much the queue grew.
	Departures, QueueChange int64
}

// AddWaiter records a patient who got no bed at once.
func (s *Slot) AddWaiter(hours float64, overThreshold, elsewhere bool) {
	s.Waited++
	s.WaitHours += hours
	s.WaitedOver += int64(OneIf(overThreshold))
	s.Elsewhere += int64(OneIf(elsewhere))
}

func (s *Slot) merge(o Slot) {
	s.Arrivals += o.Arrivals
	s.Waited += o.Waited
	s.WaitedOver += o.WaitedOver
	s.Elsewhere += o.Elsewhere
	s.Outliers += o.Outliers
	s.WaitHours += o.WaitHours
	s.Departures += o.Departures
	s.QueueChange += o.QueueChange
}

// AddInBeds records the number in beds so many hours after a day begins.
func (t *Tally) AddInBeds(day int64, hours, n int) {
	t.Census[(day*scenarios.HoursPerDay+int64(hours))%scenarios.HoursPerWeek].addEvery([]int{n}, 1)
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
	o = o.trimmed()
	if len(o.seen) == 0 {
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

// law gives the share of all that was seen at each count.
func (h *histogram) law() scenarios.Law {
	t, total := h.trimmed(), h.sum(func(int) float64 { return 1 })
	law := scenarios.Law{First: t.first, PMF: make([]float64, len(t.seen))}
	for i, n := range t.seen {
		law.PMF[i] = float64(n) / total
	}
	return law
}

// ControlSums points to the tally's controls. It is nil for a nil tally, as in a warm-up.
func (t *Tally) ControlSums() *control.Sums {
	if t == nil {
		return nil
	}
	return &t.Controls
}
