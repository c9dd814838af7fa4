package theorem

import (
	"math"
	"testing"
)

func TestTellingNeverHidesAFailure(t *testing.T) {
	near, far := Reading{Gap: 0.9, Size: 1}, Reading{Gap: 0.1, Size: 1}
	for name, c := range map[string]struct {
		rungs []Reading
		want  int
	}{
		"all pass":            {[]Reading{near, far}, 1},
		"a low rung fails":    {[]Reading{{Gap: 2, Size: 1}, {Gap: 3, Size: 1, Noise: 1}, far}, 0},
		"a gap is NaN":        {[]Reading{{Gap: math.NaN(), Size: 1}, near}, 0},
		"a limit of zero":     {[]Reading{{Gap: 1e-9}, {}}, 0},
		"the top cannot fail": {[]Reading{far, {Gap: 0.9, Size: 1, Probability: true}}, 0},
	} {
		if got := Telling(c.rungs); got != c.want {
			t.Errorf("%s: got rung %d, want %d", name, got, c.want)
		}
	}
}
