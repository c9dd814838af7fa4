package variate

import (
	"math"
	"testing"

	"github.com/wardsim/wardsim/sim/internal/simtest"
)

func TestZigguratClosesAtTheTop(t *testing.T) {
	const rounding = 1e-12 // a thousand additions, each good to 1e-16 or so
	if top := exponentials().height[layers]; math.Abs(top-1) > rounding {
		t.Errorf("the layers end at height %v, want 1", top)
	}
}

func TestSpacingsAreExponential(t *testing.T) {
	// 20 million draws put some 2,000 beyond tailStart.
	const draws, binsPerUnit = 20_000_000, 16
	s, sums := Key{}.Open(0), make([]float64, 1001)
	next := len(sums)
	simtest.ExpectLaw(t, draws, func() int {
		if next++; next >= len(sums) {
			PoissonProcess(&s, sums[1:])
			next = 1
		}
		return int((sums[next] - sums[next-1]) * binsPerUnit)
	}, func(bin float64) float64 { return -math.Expm1(-(bin + 1) / binsPerUnit) })
}

// Under 1 draw in 100 reaches settle, too few for the test above to judge it.
func TestSettleKeepsPointsUnderTheDensity(t *testing.T) {
	const layer, tries = layers - 1, 100_000 // the top layer lies wholly in doubt
	z, s := exponentials(), Key{}.Open(0)
	bits := uint32(steps/4<<layerBits | layer)
	x, _ := z.try(bits)
	chance := (math.Exp(-x) - z.height[layer]) / (1 - z.height[layer])
	simtest.ExpectLaw(t, tries, func() int {
		if z.settle(&s, bits) == x {
			return 1
		}
		return 0
	}, simtest.WeightsCDF(0, []float64{1 - chance, chance}))
}
