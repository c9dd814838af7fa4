package sim

import "github.com/wardsim/wardsim/scenarios"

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
	open(k key)
	// start sets up a ward with count patients, in beds as far as those go.
	start(count int)
	// advance fills in p's discharges and later counts from its first count and
	// its arrivals.
	advance(p Path)
}

// model holds the tables for one ward in one mode. Workers share it.
type model struct {
	ward scenarios.Ward
	mode Mode
	// arrivals has the law of a day's arrivals for each day of the ward's
	// period, which is one day or a week from Monday.
	arrivals  []*table
	blockDays int
	// newMechanism makes a mechanism for one worker.
	newMechanism func() mechanism
}

// newModel tabulates the ward. Stays longer than stayLimit need not be told apart.
func newModel(w scenarios.Ward, mode Mode, stayLimit int) *model {
	m := &model{ward: w, mode: mode, blockDays: longestBlockDays}
	rates := w.ArrivalsByWeekday()
	for _, rate := range rates[:period(w)] {
		m.arrivals = append(m.arrivals, poissonTable(rate))
	}
	if mode.followsPatients() {
		m.blockDays = int(min(longestBlockDays, 1+blockPatients/w.ArrivalsPerDay))
	}
	mu := 1 / w.MeanLOSDays
	switch mode {
	case Original:
		whole, remaining := newStayLaws(w, stayLimit)
		m.newMechanism = func() mechanism { return newOriginal(w.Beds, whole, remaining) }
	case CoinToss:
		m.newMechanism = func() mechanism { return &coinToss{coins: newCoins(mu), beds: w.Beds} }
	case Counts:
		law := &binomials{chance: mu}
		m.newMechanism = func() mechanism { return &counts{beds: w.Beds, law: law} }
	}
	return m
}

// period is the number of days after which the ward's arrival rates repeat.
func period(w scenarios.Ward) int {
	if w.WeekdayArrivals != nil {
		return scenarios.DaysPerWeek
	}
	return 1
}

// phase is a day's place in the ward's period. Day 0 is a Monday, and the days
// of a warm-up may be negative.
func (m *model) phase(day int64) int {
	n := int64(len(m.arrivals))
	return int((day%n + n) % n)
}

// drawArrivals draws the arrivals of consecutive days, the first of the given phase.
func (m *model) drawArrivals(s *stream, phase int, arrivals []int) {
	for day := range arrivals {
		arrivals[day] = m.arrivals[phase].draw(s.Uint64())
		if phase++; phase == len(m.arrivals) {
			phase = 0
		}
	}
}
