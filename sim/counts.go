package sim

import "sync/atomic"

// Fewer than directTosses have a table each, so that one draw is enough. A
// larger number is split into digits, and each digit's share of the heads comes
// from a table of its own. So a bounded set of tables serves every ward, and
// the few in use at one time stay in the cache.
const (
	directTosses = 1 << 10
	digitBits    = 6
	digitValues  = 1 << digitBits
	places       = 4 // enough for scenarios.MaxBeds
)

// binomials draws the number of heads in any number of tosses. Tables are built
// when first needed and shared between workers. Two workers may both build one,
// but they build the same.
type binomials struct {
	chance float64
	direct [directTosses]atomic.Pointer[table]
	digits [places][digitValues]atomic.Pointer[table]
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

func (b *binomials) drawByDigits(s *stream, tosses uint) (heads int) {
	for place := 0; tosses > 0; place, tosses = place+1, tosses/digitValues {
		digit := tosses % digitValues
		heads += b.table(&b.digits[place][digit], digit<<(place*digitBits)).draw(s.Uint64())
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
		var leaving int
		if inBeds := uint(min(count, c.beds)); inBeds < directTosses {
			leaving = law.table(&law.direct[inBeds], inBeds).draw(c.source.Uint64())
		} else {
			leaving = law.drawByDigits(&c.source, inBeds)
		}
		count += arrivals - leaving
		p.Discharges[day], p.Counts[day+1] = leaving, count
	}
}
