package output

import (
	"math"
	"slices"
	"testing"
)

func TestInterval(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for name, c := range map[string]struct {
		parts []ratio
		kind  kind
		want  interval // for a quantile of 1
	}{
		"equal batches":      {[]ratio{{9, 1}, {10, 1}, {11, 1}}, amount, interval{10, 1 / math.Sqrt(3), HonestEvents / 300.0}},
		"unequal batches":    {[]ratio{{4, 1}, {8, 3}}, amount, interval{3, 0.5, HonestEvents / 36.0}},
		"skewed batches":     {[]ratio{{1, 1}, {1, 1}, {4, 1}}, amount, interval{2, 1 + skewAllowance/6.0, HonestEvents / 4.0}},
		"a skewed variance":  {[]ratio{{1, 1}, {1, 1}, {4, 1}}, variance, interval{2, 1 + varianceSkewAllowance/6.0, HonestEvents / 4.0}},
		"a chance near 1":    {[]ratio{{7, 10}, {9, 10}}, chance, interval{0.8, 0.1, HonestEvents / 4.0}},
		"one batch":          {[]ratio{{3, 1}}, amount, interval{3, nan, HonestEvents}},
		"no spread":          {[]ratio{{3, 1}, {3, 1}}, amount, interval{3, nan, HonestEvents / 2.0}},
		"never seen":         {[]ratio{{0, 5}, {0, 5}}, chance, interval{0, nan, inf}},
		"always seen":        {[]ratio{{5, 5}, {5, 5}}, chance, interval{1, nan, inf}},
		"seen once":          {append(slices.Repeat([]ratio{{0, 1}}, 19), ratio{4, 1}), amount, interval{0.2, nan, HonestEvents}},
		"nobody to speak of": {[]ratio{{0, 0}, {0, 0}}, chance, interval{nan, nan, 0}},
	} {
		got := newInterval(c.parts, c.kind, 1)
		if !sameSum(got.estimate, c.want.estimate) || !sameSum(got.halfWidth, c.want.halfWidth) ||
			!sameSum(1/(1+got.shortfall), 1/(1+c.want.shortfall)) {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

// sameSum allows for rounding.
func sameSum(a, b float64) bool { return math.Abs(a-b) <= 1e-9 || math.IsNaN(a) && math.IsNaN(b) }
