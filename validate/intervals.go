package validate

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/audit"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	// skewWidening bounds how much the simulator widens an interval, in squared
	// skewnesses of the estimate. Its own factor is 2 or 3.
	skewWidening = 4
	// countSpread is the most standard deviations by which a batch's number of
	// patients can be off its mean, at a chance of 1e-12.
	countSpread = 7
	// mostImbalance is the inequality of the batches past which a half-width is not judged.
	mostImbalance = 0.25
	// halfWidthRounding is the relative error of a half-width that is a difference of sums.
	halfWidthRounding = 1e-5
)

// checkHalfWidths works each 95% interval out again from the run's batches. With the
// test that replications are independent, that is what makes an interval honest.
//
// The simulator weighs each batch by its days or its patients, which a result does
// not give. Weights within a share δ of equal move a half-width by at most δ, so that
// is the allowance. It reports false if no half-width can be judged.
func checkHalfWidths(keys direct.Ward, run sim.Result) (Check, bool) {
	batches := float64(len(run.Batches))
	if batches < 2 || run.Replications != len(run.Batches) { // parts of a replication can be very unequal
		return Check{}, false
	}
	days := float64(run.Days) / batches
	dispersion := max(1, lists.Max(keys.Streams, func(s direct.Stream) float64 { return s.Dispersion }))
	// Batches are cut at whole weeks, or years, and the last takes the odd days.
	unequalDays := halfWidthRounding + 2*float64(max(keys.Cycle(), scenarios.DaysPerWeek))/days
	counts := audit.ExpectedCounts(keys, days)
	quantile := student95(len(run.Batches))

	worst, judged := newLargestGap(fmt.Sprintf("%s half-widths", run.Mode), 1), false
	for _, s := range append(reported(run.Estimate), withWeekdays(run.Estimate, pmfAtMean)...) {
		imbalance := unequalDays
		if s.measure != nil && s.measure.OfWaits() {
			imbalance += countSpread * math.Sqrt(dispersion/s.of(counts))
		}
		got, standardError, skewness := halfWidthOf(s, run)
		// A measure may lack its interval only if a warning says so.
		if imbalance > mostImbalance || !(standardError > referenceError) || math.IsNaN(got) && (len(run.Warnings) > 0 || s.measure == nil) {
			continue
		}
		plain := quantile * standardError
		excess := max(0, 1-got/plain, got/plain/(1+skewWidening*skewness*skewness)-1) / imbalance
		worst.consider(excess, "as a share of the allowance; worst is that of %s: %.4g, where the batches give %.4g", s.name, got, plain)
		judged = true
	}
	return worst.Check, judged
}

// halfWidthOf gives a statistic's reported half-width, and the standard error and the
// skewness of its estimate by the batches. For sd they are those of its square.
func halfWidthOf(s statistic, run sim.Result) (reported, standardError, skewness float64) {
	reported, value := s.of(run.HalfWidth), s.of
	if s.measure == measure.SD {
		reported *= 2 * s.of(run.Estimate)
		value = func(p scenarios.Performance) float64 { return s.of(p) * s.of(p) }
	}
	var squares, cubes float64
	estimate, n := value(run.Estimate), float64(len(run.Batches))
	for _, batch := range run.Batches {
		residual := value(batch) - estimate
		squares, cubes = squares+residual*residual, cubes+residual*residual*residual
	}
	return reported, math.Sqrt(squares / (n * (n - 1))), cubes / math.Pow(squares, 1.5)
}

// pmfAtMean stands for the probabilities of the law.
func pmfAtMean(p scenarios.Performance) statistics {
	return statistics{probabilityOf(int(p.Midnight.Mean))}
}

func probabilityOf(count int) statistic {
	return statistic{name: fmt.Sprintf("P(X = %d)", count), of: func(p scenarios.Performance) float64 { return p.Midnight.At(count) }}
}
