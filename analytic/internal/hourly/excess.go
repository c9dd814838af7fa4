package hourly

import "github.com/wardsim/wardsim/analytic/internal/numeric"

// ignoredLog is −ln of the chances that the hourly measures ignore: 4e-11, far
// enough below the tolerance of a [numeric.Surface] not to look like roughness.
const ignoredLog = 24.0

// linear is a linear function of the midnight count.
type linear struct{ base, slope float64 }

func (l linear) at(count float64) float64 { return l.base + l.slope*count }

// plus is l + scale·other.
func (l linear) plus(scale float64, other linear) linear {
	return linear{l.base + scale*other.base, l.slope + scale*other.slope}
}

// excess is the number by which those who came before some patient outnumber
// the beds at some later time. Given the midnight count n, it is
//
//	Z = n − N + Poisson(arrivals) − Σ Binomial(past(n), μ) − Binomial(present(n), chance)
//
// where past counts the beds in use at the start of the days that are over, and
// present those at the start of the current one. The patient is still waiting
// exactly when Z ≥ 0. Arrivals says which patient is meant, and chance, from 0 to
// the current day's μ, what time.
type excess struct {
	counts  *pyramid // the weights of n
	beds    float64
	past    []discharges // one for each day of the cycle that has come round
	present discharges
}

// discharges are binomial, from the beds in use on some days that have one μ.
type discharges struct {
	linear
	mu float64
}

func (z *excess) mean(arrivals, chance float64) linear {
	mean := linear{base: arrivals - z.beds, slope: 1}
	for _, d := range z.past {
		mean = mean.plus(-d.mu, d.linear)
	}
	return mean.plus(-chance, z.present.linear)
}

func (z *excess) variance(arrivals, chance float64) linear {
	variance := linear{base: arrivals}
	for _, d := range z.past {
		variance = variance.plus(d.mu*(1-d.mu), d.linear)
	}
	return variance.plus(chance*(1-chance), z.present.linear)
}

// window is the run of a level's points, from lo up to but not including hi, at
// which the sign of Z is in doubt. Below it Z < 0, and above it Z ≥ 0.
type window struct {
	*pyramid
	lo, hi        int
	reach         float64 // how far Z can be from its mean
	shift         float64 // how far that mean moves over the arrivals and chances
	leastVariance float64 // of Z
}

// window finds that run for a range of arrivals and of chances, given how far Z
// can stray with a certain variance.
func (z *excess) window(arrivals, chances numeric.Interval, reach func(variance float64) float64) window {
	span := numeric.Interval{Lo: z.counts.first, Hi: z.counts.count(max(0, len(z.counts.weights)-1))}
	highest, lowest := z.mean(arrivals.Hi, chances.Lo), z.mean(arrivals.Lo, chances.Hi)
	w := window{
		reach:         reach(z.variance(arrivals.Hi, numeric.Clamp(0.5, chances.Lo, chances.Hi)).at(span.Hi)),
		shift:         highest.at(span.Hi) - lowest.at(span.Hi),
		leastVariance: min(z.variance(arrivals.Lo, chances.Lo).at(span.Lo), z.variance(arrivals.Lo, chances.Hi).at(span.Lo)),
	}
	w.pyramid = z.counts.resolving(w.leastVariance)
	w.lo, w.hi = w.firstAbove(highest, -w.reach), w.firstAbove(lowest, w.reach)
	return w
}

// firstAbove is the first point at which a rising function exceeds the bound.
func (p *pyramid) firstAbove(f linear, bound float64) int {
	gap := bound - f.at(p.first)
	if gap < 0 {
		return 0
	}
	if rise := f.slope * p.step; gap < rise*float64(len(p.weights)) {
		return min(int(gap/rise)+1, len(p.weights))
	}
	return len(p.weights)
}

// sumOf is the weighted sum of f over the points from lo up to hi.
func (p *pyramid) sumOf(f linear, lo, hi int) float64 {
	sum := 0.0
	for i := lo; i < hi; i++ {
		sum += p.weights[i] * f.at(p.count(i))
	}
	return sum
}

// Rule is the part in which the exact and the normal hourly measures differ.
type Rule interface {
	// addWaiting adds P(Z ≥ 0) to a grid over arrivals (x) and chances (y).
	addWaiting(z *excess, grid numeric.Grid)
	// queue is E Z⁺.
	queue(z *excess, arrivals, chance float64) float64
	// laterDays gives excesses whose chances of waiting add up to the sum of
	// those at one time of day on all days after the first.
	laterDays(b backlog) ([]excess, error)
}
