package audit

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Finding is the most significant result of a family of tests. Each p-value comes
// from a bound that holds for any sample size.
type Finding struct {
	Name   string
	Tests  int
	PValue float64 // the smallest, with no allowance for the number of Tests
	Detail string
	// Part is the part of a simulator that a log's finding blames.
	Part Part
	// Rule marks a finding that involves no chance. It has Breaches in place of a PValue.
	Rule     bool
	Breaches int
}

// newTests begins a finding that is a matter of chance. Only a log's has a part.
func newTests(part Part, name string) Finding {
	return Finding{Part: part, Name: name, PValue: 1, Detail: "too few patients came to show anything"}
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

// uniformity tests that transformed draws are uniform between 0 and 1. A draw may be
// known only to lie in an interval, and each test then gives it the benefit of the doubt.
type uniformity struct {
	n, impossible float64
	// low and high are the intervals' ends, and whole counts those that lie in one cell.
	low, high ends
	whole     [len(cellEdges)]float64
	// clustering, if above 1, is the factor by which draws that come in bursts add to a variance.
	clustering float64
}

type ends struct {
	sum   float64
	cells [len(cellEdges)]float64
}

func (e *ends) add(u float64) (cell int) {
	cell = cellOf[min(int(u*thousandths), thousandths-1)]
	e.sum += u
	e.cells[cell]++
	return cell
}

func (e *ends) join(other *ends) {
	e.sum += other.sum
	floats.Add(e.cells[:], other.cells[:])
}

// rank is an interval that holds a transformed draw.
type rank struct{ low, high float64 }

func (r rank) middle() float64 { return (r.low + r.high) / 2 }

// folded is twice the distance from ½. That is uniform too, and its mean shows a law's spread.
func (r rank) folded() rank {
	return rank{2 * max(0, r.low-0.5, 0.5-r.high), 2 * max(r.high-0.5, 0.5-r.low)}
}

func (t *uniformity) add(u float64) {
	if math.IsNaN(u) {
		t.impossible++
		return
	}
	t.addRank(rank{u, u})
}

func (t *uniformity) addRank(r rank) {
	t.n++
	first, last := t.low.add(r.low), t.high.add(r.high)
	if first == last {
		t.whole[first]++
	}
}

func (t *uniformity) join(other *uniformity) {
	t.n, t.impossible, t.clustering = t.n+other.n, t.impossible+other.impossible, max(t.clustering, other.clustering)
	t.low.join(&other.low)
	t.high.join(&other.high)
	floats.Add(t.whole[:], other.whole[:])
}

// independent is the number of independent draws that would show as much.
func (t *uniformity) independent() float64 { return t.n / max(1, t.clustering) }

// test looks at the mean, at each cell and at all cells up to each edge.
func (t *uniformity) test(f *Finding, what string) {
	if t.impossible > 0 {
		f.note(0, func() string { return fmt.Sprintf("%s: %.0f have a value that the keys rule out", what, t.impossible) })
	}
	t.testMean(f, func(mean float64) string {
		return fmt.Sprintf("%s: their mean rank in their law is %.4f, not 0.5", what, mean)
	})
	t.testCells(f, func(got, from, to float64) string {
		return fmt.Sprintf("%s: %.3f%% lie between the %.4g%% and %.4g%% points of their law", what, 100*got, 100*from, 100*to)
	})
}

// testMean has Chernoff's bound: a uniform draw is sub-Gaussian with its own variance.
func (t *uniformity) testMean(f *Finding, detail func(mean float64) string) {
	if t.n > 0 {
		mean := clamp(0.5, t.low.sum/t.n, t.high.sum/t.n)
		f.note(2*math.Exp(-6*t.independent()*(mean-0.5)*(mean-0.5)), func() string { return detail(mean) })
	}
}

// testCells has Chernoff's bound for a binomial count.
func (t *uniformity) testCells(f *Finding, detail func(got, from, to float64) string) {
	if t.n == 0 {
		return
	}
	share := func(surely, possibly, from, to float64) {
		want := to - from
		got := clamp(want, surely/t.n, possibly/t.n)
		divergence := stat.KullbackLeibler([]float64{got, 1 - got}, []float64{want, 1 - want})
		f.note(2*math.Exp(-t.independent()*divergence), func() string { return detail(got, from, to) })
	}
	var surelyBelow, possiblyBelow, from float64
	for cell, edge := range cellEdges {
		possiblyBelow += t.low.cells[cell]
		share(t.whole[cell], possiblyBelow-surelyBelow, from, edge)
		surelyBelow += t.high.cells[cell]
		if edge < 1 {
			share(surelyBelow, possiblyBelow, 0, edge)
		}
		from = edge
	}
}

func clamp(x, low, high float64) float64 { return min(max(x, low), high) }

// bernstein bounds the chance that a sum of independent terms is so far from its mean,
// given its variance and the most that one term can stray.
func bernstein(gap, variance, largest float64) float64 {
	if gap <= 0 {
		return 1
	}
	return 2 * math.Exp(-gap*gap/2/(variance+largest*gap/3))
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

// dependence tests that a rank owes nothing to something known before it was drawn.
// Both are taken from their means so far, so that a wrong law is not mistaken for this.
type dependence struct {
	n, meanRank, meanOther float64
	// doubt is the most that the ranks' intervals could add to the sum of products.
	sum, squares, doubt float64
}

func (d *dependence) add(r rank, other float64) {
	u, v := r.middle()-d.meanRank, other-d.meanOther
	if d.n > 0 {
		d.sum, d.squares, d.doubt = d.sum+u*v, d.squares+u*v*u*v, d.doubt+math.Abs(v)*(r.high-r.low)/2
	}
	d.n++
	d.meanRank, d.meanOther = d.meanRank+u/d.n, d.meanOther+v/d.n
}

// test is told what to say of a rank that rises with the other value, and of one that falls.
func (d *dependence) test(f *Finding, rises, falls string) {
	if d.squares == 0 {
		return
	}
	gap, detail := max(0, math.Abs(d.sum)-d.doubt), rises
	if d.sum < 0 {
		detail = falls
	}
	f.note(2*math.Exp(-gap*gap/d.squares/2), func() string { return detail })
}
