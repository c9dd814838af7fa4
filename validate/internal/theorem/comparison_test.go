package theorem

import (
	"math"
	"testing"
)

func TestRungToReportNeverHidesAFailure(t *testing.T) {
	near, far := Comparison{Gap: 0.9, Bias: 1}, Comparison{Gap: 0.1, Bias: 1}
	for name, c := range map[string]struct {
		rungs []Comparison
		want  int
	}{
		"all pass":            {[]Comparison{near, far}, 1},
		"a low rung fails":    {[]Comparison{{Gap: 2, Bias: 1}, {Gap: 3, Bias: 1, Noise: 1}, far}, 0},
		"a gap is NaN":        {[]Comparison{{Gap: math.NaN(), Bias: 1}, near}, 0},
		"a limit of zero":     {[]Comparison{{Gap: 1e-9}, {}}, 0},
		"the top cannot fail": {[]Comparison{far, {Gap: 0.9, Bias: 1, Probability: true}}, 0},
	} {
		if got := RungToReport(c.rungs); got != c.want {
			t.Errorf("%s: got rung %d, want %d", name, got, c.want)
		}
	}
}
