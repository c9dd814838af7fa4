package sim

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

func TestDigitsAddUpToABinomial(t *testing.T) {
	for _, tosses := range []uint{directTosses, 4095, 65_537, scenarios.MaxBeds} {
		t.Run(fmt.Sprint(tosses), func(t *testing.T) {
			const chance = 0.003
			law, s := &binomials{chance: chance}, key{}.open(forBinomials)
			expectLaw(t, 300_000, func() int { return law.drawByDigits(&s, tosses) }, distuv.Binomial{N: float64(tosses), P: chance}.CDF)
			if heads := (&binomials{chance: 1}).drawByDigits(&s, tosses); heads != int(tosses) {
				t.Errorf("the digits hold %d tosses", heads)
			}
		})
	}
}
