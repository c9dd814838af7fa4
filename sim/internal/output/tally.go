package output

import (
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/control"
)

// Tally is all that is kept of one batch of days. Its size depends on how far
// the count ranges, not on the number of days.
type Tally struct {
	// Midnights has the counts seen on each day of the ward's period.
	Midnights Cycle
	// Slots has each hour of the ward's period, and Streams each stream's patients.
	// Every engine counts their arrivals, and one that has several streams their waits.
	Slots, Streams []Slot
	// Census, if it is wanted, has the numbers in beds at each hour of the week, and
	// WardCensus those in each ward of a hospital on any hour.
	Census     Cycle
	WardCensus []Histogram
	Controls   control.Sums

	// The rest is nil unless the engine has an event list. Queued and Full are summed
	// over the midnights of each day of the period.
	Queued, Full []int64
	// Admissions has an entry for each placement. So has Hours, with the hours that struck
	// while its patients lay there, and then one for each ward, with those while it was full.
	Admissions, Hours []int64
}

// NewTallies makes so many empty tallies, with or without a census.
func (s Subject) NewTallies(n int, census bool) []*Tally {
	days, h := Period(s.Ward), s.Rules()
	places := len(h.Placements())
	return lists.Make(n, func(int) *Tally {
		t := &Tally{Midnights: make(Cycle, days), Slots: make([]Slot, days*scenarios.HoursPerDay), Streams: make([]Slot, len(h.Streams))}
		if census {
			t.Census, t.WardCensus = make(Cycle, scenarios.HoursPerWeek), make([]Histogram, len(h.Wards))
		}
		if s.NeedsEventList() {
			t.Queued, t.Full = make([]int64, days), make([]int64, days)
			t.Admissions, t.Hours = make([]int64, places), make([]int64, places+len(h.Wards))
		}
		return t
	})
}

// Patients is the number who arrived.
func (t *Tally) Patients() int64 {
	return lists.Sum(t.Streams, func(s Slot) int64 { return s.Arrivals })
}

// Slot sums up one hour of the ward's period, or one stream.
type Slot struct {
	// These describe the patients who arrived in it.
	Arrivals, Waited, WaitedOver, Elsewhere, Outliers int64
	WaitHours                                         float64
	// Departures counts those who left a bed, or left for elsewhere, in the hour,
	// and QueueChange is by how much the queue grew.
	Departures, QueueChange int64
}

// AddWaiter records a patient who got no bed at once.
func (s *Slot) AddWaiter(hours float64, overThreshold, elsewhere bool) {
	s.Waited++
	s.WaitHours += hours
	s.WaitedOver += int64(OneIf(overThreshold))
	s.Elsewhere += int64(OneIf(elsewhere))
}

func (s *Slot) merge(o Slot) {
	s.Arrivals += o.Arrivals
	s.Waited += o.Waited
	s.WaitedOver += o.WaitedOver
	s.Elsewhere += o.Elsewhere
	s.Outliers += o.Outliers
	s.WaitHours += o.WaitHours
	s.Departures += o.Departures
	s.QueueChange += o.QueueChange
}

// ControlSums points to the tally's controls. It is nil for a nil tally, as in a warm-up.
func (t *Tally) ControlSums() *control.Sums {
	if t == nil {
		return nil
	}
	return &t.Controls
}
