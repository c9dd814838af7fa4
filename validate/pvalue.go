package validate

import (
	"math"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// referenceError is allowed for in every exact value. It matters only for events
	// so rare that the solver has cut them off, and is far below any sampling error.
	referenceError = 1e-8
	// smallestPValue caps a z-score, which must stay finite to be written as JSON.
	smallestPValue = 1e-100
	// testsPerStatistic counts the two tests in sample.pValue.
	testsPerStatistic = 2
)

// sample is a simulation's estimate of one statistic, with the spread of the
// independent replications that it pools. Working from replications is what
// allows for the correlation between days.
type sample struct {
	estimate, standardError float64
	replications            int // those in which the statistic exists, and none for an exact value
	isProbability           bool
}

func sampleOf(m statistic, run sim.Result) sample {
	values := make([]float64, 0, len(run.Batches))
	for _, batch := range run.Batches {
		if v := m.of(batch); !math.IsNaN(v) {
			values = append(values, v)
		}
	}
	s := sample{estimate: m.of(run.Estimate), replications: len(values), isProbability: m.unit() == measure.Probability}
	if len(values) > 1 {
		s.standardError = math.Hypot(stat.StdErr(stat.StdDev(values, nil), float64(len(values))), rareDayAllowance(m.unit(), s.estimate, run.Days, run.Estimate))
	}
	return s
}

// rareDayAllowance is the part of a standard error that no sample variance shows. An hour's
// wait may be nearly the same on most days, and a whole day longer on a few that
// the run never met; a probability may likewise jump by 1, and the
// count in a ward that is nearly always full by about its square root. A run can
// miss some 15 such days at the level of these tests, which reject at about 5
// standard errors, so the allowance is 3 of them.
func rareDayAllowance(u measure.Unit, estimate float64, allDays int64, p scenarios.Performance) float64 {
	const missed = 3
	days := float64(allDays) / float64(len(daysOf(p)))
	switch u {
	case measure.Hours:
		return missed * scenarios.HoursPerDay / days
	case measure.Probability:
		return missed / days
	}
	return missed * math.Sqrt(math.Abs(estimate)) / days
}

// pValue tests that the true value is want, by the smaller p-value of two tests.
// The t-test is the more powerful. The tail bound needs no estimate of variance,
// so it can still reject when an event was seen seldom or never.
func (s sample) pValue(want float64) float64 {
	if math.Abs(s.estimate-want) <= referenceError {
		return 1
	}
	if s.estimate < 0 || s.isProbability && s.estimate > 1+referenceError || math.IsInf(s.estimate, 0) {
		return 0
	}
	want += math.Copysign(referenceError, s.estimate-want)
	return min(s.tTest(want), s.tailBound(want), 1)
}

// pValueAgainst tests that two independent samples have the same true value. Unless the
// other is exact, it is the level at which their confidence intervals just meet. They can
// be apart only if one misses the true value, which doubles the chance.
func (s sample) pValueAgainst(other sample) float64 {
	if other.replications == 0 {
		return s.pValue(other.estimate)
	}
	const halvings = 20 // to a part in a million of the gap
	near, far := narrow(s.estimate, other.estimate, halvings, func(x float64) bool { return s.pValue(x) >= other.pValue(x) })
	return min(1, 2*min(s.pValue(near), other.pValue(far)))
}

// nearestInInterval is the value nearest to claimed in the confidence interval of level 1 − rate.
func (s sample) nearestInInterval(claimed, rate float64) float64 {
	if s.pValue(claimed) >= rate {
		return claimed
	}
	const halvings = 40 // to a part in 1e12 of the gap
	accepted, _ := narrow(s.estimate, claimed, halvings, func(x float64) bool { return s.pValue(x) >= rate })
	return accepted
}

// narrow closes in on the edge of a condition that holds at near and not at far, in
// whichever order those lie.
func narrow(near, far float64, halvings int, holds func(float64) bool) (float64, float64) {
	for range halvings {
		if middle := (near + far) / 2; holds(middle) {
			near = middle
		} else {
			far = middle
		}
	}
	return near, far
}

// tTest is the two-sided t-test, guarded against skew. A run that happens to
// meet few long queues has both a low estimate and a low standard error, which
// gives the plain test false alarms. So a shortfall is damped; for a probability,
// so is an excess, which is a shortfall of the opposite event.
func (s sample) tTest(want float64) float64 {
	if s.standardError < referenceError { // the replications differ by rounding alone
		return 1
	}
	gap := s.estimate - want
	if gap < 0 {
		gap = boxCoxGap(s.estimate, want)
	} else if s.isProbability {
		gap = boxCoxGap(max(1-s.estimate, 0), 1-want)
	}
	return 2 * student(s.replications).CDF(-gap/s.standardError)
}

func student(replications int) distuv.StudentsT {
	return distuv.StudentsT{Sigma: 1, Nu: float64(max(1, replications-1))}
}

// student95 is the half-width of a 95% interval, in standard errors.
func student95(replications int) float64 { return student(replications).Quantile(0.975) }

// boxCoxGap is want − got when the two are near, and never more than half of got.
// It is the gap on the scale of 1/x² (Box and Cox), which keeps the test's level
// for replications as skewed as a log-normal law with σ = 1.5; that of 1/x does not.
func boxCoxGap(got, want float64) float64 {
	ratio := got / want
	return got * (1 - ratio*ratio) / 2
}

// tailBound holds for any distribution: Hoeffding's inequality in its Kullback–Leibler
// form for a probability, and Markov's for any other mean.
func (s sample) tailBound(want float64) float64 {
	if !s.isProbability {
		return want / s.estimate
	}
	got := min(s.estimate, 1)
	divergence := stat.KullbackLeibler([]float64{got, 1 - got}, []float64{want, 1 - want})
	return 2 * math.Exp(-float64(s.replications)*divergence)
}

// zScore restates a two-sided p-value as so many standard deviations of a normal
// law, which puts all tests on one familiar scale.
func zScore(p float64) float64 {
	return math.Abs(distuv.UnitNormal.Quantile(max(p, smallestPValue) / 2))
}
