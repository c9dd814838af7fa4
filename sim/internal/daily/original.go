package daily

import (
	"math"
	"math/bits"
	"slices"
	"sort"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// original is the mechanism of the note's original system: each patient who gets a bed draws a
// stay, and is entered in a calendar under the day of leaving.
type original struct {
	beds int
	// stays serves admissions, and firstStays those in a bed from the start.
	stays, firstStays staySource
	// calendar counts the leavers of each coming day. It is a ring, longer than
	// any stay, and its length is a power of two.
	calendar []int32
	today    int
}

// Original is the [Mechanism] that draws stays.
func Original(w scenarios.Ward, stayLimit int) func() mechanism {
	whole, remaining := newStayLaws(w, stayLimit)
	days := 1 << bits.Len(uint(max(whole.longest, remaining.longest)))
	return func() mechanism {
		return &original{beds: w.Beds, stays: staySource{law: whole}, firstStays: staySource{law: remaining}, calendar: make([]int32, days)}
	}
}

func (o *original) open(k variate.Key) {
	o.stays.open(k, forStays, forStayDetail)
	o.firstStays.open(k, forFirstStays, forFirstStayDetail)
}

func (o *original) start(count int) {
	clear(o.calendar)
	o.today = 0
	for _, stay := range o.firstStays.take(min(count, o.beds)) {
		o.calendar[stay-1]++
	}
}

func (o *original) advance(p output.Path) {
	calendar, ring, today := o.calendar, len(o.calendar)-1, o.today
	count := p.Counts[0]
	for day, arrivals := range p.Arrivals {
		leaving := int(calendar[today])
		calendar[today] = 0
		staying := min(count, o.beds) - leaving
		count += arrivals - leaving
		for _, stay := range o.stays.take(min(count, o.beds) - staying) {
			calendar[(today+int(stay))&ring]++
		}
		p.Discharges[day], p.Counts[day+1] = leaving, count
		today = (today + 1) & ring
	}
	o.today = today
}

const (
	// A stay is first looked up from stayBits random bits, so one word serves
	// five patients.
	stayBits     = 12
	stayCells    = 1 << stayBits
	staysPerWord = 64 / stayBits
	// rarestStay is the least tail probability that a cell and a uniform can spell.
	rarestStay = 0x1p-53 / stayCells
	// stayRefill is how many stays are drawn ahead at a time: enough to hide
	// the cost of the call, and few enough to stay in the fastest cache.
	stayRefill = 200 * staysPerWord
)

// stayLaw draws stays, in midnights, by inverting their tail probability.
type stayLaw struct {
	// quick is the stay for each cell of tail probabilities, or minus the
	// cell's number where it holds more than one.
	quick   [stayCells]int32
	invert  func(tail float64) int
	longest int
}

// newStayLaws returns the law of a whole stay, and the law of the midnights,
// this one included, that remain to a patient found in a bed at midnight.
// Stays are cut at limit, which the caller puts beyond the last day it looks at.
func newStayLaws(w scenarios.Ward, limit int) (whole, remaining *stayLaw) {
	shares := w.LOSShares()
	if shares == nil {
		logStayOn := math.Log1p(-1 / w.MeanLOSDays)
		whole = newStayLaw(limit, func(tail float64) int { return 1 + int(math.Log(tail)/logStayOn) })
		return whole, whole // a geometric stay has no memory
	}
	atLeast := variate.TailSums(shares)
	return newStayLaw(limit, inverse(atLeast)), newStayLaw(limit, inverse(variate.TailSums(atLeast)))
}

func inverse(atLeast []float64) func(tail float64) int {
	return func(tail float64) int {
		return sort.Search(len(atLeast), func(i int) bool { return atLeast[i] < tail })
	}
}

func newStayLaw(limit int, invert func(tail float64) int) *stayLaw {
	l := &stayLaw{invert: func(tail float64) int { return min(limit, invert(tail)) }}
	l.longest = l.invert(rarestStay)
	longer := l.longest
	for cell := range l.quick {
		shorter := l.invert(float64(cell+1) / stayCells)
		l.quick[cell] = int32(-cell)
		if shorter == longer {
			l.quick[cell] = int32(shorter)
		}
		longer = shorter
	}
	return l
}

// staySource deals out stays. The k-th patient always gets the k-th, however
// the patients are spread over the days.
type staySource struct {
	law *stayLaw
	// cells gives each patient a cell, and detail a place within it when that
	// matters. Kept apart, the cells stay in step between different laws.
	cells, detail variate.Source
	drawn         []int32
	next          int
}

func (s *staySource) open(k variate.Key, cells, detail variate.Purpose) {
	s.cells, s.detail = k.Open(cells), k.Open(detail)
	s.drawn, s.next = s.drawn[:0], 0
}

// take returns the next n stays, which are valid until the next call.
func (s *staySource) take(n int) []int32 {
	if s.next+n > len(s.drawn) {
		s.refill(n)
	}
	s.next += n
	return s.drawn[s.next-n : s.next]
}

func (s *staySource) refill(n int) {
	kept := copy(s.drawn, s.drawn[s.next:])
	fresh := (n/stayRefill + 1) * stayRefill
	s.drawn, s.next = slices.Grow(s.drawn[:kept], fresh)[:kept+fresh], 0
	for rest := s.drawn[kept:]; len(rest) >= stayRefill; rest = rest[stayRefill:] {
		s.lookUp((*[stayRefill]int32)(rest))
		s.settle((*[stayRefill]int32)(rest))
	}
}

// lookUp has no branch that depends on the draws, and is unrolled by hand.
func (s *staySource) lookUp(stays *[stayRefill]int32) {
	quick := &s.law.quick
	for i := 0; i <= stayRefill-staysPerWord; i += staysPerWord {
		word := s.cells.Uint64()
		stays[i] = quick[word%stayCells]
		stays[i+1] = quick[word>>stayBits%stayCells]
		stays[i+2] = quick[word>>(2*stayBits)%stayCells]
		stays[i+3] = quick[word>>(3*stayBits)%stayCells]
		stays[i+4] = quick[word>>(4*stayBits)%stayCells]
	}
}

// settle finishes the few stays, about 1 in 100 on a preset, that their cell left open.
func (s *staySource) settle(stays *[stayRefill]int32) {
	for i, stay := range stays {
		if stay <= 0 {
			stays[i] = int32(s.law.invert((float64(-stay) + variate.Uniform(&s.detail)) / stayCells))
		}
	}
}
