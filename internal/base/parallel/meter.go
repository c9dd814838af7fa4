package parallel

import (
	"sync"
	"sync/atomic"
)

const (
	// meterTicks is the resolution at which work is counted.
	meterTicks = 1 << 50
	// meterStep is the work between two reports: about a thousandth of the whole.
	meterStep = meterTicks >> 10
)

// Meter adds up the work of many goroutines, and reports it as a share of the total.
type Meter struct {
	Total float64
	// Report, unless it is nil, gets a share that never falls, one call at a time.
	Report func(done float64)

	ticks atomic.Int64
	mu    sync.Mutex
}

// Add counts some work as done. It takes a lock only to report.
func (m *Meter) Add(work float64) {
	if m.Report == nil {
		return
	}
	ticks := int64(work / m.Total * meterTicks)
	if now := m.ticks.Add(ticks); now/meterStep == (now-ticks)/meterStep {
		return
	}
	m.mu.Lock()
	defer m.mu.Unlock()
	m.Report(min(1, float64(m.ticks.Load())/meterTicks))
}

// Part returns the function that one piece of the work calls, one call at a time, with
// the share of itself that is done.
func (m *Meter) Part(work float64) func(done float64) {
	counted := 0.0
	return func(done float64) {
		if done > counted {
			m.Add((done - counted) * work)
			counted = done
		}
	}
}
