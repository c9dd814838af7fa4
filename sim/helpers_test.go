package sim

import (
	"fmt"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
)

// falseAlarm is the chance that one statistical comparison fails on correct
// code. The package makes a few thousand, so a new set of seeds would fail one
// of them about once in 300.
const falseAlarm = 1e-6

// fewestExpected in each bin keeps Pearson's statistic close to its limit law.
const fewestExpected = 50

func preset(t testing.TB, name string) scenarios.Ward {
	t.Helper()
	w, ok := scenarios.Preset(name)
	if !ok {
		t.Fatalf("no preset %s", name)
	}
	return w
}

// smallWard is often full and mixes fast.
func smallWard() scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = 6, 2.2, 2
	return w
}

func mustRun(t testing.TB, w scenarios.Ward, s Settings) Result {
	t.Helper()
	r, err := Run(t.Context(), w, s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// printed shows every digit of a result, and makes NaN equal to NaN.
func printed(r Result) string {
	text := fmt.Sprintln(r.Mode, r.Seed, r.Days, r.Patients, r.Warmup, r.Replications, r.DaysNeeded, r.Warnings)
	var add func(scenarios.Performance)
	add = func(p scenarios.Performance) {
		text += fmt.Sprintln(p.Midnight, p.Hourly, p.Overall)
		for _, day := range p.Weekdays {
			add(day)
		}
	}
	add(r.Estimate)
	add(r.HalfWidth)
	add(r.Batches[len(r.Batches)-1])
	return text
}

// numbers names every measure of a Performance but its law.
func numbers(p scenarios.Performance) map[string]float64 {
	m := p.Midnight
	all := map[string]float64{"mean": m.Mean, "sd": m.SD, "mean_queue": m.MeanQueue, "p_full": m.PFull}
	addWaits := func(when string, w scenarios.Waits) {
		all["p_wait"+when], all["wait_hours"+when], all["p_wait_over"+when] = w.PWait, w.WaitHours, w.PWaitOver
	}
	for _, h := range p.Hourly {
		when := fmt.Sprint(" at ", h.Hour)
		all["queue"+when] = h.Queue
		addWaits(when, h.Waits)
	}
	if p.Overall != nil {
		addWaits("", *p.Overall)
	}
	return all
}

// expectNear fails if an estimate from 64 batches is further from the truth than chance allows.
func expectNear(t *testing.T, name string, estimate, halfWidth, want float64) {
	t.Helper()
	widths := distuv.StudentsT{Sigma: 1, Nu: usualBatches - 1}.Quantile(1-falseAlarm/2) / studentQuantile(usualBatches)
	if !(math.Abs(estimate-want) <= widths*halfWidth) {
		t.Errorf("%s is %v ± %v, want %v", name, estimate, halfWidth, want)
	}
}

// expectLaw draws counts and tests them against a distribution function. Bins
// are merged only as far as they must be, so both tails have bins of their own.
func expectLaw(t *testing.T, draws int, draw func() int, cdf func(count float64) float64) {
	t.Helper()
	var h histogram
	for range draws {
		h.addEvery([]int{draw()}, 1)
	}
	h = h.trimmed()
	n := float64(draws)
	statistic, bins, observed, binned, below := 0.0, 0, 0.0, 0.0, 0.0
	closeBin := func(upTo float64) {
		expected := upTo - below
		statistic += (observed - expected) * (observed - expected) / expected
		bins, binned, observed, below = bins+1, binned+observed, 0, upTo
	}
	for count := h.first; ; count++ {
		upTo := n * cdf(float64(count))
		if n-upTo < fewestExpected {
			break
		}
		if observed += h.at(count); upTo-below >= fewestExpected {
			closeBin(upTo)
		}
	}
	observed = n - binned
	closeBin(n)
	expectChiSquare(t, statistic, bins)
}

func expectChiSquare(t *testing.T, statistic float64, bins int) {
	t.Helper()
	if bins < 2 {
		t.Fatal("too few bins to test anything")
	}
	if p := (distuv.ChiSquared{K: float64(bins - 1)}).Survival(statistic); !(p >= falseAlarm) {
		t.Errorf("χ² is %.1f in %d bins, which has chance %.2g", statistic, bins, p)
	}
}

func geometricCDF(mean float64) func(float64) float64 {
	return func(stay float64) float64 { return 1 - math.Pow(1-1/mean, stay) }
}

// weightsCDF is that of the law which gives first + i a chance in proportion to weights[i].
func weightsCDF(first int, weights []float64) func(float64) float64 {
	return func(count float64) float64 {
		upTo, total := 0.0, 0.0
		for i, w := range weights {
			upTo += w * float64(oneIf(first+i <= int(count)))
			total += w
		}
		return upTo / total
	}
}
