package main

import (
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// peerWarmupRelaxations is the warm-up that the simulator gives itself.
	peerWarmupRelaxations = 10
	// A run ten times as long may take up to a fifth more than ten times the
	// time, and a quarter more memory, which the garbage collector's timing alone can add.
	linearSlack = 1.2
	memorySlack = 1.25
)

func preset(name string) scenarios.Ward {
	w, _ := scenarios.Preset(name)
	return w
}

func simulation(w scenarios.Ward, mode sim.Mode, days int64) job {
	return job{Program: simulator, Ward: w, Mode: mode, Days: days, Workers: 1}
}

// rival is a peer, with the least speed-up over it that will do and the aim.
type rival struct {
	name       string
	program    program
	days       int64
	least, aim float64
}

func (r rival) job(w scenarios.Ward) job {
	return job{Program: r.program, Ward: w, Days: r.days, Warmup: int64(peerWarmupRelaxations * sim.RelaxationDays(w))}
}

func largeWardRows(ctx context.Context, e effort) ([]row, error) {
	return race(ctx, e, preset("ward-500"), []sim.Mode{sim.Original, sim.CoinToss}, pick[int64](e, 1_000_000, 100_000),
		rival{"the heap", heapPeer, pick[int64](e, 100_000, 20_000), 3, 5},
		rival{"SimPy", simpyPeer, pick[int64](e, 3000, 1000), 300, 1000})
}

func smallWardRows(ctx context.Context, e effort) ([]row, error) {
	return race(ctx, e, preset("ward-18"), []sim.Mode{sim.Original, sim.CoinToss}, pick[int64](e, 10_000_000, 1_000_000),
		rival{"the heap", heapPeer, pick[int64](e, 3_000_000, 300_000), 1.5, 3})
}

func countsRows(ctx context.Context, e effort) ([]row, error) {
	return race(ctx, e, preset("ward-500"), []sim.Mode{sim.Counts}, pick[int64](e, 100_000_000, 2_000_000),
		rival{"gonum's samplers", gonumPeer, pick[int64](e, 5_000_000, 200_000), 5, 15})
}

// race sets each mode against each rival.
func race(ctx context.Context, e effort, w scenarios.Ward, modes []sim.Mode, days int64, rivals ...rival) ([]row, error) {
	var jobs []job
	for _, mode := range modes {
		jobs = append(jobs, simulation(w, mode, days))
	}
	for _, r := range rivals {
		jobs = append(jobs, r.job(w))
	}
	all, err := alternate(ctx, e.rounds, jobs...)
	if err != nil {
		return nil, err
	}
	var rows []row
	for _, ours := range all[:len(modes)] {
		unit := "patient"
		if ours.job.Mode == sim.Counts {
			unit = "day"
		}
		for i, peer := range all[len(modes):] {
			ratio := peer.ratioTo(ours, cpuPerWork)
			gap, limit := disagreement(ours, peer)
			rows = append(rows, row{
				work: fmt.Sprintf("%s on %s, against %s", ours.job.Mode, w.Name, rivals[i].name),
				measured: fmt.Sprintf("%s: %s a %s against %s",
					times(ratio), duration(ours.median(cpuPerWork)), unit, duration(peer.median(cpuPerWork))),
				target: speedUp(ratio, rivals[i].least, rivals[i].aim),
				check:  atMost("worst gap in standard errors", gap, limit),
			})
		}
	}
	return rows, nil
}

func workersRows(ctx context.Context, e effort) ([]row, error) {
	one := simulation(preset("ward-500"), sim.Original, pick[int64](e, 2_000_000, 100_000))
	two := one
	two.Workers = 2
	all, err := alternate(ctx, e.rounds, one, two)
	if err != nil {
		return nil, err
	}
	ratio := all[0].ratioTo(all[1], clock)
	same := slices.EqualFunc(all[0].answers, all[1].answers, func(a, b answer) bool { return slices.Equal(a.Measures, b.Measures) })
	return []row{{
		work:     "two workers against one, by the clock",
		measured: fmt.Sprintf("%s: %s against %s", times(ratio), duration(all[1].median(clock)), duration(all[0].median(clock))),
		target:   speedUp(ratio, 1.8, 2),
		check:    check{"the same estimates to the last bit", !same},
	}}, nil
}

func daysRows(ctx context.Context, e effort) ([]row, error) {
	const factor = 10
	days := pick[int64](e, 400_000, 20_000)
	w := preset("ward-500")
	all, err := alternate(ctx, e.rounds, simulation(w, sim.Original, days), simulation(w, sim.Original, factor*days))
	if err != nil {
		return nil, err
	}
	short, long := all[0], all[1]
	ratio := long.ratioTo(short, cpu)
	gap, limit := disagreement(long, short)
	return []row{{
		work: "ten times the days",
		measured: fmt.Sprintf("%s the time; %s against %s",
			times(ratio), mebibytes(long.median(peak)), mebibytes(short.median(peak))),
		target: wanted("10× the time, the same memory", ratio <= factor*linearSlack && long.ratioTo(short, peak) <= memorySlack),
		check:  atMost("worst gap in standard errors", gap, limit),
	}}, nil
}
