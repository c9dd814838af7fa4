package output

import "github.com/wardsim/wardsim/scenarios"

// Histogram says how often each count was seen. It may have zeros at both ends.
type Histogram struct {
	first int
	seen  []int64
}

// AddEvery records counts[0], counts[stride], counts[2 × stride] and so on.
func (h *Histogram) AddEvery(counts []int, stride int) {
	first, seen := h.first, h.seen
	for i := 0; i < len(counts); i += stride {
		if uint(counts[i]-first) >= uint(len(seen)) {
			h.cover(counts[i], counts[i])
			first, seen = h.first, h.seen
		}
		seen[counts[i]-first]++
	}
}

// leastSpare is room for the usual swing of a ward's count, so that few histograms are ever copied.
const leastSpare = 12

// cover makes room for the counts from low to high, and for half as many again,
// so that a drifting count is not copied at every step.
func (h *Histogram) cover(low, high int) {
	if h.seen == nil {
		h.first = low
	}
	last, spare := h.first+len(h.seen)-1, max(leastSpare, len(h.seen)/4)
	if low >= h.first && high <= last {
		return
	}
	first := max(0, min(low, h.first)-spare)
	seen := make([]int64, max(high, last)+spare+1-first)
	copy(seen[h.first-first:], h.seen)
	h.first, h.seen = first, seen
}

func (h *Histogram) merge(o Histogram) {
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
func (h *Histogram) trimmed() Histogram {
	first, seen := h.first, h.seen
	for len(seen) > 0 && seen[0] == 0 {
		first, seen = first+1, seen[1:]
	}
	for len(seen) > 0 && seen[len(seen)-1] == 0 {
		seen = seen[:len(seen)-1]
	}
	return Histogram{first: first, seen: seen}
}

func (h *Histogram) at(count int) float64 {
	if i := count - h.first; i >= 0 && i < len(h.seen) {
		return float64(h.seen[i])
	}
	return 0
}

// sum adds up f over all the counts seen.
func (h *Histogram) sum(f func(count int) float64) (sum float64) {
	for i, n := range h.seen {
		sum += float64(n) * f(h.first+i)
	}
	return sum
}

// law gives the share of all that was seen at each count.
func (h *Histogram) law() scenarios.Law {
	t, total := h.trimmed(), h.sum(func(int) float64 { return 1 })
	law := scenarios.Law{First: t.first, PMF: make([]float64, len(t.seen))}
	for i, n := range t.seen {
		law.PMF[i] = float64(n) / total
	}
	return law
}

// Cycle has a histogram for each day of a period, or for each hour of the week.
type Cycle []Histogram

// Add records counts[0], counts[stride] and so on, as those of consecutive days or hours from the given one.
func (c Cycle) Add(from int64, counts []int, stride int) {
	for i := 0; i < len(c) && i*stride < len(counts); i++ {
		c[(from+int64(i))%int64(len(c))].AddEvery(counts[i*stride:], len(c)*stride)
	}
}
