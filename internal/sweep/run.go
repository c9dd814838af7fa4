package sweep

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"runtime"
	"slices"
	"sync/atomic"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/base/parallel"
)

// Settings say how to run a grid. None of them changes a result.
type Settings struct {
	Shard   Shard  // zero is Whole
	Workers int    // 0 is all cores
	Program string // this wardsim's version, kept with each cell
	// Warn is told of each damaged file, before any cell is computed.
	Warn func(string)
	// Progress gets the share of the expected work that is done, never concurrently.
	Progress func(done float64)
}

// Summary counts a shard's cells. Kept and Computed add up to Cells.
type Summary struct {
	Shard     Shard
	GridCells int
	Cells     int
	Kept      int // found saved
	Computed  int
	Damaged   int // of those computed, the ones whose file was of no use
	Refused   int // of all, the ones that some method cannot compute
}

// Run computes and saves the shard's cells that dir does not hold yet.
func Run(ctx context.Context, g Grid, dir string, s Settings) (Summary, error) {
	if s.Warn == nil {
		s.Warn = func(string) {}
	}
	f, err := newFolder(dir, g)
	if err != nil {
		return Summary{}, err
	}
	if err := f.claim(s.Warn); err != nil {
		return Summary{}, err
	}
	summary := Summary{Shard: cmp.Or(s.Shard, Whole), GridCells: g.Size()}
	var pending []job
	for _, j := range summary.Shard.take(g.jobs()) {
		if err := ctx.Err(); err != nil {
			return Summary{}, err
		}
		summary.Cells++
		r, err := f.load(j.cell)
		if err == nil {
			summary.Kept++
			summary.Refused += refusals(r.Results)
			continue
		}
		if !errors.Is(err, fs.ErrNotExist) {
			summary.Damaged++
			s.Warn(fmt.Sprintf("%v; it is computed again", err))
		}
		pending = append(pending, j)
	}
	refused, err := f.fill(ctx, pending, s)
	summary.Computed, summary.Refused = len(pending), summary.Refused+refused
	return summary, err
}

// refusals is 1 if some method gave a reason in place of values, and otherwise 0.
func refusals(results []Result) int {
	if slices.ContainsFunc(results, func(r Result) bool { return r.Reason != "" }) {
		return 1
	}
	return 0
}

// fill gives each cell a core, or several when there are cores to spare, and
// stops at the first cell that it cannot save.
func (f folder) fill(ctx context.Context, jobs []job, s Settings) (refused int, err error) {
	if len(jobs) == 0 {
		return 0, nil
	}
	if err := f.checkWritable(jobs[0].cell); err != nil {
		return 0, err
	}
	workers := cmp.Or(s.Workers, runtime.GOMAXPROCS(0))
	progress := &parallel.Meter{Report: s.Progress, Total: lists.Sum(jobs, func(j job) float64 { return float64(j.cost) })}
	var count atomic.Int64
	err = parallel.Each(ctx, len(jobs), workers, nil, func(ctx context.Context, i int, _ func(float64)) error {
		results, err := f.grid.compute(ctx, f.grid.cell(jobs[i].cell), max(1, workers/len(jobs)), progress)
		if err != nil {
			return err
		}
		count.Add(int64(refusals(results)))
		if err := f.save(jobs[i].cell, s.Program, results); err != nil {
			return fmt.Errorf("%w. The cells saved so far are kept, and the same command goes on from them", err)
		}
		return nil
	})
	return int(count.Load()), err
}
