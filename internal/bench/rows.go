package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/render"
)

// series is a job's answer in each round.
type series struct {
	job     job
	answers []answer
}

// alternate does the jobs in turn, round after round, so that a slow spell of
// the machine falls on all of them. Each round has its own seed.
func alternate(ctx context.Context, rounds int, jobs ...job) ([]series, error) {
	all := make([]series, len(jobs))
	for round := range rounds {
		for i, j := range jobs {
			j.Seed = uint64(round)
			a, err := j.measure(ctx)
			if err != nil {
				return nil, err
			}
			all[i] = series{j, append(all[i].answers, a)}
		}
	}
	return all, nil
}

func cpuPerWork(a answer) float64 { return a.CPUSeconds / a.Work }
func cpu(a answer) float64        { return a.CPUSeconds }
func wallTime(a answer) float64   { return a.ClockSeconds }
func peak(a answer) float64       { return a.PeakBytes }

func (s series) each(f func(answer) float64) []float64 {
	values := make([]float64, len(s.answers))
	for i, a := range s.answers {
		values[i] = f(a)
	}
	return values
}

func (s series) median(f func(answer) float64) float64 { return median(s.each(f)) }

// ratioTo is the median over the rounds of f(s) / f(other).
func (s series) ratioTo(other series, f func(answer) float64) float64 {
	ratios := s.each(f)
	for i, a := range other.answers {
		ratios[i] /= f(a)
	}
	return median(ratios)
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

const (
	// falseAlarms is the chance that a peer which is right is said to disagree.
	falseAlarms = 1e-4
	// fewestDegrees of freedom stand behind each of the simulator's intervals.
	fewestDegrees = 63
)

// agreement checks the largest gap between a peer's measures and ours, each
// averaged over the rounds, in standard errors, against the gap that chance allows.
// A peer has no intervals, so its errors are ours scaled to its length.
func agreement(ours, peer series) check {
	student := distuv.StudentsT{Sigma: 1, Nu: fewestDegrees}
	count, gap := len(ours.answers[0].Measures), 0.0
	scale := math.Sqrt((1+float64(ours.job.Days)/float64(peer.job.Days))/float64(len(ours.answers))) / student.Quantile(0.975)
	for i := range count {
		measure := func(a answer) float64 { return a.Measures[i] }
		halfWidth := stat.Mean(ours.each(func(a answer) float64 { return a.HalfWidths[i] }), nil)
		gap = max(gap, math.Abs(stat.Mean(ours.each(measure), nil)-stat.Mean(peer.each(measure), nil))/(halfWidth*scale))
	}
	return atMost("worst gap in standard errors", gap, student.Quantile(1-falseAlarms/2/float64(count)))
}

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
}

// trial is some jobs, and the rows that their answers make.
type trial struct {
	jobs []job
	rows func([]series) []row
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
