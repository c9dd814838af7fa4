package validate

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// coarseNoiseFloor is the noise floor above which the simulation cannot tell even a
// ward of 64 beds from the limit, at the default β and stay.
const coarseNoiseFloor = 0.05

// ladderJudge builds a [Convergence] from the rungs' evidence.
type ladderJudge struct {
	Convergence
	// noRate and noPower name the checks that are left out, because the ladder is too
	// short for a slope or because no gap could exceed the limit.
	noRate, noPower []string
}

func concludeLadder(s ConvergeSettings, limit analytic.Limit, rungs []rungEvidence) Convergence {
	worstDays := lists.Map(rungs, func(e rungEvidence) theorem.Point { return e.worstDay })
	v := ladderJudge{Convergence: Convergence{Settings: s, Limit: limit, Slope: theorem.FitAll(worstDays).Slope}}
	for i, rung := range rungs {
		v.Rows = append(v.Rows, rung.rows...)
		for _, warning := range rung.steady.Warnings {
			v.warnf("at %d beds, %s", s.Beds[i], warning)
		}
	}
	v.CorrectedSlope = theorem.FitAll(lists.Map(v.WorstCorrectedDays(), func(r Row) theorem.Point {
		return theorem.Point{Beds: r.Beds, Distance: r.CorrectedDistance}
	})).Slope
	v.judgeRate("rate of the daily laws", worstDays)
	v.judgeFall("rate of the corrected laws", theorem.Rate, lists.Map(rungs, func(e rungEvidence) theorem.Point { return e.corrected }))
	v.judgeRate("rate of the maximum", lists.Map(rungs, func(e rungEvidence) theorem.Point { return e.maximum }))
	v.judgeComparisons(rungs)
	if s.Stationary {
		v.judgeStationary(rungs)
	}
	v.warnUnjudged()
	v.Passed = allPassed(v.Checks)
	return v.Convergence
}

func (v *ladderJudge) warnf(format string, args ...any) {
	v.Warnings = append(v.Warnings, fmt.Sprintf(format, args...))
}

// judgeRate requires a distance to fall as 1/√N, neither slower nor faster.
func (v *ladderJudge) judgeRate(name string, points []theorem.Point) {
	fit, ok := theorem.FitRate(points)
	v.addRate(ok, judge(name, math.Abs(fit.Slope-theorem.Rate), fit.Tolerance,
		fmt.Sprintf("N ≥ %d: slope %.3f vs %v", fit.FromBeds, fit.Slope, theorem.Rate)))
}

// judgeFall requires a distance to fall at its rate or faster. The test is one-sided
// because no jump of the law sets such a distance a lower bound.
func (v *ladderJudge) judgeFall(name string, rate float64, points []theorem.Point) {
	fit, ok := theorem.FitRate(points)
	v.addRate(ok, judge(name, fit.Slope, rate+fit.Tolerance, fmt.Sprintf("N ≥ %d: slope of the distance, vs %v", fit.FromBeds, rate)))
}

// addRate leaves a rate unjudged if the ladder cannot show it.
func (v *ladderJudge) addRate(shown bool, check Check) {
	if shown {
		v.Checks = append(v.Checks, check)
	} else {
		v.noRate = append(v.noRate, check.Name)
	}
}

// judgeComparisons makes one check of each kind of comparison. It fails if any rung does.
func (v *ladderJudge) judgeComparisons(rungs []rungEvidence) {
	for kind := range rungs[0].comparisons {
		comparisons := lists.Map(rungs, func(e rungEvidence) theorem.Comparison { return e.comparisons[kind] })
		at := theorem.RungToReport(comparisons)
		shown := comparisons[at]
		if !shown.CanFail() {
			v.noPower = append(v.noPower, shown.Name)
			continue
		}
		v.Checks = append(v.Checks, judge(shown.Name, shown.Gap, shown.Limit(), fmt.Sprintf("N = %d: %s", v.Settings.Beds[at], shown.Where)))
		gaps := lists.Map(comparisons, func(c theorem.Comparison) float64 { return c.Gap })
		v.Trends = append(v.Trends, Trend{Name: shown.Name, Gaps: gaps, Limits: lists.Map(comparisons, theorem.Comparison.Limit)})
	}
}

func (v *ladderJudge) judgeStationary(rungs []rungEvidence) {
	distances := func(points []theorem.Point) []float64 {
		return lists.Map(points, func(p theorem.Point) float64 { return p.Distance })
	}
	for i, rate := range stationaryRates {
		points := lists.Map(rungs, func(e rungEvidence) theorem.Point { return e.steady.Methods[i] })
		v.Stationary = append(v.Stationary, StationaryTrend{Method: rate.method, Distances: distances(points), Slope: theorem.FitAll(points).Slope})
		if rate.slope != 0 {
			v.judgeFall("stationary "+string(rate.method), rate.slope, points)
		}
	}
	points := lists.Map(rungs, func(e rungEvidence) theorem.Point { return e.steady.Limit })
	v.LimitDistances, v.LimitSlope = distances(points), theorem.FitAll(points).Slope
	v.judgeFall("interchange of limits", theorem.Rate, points)
}

// warnUnjudged says what the settings could not judge, and what would.
func (v *ladderJudge) warnUnjudged() {
	if v.noRate != nil {
		v.warnf("this ladder cannot tell a gap that falls at its rate from one that falls more slowly (not judged: %s); add larger rungs, further apart",
			strings.Join(v.noRate, ", "))
	} else if len(v.Settings.Beds) == 2 {
		v.warnf("two rungs give a slope, but cannot show that it holds steady; add a third")
	}
	if v.noPower != nil {
		v.warnf("some limits are too wide for any gap to exceed (not judged: %s); use larger rungs, a shorter horizon or more replications",
			strings.Join(v.noPower, ", "))
	}
	if v.Settings.Horizon == 1 {
		v.warnf("a horizon of 1 day has a single step (not judged: independence); give 2 days or more")
	}
	if floor := v.Rows[0].NoiseFloor; floor > coarseNoiseFloor {
		v.warnf("the simulated checks can catch only gross errors, since the noise floor is %.2g; give %d replications or more",
			floor, fewestPaths)
	}
}
