package validate

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// quantileLevels are the quantiles of the exact law at which a simulation's
// distribution function is tested. Between two of them it can differ little.
var quantileLevels = []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999}

// hypothesis is a family of statistics, with a test for each.
type hypothesis struct {
	family
	// test gives the value that a statistic should have, which is NaN if it has none,
	// and the p-value of a sample of it.
	test func(statistic, sample) (want, pValue float64)
}

// equalTo is the test that each statistic has its value in an exact answer.
func equalTo(exact scenarios.Performance) func(statistic, sample) (float64, float64) {
	return func(s statistic, got sample) (float64, float64) {
		want := s.of(exact)
		return want, got.pValue(want)
	}
}

// comparableFamilies lists the statistics on which a simulation is held against p.
func comparableFamilies(p scenarios.Performance, hourly bool) []family {
	families := []family{
		{"midnight law", withWeekdays(p, cdfAtQuantiles)},
		{midnightFamily, withWeekdays(p, func(day scenarios.Performance) []statistic {
			list := midnightStatistics(day)
			list[slices.Index(measure.Midnight, measure.SD)] = meanSquareAbout(day.Midnight.Mean)
			return list
		})},
	}
	if hourly {
		families = append(families, withoutUnset(hourlyFamilies(p), p)...)
	}
	return families
}

// agreesWith lists what a simulation must share with an exact answer.
func agreesWith(exact scenarios.Performance, hourly bool) (all []hypothesis) {
	for _, f := range comparableFamilies(exact, hourly) {
		all = append(all, hypothesis{family{"vs exact, " + f.name, f.statistics}, equalTo(exact)})
	}
	return all
}

// agreesWithRun lists what a simulation must share with an independent one.
func agreesWithRun(other sim.Result) (all []hypothesis) {
	for _, f := range comparableFamilies(other.Estimate, true) {
		name := fmt.Sprintf("vs %s, %s", other.Mode, f.name)
		all = append(all, hypothesis{family{name, f.statistics}, func(s statistic, got sample) (float64, float64) {
			want := sampleOf(s, other)
			return want.estimate, got.pValueAgainst(want)
		}})
	}
	return all
}

// cdfAtQuantiles measures P(X ≤ n) at the exact law's quantiles.
func cdfAtQuantiles(exact scenarios.Performance) []statistic {
	var points []statistic
	law, below, next := exact.Midnight.Law, 0.0, 0
	for n := law.First; n <= law.Last() && next < len(quantileLevels); n++ {
		below += law.At(n)
		if below < quantileLevels[next] {
			continue
		}
		for next < len(quantileLevels) && quantileLevels[next] <= below {
			next++
		}
		points = append(points, statistic{fmt.Sprintf("P(X ≤ %d)", n), nil, func(p scenarios.Performance) float64 {
			return expect(p.Midnight.Law, func(x int) float64 { return direct.Indicator(x <= n) })
		}})
	}
	return points
}

// meanSquareAbout stands in for sd. Unlike a replication's own sd it is an
// average over days, and so unbiased however short the replication.
func meanSquareAbout(centre float64) statistic {
	return statistic{"sd² (about the exact mean)", measure.SD, func(p scenarios.Performance) float64 {
		offset := p.Midnight.Mean - centre
		return p.Midnight.SD*p.Midnight.SD + offset*offset
	}}
}

// expect is E f(X), and NaN for an empty law.
func expect(law scenarios.Law, f func(count int) float64) float64 {
	if len(law.PMF) == 0 {
		return math.NaN()
	}
	sum := 0.0
	for i, p := range law.PMF {
		sum += p * f(law.First+i)
	}
	return sum
}

// testRun judges one simulation. The false-alarm rate is divided equally among
// all its tests (Bonferroni), which is safe however they are correlated.
func testRun(run sim.Result, hypotheses []hypothesis, falseAlarmRate float64) []Check {
	tests := 0
	for _, h := range hypotheses {
		tests += testsPerStatistic * len(h.statistics)
	}
	limit := zScore(falseAlarmRate / float64(max(1, tests)))
	var checks []Check
	for _, h := range hypotheses {
		worst, detail := h.largestZScore(run)
		checks = append(checks, judge(fmt.Sprintf("%s %s", run.Mode, h.name), worst, limit, detail))
	}
	return checks
}

// largestZScore skips the statistics that do not exist, such as the waits of an hour
// with no arrivals.
func (h hypothesis) largestZScore(run sim.Result) (worst float64, detail string) {
	worst, detail = math.NaN(), ""
	for _, m := range h.in(run.Estimate).statistics {
		s := sampleOf(m, run)
		want, pValue := h.test(m, s)
		if z := zScore(pValue); !math.IsNaN(want) && !(z <= worst) {
			worst = z
			detail = fmt.Sprintf("in standard errors; worst is %s: simulated %.5g, against %.5g", m.name, s.estimate, want)
		}
	}
	switch {
	case detail != "":
		return worst, detail
	case run.Patients == 0:
		return 0, "nobody arrived, so there was nothing to compare"
	}
	return worst, "the simulation reported none of these measures"
}
