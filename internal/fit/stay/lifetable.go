package stay

import (
	"math"

	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

// A test's group of stays has at least fewestInGroup expected discharges, for the
// chi-square law to hold, and groupShare of those left, so that groups stay few.
const (
	fewestInGroup = 15
	groupShare    = 0.25
)

// lifeTable sees a stay as trials: on the day after its kth midnight the patient
// leaves or does not. In a geometric stay every trial has the same chance.
type lifeTable struct {
	// ended[k] left at trial k. censored[k] were still there after it, and no later
	// trial was seen. entered[k] were first seen at trial k.
	ended, censored, entered stats.Histogram
	// squares[k] sums the squared weights of ended[k]. Where a stay stands for more
	// than itself, the evidence is less than the weights say.
	squares stats.Histogram
}

// add records the trials from first to last, of which the last may be a discharge.
func (t *lifeTable) add(first, last int, ended bool, weight float64) {
	last = min(last, scenarios.MaxLOSWeights/2) // leaves room for the rest of a censored stay
	if last < first {
		return
	}
	t.entered.Add(first, weight)
	if ended {
		t.ended.Add(last, weight)
		t.squares.Add(last, weight*weight)
	} else {
		t.censored.Add(last, weight)
	}
}

// atRisk counts the patients seen at each trial.
func (t *lifeTable) atRisk() stats.Histogram {
	n := make(stats.Histogram, max(len(t.ended), len(t.censored)))
	for k := 1; k < len(n); k++ {
		n[k] = max(0, n[k-1]-t.ended.At(k-1)-t.censored.At(k-1)) + t.entered.At(k)
	}
	return n
}

// geometricMean is the maximum-likelihood mean of a geometric stay, from the given
// trial on: trials for each discharge.
func (t *lifeTable) geometricMean(from int) float64 {
	return max(1, t.atRisk()[from:].Total()/t.ended[from:].Total())
}

// law is Kaplan and Meier's estimate of the chance of each length. It says nothing
// past the longest finished stay. Those still in by then keep the midnights that
// they have had, and get as many more as a patient in the second half of a stay.
func (t *lifeTable) law() stats.Histogram {
	var law stats.Histogram
	atRisk, survival, longest := t.atRisk(), 1.0, len(t.ended)-1
	for k := 1; k <= longest; k++ {
		if t.ended[k] > 0 {
			law.Add(k, survival*min(1, t.ended[k]/atRisk[k]))
			survival -= law[k]
		}
	}
	const rounding = 1e-9
	if survival < rounding || len(t.censored) <= longest {
		return law
	}
	rest := int(math.Round(t.geometricMean(t.ended.Quantile(0.5))))
	outlasting := t.censored[longest:]
	for i, n := range outlasting {
		law.Add(min(longest+i+rest, scenarios.MaxLOSWeights), survival*n/outlasting.Total())
	}
	return law
}

// geometricP is the p-value of the likelihood-ratio test that every trial has the
// same chance, against a chance for each group of trials.
func (t *lifeTable) geometricP() float64 {
	mu, atRisk := 1/t.geometricMean(1), t.atRisk()
	left := atRisk.Total()
	var deviance, groups, trials, ended, squares float64
	for k := 1; k < len(atRisk); k++ {
		trials, ended, squares = trials+atRisk[k], ended+t.ended.At(k), squares+t.squares.At(k)
		full := mu*trials >= max(fewestInGroup, groupShare*mu*left) && mu*(left-trials) >= fewestInGroup
		if full || k == len(atRisk)-1 {
			weight := max(1, squares/max(1, ended)) // Rao and Scott's correction
			deviance += (stats.DevianceTerm(ended, mu*trials) + stats.DevianceTerm(trials-ended, (1-mu)*trials)) / weight
			groups, left, trials, ended, squares = groups+1, left-trials, 0, 0, 0
		}
	}
	return stats.ChiSquaredP(deviance, groups-1)
}

// effectiveStays is how many unweighted stays would give as good a mean.
func (t *lifeTable) effectiveStays() float64 {
	mean, plain, weighted := t.ended.Mean(), 0.0, 0.0
	for k := range t.ended {
		gap := (float64(k) - mean) * (float64(k) - mean)
		plain, weighted = plain+gap*t.ended[k], weighted+gap*t.squares[k]
	}
	if weighted == 0 {
		return t.ended.Total()
	}
	return t.ended.Total() * plain / weighted
}
