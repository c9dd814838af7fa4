package validate

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// Check is one verdict: a measured value held against the most that it may be.
type Check struct {
	Name   string
	Value  float64
	Limit  float64
	Passed bool
	// Detail says in words what was measured and where it was worst.
	Detail string
	// Part is the part of a simulator that a check of its log blames. Other checks have none.
	Part string
}

// judge passes a value that is within its limit. NaN is within no limit.
func judge(name string, value, limit float64, detail string) Check {
	return Check{Name: name, Value: value, Limit: limit, Passed: value <= limit, Detail: detail}
}

func allPassed(checks []Check) bool {
	return !slices.ContainsFunc(checks, func(c Check) bool { return !c.Passed })
}

// prefixed says whose checks they are, at the start of their names.
func prefixed(prefix string, checks []Check) []Check {
	return lists.Map(checks, func(c Check) Check {
		c.Name = prefix + c.Name
		return c
	})
}

// String gives the verdict in one line, fit for a test's log.
func (c Check) String() string {
	verdict := "failed"
	if c.Passed {
		verdict = "passed"
	}
	return fmt.Sprintf("%s %s: %.3g against a limit of %.3g; %s", c.Name, verdict, c.Value, c.Limit, c.Detail)
}

// largestGap keeps the worst of several comparisons, as one check.
type largestGap struct{ Check }

func newLargestGap(name string, limit float64) *largestGap {
	return &largestGap{judge(name, 0, limit, "no gap was found")}
}

// consider takes NaN for the largest gap of all.
func (g *largestGap) consider(gap float64, format string, args ...any) {
	if !math.IsNaN(g.Value) && !(gap <= g.Value) {
		g.Check = judge(g.Name, gap, g.Limit, fmt.Sprintf(format, args...))
	}
}

// compare considers the scaled gap of a number from its right value.
func (g *largestGap) compare(what string, got, want float64) {
	g.consider(scaledGap(got, want), "worst is %s: %.9g, against %.9g", what, got, want)
}
