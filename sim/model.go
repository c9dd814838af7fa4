package sim

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
	"github.com/wardsim/wardsim/sim/internal/events"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// model is a ward made ready for one mode, with all that a run's plan must know
// of it. It is worked out once, since for a general ward that takes a while.
type model struct {
	ward scenarios.Ward
	mode Mode
	modeTraits
	mixing
	events *events.Model // nil in the other modes
	// hospital is nil for a lone ward, and ward is otherwise its pooled one. eventList is the
	// engine of a hospital or of a ward with cleaning, and rules is what that follows.
	hospital, rules *scenarios.Hospital
	eventList       *events.Hospital
	// countingCost and measuringCost are those of a day of warm-up and a measured day.
	countingCost, measuringCost float64
}

func newModel(w scenarios.Ward, mode Mode) (*model, error) {
	err := w.Check()
	if err == nil {
		mode, err = mode.resolve(w)
	}
	if err != nil {
		return nil, err
	}
	m := &model{ward: w, mode: mode, modeTraits: traits[mode]}
	if mode == Events {
		if m.events, err = events.NewModel(w); err != nil {
			return nil, err
		}
	}
	if w.Features()&^Original.Honours() == 0 {
		m.mixing = simpleMixing(w)
	} else {
		stays := stayLaws(w, m.events)
		m.mixing = generalMixing(w, stays, generalQueueDays(float64(w.Beds), demandsOf(w, stays), fullWardLoad(w)))
	}
	m.setCosts()
	if w.Features()&scenarios.HasCleaning != 0 {
		m.useEventList(asHospital(w), m.events)
	}
	return m, nil
}

func (m *model) setCosts() {
	m.countingCost = m.counting.ofDay(m.ward)
	m.measuringCost = m.countingCost + m.timing.ofDay(m.ward)
}

// noun is what a message calls the thing simulated.
func (m *model) noun() string {
	if m.hospital != nil {
		return "hospital"
	}
	return "ward"
}

// engine returns the function that sets up a worker.
func (m *model) engine() func(output.Run) output.Replicator {
	if m.eventList != nil {
		return m.eventList.Replicator
	}
	if m.mode == Events {
		return m.events.Replicator
	}
	return daily.NewModel(m.ward, m.mechanism, m.followsPatients, math.MaxInt32).Replicator
}

// cycle is the days after which the ward's arrivals repeat: a week, or a year.
func (m *model) cycle() int64 {
	if m.seasonal() {
		return scenarios.DaysPerYear
	}
	return scenarios.DaysPerWeek
}

func (m *model) seasonal() bool { return m.ward.Features()&scenarios.HasSeasonalArrivals != 0 }

// wholeYears rounds days up so that they cover a seasonal ward's year evenly.
func (m *model) wholeYears(days int64) int64 {
	if !m.seasonal() {
		return days
	}
	return (days + scenarios.DaysPerYear - 1) / scenarios.DaysPerYear * scenarios.DaysPerYear
}

// longestRun is the most days that may be measured.
func (m *model) longestRun() int64 {
	days := int64(min(maxDays, maxPatients/m.ward.TotalArrivalsPerDay()))
	if m.mode == Events {
		days = min(days, events.MaxDays)
	}
	if m.seasonal() {
		days -= days % scenarios.DaysPerYear
	}
	return days
}

// warmupCost is the cost of all the warm-ups of a planned run.
func (m *model) warmupCost(s Settings) float64 {
	return float64(s.Replications) * float64(*s.Warmup) * m.countingCost
}
