package sim

import (
	"cmp"
	"fmt"
	"runtime"
	"sync"
	"sync/atomic"
)

func checkWorkers(workers int) error {
	if workers < 0 {
		return fmt.Errorf("cannot use %d workers; give 1 or more, or 0 for one on each core", workers)
	}
	return nil
}

// workerCount is the number of goroutines worth starting for so many jobs. Far
// more than there are cores would only cost memory.
func workerCount(asked, jobs int) int {
	cores := runtime.GOMAXPROCS(0)
	return min(cmp.Or(asked, cores), jobs, 2*cores)
}

// guarded turns a panic in f into an error, since the caller could not recover
// one from another goroutine.
func guarded(f func() error) func() error {
	return func() (err error) {
		defer func() {
			if p := recover(); p != nil {
				err = fmt.Errorf("the simulation failed: %v", p)
			}
		}()
		return f()
	}
}

const (
	// meterTicks is the resolution at which work is counted.
	meterTicks = 1 << 50
	// meterStep is the work between two reports: about a thousandth of the whole.
	meterStep = meterTicks >> 10
)

// meter adds up the work of all workers and reports it as progress.
type meter struct {
	report func(done float64) // may be nil
	total  float64
	ticks  atomic.Int64
	mu     sync.Mutex
}

func (m *meter) add(work float64) {
	if m.report == nil {
		return
	}
	ticks := int64(work / m.total * meterTicks)
	if now := m.ticks.Add(ticks); now/meterStep == (now-ticks)/meterStep {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.report(min(1, float64(m.ticks.Load())/meterTicks))
}
