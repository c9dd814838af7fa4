package validate

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// quantileLevels are the quantiles of the exact law at which a simulation's
// distribution function is tested. Between two of them it can differ little.
var quantileLevels = []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999}

// hypothesis is a family of statistics, and what each should be: NaN if it has no value.
type hypothesis struct {
	family
	want func(statistic) sample
}

// exactly is an answer in the shape of a run, which has no batches and so no error.
func exactly(answer scenarios.Performance) sim.Result { return sim.Result{Estimate: answer} }

// asIn is the hypothesis that some statistics are those of an exact answer or an independent run.
func asIn(truth sim.Result, name string, list statistics) hypothesis {
	return hypothesis{family{name, list}, func(s statistic) sample { return sampleOf(s, truth) }}
}

// comparableFamilies lists the statistics on which a simulation is held against p.
func comparableFamilies(p scenarios.Performance, hourly bool) []family {
	families := []family{
		{"midnight law", withWeekdays(p, cdfAtQuantiles)},
		{midnightFamily, withWeekdays(p, func(day scenarios.Performance) statistics {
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

// agreesWith lists what a simulation must share with the truth of that name.
func agreesWith(name string, truth sim.Result, hourly bool) []hypothesis {
	return lists.Map(comparableFamilies(truth.Estimate, hourly), func(f family) hypothesis {
		return asIn(truth, fmt.Sprintf("vs %s, %s", name, f.name), f.statistics)
	})
}

// cdfAtQuantiles measures P(X ≤ n) at the exact law's quantiles.
func cdfAtQuantiles(exact scenarios.Performance) (points statistics) {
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
	tests := testsPerStatistic * lists.Sum(hypotheses, func(h hypothesis) int { return len(h.statistics) })
	return lists.Map(hypotheses, func(h hypothesis) Check {
		worst, detail := h.largestZScore(run)
		return judge(fmt.Sprintf("%s %s", run.Mode, h.name), worst, zScore(falseAlarmRate/float64(max(1, tests))), detail)
	})
}

// largestZScore skips the statistics that do not exist, such as the waits of an hour
// with no arrivals.
func (h hypothesis) largestZScore(run sim.Result) (worst float64, detail string) {
	worst, detail = math.NaN(), ""
	for _, m := range h.in(run.Estimate) {
		got, want := sampleOf(m, run), h.want(m)
		if z := zScore(got.pValueAgainst(want)); !math.IsNaN(want.estimate) && !(z <= worst) {
			worst = z
			detail = fmt.Sprintf("in standard errors; worst is %s: simulated %.5g, against %.5g", m.name, got.estimate, want.estimate)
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
