package theorem

import (
	"fmt"

	"github.com/wardsim/wardsim/scenarios"
)

// comparison reads a tally. On a correct ward it fails with at most the chance alarm.
type comparison func(t *Tally, alarm float64) Reading

// comparisons lists those that the horizon allows.
func (t *Tally) comparisons() []comparison {
	list := []comparison{(*Tally).dailyLaws, (*Tally).stepMean, (*Tally).stepVariance, (*Tally).stepShape}
	if t.rung.horizon() > 1 {
		list = append(list, (*Tally).stepCorrelation, (*Tally).stepGivenPast, (*Tally).stepSum)
	}
	return append(list, (*Tally).maximum, (*Tally).fluidLimit, (*Tally).arrivalMean, (*Tally).arrivalVariance,
		(*Tally).dischargeMean, (*Tally).dischargeVariance, (*Tally).noiseCovariance)
}

// Readings are the comparisons of the simulated paths. On a correct ward, the
// chance that any of them fails is at most alarm.
func (t *Tally) Readings(alarm float64) []Reading {
	var readings []Reading
	list := t.comparisons()
	for _, compare := range list {
		readings = append(readings, compare(t, alarm/float64(len(list))))
	}
	return readings
}

// NoiseFloor is the limit that [Tally.Readings], with the same alarm, sets on the
// distance from a day's empirical law to its exact one. No distance exceeds 1.
func (t *Tally) NoiseFloor(alarm float64) float64 {
	return min(t.dailyNoise(alarm/float64(len(t.comparisons()))), 1)
}

func (t *Tally) dailyNoise(alarm float64) float64 {
	return shareNoise(t.paths, alarm/float64(t.rung.horizon()))
}

// SimulatedDistances gives the distance from the empirical law to the target's,
// for days 1 to the horizon.
func (t *Tally) SimulatedDistances() []float64 {
	distances := make([]float64, t.rung.horizon())
	for i := range distances {
		distances[i] = t.rung.target.laws[i+1].Distance(t.counts[i+1].law(t.paths), t.rung.Ward.Beds)
	}
	return distances
}

// dailyLaws holds the empirical laws against the rung's own exact ones, and so
// needs no allowance for size. The exact checks take it from there to the limit.
func (t *Tally) dailyLaws(alarm float64) Reading {
	var days []Reading
	for day := 1; day <= t.rung.horizon(); day++ {
		distance, _ := scenarios.Kolmogorov(t.counts[day].law(t.paths), t.rung.laws[day])
		days = append(days, Reading{
			Name: "simulated daily laws", Where: fmt.Sprintf("from the exact law on day %d", day),
			Gap: distance, Size: probabilityError, Noise: t.dailyNoise(alarm), Probability: true,
		})
	}
	return worstOf(days)
}
