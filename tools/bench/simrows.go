package main

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// peerWarmupRelaxations is the warm-up that the simulator gives itself.
const peerWarmupRelaxations = 10

func simulation(w scenarios.Ward, mode sim.Mode, days int64) job {
	return job{Program: simulator, Ward: w, Mode: mode, Days: days, Workers: 1}
}

// peerRun is a peer, with the days that it simulates.
type peerRun struct {
	name    string
	program program
	days    int64
}

func (r peerRun) job(w scenarios.Ward) job {
	return job{Program: r.program, Ward: w, Days: r.days, Warmup: int64(peerWarmupRelaxations * sim.RelaxationDays(w))}
}

func largeWardRows(e effort) trial {
	return modeRows(preset("ward-500"), []sim.Mode{sim.Original, sim.CoinToss, sim.Events}, pick[int64](e, 1_000_000, 50_000),
		peerRun{"the heap", heapPeer, pick[int64](e, 100_000, 20_000)},
		peerRun{"SimPy", simpyPeer, pick[int64](e, 3000, 1000)})
}

func smallWardRows(e effort) trial {
	return modeRows(preset("ward-18"), []sim.Mode{sim.Original, sim.CoinToss}, pick[int64](e, 10_000_000, 1_000_000),
		peerRun{"the heap", heapPeer, pick[int64](e, 3_000_000, 300_000)})
}

func countsRows(e effort) trial {
	return modeRows(preset("ward-500"), []sim.Mode{sim.Counts}, pick[int64](e, 100_000_000, 2_000_000),
		peerRun{"gonum's samplers", gonumPeer, pick[int64](e, 5_000_000, 200_000)})
}

// modeRows sets each mode against each peer.
func modeRows(w scenarios.Ward, modes []sim.Mode, days int64, peers ...peerRun) trial {
	jobs := lists.Map(modes, func(mode sim.Mode) job { return simulation(w, mode, days) })
	for _, r := range peers {
		jobs = append(jobs, r.job(w))
	}
	return trial{jobs, func(all []series) (rows []row) {
		for _, ours := range all[:len(modes)] {
			for i, peer := range all[len(modes):] {
				work := fmt.Sprintf("%s on %s, against %s", ours.job.Mode, w.Name, peers[i].name)
				rows = append(rows, row{work, ours.fasterThan(peer), agreement(ours, peer)})
			}
		}
		return rows
	}}
}

func workersRows(e effort) trial {
	one := simulation(preset("ward-500"), sim.Original, pick[int64](e, 2_000_000, 100_000))
	two := one
	two.Workers = 2
	return trial{[]job{one, two}, func(all []series) []row {
		same := slices.EqualFunc(all[0].answers, all[1].answers, func(a, b answer) bool { return slices.Equal(a.Measures, b.Measures) })
		return []row{{"two workers against one, by the clock",
			times(all[0].ratioTo(all[1], wallTime)) + ": " + all[1].against(all[0], wallTime),
			check{"the same estimates to the last bit", !same}}}
	}}
}

func daysRows(e effort) trial {
	const factor = 10
	var jobs []job
	for _, short := range []job{
		simulation(preset("ward-500"), sim.Original, pick[int64](e, 200_000, 20_000)),
		simulation(preset("ward-66"), sim.Events, pick[int64](e, 400_000, 40_000)),
	} {
		jobs = append(jobs, short, simulation(short.Ward, short.Mode, factor*short.Days))
	}
	return trial{jobs, func(all []series) (rows []row) {
		for pair := range slices.Chunk(all, 2) {
			short, long := pair[0], pair[1]
			rows = append(rows, row{fmt.Sprintf("%s on %s, for ten times the days", long.job.Mode, long.job.Ward.Name),
				fmt.Sprintf("%s the time; %s against %s", times(long.ratioTo(short, cpu)), mebibytes(long.median(peak)), mebibytes(short.median(peak))),
				agreement(long, short)})
		}
		return rows
	}}
}
