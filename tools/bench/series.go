package main

import (
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/sim"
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

func cpuPerWork(a answer) float64    { return a.CPUSeconds / a.Work }
func cpuPerPatient(a answer) float64 { return a.CPUSeconds / (a.Work + a.WarmupWork) }
func cpu(a answer) float64           { return a.CPUSeconds }
func wallTime(a answer) float64      { return a.ClockSeconds }
func peak(a answer) float64          { return a.PeakBytes }

func (s series) each(f func(answer) float64) []float64 { return lists.Map(s.answers, f) }

func (s series) median(f func(answer) float64) float64 { return median(s.each(f)) }

// ratioTo is the median over the rounds of f(s) / f(other).
func (s series) ratioTo(other series, f func(answer) float64) float64 {
	ratios := s.each(f)
	for i, a := range other.answers {
		ratios[i] /= f(a)
	}
	return median(ratios)
}

// against words the time of s beside another's, as in "2 s against 3 s".
func (s series) against(other series, f func(answer) float64) string {
	return duration(s.median(f)) + " against " + duration(other.median(f))
}

// fasterThan words how many times faster s does a unit of work than a peer.
func (s series) fasterThan(peer series) string {
	unit := "patient"
	if s.job.Mode == sim.Counts {
		unit = "day"
	}
	return fmt.Sprintf("%s: %s a %s against %s",
		times(peer.ratioTo(s, cpuPerWork)), duration(s.median(cpuPerWork)), unit, duration(peer.median(cpuPerWork)))
}

// patientCostBeside words how many times more a patient costs in s than in another series.
func (s series) patientCostBeside(other series) string {
	return times(s.ratioTo(other, cpuPerPatient)) + " the time a patient: " + s.against(other, cpuPerPatient)
}

// cost words what a whole command took.
func (s series) cost() string {
	return fmt.Sprintf("%s by the clock, %s of CPU, %s", duration(s.median(wallTime)), duration(s.median(cpu)), mebibytes(s.median(peak)))
}

// costBeside words how many times more it took than another.
func (s series) costBeside(other series) string {
	return fmt.Sprintf("%s the time and %s the memory: %s", times(s.ratioTo(other, cpu)), times(s.ratioTo(other, peak)), s.cost())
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
// A peer has no intervals, so its errors are ours scaled to its length. A solver has none.
func agreement(ours, peer series) check {
	student := distuv.StudentsT{Sigma: 1, Nu: fewestDegrees}
	count, gap := len(ours.answers[0].Measures), 0.0
	variance := 1.0
	if peer.job.Program != solver {
		variance += float64(ours.job.Days) / float64(peer.job.Days)
	}
	scale := math.Sqrt(variance/float64(len(ours.answers))) / student.Quantile(0.975)
	for i := range count {
		value := func(a answer) float64 { return a.Measures[i] }
		halfWidth := stat.Mean(ours.each(func(a answer) float64 { return a.HalfWidths[i] }), nil)
		if difference := math.Abs(stat.Mean(ours.each(value), nil) - stat.Mean(peer.each(value), nil)); difference != 0 { // a measure that must be 0 has no interval
			gap = max(gap, difference/(halfWidth*scale))
		}
	}
	return atMost("worst gap in standard errors", gap, student.Quantile(1-falseAlarms/2/float64(count)))
}
