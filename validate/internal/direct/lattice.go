package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/scenarios"
)

// lattice is a measure on the integers: a law, a part of one, or a sum of several.
// It has the fields of [scenarios.Law] without its methods.
type lattice scenarios.Law

func (l lattice) last() int { return l.First + len(l.PMF) - 1 }

func (l lattice) at(n int) float64 {
	if n < l.First || n > l.last() {
		return 0
	}
	return l.PMF[n-l.First]
}

// sum is Σ f(n)·l(n).
func (l lattice) sum(f func(n float64) float64) (total float64) {
	for i, p := range l.PMF {
		total += p * f(float64(l.First+i))
	}
	return total
}

// from drops the mass below n.
func (l lattice) from(n int) lattice {
	cut := min(max(0, n-l.First), len(l.PMF))
	return lattice{First: l.First + cut, PMF: l.PMF[cut:]}
}

// negated is the law of −X.
func (l lattice) negated() lattice {
	pmf := slices.Clone(l.PMF)
	slices.Reverse(pmf)
	return lattice{First: -l.last(), PMF: pmf}
}

// add adds weight times other, moved up by shift.
func (l *lattice) add(weight float64, other lattice, shift int) {
	if len(other.PMF) == 0 {
		return
	}
	first := other.First + shift
	if len(l.PMF) == 0 {
		l.First = first
	}
	if first < l.First {
		l.First, l.PMF = first, append(make([]float64, l.First-first), l.PMF...)
	}
	if lacking := other.last() + shift - l.last(); lacking > 0 {
		l.PMF = append(l.PMF, make([]float64, lacking)...)
	}
	floats.AddScaled(l.PMF[first-l.First:][:len(other.PMF)], weight, other.PMF)
}

// convolve gives the law of the sum of two independent counts.
func convolve(a, b lattice, budget *Budget) (sum lattice) {
	if budget.spend(len(a.PMF)*len(b.PMF)) && len(a.PMF) > 0 && len(b.PMF) > 0 {
		sum = lattice{First: a.First + b.First, PMF: make([]float64, len(a.PMF)+len(b.PMF)-1)}
		for i, p := range b.PMF {
			floats.AddScaled(sum.PMF[i:][:len(a.PMF)], p, a.PMF)
		}
	}
	return sum
}

// countLaw is a Poisson, binomial or negative binomial law. For all three,
// P(k + 1)/P(k) = (mean + excess·k)/((1 + excess)(k + 1)): this is Katz's family.
type countLaw struct {
	mean float64
	// excess is variance/mean − 1. For a binomial it is minus the chance of success.
	excess float64
}

func poisson(mean float64) countLaw { return countLaw{mean: mean} }

func binomial(trials int, chance float64) countLaw {
	return countLaw{float64(trials) * chance, -chance}
}

// withDispersion is the model's count law. Below 1 it has ⌈mean/(1 − dispersion)⌉
// trials, where a quotient that is whole but for rounding counts as whole.
func withDispersion(mean, dispersion float64) countLaw {
	const rounding = 1e-9
	if dispersion > 1-rounding || mean == 0 {
		return countLaw{mean, max(0, dispersion-1)}
	}
	trials := mean / (1 - dispersion)
	if whole := math.Round(trials); math.Abs(trials-whole) <= rounding*trials {
		trials = whole
	}
	return countLaw{mean, -min(1, mean/math.Ceil(trials))}
}

// tailCut is the share of the largest probability below which a law's tails are
// dropped. What that loses is a thousandth of the tightest limit of any check.
const tailCut = 1e-15

func (c countLaw) pmf() lattice { return c.pmfDownTo(tailCut) }

// pmfDownTo works outwards from the mean, so that nothing underflows.
func (c countLaw) pmfDownTo(cut float64) lattice {
	if c.mean == 0 || c.excess <= -1 {
		return lattice{First: int(math.Round(c.mean)), PMF: []float64{1}}
	}
	most := math.Inf(1)
	if c.excess < 0 {
		most = math.Round(-c.mean / c.excess)
	}
	start := math.Floor(c.mean)
	const usualReach = 18 // standard deviations, from end to end
	pmf := append(make([]float64, 0, int(usualReach*(1+math.Sqrt(c.mean*(1+c.excess))))), 1)
	for k, p := start, 1.0; k > 0 && p > cut; k-- {
		p *= (1 + c.excess) * k / (c.mean + c.excess*(k-1))
		pmf = append(pmf, p)
	}
	first := int(start) - len(pmf) + 1
	slices.Reverse(pmf)
	for k, p := start, 1.0; k < most && p > cut; k++ {
		p *= (c.mean + c.excess*k) / ((1 + c.excess) * (k + 1))
		pmf = append(pmf, p)
	}
	floats.Scale(1/floats.Sum(pmf), pmf)
	return lattice{First: first, PMF: pmf}
}

// survival turns a law into its P(X ≥ n), which is 1 below First.
func (l lattice) survival() func(n int) float64 {
	tails := slices.Clone(l.PMF)
	for i := len(tails) - 2; i >= 0; i-- {
		tails[i] += tails[i+1]
	}
	table := lattice{First: l.First, PMF: tails}
	return func(n int) float64 { return table.at(max(n, l.First)) }
}
