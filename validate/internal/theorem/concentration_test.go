package theorem

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// Each bound is tried at a level large enough to count, on terms from very skewed
// to nearly normal. It must hold, and a tenth of it must not.
func TestNoiseBoundsHoldAndAreNotIdle(t *testing.T) {
	const alpha, trials, tighter = 0.05, 2000, 10
	for _, c := range []struct{ mean, n float64 }{{0.05, 20}, {1, 5}, {1, 200}, {50, 200}} {
		arrivals := distuv.Poisson{Lambda: c.mean, Src: rand.NewPCG(1, 2)}
		x := term{variance: c.mean, jump: 1}
		bounds := [...]float64{x.meanBound(c.n, alpha), x.meanSquareBound(c.n, alpha), x.meanProductBound(x, c.n, alpha), x.largest(c.n, alpha)}
		var beyond, beyondTighter [len(bounds)]float64
		for range trials {
			var mean, square, product, largest float64
			last := arrivals.Rand() - c.mean
			for range int(c.n) {
				now := arrivals.Rand() - c.mean
				mean, square, product = mean+now/c.n, square+now*now/c.n, product+now*last/c.n
				largest, last = max(largest, math.Abs(now)), now
			}
			for i, found := range []float64{mean, square - c.mean, product, largest} {
				if math.Abs(found) > bounds[i] {
					beyond[i]++
				}
				if math.Abs(found) > bounds[i]/tighter {
					beyondTighter[i]++
				}
			}
		}
		for i, name := range []string{"mean", "square", "product", "largest"} {
			if beyond[i]/trials > alpha {
				t.Errorf("%+v: the %s passed its bound in %v of %d trials", c, name, beyond[i], trials)
			}
			if c.n >= 200 && beyondTighter[i]/trials < alpha {
				t.Errorf("%+v: the bound on the %s is over %d times too wide", c, name, tighter)
			}
		}
	}
}

func TestProportionBoundIsKolmogorovsCriticalValue(t *testing.T) {
	const tabulated, lastDigit = 1.358, 1e-3 // √n times the 5% point, for large n
	if got := 100 * proportionBound(10_000, 0.05); math.Abs(got-tabulated) > lastDigit {
		t.Errorf("got %v, want %v", got, tabulated)
	}
}
