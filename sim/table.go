package sim

import (
	"math/bits"
	"slices"
)

const (
	// tableBits is how much of a word a draw uses. It leaves room for the
	// distribution function to reach 1.
	tableBits = 63
	// negligibleWeight is where a table ends, relative to the law's mode. Beyond
	// it no count could claim even one word.
	negligibleWeight = 1.0 / (1 << tableBits)
	// guideCellsPerCount is enough that few draws need a search, and so few
	// branches are mispredicted, while a preset's tables still fit the cache.
	guideCellsPerCount = 4
	// fewestGuideCells does the same for a law with only a few counts.
	fewestGuideCells = 512
)

// table draws from a fixed law of counts by inversion, with a guide that starts
// the search at or just before its answer (Chen and Asau, 1974). Inversion
// keeps the order of the words, so similar laws give similar draws.
type table struct {
	guide []int32  // for a word's leading bits, the least index that it can give
	ends  []uint64 // index i takes the words from ends[i-1] up to but not including ends[i]
	first int      // the count at index 0
	shift uint     // from a word to its guide cell
}

// draw turns a random word into a count.
func (t *table) draw(word uint64) int {
	word >>= 64 - tableBits
	i := int(t.guide[word>>(t.shift&63)])
	for word >= t.ends[i] {
		i++
	}
	return t.first + i
}

// poissonTable tabulates the Poisson law. A mean of 0 is allowed.
func poissonTable(mean float64) *table {
	return unimodalTable(int(mean), func(k int) float64 { return mean / float64(k+1) })
}

// binomialTable tabulates the number of heads in n tosses with chance p > 0.
func binomialTable(n int, p float64) *table {
	if p == 1 {
		return newTable(n, []float64{1})
	}
	odds := p / (1 - p)
	return unimodalTable(min(n, int(float64(n+1)*p)), func(k int) float64 { return odds * float64(n-k) / float64(k+1) })
}

// unimodalTable tabulates the law with the given mode and ratio P(k+1)/P(k).
// Working outwards from the mode needs no factorial and cannot overflow.
func unimodalTable(mode int, ratio func(k int) float64) *table {
	weights := []float64{1}
	first := mode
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
	return newTable(first, weights)
}

// newTable tabulates the law that gives first + i a chance in proportion to weights[i].
func newTable(first int, weights []float64) *table {
	cellBits := bits.Len(uint(max(guideCellsPerCount*len(weights), fewestGuideCells) - 1))
	t := &table{
		guide: make([]int32, 1<<cellBits),
		ends:  shareOutWords(weights),
		first: first,
		shift: uint(tableBits - cellBits),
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
	ends := make([]uint64, len(weights))
	total := uint64(0)
	for i, w := range weights {
		total += uint64(w / sum * (1 << tableBits))
		ends[i] = total
	}
	for i := slices.Index(weights, slices.Max(weights)); i < len(ends); i++ {
		ends[i] += 1<<tableBits - total
	}
	return ends
}
