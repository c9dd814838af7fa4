package simtest

import (
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// FalseAlarm is the chance that one statistical comparison fails on correct
// code. The package makes a few thousand, so a new set of seeds would fail one
// of them about once in 300.
const FalseAlarm = 1e-6

// FewestExpected in each bin keeps Pearson's statistic close to its limit law.
const FewestExpected = 50

// ExpectLaw draws counts and tests them against a distribution function. Bins
// are merged only as far as they must be, so both tails have bins of their own.
func ExpectLaw(t *testing.T, draws int, draw func() int, cdf func(count float64) float64) {
	t.Helper()
	var seen []float64
	for range draws {
		count := draw()
		if count >= len(seen) {
			seen = append(seen, make([]float64, count+1-len(seen))...)
		}
		seen[count]++
	}
	n := float64(draws)
	statistic, bins, observed, binned, below := 0.0, 0, 0.0, 0.0, 0.0
	closeBin := func(upTo float64) {
		expected := upTo - below
		statistic += (observed - expected) * (observed - expected) / expected
		bins, binned, observed, below = bins+1, binned+observed, 0, upTo
	}
	for count := slices.IndexFunc(seen, func(times float64) bool { return times > 0 }); ; count++ {
		upTo := n * cdf(float64(count))
		if n-upTo < FewestExpected {
			break
		}
		if count < len(seen) {
			observed += seen[count]
		}
		if upTo-below >= FewestExpected {
			closeBin(upTo)
		}
	}
	observed = n - binned
	closeBin(n)
	ExpectChiSquare(t, statistic, bins)
}

// ExpectChiSquare fails if Pearson's statistic is larger than chance allows.
func ExpectChiSquare(t *testing.T, statistic float64, bins int) {
	t.Helper()
	if bins < 2 {
		t.Fatal("too few bins to test anything")
	}
	if p := (distuv.ChiSquared{K: float64(bins - 1)}).Survival(statistic); !(p >= FalseAlarm) {
		t.Errorf("χ² is %.1f in %d bins, which has chance %.2g", statistic, bins, p)
	}
}

// GeometricCDF is that of a stay of 1, 2, 3, … midnights.
func GeometricCDF(mean float64) func(float64) float64 {
	return func(stay float64) float64 { return 1 - math.Pow(1-1/mean, stay) }
}

// WeightsCDF is that of the law which gives first + i a chance in proportion to weights[i].
func WeightsCDF(first int, weights []float64) func(float64) float64 {
	return func(count float64) float64 {
		upTo, total := 0.0, 0.0
		for i, w := range weights {
			if first+i <= int(count) {
				upTo += w
			}
			total += w
		}
		return upTo / total
	}
}
