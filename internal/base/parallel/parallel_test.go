package parallel

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestEveryJobRunsWithinTheLimit(t *testing.T) {
	const n, workers = 50, 3
	var running, most atomic.Int64
	var shares []float64
	ran := make([]bool, n)
	err := Each(t.Context(), n, workers, func(done float64) { shares = append(shares, done) }, func(_ context.Context, i int, progress func(float64)) error {
		if now := running.Add(1); now > workers {
			most.Store(now)
		}
		defer running.Add(-1)
		ran[i] = true
		progress(0.7)
		progress(0.1)
		return nil
	})
	if err != nil || slices.Contains(ran, false) || most.Load() != 0 {
		t.Errorf("got %v; ran %v, with up to %d at once", err, ran, most.Load())
	}
	if !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("progress went %v", shares)
	}
}

func TestAnErrorStopsTheRest(t *testing.T) {
	fault, ran := errors.New("fault"), 0
	err := Each(t.Context(), 5, 1, nil, func(context.Context, int, func(float64)) error {
		ran++
		return fault
	})
	if !errors.Is(err, fault) || ran != 1 {
		t.Errorf("got %v after %d jobs", err, ran)
	}
}

func TestAPanicBecomesAnError(t *testing.T) {
	err := Each(t.Context(), 2, 0, nil, func(context.Context, int, func(float64)) error { panic("fault") })
	if err == nil || !strings.Contains(err.Error(), "fault") {
		t.Errorf("got %v", err)
	}
}
