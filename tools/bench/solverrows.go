package main

import (
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// What the solvers promise.
const (
	exactLawError     = 1e-7
	diffusionLawError = 1e-6
	balanceError      = 1e-6
)

func solution(e effort, w scenarios.Ward, method analytic.Method) job {
	return job{Program: solver, Ward: w, Method: method, Hourly: analytic.HourlyNone, RepeatSeconds: pick(e, 0.1, 0)}
}

func lawGap(a, b series) float64 { return scenarios.L1(a.answers[0].law(), b.answers[0].law()) }

func denseRows(e effort) trial {
	w := rung(pick(e, 4096, 256))
	jobs := []job{solution(e, w, analytic.Exact), {Program: scipyPeer, Ward: w}, {Program: scipyPeer, Ward: w, Windowed: true}}
	return trial{jobs, func(all []series) (rows []row) {
		ours := all[0]
		for i, states := range []string{"all counts from 0", "only the counts with mass"} {
			peer := all[1+i]
			rows = append(rows, row{fmt.Sprintf("exact at %s, against SciPy on %s", w.Name, states),
				times(peer.ratioTo(ours, cpu)) + ": " + ours.against(peer, cpu),
				atMost("L¹ gap", lawGap(ours, peer), exactLawError)})
		}
		return rows
	}}
}

func largeExactRows(e effort) trial {
	wards := []scenarios.Ward{sized(pick(e, 100_000, 1000), 0.998), sized(pick(e, 1_000_000, 10_000), 0.998), sized(300, 0.9999)}
	return costRows("exact", lists.Map(wards, func(w scenarios.Ward) job { return solution(e, w, analytic.Exact) })...)
}

func hourlyRows(e effort) trial {
	j := solution(e, rung(pick(e, 10_000, 100)), analytic.Exact)
	j.Hourly = analytic.HourlyExact
	return costRows("exact with exact hourly measures", j)
}

// costRows gives the time and memory of solves that have no peer.
func costRows(what string, jobs ...job) trial {
	return trial{jobs, func(all []series) (rows []row) {
		for _, s := range all {
			rows = append(rows, row{fmt.Sprintf("%s at %s", what, s.job.Ward.Name),
				fmt.Sprintf("%s, %s", duration(s.median(cpu)), mebibytes(s.median(peak))),
				atMost("imbalance", s.answers[0].Imbalance, balanceError)})
		}
		return rows
	}}
}

func diffusionRows(e effort) trial {
	methods := []analytic.Method{analytic.Projection, analytic.Diffusion}
	var jobs []job
	for _, w := range []scenarios.Ward{preset("ward-500"), sized(500, 0.999), rung(1_000_000)} {
		jobs = append(jobs, solution(e, w, methods[0]), solution(e, w, methods[1]))
	}
	return trial{jobs, func(all []series) (rows []row) {
		for i := len(methods); i < len(all); i++ {
			hard, easy, otherMethod := all[i], all[i%len(methods)], all[i^1]
			ratio := hard.ratioTo(easy, cpu)
			rows = append(rows, row{fmt.Sprintf("%s at %s", hard.job.Method, hard.job.Ward.Name),
				fmt.Sprintf("%s, %s the time of ward-500", duration(hard.median(cpu)), times(ratio)),
				atMost(fmt.Sprintf("L¹ gap to %s", otherMethod.job.Method), lawGap(hard, otherMethod), diffusionLawError)})
		}
		return rows
	}}
}
