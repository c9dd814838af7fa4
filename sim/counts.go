package sim

import "sync/atomic"

// A number of tosses is split into three digits, and each digit's share of the
// heads comes from a table of its own. So a bounded set of tables serves every
// ward, and up to 1,023 beds one draw is enough.
const (
	lowDigit    = 1 << 10
	middleDigit = 1 << 7
	highDigit   = 1 << 7 // the three together must exceed scenarios.MaxBeds
)

// binomials draws the number of heads in any number of tosses. Tables are built
// when first needed and shared between workers. Two workers may both build one,
// but they build the same.
type binomials struct {
	chance float64
	low    [lowDigit]atomic.Pointer[table]
	middle [middleDigit]atomic.Pointer[table]
	high   [highDigit]atomic.Pointer[table]
}

func (b *binomials) table(slot *atomic.Pointer[table], tosses uint) *table {
	if t := slot.Load(); t != nil {
		return t
	}
	return b.build(slot, tosses)
}

func (b *binomials) build(slot *atomic.Pointer[table], tosses uint) *table {
	t := binomialTable(int(tosses), b.chance)
	slot.Store(t)
	return t
}

// drawUpper draws the heads among the tosses of the two upper digits.
func (b *binomials) drawUpper(s *stream, tosses uint) int {
	middle, high := tosses/lowDigit%middleDigit, tosses/(lowDigit*middleDigit)
	heads := b.table(&b.middle[middle], middle*lowDigit).draw(s.Uint64())
	if high > 0 {
		heads += b.table(&b.high[high], high*lowDigit*middleDigit).draw(s.Uint64())
	}
	return heads
}

// counts is the mechanism of [Counts]: a day's discharges are one binomial draw.
type counts struct {
	beds   int
	law    *binomials
	source stream
}

func (c *counts) open(k key) { c.source = k.open(forBinomials) }

func (*counts) start(int) {}

func (c *counts) advance(p Path) {
	count, law := p.Counts[0], c.law
	for day, arrivals := range p.Arrivals {
		inBeds := uint(min(count, c.beds))
		leaving := law.table(&law.low[inBeds%lowDigit], inBeds%lowDigit).draw(c.source.Uint64())
		if inBeds >= lowDigit {
			leaving += law.drawUpper(&c.source, inBeds)
		}
		count += arrivals - leaving
		p.Discharges[day], p.Counts[day+1] = leaving, count
	}
}
