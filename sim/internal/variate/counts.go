package variate

import (
	"math/bits"
	"slices"
)

const (
	// wordBits is how much of a word a draw uses. It leaves room for the
	// distribution function to reach 1.
	wordBits = 63
	// negligibleWeight is where a table ends, relative to the law's mode. Beyond
	// it no count could claim even one word.
	negligibleWeight = 1.0 / (1 << wordBits)
	// guideCellsPerCount is enough that few draws need a search, and so few
	// branches are mispredicted, while a preset's tables still fit the cache.
	guideCellsPerCount = 8
	// commonWeight, relative to the mode, leaves out of that number the long tail that few
	// draws reach. A hospital has hundreds of tables, and they share the cache.
	commonWeight = 1e-3
	// fewestGuideCells does the same for a law with only a few counts.
	fewestGuideCells = 512
)

// Counts draws from a fixed law of counts by inversion, with a guide that starts
// the search at or just before its answer (Chen and Asau, 1974). Inversion
// keeps the order of the words, so similar laws give similar draws.
type Counts struct {
	guide []int32  // for a word's leading bits, the least index that it can give
	ends  []uint64 // index i takes the words from ends[i-1] up to but not including ends[i]
	first int      // the count at index 0
	shift uint     // from a word to its guide cell
}

// Draw turns a random word into a count.
func (t *Counts) Draw(word uint64) int {
	word >>= 64 - wordBits
	i := int(t.guide[word>>(t.shift&63)])
	for word >= t.ends[i] {
		i++
	}
	return t.first + i
}

// Len is the number of counts in the table.
func (t *Counts) Len() int { return len(t.ends) }

// Chances gives the chance with which each count is drawn, from the least.
func (t *Counts) Chances() []float64 {
	chances, from := make([]float64, len(t.ends)), uint64(0)
	for i, end := range t.ends {
		chances[i], from = float64(end-from)/(1<<wordBits), end
	}
	return chances
}

// NegativeBinomial tabulates the law with a positive mean, and a variance that is
// dispersion > 1 times as large.
func NegativeBinomial(mean, dispersion float64) *Counts {
	return unimodal(int(max(0, mean-(dispersion-1))), func(k int) float64 {
		return (mean + float64(k)*(dispersion-1)) / (dispersion * float64(k+1))
	})
}

// Poisson tabulates the Poisson law. A mean of 0 is allowed.
func Poisson(mean float64) *Counts {
	return unimodal(int(mean), func(k int) float64 { return mean / float64(k+1) })
}

// Binomial tabulates the number of heads in n tosses with chance p > 0.
func Binomial(n int, p float64) *Counts {
	if p == 1 {
		return Weighted(n, []float64{1})
	}
	odds := p / (1 - p)
	return unimodal(min(n, int(float64(n+1)*p)), func(k int) float64 { return odds * float64(n-k) / float64(k+1) })
}

// unimodal tabulates the law with the given mode and ratio P(k+1)/P(k).
// Working outwards from the mode needs no factorial and cannot overflow.
func unimodal(mode int, ratio func(k int) float64) *Counts {
	weights, first := []float64{1}, mode
	for w := 1.0; first > 0; first-- {
		if w /= ratio(first - 1); w < negligibleWeight {
			break
		}
		weights = append(weights, w)
	}
	slices.Reverse(weights)
	for k, w := mode, ratio(mode); w >= negligibleWeight; w *= ratio(k) {
		weights = append(weights, w)
		k++
	}
	return Weighted(first, weights)
}

// Weighted tabulates the law that gives first + i a chance in proportion to weights[i].
func Weighted(first int, weights []float64) *Counts {
	common, least := 0, commonWeight*slices.Max(weights)
	for _, w := range weights {
		if w >= least {
			common++
		}
	}
	cellBits := bits.Len(uint(max(guideCellsPerCount*common, fewestGuideCells) - 1))
	t := &Counts{
		guide: make([]int32, 1<<cellBits),
		ends:  shareOutWords(weights),
		first: first,
		shift: uint(wordBits - cellBits),
	}
	i := int32(0)
	for cell := range t.guide {
		for uint64(cell)<<t.shift >= t.ends[i] {
			i++
		}
		t.guide[cell] = i
	}
	return t
}

// shareOutWords returns the running total of each weight's share of all words.
// Whole numbers keep the upper tail as exact as the lower, and the largest
// weight takes up the rounding.
func shareOutWords(weights []float64) []uint64 {
	sum := 0.0
	for _, w := range weights {
		sum += w
	}
	ends, total := make([]uint64, len(weights)), uint64(0)
	for i, w := range weights {
		total += uint64(w / sum * (1 << wordBits))
		ends[i] = total
	}
	for i := slices.Index(weights, slices.Max(weights)); i < len(ends); i++ {
		ends[i] += 1<<wordBits - total
	}
	return ends
}

// TailSums turns weights of 1, 2, 3, … into the chances of at least 1, 2, 3, ….
func TailSums(weights []float64) []float64 {
	tails := slices.Clone(weights)
	for i := len(tails) - 2; i >= 0; i-- {
		tails[i] += tails[i+1]
	}
	total := tails[0]
	for i := range tails {
		tails[i] /= total
	}
	return tails
}
