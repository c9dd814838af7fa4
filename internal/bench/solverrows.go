package main

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/render"
	"github.com/wardsim/wardsim/scenarios"
)

// What the solvers promise, and what the targets' words are taken to mean.
const (
	exactLawError     = 1e-7
	diffusionLawError = 1e-6
	balanceError      = 1e-6
	fewSeconds        = 5
	mostMemory        = 1 << 30
	// aboutAsCostly is the factor within which a hard ward costs about as much as a preset.
	aboutAsCostly = 3
)

// sized is ward-500 with other beds and another utilization.
func sized(beds int, utilization float64) scenarios.Ward {
	w := preset("ward-500")
	w.Beds, w.ArrivalsPerDay = beds, utilization*float64(beds)/w.MeanLOSDays
	w.Name = fmt.Sprintf("%s beds, utilization %.4g", render.Grouped(beds), utilization)
	return w
}

// rung has as many spare beds as the square root of its beds, much as the presets do.
func rung(beds int) scenarios.Ward { return sized(beds, 1-1/math.Sqrt(float64(beds))) }

func solution(e effort, w scenarios.Ward, method analytic.Method) job {
	return job{Program: solver, Ward: w, Method: method, Hourly: analytic.HourlyNone, RepeatSeconds: pick(e, 0.1, 0)}
}

func lawGap(a, b series) float64 { return scenarios.L1(a.answers[0].law(), b.answers[0].law()) }

func denseRows(ctx context.Context, e effort) ([]row, error) {
	w := rung(pick(e, 4096, 256))
	all, err := alternate(ctx, e.rounds,
		solution(e, w, analytic.Exact), job{Program: scipyPeer, Ward: w}, job{Program: scipyPeer, Ward: w, Windowed: true})
	if err != nil {
		return nil, err
	}
	ours := all[0]
	var rows []row
	for i, states := range []string{"all counts from 0", "only the counts with mass"} {
		peer := all[1+i]
		ratio := peer.ratioTo(ours, cpu)
		rows = append(rows, row{
			work:     fmt.Sprintf("exact at %s, against SciPy on %s", w.Name, states),
			measured: fmt.Sprintf("%s: %s against %s", times(ratio), duration(ours.median(cpu)), duration(peer.median(cpu))),
			target:   speedUp(ratio, 20, 200),
			check:    atMost("L¹ gap", lawGap(ours, peer), exactLawError),
		})
	}
	return rows, nil
}

func largeExactRows(ctx context.Context, e effort) ([]row, error) {
	var jobs []job
	for _, w := range []scenarios.Ward{
		sized(pick(e, 100_000, 1000), 0.998), sized(pick(e, 1_000_000, 10_000), 0.998), sized(300, 0.9999),
	} {
		jobs = append(jobs, solution(e, w, analytic.Exact))
	}
	return budgetRows(ctx, e, "exact", jobs...)
}

func hourlyRows(ctx context.Context, e effort) ([]row, error) {
	j := solution(e, rung(pick(e, 10_000, 100)), analytic.Exact)
	j.Hourly = analytic.HourlyExact
	return budgetRows(ctx, e, "exact with exact hourly measures", j)
}

// budgetRows holds solves that have no peer to a budget of time and memory.
func budgetRows(ctx context.Context, e effort, what string, jobs ...job) ([]row, error) {
	all, err := alternate(ctx, e.rounds, jobs...)
	var rows []row
	for _, s := range all {
		rows = append(rows, row{
			work:     fmt.Sprintf("%s at %s", what, s.job.Ward.Name),
			measured: fmt.Sprintf("%s, %s", duration(s.median(cpu)), mebibytes(s.median(peak))),
			target:   wanted(fmt.Sprintf("%d s, 1 GiB", fewSeconds), s.median(cpu) <= fewSeconds && s.median(peak) < mostMemory),
			check:    atMost("imbalance", s.answers[0].Imbalance, balanceError),
		})
	}
	return rows, err
}

func diffusionRows(ctx context.Context, e effort) ([]row, error) {
	methods := []analytic.Method{analytic.Projection, analytic.Diffusion}
	var jobs []job
	for _, w := range []scenarios.Ward{preset("ward-500"), sized(500, 0.999), rung(1_000_000)} {
		jobs = append(jobs, solution(e, w, methods[0]), solution(e, w, methods[1]))
	}
	all, err := alternate(ctx, e.rounds, jobs...)
	var rows []row
	for i := len(methods); i < len(all); i++ {
		hard, easy, otherMethod := all[i], all[i%len(methods)], all[i^1]
		ratio := hard.ratioTo(easy, cpu)
		rows = append(rows, row{
			work:     fmt.Sprintf("%s at %s", hard.job.Method, hard.job.Ward.Name),
			measured: fmt.Sprintf("%s, %s the time of ward-500", duration(hard.median(cpu)), times(ratio)),
			target:   wanted(fmt.Sprintf("at most %d×", aboutAsCostly), ratio <= aboutAsCostly),
			check:    atMost(fmt.Sprintf("L¹ gap to %s", otherMethod.job.Method), lawGap(hard, otherMethod), diffusionLawError),
		})
	}
	return rows, err
}
