package daily

import (
	"fmt"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/simtest"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

func TestHeadsAreBinomial(t *testing.T) {
	for _, law := range []distuv.Binomial{
		{N: 1, P: 0.5}, {N: 18, P: 1 / 5.3}, {N: 64, P: 0.99}, {N: 500, P: 1 / 5.3},
		{N: 1000, P: 1e-4}, // a chance that lies wholly beyond the sure rounds
		{N: 2*coinsAhead + 1, P: 0.3},
	} {
		t.Run(fmt.Sprintf("%+v", law), func(t *testing.T) {
			c := newCoins(law.P)
			c.open(variate.Key{})
			simtest.ExpectLaw(t, int(min(1e6, 2e8/law.N)), func() int { return c.heads(int(law.N)) }, law.CDF)
		})
	}
}

func TestEachCoinIsHandedOutOnce(t *testing.T) {
	together, singly, sure := newCoins(0.4), newCoins(0.4), newCoins(1)
	for _, c := range []*coins{&together, &singly, &sure} {
		c.open(variate.Key{})
	}
	for _, n := range []int{0, 1, 63, 64, coinsAhead - 128, 0, 1, 3 * coinsAhead, 77} {
		want := 0
		for range n {
			want += singly.heads(1)
		}
		if got := together.heads(n); got != want {
			t.Errorf("%d coins show %d heads together and %d singly", n, got, want)
		}
		if got := sure.heads(n); got != n {
			t.Errorf("%d sure coins show %d heads", n, got)
		}
	}
}

func TestDigitsAddUpToABinomial(t *testing.T) {
	for _, tosses := range []uint{directTosses, 4095, 65_537, scenarios.MaxBeds} {
		t.Run(fmt.Sprint(tosses), func(t *testing.T) {
			const chance = 0.003
			law, s := &binomials{chance: chance}, variate.Key{}.Open(forBinomials)
			simtest.ExpectLaw(t, 300_000, func() int { return law.drawByDigits(&s, tosses) }, distuv.Binomial{N: float64(tosses), P: chance}.CDF)
			if heads := (&binomials{chance: 1}).drawByDigits(&s, tosses); heads != int(tosses) {
				t.Errorf("the digits hold %d tosses", heads)
			}
		})
	}
}
