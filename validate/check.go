package validate

import (
	"fmt"
	"slices"
)

// Check is one verdict: a measured value held against the most that it may be.
type Check struct {
	Name   string
	Value  float64
	Limit  float64
	Passed bool
	// Detail says in words what was measured and where it was worst.
	Detail string
}

// judge passes a value that is within its limit. NaN is within no limit.
func judge(name string, value, limit float64, detail string) Check {
	return Check{Name: name, Value: value, Limit: limit, Passed: value <= limit, Detail: detail}
}

func allPassed(checks []Check) bool {
	return !slices.ContainsFunc(checks, func(c Check) bool { return !c.Passed })
}

// String gives the verdict in one line, fit for a test's log.
func (c Check) String() string {
	verdict := "failed"
	if c.Passed {
		verdict = "passed"
	}
	return fmt.Sprintf("%s %s: %.3g against a limit of %.3g; %s", c.Name, verdict, c.Value, c.Limit, c.Detail)
}
