package lattice

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// Weights holds weights on consecutive integers. Unlike a law, they need not
// sum to 1, and the integers may be negative.
type Weights = scenarios.Law

const (
	// NegligibleMass is left off each end of a law. It is about the rounding
	// error of summing the law, so that keeping it would gain nothing.
	NegligibleMass = 1e-15
	// NegligibleLog is −ln of a chance safely below NegligibleMass.
	NegligibleLog = 36.0
	// NegligibleTerm ends a Poisson or binomial law, relative to its peak.
	NegligibleTerm = 1e-18

	// MaxCounts is the most counts that one law may list: 80 MB, of which a
	// solver holds a few copies. A tail that long means a utilization of about
	// 0.999997.
	MaxCounts = 10_000_000
)

// CheckCounts refuses a law that would list too many counts.
func CheckCounts(counts float64) error {
	if counts <= MaxCounts {
		return nil
	}
	return numeric.Refusal(fmt.Sprintf("the ward's queue grows so long that its law spreads over %.3g counts, and a solver lists at most %d",
		counts, MaxCounts),
		"add beds, or simulate it in mode counts, which says how many days it needs")
}

// Reach bounds how far a sum of Poisson and Bernoulli variables strays from its
// mean, but for a chance of exp(−logOdds) on each side. It is Bernstein's inequality.
func Reach(variance, logOdds float64) float64 {
	return logOdds/3 + math.Sqrt(logOdds*logOdds/9+2*logOdds*variance)
}

// PointMass is the law of the constant n.
func PointMass(n int) Weights { return Weights{First: n, PMF: []float64{1}} }

// Poisson is that law, but for its negligible terms.
func Poisson(mean float64) Weights { return PoissonTo(mean, NegligibleTerm) }

// PoissonTo keeps the terms down to the least, relative to the peak.
func PoissonTo(mean, least float64) Weights {
	return fromRatios(int(mean), least, func(k float64) float64 { return mean / (k + 1) })
}

// Binomial is that law, but for its negligible terms.
func Binomial(trials int, p float64) Weights { return BinomialTo(trials, p, NegligibleTerm) }

// BinomialTo is to [Binomial] what [PoissonTo] is to [Poisson].
func BinomialTo(trials int, p, least float64) Weights {
	if p >= 1 {
		return PointMass(trials)
	}
	n, odds := float64(trials), p/(1-p)
	return fromRatios(min(int((n+1)*p), trials), least, func(k float64) float64 { return odds * (n - k) / (k + 1) })
}

// fromRatios builds a law on 0, 1, … outwards from its mode, given P(k+1)/P(k).
// That keeps every digit where the log-gamma function would lose eight.
func fromRatios(mode int, least float64, ratio func(k float64) float64) Weights {
	pmf := []float64{1}
	first := mode
	for p := 1.0; first > 0 && p > least; {
		first--
		p /= ratio(float64(first))
		pmf = append(pmf, p)
	}
	slices.Reverse(pmf)
	for k, p := mode, ratio(float64(mode)); p > least; p *= ratio(float64(k)) {
		pmf = append(pmf, p)
		k++
	}
	floats.Scale(1/floats.Sum(pmf), pmf)
	return Weights{First: first, PMF: pmf}
}

// Negated is the law of −X.
func Negated(l Weights) Weights {
	pmf := slices.Clone(l.PMF)
	slices.Reverse(pmf)
	return Weights{First: -l.Last(), PMF: pmf}
}

// Between is the part of l from first to last. It shares l's storage.
func Between(l Weights, first, last int) Weights {
	first, last = max(first, l.First), min(last, l.Last())
	if first > last {
		return Weights{First: first}
	}
	return Weights{First: first, PMF: l.PMF[first-l.First : last-l.First+1]}
}

// SplitAt parts l into the integers below n and those from n on.
func SplitAt(l Weights, n int) (below, from Weights) {
	return Between(l, l.First, n-1), Between(l, n, l.Last())
}

// Blank is a lattice of zeros that covers all the given ones.
func Blank(parts ...Weights) Weights {
	first, last := math.MaxInt, math.MinInt
	for _, part := range parts {
		if len(part.PMF) > 0 {
			first, last = min(first, part.First), max(last, part.Last())
		}
	}
	if first > last {
		return Weights{}
	}
	return Weights{First: first, PMF: make([]float64, last-first+1)}
}

// AddTo adds scale times src to dst, as far as dst extends.
func AddTo(dst Weights, scale float64, src Weights) {
	if src = Between(src, dst.First, dst.Last()); len(src.PMF) > 0 {
		floats.AddScaled(Between(dst, src.First, src.Last()).PMF, scale, src.PMF)
	}
}

// Blend is the sum of the parts, each times scale.
func Blend(scale float64, parts ...Weights) Weights {
	sum := Blank(parts...)
	for _, part := range parts {
		AddTo(sum, scale, part)
	}
	return sum
}

// Trimmed drops from each end of l as much as has at most the given mass.
func Trimmed(l Weights, mass float64) Weights {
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
	return Weights{First: l.First + lo, PMF: l.PMF[lo:hi]}
}

// Tidied clears, in place, the rounding errors that make weights negative, and
// trims negligible ends.
func Tidied(l Weights) Weights {
	for i, p := range l.PMF {
		l.PMF[i] = max(p, 0)
	}
	return Trimmed(l, NegligibleMass)
}

// Normalized makes a law of l, in place.
func Normalized(l Weights) scenarios.Law {
	l = Tidied(Between(l, 0, l.Last()))
	floats.Scale(1/floats.SumCompensated(l.PMF), l.PMF)
	return l
}

// Answer is what a method finds of a ward's steady state.
type Answer struct {
	Laws          []scenarios.Law // at each midnight of the ward's cycle
	ErrorEstimate float64         // of those laws, in L¹
	Warnings      []string        // say that the method is poor for such a ward
	// Tails, if set, finds the tail at each of those midnights, with the least value
	// that it can vouch for. It may find none.
	Tails func() (tails []Tail, floor float64, err error)
}

// Tail holds P(X ≥ N) and E (X − N)⁺, for a law that is cut off too soon to give them.
type Tail struct{ PFull, MeanQueue float64 }

// SmallestTail is as far as a [Tail] is followed. Products of such numbers stay clear of underflow.
const SmallestTail = 1e-100

// TailLength is the number of counts that a geometric tail of the given mass,
// falling by exp(−decay) a count, needs before the rest is negligible.
func TailLength(mass, decay float64) float64 {
	if mass <= NegligibleMass {
		return 0
	}
	return math.Ceil(math.Log(mass/NegligibleMass) / decay)
}

// WithGeometricTail extends l by such a tail.
func WithGeometricTail(l Weights, mass, decay float64) Weights {
	length := int(TailLength(mass, decay))
	l.PMF = slices.Grow(l.PMF, length)
	first := -mass * math.Expm1(-decay)
	for i := range length {
		l.PMF = append(l.PMF, first*math.Exp(-decay*float64(i)))
	}
	return l
}
