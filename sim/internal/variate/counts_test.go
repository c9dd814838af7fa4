package variate

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/sim/internal/simtest"
)

type countLaw interface {
	Prob(count float64) float64
	CDF(count float64) float64
}

func tableCases() map[*Counts]countLaw {
	cases := map[*Counts]countLaw{}
	for _, mean := range []float64{0.01, 1, 3.03, 90.95, 20_000} {
		cases[Poisson(mean)] = distuv.Poisson{Lambda: mean}
	}
	for _, b := range []distuv.Binomial{{N: 1, P: 0.5}, {N: 18, P: 1 / 5.3}, {N: 500, P: 0.999}, {N: 1000, P: 1e-5}, {N: 65536, P: 0.2}} {
		cases[Binomial(int(b.N), b.P)] = b
	}
	return cases
}

// A sample cannot see the far tails, so count the words that give each draw.
func TestTableGivesEachCountItsShareOfTheWords(t *testing.T) {
	const (
		relativeError = 1e-9 // gonum's log-gamma of 1e6 is rounded by 1e-10
		wordError     = 2.0 / (1 << wordBits)
	)
	for table, law := range tableCases() {
		from := uint64(0)
		for i, end := range table.ends {
			count := table.first + i
			got, want := float64(end-from)/(1<<wordBits), law.Prob(float64(count))
			if math.Abs(got-want) > relativeError*want+wordError {
				t.Errorf("%+v gives %d the chance %g, want %g", law, count, got, want)
			}
			if end > from && (table.Draw(from<<1) != count || table.Draw(end<<1-1) != count) {
				t.Errorf("%+v does not Draw %d at both ends of its words", law, count)
			}
			from = end
		}
		beyond := law.Prob(float64(table.first-1)) + law.Prob(float64(table.first+len(table.ends)))
		if from != 1<<wordBits || beyond > wordError {
			t.Errorf("%+v shares out %d words, and leaves out counts of chance %g", law, from, beyond)
		}
	}
}

func TestTableFitsItsLaw(t *testing.T) {
	for table, law := range tableCases() {
		t.Run(fmt.Sprintf("%+v", law), func(t *testing.T) {
			s := Key{}.Open(0)
			simtest.ExpectLaw(t, 500_000, func() int { return table.Draw(s.Uint64()) }, law.CDF)
		})
	}
}

func TestCertainCounts(t *testing.T) {
	for table, want := range map[*Counts]int{Poisson(0): 0, Binomial(0, 0.3): 0, Binomial(7, 1): 7} {
		if low, high := table.Draw(0), table.Draw(math.MaxUint64); low != want || high != want {
			t.Errorf("draws range from %d to %d, want %d", low, high, want)
		}
	}
}

func TestNegativeBinomialHasItsMeanAndVariance(t *testing.T) {
	for _, c := range [][2]float64{{0.01, 1000}, {3, 1.0001}, {11, 1.6}, {5000, 40}} {
		table := NegativeBinomial(c[0], c[1])
		mean, variance := 0.0, 0.0
		for i, p := range table.Chances() {
			gap := float64(table.first+i) - c[0]
			mean, variance = mean+p*float64(table.first+i), variance+p*gap*gap
		}
		const rounding = 1e-6 // of tens of thousands of chances, each good to 2⁻⁶³
		if math.Abs(mean/c[0]-1) > rounding || math.Abs(variance/(c[0]*c[1])-1) > rounding {
			t.Errorf("mean and dispersion %v give mean %v and variance %v", c, mean, variance)
		}
	}
}
