package figure

import (
	"fmt"
	"testing"
)

func TestNoTwoStylesDifferInColourAlone(t *testing.T) {
	var methods, variants []Style
	for _, name := range []string{"exact", "projection", "diffusion", "formula", exactLawNormalHours, simulationName} {
		methods = append(methods, MethodStyle(name))
	}
	for n := range 35 {
		variants = append(variants, NthStyle(n))
	}
	for _, styles := range [][]Style{methods, variants} {
		seen := map[string]bool{}
		for i, s := range styles {
			inGrey := fmt.Sprint(s.line.Width, s.line.Dashes, s.marker)
			if seen[inGrey] {
				t.Errorf("style %d repeats %s", i, inGrey)
			}
			seen[inGrey] = true
		}
	}
}
