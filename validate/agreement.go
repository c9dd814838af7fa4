package validate

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// lawLevels are the quantiles of the exact law at which a simulation's
// distribution function is tested. Between two of them it has little room to stray.
var lawLevels = []float64{0.001, 0.01, 0.05, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.95, 0.99, 0.999}

// hypothesis is a family of measures with the value that each should have.
type hypothesis struct {
	name     string
	measures []measure
	want     func(measure) float64
}

// agreesWithExact lists what a simulation must share with the exact answer.
func agreesWithExact(exact scenarios.Performance, mode sim.Mode) []hypothesis {
	families := []family{
		{"midnight law", everyDay(exact, distributionPoints)},
		{midnightFamily, everyDay(exact, func(day scenarios.Performance) []measure {
			return midnightMeasures(meanSquareAbout(day.Midnight.Mean))
		})},
	}
	if mode != sim.Counts {
		families = append(families, byTheHour(exact)...)
	}
	var all []hypothesis
	for _, f := range families {
		all = append(all, hypothesis{"vs exact, " + f.name, f.measures, func(m measure) float64 { return m.of(exact) }})
	}
	return all
}

// distributionPoints measures P(X ≤ n) at the exact law's quantiles.
func distributionPoints(exact scenarios.Performance) []measure {
	var points []measure
	law, below, next := exact.Midnight.Law, 0.0, 0
	for n := law.First; n <= law.Last() && next < len(lawLevels); n++ {
		if below += law.At(n); below < lawLevels[next] {
			continue
		}
		for next < len(lawLevels) && lawLevels[next] <= below {
			next++
		}
		points = append(points, measure{fmt.Sprintf("P(X ≤ %d)", n), aChance, func(p scenarios.Performance) float64 {
			return expect(p.Midnight.Law, func(x int) float64 {
				if x <= n {
					return 1
				}
				return 0
			})
		}})
	}
	return points
}

// meanSquareAbout stands in for sd. Unlike a replication's own sd it is an
// average over days, and so unbiased however short the replication.
func meanSquareAbout(centre float64) measure {
	return measure{"sd² (about the exact mean)", inPatients, func(p scenarios.Performance) float64 {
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
func testRun(prefix string, run sim.Result, hypotheses []hypothesis, falseAlarmRate float64) []Check {
	tests := 0
	for _, h := range hypotheses {
		tests += testsPerMeasure * len(h.measures)
	}
	limit := score(falseAlarmRate / float64(tests))
	var checks []Check
	for _, h := range hypotheses {
		worst, detail := h.worstScore(run)
		checks = append(checks, judge(fmt.Sprintf("%s%s %s", prefix, run.Mode, h.name), worst, limit, detail))
	}
	return checks
}

// worstScore skips the measures that do not exist, such as the waits of an hour
// with no arrivals.
func (h hypothesis) worstScore(run sim.Result) (worst float64, detail string) {
	worst, detail = math.NaN(), ""
	for _, m := range h.measures {
		s, want := sampleOf(m, run), h.want(m)
		if math.IsNaN(s.estimate) || math.IsNaN(want) {
			continue
		}
		if z := score(s.chance(want)); !(z <= worst) {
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
