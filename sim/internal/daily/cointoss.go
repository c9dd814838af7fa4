package daily

import (
	"math/bits"
	"sync/atomic"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

const (
	// coinWords is how many words of 64 coins are tossed ahead at a time.
	coinWords  = 128
	coinsAhead = 64 * coinWords
	// sureRounds are run without asking whether any coin is still in the
	// air. After 9 rounds one is in about 1 word of 8, so the question that
	// follows is seldom mispredicted.
	sureRounds = 9
)

// coins is an endless row of independent coins, one bit each.
type coins struct {
	// chance is the chance of heads as a binary fraction. Its 64 digits hold
	// any chance to within 2⁻⁶⁴.
	chance uint64
	source variate.Source
	tossed [coinWords + 1]uint64 // the last word is padding, for a cursor at the very end
	before [coinWords + 1]int    // heads in all earlier words
	next   int                   // the first coin not yet handed out
	seen   int                   // heads before next
}

func newCoins(chance float64) coins {
	if chance == 1 {
		return coins{chance: 1<<64 - 1}
	}
	return coins{chance: uint64(chance * (1 << 64))}
}

func (c *coins) open(k variate.Key) {
	c.source = k.Open(forCoins)
	c.refill()
}

// heads hands out the next n coins and counts their heads.
func (c *coins) heads(n int) int {
	heads := -c.seen
	for c.next += n; c.next > coinsAhead; {
		heads += c.before[coinWords]
		beyond := c.next - coinsAhead
		c.refill()
		c.next = beyond
	}
	word, bit := uint(c.next)/64, uint(c.next)%64
	c.seen = c.before[word] + bits.OnesCount64(c.tossed[word]&(1<<bit-1))
	return heads + c.seen
}

func (c *coins) refill() {
	for i := range coinWords {
		c.tossed[i] = c.toss()
		c.before[i+1] = c.before[i] + bits.OnesCount64(c.tossed[i])
	}
	c.next, c.seen = 0, 0
}

// toss tosses 64 coins side by side. In each round every coin still in the air
// lands with chance ½, and shows that round's digit of the chance. So it shows
// heads with chance Σ digit/2^round, which is the chance itself.
func (c *coins) toss() (heads uint64) {
	inAir, digits := ^uint64(0), c.chance
	for round := 0; round < sureRounds || inAir != 0; round++ {
		landing := inAir & c.source.Uint64()
		heads |= landing & -(digits >> 63)
		inAir ^= landing
		digits <<= 1
	}
	return heads
}

// coinToss is the mechanism of the note's revised system: each midnight, each patient in a bed
// is handed one coin.
type coinToss struct {
	coins
	beds int
}

// CoinToss is the [Mechanism] that tosses coins.
func CoinToss(w scenarios.Ward, _ int) func() mechanism {
	return func() mechanism { return &coinToss{coins: newCoins(1 / w.MeanLOSDays), beds: w.Beds} }
}

func (*coinToss) start(int) {}

func (c *coinToss) advance(p output.Path) {
	count := p.Counts[0]
	for day, arrivals := range p.Arrivals {
		leaving := c.heads(min(count, c.beds))
		count += arrivals - leaving
		p.Discharges[day], p.Counts[day+1] = leaving, count
	}
}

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
	direct [directTosses]atomic.Pointer[variate.Counts]
	digits [places][digitValues]atomic.Pointer[variate.Counts]
}

func (b *binomials) tableOf(slot *atomic.Pointer[variate.Counts], tosses uint) *variate.Counts {
	if t := slot.Load(); t != nil {
		return t
	}
	return b.build(slot, tosses)
}

func (b *binomials) build(slot *atomic.Pointer[variate.Counts], tosses uint) *variate.Counts {
	t := variate.Binomial(int(tosses), b.chance)
	slot.Store(t)
	return t
}

func (b *binomials) drawByDigits(s *variate.Source, tosses uint) (heads int) {
	for place := 0; tosses > 0; place, tosses = place+1, tosses/digitValues {
		digit := tosses % digitValues
		heads += b.tableOf(&b.digits[place][digit], digit<<(place*digitBits)).Draw(s.Uint64())
	}
	return heads
}

// counts is the mechanism for midnights alone: a day's discharges are one binomial draw.
type counts struct {
	beds   int
	law    *binomials
	source variate.Source
}

// Counts is the [Mechanism] that draws binomials.
func Counts(w scenarios.Ward, _ int) func() mechanism {
	law := &binomials{chance: 1 / w.MeanLOSDays}
	return func() mechanism { return &counts{beds: w.Beds, law: law} }
}

func (c *counts) open(k variate.Key) { c.source = k.Open(forBinomials) }

func (*counts) start(int) {}

func (c *counts) advance(p output.Path) {
	count, law := p.Counts[0], c.law
	for day, arrivals := range p.Arrivals {
		var leaving int
		if inBeds := uint(min(count, c.beds)); inBeds < directTosses {
			leaving = law.tableOf(&law.direct[inBeds], inBeds).Draw(c.source.Uint64())
		} else {
			leaving = law.drawByDigits(&c.source, inBeds)
		}
		count += arrivals - leaving
		p.Discharges[day], p.Counts[day+1] = leaving, count
	}
}
