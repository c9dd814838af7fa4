package audit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// Finding is the most significant result of a family of tests. Each p-value comes
// from a bound that holds for any sample size.
type Finding struct {
	Name   string
	Tests  int
	PValue float64 // the smallest, with no allowance for the number of Tests
	Detail string
}

func newFinding(name string) Finding {
	return Finding{Name: name, PValue: 1, Detail: "too few patients came to show anything"}
}

func (f *Finding) note(pValue float64, detail func() string) {
	if math.IsNaN(pValue) {
		pValue = 0
	}
	if f.Tests++; f.Tests == 1 || pValue < f.PValue {
		f.PValue, f.Detail = min(1, pValue), detail()
	}
}

// cellEdges divide the unit interval, more finely near its ends.
var cellEdges = [...]float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999, 1}

// cellOf gives the cell of each thousandth of the interval.
var cellOf = func() (cells [thousandths]int) {
	for i := range cells {
		cells[i], _ = slices.BinarySearch(cellEdges[:], (float64(i)+0.5)/thousandths)
	}
	return cells
}()

const thousandths = 1000

// uniformity tests that transformed draws are uniform between 0 and 1.
type uniformity struct {
	n, sum, impossible float64
	cells              [len(cellEdges)]float64
}

func (t *uniformity) add(u float64) {
	if math.IsNaN(u) {
		t.impossible++
		return
	}
	t.n, t.sum = t.n+1, t.sum+u
	t.cells[cellOf[min(int(u*thousandths), thousandths-1)]]++
}

func (t *uniformity) join(other *uniformity) {
	t.n, t.sum, t.impossible = t.n+other.n, t.sum+other.sum, t.impossible+other.impossible
	for cell, count := range other.cells {
		t.cells[cell] += count
	}
}

// test looks at the mean, at each cell and at all cells up to each edge. The
// bounds are Chernoff's: a uniform draw is sub-Gaussian with its own variance.
func (t *uniformity) test(f *Finding, what string) {
	if t.impossible > 0 {
		f.note(0, func() string { return fmt.Sprintf("%s: %.0f have a value that the keys rule out", what, t.impossible) })
	}
	if t.n == 0 {
		return
	}
	mean := t.sum / t.n
	f.note(2*math.Exp(-6*t.n*(mean-0.5)*(mean-0.5)), func() string {
		return fmt.Sprintf("%s: their mean rank in their law is %.4f, not 0.5", what, mean)
	})
	share := func(count, from, to float64) {
		got, want := count/t.n, to-from
		f.note(2*math.Exp(-t.n*stat.KullbackLeibler([]float64{got, 1 - got}, []float64{want, 1 - want})), func() string {
			return fmt.Sprintf("%s: %.3f%% lie between the %.4g%% and %.4g%% points of their law", what, 100*got, 100*from, 100*to)
		})
	}
	below, from := 0.0, 0.0
	for cell, edge := range cellEdges {
		share(t.cells[cell], from, edge)
		if below += t.cells[cell]; edge < 1 {
			share(below, 0, edge)
		}
		from = edge
	}
}

// correlation tests that pairs of draws, each symmetric about ½, are independent.
// The signs of their products are then fair coins, so by Hoeffding's inequality
// the self-normalized sum is sub-Gaussian.
type correlation struct{ sum, squares float64 }

func (c *correlation) add(u, v float64) {
	if product := (u - 0.5) * (v - 0.5); !math.IsNaN(product) {
		c.sum, c.squares = c.sum+product, c.squares+product*product
	}
}

// correlate pairs two series for as long as both last.
func correlate(a, b []float64) (c correlation) {
	for i := range min(len(a), len(b)) {
		c.add(a[i], b[i])
	}
	return c
}

func (c correlation) test(f *Finding, what string) {
	if c.squares > 0 {
		f.note(2*math.Exp(-c.sum*c.sum/c.squares/2), func() string { return "the correlation of " + what })
	}
}
