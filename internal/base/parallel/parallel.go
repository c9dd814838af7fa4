// Package parallel runs jobs that stand alone side by side.
package parallel

import (
	"cmp"
	"context"
	"fmt"
	"runtime"

	"golang.org/x/sync/errgroup"
)

// Job is the i-th piece of some work. It may report the share of itself that is done.
type Job func(ctx context.Context, i int, progress func(done float64)) error

// Each starts n jobs in order, at most workers at a time, or one for each core if
// workers is 0. The first error or panic cancels the rest, and is returned. If progress
// is set it hears the jobs' mean progress, one call at a time.
func Each(ctx context.Context, n, workers int, progress func(done float64), job Job) error {
	all := Meter{Total: float64(n), Report: progress}
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(cmp.Or(max(workers, 0), runtime.GOMAXPROCS(0)))
	for i := range n {
		group.Go(Guarded(func() error {
			part := all.Part(1)
			if err := ctx.Err(); err != nil {
				return err
			}
			if err := job(ctx, i, part); err != nil {
				return err
			}
			part(1)
			return nil
		}))
	}
	err := group.Wait()
	if err == nil && progress != nil {
		progress(1) // the meter's rounding may leave it just short
	}
	return err
}

// Guarded turns a panic in f into an error, since the caller could not recover one from
// another goroutine.
func Guarded(f func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("a part of the work failed: %v", cause)
			}
		}()
		return f()
	}
}
