package events

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// ticks is a time, or a length of time. Whole numbers make ties exact: a stay of
// 24 hours ends at just the time of day at which it began. Time 0 is the
// midnight that begins a year, and so a Monday.
type ticks int64

const (
	// A tick is 3.4 ms.
	ticksPerHour ticks = 1 << 20
	ticksPerDay        = scenarios.HoursPerDay * ticksPerHour
	// forever is 30 million years: beyond any stay or wait, and safe to add.
	forever ticks = 1 << 58
)

func ticksOf(hours float64) ticks {
	return ticks(min(hours*float64(ticksPerHour)+0.5, float64(forever)))
}

func (t ticks) hours() float64 { return float64(t) / float64(ticksPerHour) }
func (t ticks) days() float64  { return float64(t) / float64(ticksPerDay) }

// Times are never negative, and unsigned division is the faster.
func (t ticks) hour() uint64 { return uint64(t) / uint64(ticksPerHour) }
func (t ticks) day() uint64  { return uint64(t) / uint64(ticksPerDay) }

// Limits.
const (
	// MaxDays keeps every time within the range of ticks.
	MaxDays = 100_000_000_000
	// maxDailyArrivals bounds the patients who are held and sorted at once.
	maxDailyArrivals = 100_000
	// maxTableRows keeps the tables of all streams within some 200 MB.
	maxTableRows = 5_000_000
	// maxWaiting bounds the queue, each of whose patients is held, and each of whose lengths is tallied.
	maxWaiting = 200_000
)

var errLongQueue = fmt.Errorf("over %d patients came to wait at once, which is more than mode events can hold; "+
	"add beds, or give fewer arrivals or a shorter elsewhere_after_hours or overflow_after_hours", maxWaiting)

// A block of days is long enough to hide the cost of starting its loops, and
// short enough that its patients fit the fastest cache.
const (
	blockPatients    = 400
	longestBlockDays = 64
)

// Model holds the tables for one ward. Workers share it.
type Model struct {
	ward      scenarios.Ward
	streams   []stream
	period    int // of the tallies, in days
	blockDays int
}

// stream is one kind of patient, tabulated.
type stream struct {
	scenarios.Stream
	// counts has the law of the arrivals on each day of a week or of a year.
	counts []*variate.Counts
	// times has the law of their hour on each weekday.
	times    [scenarios.DaysPerWeek]*variate.Counts
	stay     stay
	patience ticks // the longest wait before being placed elsewhere
}

// NewModel tabulates a ward whose values have been checked.
func NewModel(w scenarios.Ward) (*Model, error) {
	m := &Model{ward: w, period: output.Period(w), blockDays: int(min(longestBlockDays, 1+blockPatients/w.TotalArrivalsPerDay()))}
	rows, busiest := 0, 0.0
	for _, s := range w.AllStreams() {
		rates := s.ArrivalsByDay()
		busiest += slices.Max(rates)
		if busiest > maxDailyArrivals {
			return nil, fmt.Errorf("mode events cannot simulate more than %d arrivals on the busiest day; "+
				"scale the arrivals and the beds down", maxDailyArrivals)
		}
		t := stream{Stream: s, counts: countTables(s, rates, &rows), times: timeTables(s), stay: newStay(s, &rows), patience: patienceOf(s)}
		if rows > maxTableRows {
			return nil, fmt.Errorf("mode events would need tables of more than %d rows for this ward's arrivals and stays; "+
				"give shorter stays, less dispersion, or fewer seasons or streams", maxTableRows)
		}
		m.streams = append(m.streams, t)
	}
	return m, nil
}

func patienceOf(s scenarios.Stream) ticks {
	if s.ElsewhereAfterHours == nil {
		return 2 * forever
	}
	return ticksOf(*s.ElsewhereAfterHours)
}

// countTables makes one table for each different rate, and adds their length to
// rows. It gives up once that is past the limit.
func countTables(s scenarios.Stream, rates []float64, rows *int) []*variate.Counts {
	tables, made := make([]*variate.Counts, len(rates)), map[float64]*variate.Counts{}
	for day := 0; day < len(rates) && *rows <= maxTableRows; day++ {
		rate := rates[day]
		if made[rate] == nil {
			made[rate] = countTable(s.ArrivalCount(rate))
			*rows += made[rate].Len()
		}
		tables[day] = made[rate]
	}
	return tables
}

func countTable(law scenarios.CountLaw) *variate.Counts {
	switch {
	case law.Dispersion == 1 || law.Mean == 0:
		return variate.Poisson(law.Mean)
	case law.Dispersion > 1:
		return variate.NegativeBinomial(law.Mean, law.Dispersion)
	}
	return variate.Binomial(law.Binomial())
}

func timeTables(s scenarios.Stream) (tables [scenarios.DaysPerWeek]*variate.Counts) {
	for day := range tables {
		if shares := s.ArrivalShares(day); day > 0 && shares == s.ArrivalShares(day-1) {
			tables[day] = tables[day-1]
		} else {
			tables[day] = variate.Weighted(0, shares[:])
		}
	}
	return tables
}

// withinHours draws a whole number of hours from a table, by a word's high bits,
// and adds a uniform part of an hour from its low bits.
func withinHours(hours *variate.Counts, word uint64) ticks {
	return ticks(hours.Draw(word))*ticksPerHour + ticks(word%uint64(ticksPerHour))
}
