package figure

import (
	"fmt"
	"testing"

	"github.com/wardsim/wardsim/internal/show/figure/canvas"
)

func TestNoTwoStylesDifferInColourAlone(t *testing.T) {
	var methods, variants []canvas.Style
	for _, name := range []string{"exact", "projection", "diffusion", "formula", exactLawNormalHours, simulationName} {
		methods = append(methods, MethodStyle(name))
	}
	for n := range 35 {
		variants = append(variants, canvas.NthStyle(n))
	}
	for _, styles := range [][]canvas.Style{methods, variants} {
		seen := map[string]bool{}
		for i, s := range styles {
			inGrey := fmt.Sprintf("%v %v %T", s.Width, s.Dashes, s.Marker)
			if seen[inGrey] {
				t.Errorf("style %d repeats %s", i, inGrey)
			}
			seen[inGrey] = true
		}
	}
}
