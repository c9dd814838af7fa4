package validate

import (
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/validate/internal/theorem"
)

// coarseNoiseFloor is the noise floor above which the simulation cannot tell even a
// ward of 64 beds from the limit, at the default β and stay.
const coarseNoiseFloor = 0.05

// concludeLadder turns the rungs' evidence into checks.
func concludeLadder(s ConvergeSettings, limit analytic.Limit, rungs []rungEvidence) Convergence {
	c := Convergence{Settings: s, Limit: limit}
	for _, rung := range rungs {
		c.Rows = append(c.Rows, rung.rows...)
	}
	c.judgeRate(acrossRungs(rungs, func(e rungEvidence) theorem.Point { return e.worstDay }))
	c.judgeReadings(rungs)
	if s.Stationary {
		c.judgeStationary(rungs)
	}
	if s.Horizon == 1 {
		c.warnf("independence is not judged: a horizon of 1 day has a single step")
	}
	if floor := c.Rows[0].NoiseFloor; floor > coarseNoiseFloor {
		c.warnf("the simulated checks can catch only gross errors, since the noise floor is %.2g; give %d replications or more",
			floor, fewestPaths)
	}
	c.Passed = allPassed(c.Checks)
	return c
}

func acrossRungs[T any](rungs []rungEvidence, pick func(rungEvidence) T) []T {
	picked := make([]T, len(rungs))
	for i, rung := range rungs {
		picked[i] = pick(rung)
	}
	return picked
}

func (c *Convergence) warnf(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

const longerLadder = "this ladder cannot tell a gap that falls as 1/√N from one that stays; add larger rungs, further apart"

func (c *Convergence) judgeRate(points []theorem.Point) {
	c.Slope = theorem.FitAll(points).Slope
	fit, ok := theorem.FitRate(points)
	if !ok {
		c.warnf("the rate is not judged: %s", longerLadder)
		return
	}
	c.Checks = append(c.Checks, judge("rate of convergence", math.Abs(fit.Slope-theorem.Rate), fit.Tolerance,
		fmt.Sprintf("from %d beds: slope %.3f against %v", fit.FromBeds, fit.Slope, theorem.Rate)))
	if len(points) == 2 {
		c.warnf("two rungs give a slope, but cannot show that it holds steady; add a third")
	}
}

// judgeReadings makes one check of each kind of reading, from its worst rung.
func (c *Convergence) judgeReadings(rungs []rungEvidence) {
	var unjudged []string
	for kind := range rungs[0].readings {
		readings := acrossRungs(rungs, func(e rungEvidence) theorem.Reading { return e.readings[kind] })
		at := theorem.Worst(readings)
		worst := readings[at]
		if !worst.CanFail() {
			unjudged = append(unjudged, worst.Name)
			continue
		}
		c.Checks = append(c.Checks, judge(worst.Name, worst.Gap, worst.Limit(), fmt.Sprintf("N = %d: %s", c.Settings.Beds[at], worst.Where)))
		trend := Trend{Name: worst.Name}
		for _, r := range readings {
			trend.Gaps, trend.Limits = append(trend.Gaps, r.Gap), append(trend.Limits, r.Limit())
		}
		c.Trends = append(c.Trends, trend)
	}
	if unjudged != nil {
		c.warnf("not judged, since no gap could exceed the limit: %s; use larger rungs, a shorter horizon or more replications",
			strings.Join(unjudged, ", "))
	}
}

// judgeStationary wants the diffusion's error, by either method, to fall at the rate
// or faster: no lattice props it up, as one does the daily distances. The formula's
// does not fall to 0, so it is only reported.
func (c *Convergence) judgeStationary(rungs []rungEvidence) {
	for i, method := range stationaryMethods() {
		points := acrossRungs(rungs, func(e rungEvidence) theorem.Point { return e.stationary[i] })
		trend := StationaryTrend{Method: method, Slope: theorem.FitAll(points).Slope}
		for _, p := range points {
			trend.Distances = append(trend.Distances, p.Distance)
		}
		c.Stationary = append(c.Stationary, trend)
		if method == analytic.Formula {
			continue
		}
		fit, ok := theorem.FitRate(points)
		if !ok {
			c.warnf("the rate of the %s's steady state is not judged: %s", method, longerLadder)
			continue
		}
		c.Checks = append(c.Checks, judge("stationary "+string(method), fit.Slope, theorem.Rate+fit.Tolerance,
			fmt.Sprintf("from %d beds: slope of the distance to π", fit.FromBeds)))
	}
}
