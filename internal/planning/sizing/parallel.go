package sizing

import (
	"context"

	"github.com/wardsim/wardsim/internal/base/parallel"
)

// inParallel shares n jobs among the workers. A short simulation keeps several
// cores less busy than several simulations do, so each job has one worker.
func (d design) inParallel(ctx context.Context, n int, job func(ctx context.Context, i int, d design) error) error {
	alone := d
	alone.settings.Workers, alone.settings.Progress = 1, func(float64) {}
	return parallel.Each(ctx, n, d.settings.Workers, d.settings.Progress, func(ctx context.Context, i int, _ func(float64)) error {
		return job(ctx, i, alone)
	})
}
