package analytic

// hourlyLog is −ln of the chances that the hourly measures ignore: 4e-11, far
// enough below surfaceTolerance not to look like roughness.
const hourlyLog = 24.0

// linear is a linear function of the midnight count.
type linear struct{ base, slope float64 }

func (l linear) at(count float64) float64 { return l.base + l.slope*count }

// excess is the number by which those who came before some patient outnumber
// the beds at some later time. Given the midnight count n, it is
//
//	Z = n − N + Poisson(arrivals) − Binomial(past(n), μ) − Binomial(present(n), chance)
//
// where past counts the beds in use at the start of each day that is over, and
// present those at the start of the current one. The patient is still waiting
// exactly when Z ≥ 0. Arrivals says which patient is meant, and chance what time.
type excess struct {
	counts        *pyramid // the weights of n
	beds, mu      float64
	past, present linear
}

func (z *excess) mean(arrivals, chance float64) linear {
	return linear{
		base:  arrivals - z.beds - z.mu*z.past.base - chance*z.present.base,
		slope: 1 - z.mu*z.past.slope - chance*z.present.slope,
	}
}

func (z *excess) variance(arrivals, chance float64) linear {
	past, present := z.mu*(1-z.mu), chance*(1-chance)
	return linear{
		base:  arrivals + past*z.past.base + present*z.present.base,
		slope: past*z.past.slope + present*z.present.slope,
	}
}

// window is the run of a tier's points, from lo up to but not including hi, at
// which the sign of Z is in doubt. Below it Z < 0, and above it Z ≥ 0.
type window struct {
	*tier
	lo, hi int
	reach  float64 // how far Z can be from its mean
	shift  float64 // how far that mean moves over the arrivals and chances
	calm   float64 // the least variance of Z
}

// window finds that run for a range of arrivals and of chances, given how far Z
// can stray with a certain variance.
func (z *excess) window(arrivals, chances interval, stray func(variance float64) float64) window {
	span := z.counts.span()
	highest, lowest := z.mean(arrivals.hi, chances.lo), z.mean(arrivals.lo, chances.hi)
	w := window{
		reach: stray(z.variance(arrivals.hi, clamp(0.5, chances.lo, chances.hi)).at(span.hi)),
		shift: highest.at(span.hi) - lowest.at(span.hi),
		calm:  min(z.variance(arrivals.lo, chances.lo).at(span.lo), z.variance(arrivals.lo, chances.hi).at(span.lo)),
	}
	w.tier = z.counts.resolving(w.calm)
	w.lo, w.hi = w.firstAbove(highest, -w.reach), w.firstAbove(lowest, w.reach)
	return w
}

// firstAbove is the first point at which a rising function exceeds the level.
func (t *tier) firstAbove(f linear, level float64) int {
	gap := level - f.at(t.first)
	if gap < 0 {
		return 0
	}
	if rise := f.slope * t.step; gap < rise*float64(len(t.weights)) {
		return min(int(gap/rise)+1, len(t.weights))
	}
	return len(t.weights)
}

// sumOf is the weighted sum of f over the points from lo up to hi.
func (t *tier) sumOf(f linear, lo, hi int) float64 {
	sum := 0.0
	for i := lo; i < hi; i++ {
		sum += t.weights[i] * f.at(t.count(i))
	}
	return sum
}

// hourlyRule is the part in which the exact and the normal hourly measures differ.
type hourlyRule interface {
	// addWaiting adds P(Z ≥ 0) to a table over arrivals (x) and chances (y).
	addWaiting(z *excess, t table)
	// queue is E Z⁺.
	queue(z *excess, arrivals, chance float64) float64
	// laterDays gives excesses whose chances of waiting add up to the sum of
	// those at one time of day on all days after the first.
	laterDays(b backlog) ([]excess, error)
}
