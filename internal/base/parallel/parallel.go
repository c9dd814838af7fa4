// Package parallel runs jobs that stand alone side by side.
package parallel

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// Job is the i-th piece of some work. It may report the share of itself that is done.
type Job func(ctx context.Context, i int, progress func(done float64)) error

// Each starts n jobs in order, at most workers at a time, or one for each core if
// workers is 0. The first error or panic cancels the rest, and is returned. If progress
// is set it hears the jobs' mean progress, one call at a time.
func Each(ctx context.Context, n, workers int, progress func(done float64), job Job) error {
	all := meter{done: make([]float64, n), report: progress}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(workers, 0), runtime.GOMAXPROCS(0)))
	for i := range n {
		group.Go(func() (err error) {
			defer func() { // the caller could not recover a panic from this goroutine
				if cause := recover(); cause != nil {
					err = fmt.Errorf("a part of the work failed: %v", cause)
				}
			}()
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := job(ctx, i, func(done float64) { all.set(i, done) }); err != nil {
				return err
			}
			all.set(i, 1)
			return nil
		})
	}
	return group.Wait()
}

// meter holds the progress of each job.
type meter struct {
	mu     sync.Mutex
	done   []float64
	report func(float64)
}

func (m *meter) set(i int, done float64) {
	if m.report == nil {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.done[i] = max(m.done[i], done)
	sum := 0.0 // added afresh, so that it never falls and ends at exactly 1
	for _, share := range m.done {
		sum += share
	}
	m.report(sum / float64(len(m.done)))
}
