package output

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// The short cut through the leverages must give what refitting without each batch gives.
func TestEachBatchIsAdjustedByAFitToTheOthers(t *testing.T) {
	const n, truth = UsualBatches, 100
	random := rand.New(rand.NewPCG(1, 2))
	tallies, parts := lists.Make(n, func(int) *Tally { return new(Tally) }), make([]ratio, n)
	var xs, ys []float64
	for i := range tallies {
		x := random.NormFloat64()
		y := truth + 5*x + random.NormFloat64()
		tallies[i].Controls[0], tallies[i].Controls[1], tallies[i].Controls[2] = x, 2*x, 7 // dependent, and constant
		parts[i], xs, ys = ratio{y, 1}, append(xs, x), append(ys, y)
	}
	want := 0.0
	for i := range n {
		_, slope := stat.LinearRegression(slices.Concat(xs[:i], xs[i+1:]), slices.Concat(ys[:i], ys[i+1:]), nil, false)
		want += (ys[i] - slope*xs[i]) / n
	}
	plain := newInterval(parts, amount, 2)
	got := newRegression(tallies).improve(plain, parts, amount, 2)
	if again := newInterval(parts, amount, 2); !sameSum(got.estimate, want) || !sameSum(again.halfWidth, got.halfWidth) || got.halfWidth > plain.halfWidth/3 {
		t.Errorf("got %+v from %+v, want the estimate %v; its batches give %+v", got, plain, want, again)
	}
}
