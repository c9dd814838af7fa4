package daily

import (
	"context"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// A block of days is long enough to hide the cost of starting its loops, and
// short enough that its events fit the fastest caches and that a cancelled run
// stops at once.
const (
	blockPatients    = 1024
	longestBlockDays = 512
)

// mechanism decides how many patients leave each day.
type mechanism interface {
	// open takes its random numbers from the key's streams from now on.
	open(k variate.Key)
	// start sets up a ward with count patients, in beds as far as those go.
	start(count int)
	// advance fills in p's discharges and later counts from its first count and
	// its arrivals.
	advance(p output.Path)
}

const (
	forArrivals variate.Purpose = iota
	forArrivalTimes
	forDischargeTimes
	forStays
	forStayDetail
	forFirstStays
	forFirstStayDetail
	forCoins
	forBinomials
	forTrace
)

// Mechanism tabulates a ward's way of discharging, and returns the function that
// sets it up for one worker. Stays longer than stayLimit need not be told apart.
type Mechanism func(w scenarios.Ward, stayLimit int) func() mechanism

// Model holds the tables for one ward and mechanism. Workers share it.
type Model struct {
	ward   scenarios.Ward
	hourly bool // whether events get times of day
	// arrivals has the law of a day's arrivals for each day of the ward's period.
	arrivals     []*variate.Counts
	blockDays    int
	newMechanism func() mechanism
}

// NewModel tabulates the ward.
func NewModel(w scenarios.Ward, by Mechanism, hourly bool, stayLimit int) *Model {
	m := &Model{ward: w, hourly: hourly, blockDays: longestBlockDays, newMechanism: by(w, stayLimit)}
	rates := w.ArrivalsByWeekday()
	for _, rate := range rates[:output.Period(w)] {
		m.arrivals = append(m.arrivals, variate.Poisson(rate))
	}
	if hourly {
		m.blockDays = int(min(longestBlockDays, 1+blockPatients/w.ArrivalsPerDay))
	}
	return m
}

// phase is a day's place in the ward's period. Day 0 is a Monday, and the days
// of a warm-up may be negative.
func (m *Model) phase(day int64) int {
	n := int64(len(m.arrivals))
	return int((day%n + n) % n)
}

// drawArrivals draws the arrivals of consecutive days, the first of the given phase.
func (m *Model) drawArrivals(s *variate.Source, phase int, arrivals []int) {
	for day := range arrivals {
		arrivals[day] = m.arrivals[phase].Draw(s.Uint64())
		phase++
		if phase == len(m.arrivals) {
			phase = 0
		}
	}
}

// PathDrawer sets up one worker.
func (m *Model) PathDrawer(ctx context.Context, start, horizon int) output.PathDrawer {
	mechanism := m.newMechanism()
	return func(k variate.Key, chunk []output.Path) error {
		arrivals := k.Open(forArrivals)
		mechanism.open(k)
		for _, p := range chunk {
			p.Counts[0] = start
			mechanism.start(start)
			m.drawArrivals(&arrivals, 0, p.Arrivals)
			for day := 0; day < horizon; day += m.blockDays {
				if err := ctx.Err(); err != nil {
					return err
				}
				mechanism.advance(p.Days(day, min(day+m.blockDays, horizon)))
			}
		}
		return nil
	}
}
