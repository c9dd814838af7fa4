package analytic

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// lattice holds weights on consecutive integers. Unlike a law, they need not
// sum to 1, and the integers may be negative.
type lattice = scenarios.Law

const (
	// negligibleMass is left off each end of a law. It is about the rounding
	// error of summing the law, so that keeping it would gain nothing.
	negligibleMass = 1e-15
	// negligibleLog is −ln of a chance safely below negligibleMass.
	negligibleLog = 36.0
	// negligibleTerm ends a Poisson or binomial law, relative to its peak.
	negligibleTerm = 1e-18

	// maxCounts is the most counts that one law may list: 80 MB, of which a
	// solver holds a few copies. A tail that long means a utilization of about
	// 0.999997.
	maxCounts = 10_000_000
)

// checkCounts refuses a law that would list too many counts.
func checkCounts(counts float64) error {
	if counts <= maxCounts {
		return nil
	}
	return &UnsupportedError{
		Reason: fmt.Sprintf("the ward's queue grows so long that its law spreads over %.3g counts, and a solver lists at most %d",
			counts, maxCounts),
		Instead: "add beds, or simulate it in mode counts, which says how many days it needs",
	}
}

// reach bounds how far a sum of Poisson and Bernoulli variables strays from its
// mean, but for a chance of exp(−logOdds) on each side. It is Bernstein's inequality.
func reach(variance, logOdds float64) float64 {
	return logOdds/3 + math.Sqrt(logOdds*logOdds/9+2*logOdds*variance)
}

func pointMass(n int) lattice { return lattice{First: n, PMF: []float64{1}} }

func poisson(mean float64) lattice {
	return fromRatios(int(mean), func(k float64) float64 { return mean / (k + 1) })
}

func binomial(trials int, p float64) lattice {
	if p >= 1 {
		return pointMass(trials)
	}
	n, odds := float64(trials), p/(1-p)
	return fromRatios(min(int((n+1)*p), trials), func(k float64) float64 { return odds * (n - k) / (k + 1) })
}

// fromRatios builds a law on 0, 1, … outwards from its mode, given P(k+1)/P(k).
// That keeps every digit where the log-gamma function would lose eight.
func fromRatios(mode int, ratio func(k float64) float64) lattice {
	pmf := []float64{1}
	first := mode
	for p := 1.0; first > 0 && p > negligibleTerm; {
		first--
		p /= ratio(float64(first))
		pmf = append(pmf, p)
	}
	slices.Reverse(pmf)
	for k, p := mode, ratio(float64(mode)); p > negligibleTerm; p *= ratio(float64(k)) {
		pmf = append(pmf, p)
		k++
	}
	floats.Scale(1/floats.Sum(pmf), pmf)
	return lattice{First: first, PMF: pmf}
}

// negated is the law of −X.
func negated(l lattice) lattice {
	pmf := slices.Clone(l.PMF)
	slices.Reverse(pmf)
	return lattice{First: -l.Last(), PMF: pmf}
}

// between is the part of l from first to last. It shares l's storage.
func between(l lattice, first, last int) lattice {
	first, last = max(first, l.First), min(last, l.Last())
	if first > last {
		return lattice{First: first}
	}
	return lattice{First: first, PMF: l.PMF[first-l.First : last-l.First+1]}
}

// splitAt parts l into the integers below n and those from n on.
func splitAt(l lattice, n int) (below, from lattice) {
	return between(l, l.First, n-1), between(l, n, l.Last())
}

// blank is a lattice of zeros that covers all the given ones.
func blank(parts ...lattice) lattice {
	first, last := math.MaxInt, math.MinInt
	for _, part := range parts {
		if len(part.PMF) > 0 {
			first, last = min(first, part.First), max(last, part.Last())
		}
	}
	if first > last {
		return lattice{}
	}
	return lattice{First: first, PMF: make([]float64, last-first+1)}
}

// addTo adds scale times src to dst, as far as dst extends.
func addTo(dst lattice, scale float64, src lattice) {
	if src = between(src, dst.First, dst.Last()); len(src.PMF) > 0 {
		floats.AddScaled(between(dst, src.First, src.Last()).PMF, scale, src.PMF)
	}
}

// blend is the sum of the parts, each times scale.
func blend(scale float64, parts ...lattice) lattice {
	sum := blank(parts...)
	for _, part := range parts {
		addTo(sum, scale, part)
	}
	return sum
}

// trimmed drops from each end of l as much as has at most the given mass.
func trimmed(l lattice, mass float64) lattice {
	lo, hi := 0, len(l.PMF)
	for dropped := 0.0; lo < hi; lo++ {
		if dropped += math.Abs(l.PMF[lo]); dropped > mass {
			break
		}
	}
	for dropped := 0.0; lo < hi; hi-- {
		if dropped += math.Abs(l.PMF[hi-1]); dropped > mass {
			break
		}
	}
	return lattice{First: l.First + lo, PMF: l.PMF[lo:hi]}
}

// tidied clears, in place, the rounding errors that make weights negative, and
// trims negligible ends.
func tidied(l lattice) lattice {
	for i, p := range l.PMF {
		l.PMF[i] = max(p, 0)
	}
	return trimmed(l, negligibleMass)
}

// normalized makes a law of l, in place.
func normalized(l lattice) scenarios.Law {
	l = tidied(between(l, 0, l.Last()))
	floats.Scale(1/floats.SumCompensated(l.PMF), l.PMF)
	return l
}

// tailLength is the number of counts that a geometric tail of the given mass,
// falling by exp(−decay) a count, needs before the rest is negligible.
func tailLength(mass, decay float64) float64 {
	if mass <= negligibleMass {
		return 0
	}
	return math.Ceil(math.Log(mass/negligibleMass) / decay)
}

// withGeometricTail extends l by such a tail.
func withGeometricTail(l lattice, mass, decay float64) lattice {
	length := int(tailLength(mass, decay))
	l.PMF = slices.Grow(l.PMF, length)
	first := -mass * math.Expm1(-decay)
	for i := range length {
		l.PMF = append(l.PMF, first*math.Exp(-decay*float64(i)))
	}
	return l
}
