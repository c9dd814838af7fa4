package sim

import "github.com/wardsim/wardsim/scenarios"

// tally is all that is kept of one batch of days. Its size depends on how far
// the count ranges, not on the number of days.
type tally struct {
	// midnights has the counts seen on each day of the ward's period.
	midnights [scenarios.DaysPerWeek]histogram
	slots     slots
}

// slots has an entry for each hour of the ward's period. A week needs 168, and
// with 256 a byte indexes it unchecked.
type slots [256]slot

// slot sums up one hour of the ward's period.
type slot struct {
	// These describe the patients who arrived in the hour.
	arrivals, waited, waitedOver int64
	waitHours                    float64
	// leftQueue counts those who got a bed in the hour after a wait.
	leftQueue int64
}

func (s *slot) addWait(hours, threshold float64) {
	s.waitHours += hours
	s.waitedOver += int64(oneIf(hours > threshold))
}

func (s *slot) merge(o slot) {
	s.arrivals += o.arrivals
	s.waited += o.waited
	s.waitedOver += o.waitedOver
	s.waitHours += o.waitHours
	s.leftQueue += o.leftQueue
}

// addMidnights records the counts of consecutive days, the first of the given phase.
func (t *tally) addMidnights(counts []int, phase, period int) {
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
		h.first, h.seen = low, make([]int64, high-low+1)
		return
	}
	first, last, spare := h.first, h.first+len(h.seen)-1, len(h.seen)/2
	if low >= first && high <= last {
		return
	}
	if low < first {
		first = max(0, low-spare)
	}
	if high > last {
		last = high + spare
	}
	seen := make([]int64, last-first+1)
	copy(seen[h.first-first:], h.seen)
	h.first, h.seen = first, seen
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
func (h *histogram) sum(f func(count int) float64) float64 {
	sum := 0.0
	for i, n := range h.seen {
		sum += float64(n) * f(h.first+i)
	}
	return sum
}
