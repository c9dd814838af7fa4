package validate

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// The tests of one measure must keep their level on replications as skewed as a
// short run's queues, where the plain t-test does not.
func TestSkewRaisesNoFalseAlarms(t *testing.T) {
	t.Parallel()
	const trials, level, testRate = 20_000, 1e-3, 1e-6
	rng := rand.New(rand.NewPCG(1, 1))
	// The count of alarms is at most Poisson; its Chernoff bound gives the limit.
	expected := testsPerStatistic * level * trials
	limit := expected + math.Sqrt(2*expected*-math.Log(testRate)) - 2*math.Log(testRate)/3
	for name, law := range map[string]interface {
		Rand() float64
		Mean() float64
	}{
		"normal":     distuv.Normal{Mu: 100, Sigma: 1, Src: rng},
		"gamma":      distuv.Gamma{Alpha: 0.1, Beta: 1, Src: rng},
		"log-normal": distuv.LogNormal{Sigma: 1.5, Src: rng},
		"seldom":     distuv.Bernoulli{P: 0.05, Src: rng},
		"mostly":     distuv.Bernoulli{P: 0.95, Src: rng},
	} {
		_, isProbability := law.(distuv.Bernoulli)
		alarms, values := 0.0, make([]float64, replications)
		for range trials {
			for i := range values {
				values[i] = law.Rand()
			}
			mean, sd := stat.MeanStdDev(values, nil)
			if (sample{mean, stat.StdErr(sd, replications), replications, isProbability}).pValue(law.Mean()) < level {
				alarms++
			}
		}
		if alarms > limit {
			t.Errorf("%s: %v alarms in %d trials; the limit is %.0f", name, alarms, trials, limit)
		}
	}
}

func TestEventsNeverSeenAndNeverExpected(t *testing.T) {
	t.Parallel()
	const level = 1e-6
	for _, c := range []struct {
		name     string
		sample   sample
		want     float64
		rejected bool
	}{
		{"a rare event, not seen", sample{0, 0, 64, true}, 1e-5, false},
		{"a common event, not seen", sample{0, 0, 64, true}, 0.3, true},
		{"an impossible event, seen", sample{0.05, 0.05, 64, true}, 0, true},
		{"an impossible queue, seen", sample{0.05, 0.05, 64, false}, 0, true},
		{"a rare queue, seen once", sample{1e-4, 1e-4, 64, false}, 1e-6, false},
		{"a negative wait", sample{-1, 0.1, 64, false}, 1, true},
		{"a near-certain event, always seen but for rounding", sample{1 - 1e-16, 1e-17, 64, true}, 0.999, false},
		{"a certain event, always seen", sample{1, 0, 64, true}, 1, false},
	} {
		if p := c.sample.pValue(c.want); math.IsNaN(p) || (p < level) != c.rejected {
			t.Errorf("%s has chance %v", c.name, p)
		}
	}
}
