package sim

import (
	"cmp"
	"math"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/daily"
	"github.com/wardsim/wardsim/sim/internal/events"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// model is a ward made ready for one mode, with all that a run's plan must know
// of it. It is worked out once, since for a general ward that takes a while.
type model struct {
	output.Subject
	mode Mode
	modeTraits
	mixing
	events    *events.Model    // nil in the other modes
	eventList *events.Hospital // nil unless the subject needs one
	// unitDays is what the measured days are a multiple of: 1, or a year to cover seasons evenly.
	unitDays int64
	// countingCost and measuringCost are those of a day of warm-up and a measured day.
	countingCost, measuringCost float64
}

// newModel is the model of a lone ward, in the mode that the settings ask for.
func newModel(w scenarios.Ward, s Settings) (*model, error) {
	if s.Census {
		s.Mode = cmp.Or(s.Mode, Events)
	}
	mode, modeErr := s.Mode.resolve(w)
	if err := cmp.Or(w.Check(), modeErr); err != nil {
		return nil, err
	}
	m, err := tabulate(output.Subject{Ward: w}, mode)
	if err != nil {
		return nil, err
	}
	if w.Features()&^Original.Honours() == 0 {
		m.mixing = simpleMixing(w)
	} else {
		stays := m.stayLaws()
		m.mixing = generalMixing(w, stays, generalQueueDays(float64(w.Beds), demandsOf(w, stays), fullWardLoad(w)))
	}
	return m, nil
}

// tabulate works out all of a model but its mixing.
func tabulate(subject output.Subject, mode Mode) (m *model, err error) {
	m = &model{Subject: subject, mode: mode, modeTraits: traits[mode], unitDays: 1}
	if m.Ward.Features()&scenarios.HasSeasonalArrivals != 0 {
		m.unitDays = scenarios.DaysPerYear
	}
	if mode == Events {
		m.events, err = events.NewModel(m.Ward)
	}
	if m.NeedsEventList() {
		m.eventList = &events.Hospital{Subject: subject, Tables: m.events, LongestBacklogDays: math.Inf(1), Growing: growingQueueError}
		m.counting = eventListCost
	}
	m.countingCost = m.counting.ofDay(m.Ward)
	m.measuringCost = m.countingCost + m.timing.ofDay(m.Ward)
	return m, err
}

// noun is what a message calls the thing simulated.
func (m *model) noun() string {
	if m.Hospital != nil {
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
	return daily.NewModel(m.Ward, m.mechanism, m.followsPatients, math.MaxInt32).Replicator
}

// cycle is the days after which the ward's arrivals repeat: a week, or a year.
func (m *model) cycle() int64 { return max(scenarios.DaysPerWeek, m.unitDays) }

// longestRun is the most days that may be measured.
func (m *model) longestRun() int64 {
	days := int64(min(maxDays, maxPatients/m.Ward.TotalArrivalsPerDay()))
	if m.mode == Events {
		days = min(days, events.MaxDays)
	}
	return days - days%m.unitDays
}

// warmupCost is the cost of all the warm-ups of a planned run.
func (m *model) warmupCost(s Settings) float64 {
	return float64(s.Replications) * float64(*s.Warmup) * m.countingCost
}
