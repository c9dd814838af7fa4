package main

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/text/render"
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
	name string
	plan func(effort) trial
	// mostRounds, if not 0, spares rounds that take many seconds and vary little.
	mostRounds int
}

// trial is some jobs, and the rows that their answers make.
type trial struct {
	jobs []job
	rows func([]series) []row
}

// groups lists the groups in the order of docs/performance.md.
func groups() []group {
	return []group{
		{"ward-500", largeWardRows, 0}, {"ward-18", smallWardRows, 0}, {"counts", countsRows, 0}, {"streams", sharedWardRows, 3},
		{"workers", workersRows, 0}, {"days", daysRows, 3}, {"beds", bedsRows, 3},
		{"controlled", controlledRows, 3}, {"district", districtRows, 3},
		{"dense", denseRows, 0}, {"large", largeExactRows, 0}, {"diffusion", diffusionRows, 0}, {"second-order", secondOrderRows, 0},
		{"hourly", hourlyRows, 0}, {"unlimited", unlimitedRows, 3},
		{"capacity", capacityRows, 2}, {"plan", planRows, 1}, {"fit", fitRows, 3}, {"hospital-plan", hospitalPlanRows, 1},
		{"logs", logRows, 1},
	}
}

// row is one line of the results.
type row struct {
	work, measured string
	check          check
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
	t := render.Table{Header: []string{"Work", "Measured", "Check of the answer"}}
	for _, r := range rows {
		if r.check.failed {
			r.check.evidence = render.Fail + ": " + r.check.evidence
		}
		t.Add(render.Text(r.work), render.Text(r.measured), render.Text(r.check.evidence))
	}
	return t
}
