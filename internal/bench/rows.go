package main

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/render"
)

// effort is how thoroughly to measure.
type effort struct {
	rounds int
	// quick shrinks every job, to show only that the benchmark works.
	quick bool
}

// pick returns the full or the quick size of something.
func pick[T any](e effort, full, quick T) T {
	if e.quick {
		return quick
	}
	return full
}

// group is some rows that are measured together.
type group struct {
	name    string
	measure func(context.Context, effort) ([]row, error)
}

func groups() []group {
	return []group{
		{"ward-500", largeWardRows}, {"ward-18", smallWardRows}, {"counts", countsRows},
		{"workers", workersRows}, {"days", daysRows},
		{"dense", denseRows}, {"large", largeExactRows}, {"diffusion", diffusionRows}, {"hourly", hourlyRows},
	}
}

// row is one line of the results.
type row struct {
	work, measured string
	target         target
	check          check
}

// target says what was wanted and what came of it.
type target struct{ wanted, verdict string }

// speedUp judges a ratio against the least that will do and the aim.
func speedUp(ratio, least, aim float64) target {
	t := target{wanted: fmt.Sprintf("%g× (aim %g×)", least, aim), verdict: "missed"}
	if ratio >= aim {
		t.verdict = "aim met"
	} else if ratio >= least {
		t.verdict = "met"
	}
	return t
}

func wanted(what string, met bool) target {
	if met {
		return target{what, "met"}
	}
	return target{what, "missed"}
}

// check is the evidence that a timed answer was right.
type check struct {
	evidence string
	failed   bool
}

func atMost(what string, value, limit float64) check {
	return check{fmt.Sprintf("%s %.2g (limit %.2g)", what, value, limit), !(value <= limit)}
}

func times(ratio float64) string {
	if ratio >= 100 {
		return render.Grouped(int(math.Round(ratio))) + "×"
	}
	return fmt.Sprintf("%.3g×", ratio)
}

func duration(seconds float64) string {
	for _, unit := range []string{"s", "ms", "µs"} {
		if seconds >= 1 {
			return fmt.Sprintf("%.3g %s", seconds, unit)
		}
		seconds *= 1000
	}
	return fmt.Sprintf("%.3g ns", seconds)
}

func mebibytes(bytes float64) string { return fmt.Sprintf("%.0f MiB", bytes/(1<<20)) }

func resultTable(rows []row) render.Table {
	t := render.Table{Header: []string{"Work", "Measured", "Target", "Verdict", "Check of the answer"}}
	for _, r := range rows {
		evidence := r.check.evidence
		if r.check.failed {
			evidence = render.Fail + ": " + evidence
		}
		t.Add(render.Text(r.work), render.Text(r.measured), render.Text(r.target.wanted), render.Text(r.target.verdict),
			render.Text(evidence))
	}
	return t
}
