package sim

import "math/bits"

const (
	// coinWords is how many words of 64 coins are tossed ahead at a time.
	coinWords  = 128
	coinsAhead = 64 * coinWords
	// sureRounds are played without asking whether any coin is still in the
	// air. After 9 rounds one is in about 1 word of 8, so the question that
	// follows is seldom mispredicted.
	sureRounds = 9
)

// coins is an endless row of independent coins, one bit each.
type coins struct {
	// chance is the chance of heads as a binary fraction. Its 64 digits hold
	// any chance to within 2⁻⁶⁴.
	chance uint64
	source stream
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

func (c *coins) open(k key) {
	c.source = k.open(forCoins)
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

// coinToss is the mechanism of [CoinToss]: each midnight, each patient in a bed
// is handed one coin.
type coinToss struct {
	coins
	beds int
}

func (*coinToss) start(int) {}

func (c *coinToss) advance(p Path) {
	count := p.Counts[0]
	for day, arrivals := range p.Arrivals {
		leaving := c.heads(min(count, c.beds))
		count += arrivals - leaving
		p.Discharges[day], p.Counts[day+1] = leaving, count
	}
}
