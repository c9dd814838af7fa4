package plan

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/errgroup"
)

// inParallel shares n jobs among the workers. A short simulation keeps several
// cores less busy than several simulations do, so each job has one worker.
func (d design) inParallel(ctx context.Context, n int, job func(ctx context.Context, i int, d design) error) error {
	s, alone := d.settings, d
	alone.settings.Workers, alone.settings.Progress = 1, func(float64) {}
	var mu sync.Mutex
	done := 0
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(s.Workers, 0), runtime.GOMAXPROCS(0)))
	for i := range n {
		group.Go(func() (err error) {
			defer func() { // the caller could not recover a panic from this goroutine
				if p := recover(); p != nil {
					err = fmt.Errorf("working out a ward failed: %v", p)
				}
			}()
			if err := ctx.Err(); err != nil {
				return err
			}
			err = job(ctx, i, alone)
			mu.Lock()
			defer mu.Unlock()
			done++
			s.Progress(float64(done) / float64(n))
			return err
		})
	}
	return group.Wait()
}
