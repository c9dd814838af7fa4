package main

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// solve times a solver, and then checks its balance off the clock.
func (j job) solve(ctx context.Context) (answer, error) {
	var (
		a        answer
		solution analytic.Solution
		err      error
	)
	stop, repeats, peak := stopwatch(), 0.0, 0.0
	for ; repeats == 0 || a.CPUSeconds < j.RepeatSeconds; repeats++ {
		if solution, err = analytic.Solve(ctx, j.Ward, analytic.Settings{Method: j.Method, Hourly: j.Hourly}); err != nil {
			return a, err
		}
		if stop(&a); repeats == 0 {
			peak = a.PeakBytes
		}
	}
	a.CPUSeconds, a.ClockSeconds, a.PeakBytes = a.CPUSeconds/repeats, a.ClockSeconds/repeats, peak
	a.Work, a.First, a.PMF = 1, solution.Midnight.First, solution.Midnight.PMF
	a.Imbalance, err = imbalance(ctx, j.Ward, solution.Performance)
	return a, err
}

// imbalance is the larger relative error of two identities. The mean number of
// empty beds is N − Λm, which is a far stricter form of E min(X, N) = Λm in a
// ward that is nearly full. With hourly measures there is Little's law too.
func imbalance(ctx context.Context, w scenarios.Ward, p scenarios.Performance) (float64, error) {
	empty := 0.0
	for i, chance := range p.Midnight.PMF {
		empty += chance * float64(max(0, w.Beds-p.Midnight.First-i))
	}
	worst := math.Abs(empty/(float64(w.Beds)-w.Load()) - 1)
	if p.Overall == nil {
		return worst, nil
	}
	queue, err := analytic.TimeAverageQueue(ctx, w, p)
	return max(worst, math.Abs(w.ArrivalsPerDay*p.Overall.WaitHours/scenarios.HoursPerDay/queue-1)), err
}
