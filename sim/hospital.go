package sim

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/events"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// RunHospital is [Run] for a hospital. The mode is [Events] and the estimator [Plain].
// Each stream has the very patients that it has in any hospital, or ward, that lists
// it in the same place.
//
// A hospital with no steady state gives a [*scenarios.HospitalOverloadError] if its loads
// show that, and otherwise a [*GrowingQueueError], however short the run.
func RunHospital(ctx context.Context, h scenarios.Hospital, s Settings) (Result, error) {
	m, err := newHospitalModel(ctx, h, s)
	if err != nil {
		return Result{}, err
	}
	return m.run(ctx, s)
}

// PlanHospital is [Plan] for a hospital. It simulates a pilot run, to see the queues clear.
func PlanHospital(ctx context.Context, h scenarios.Hospital, s Settings) (Settings, error) {
	m, err := newHospitalModel(ctx, h, s)
	if err != nil {
		return Settings{}, err
	}
	return m.plan(s)
}

// GrowingQueueError reports a hospital in which a simulated queue did not clear.
type GrowingQueueError struct {
	Streams []string
	// Waiting is the number of their patients who waited after so many Days.
	Waiting int
	Days    int64
}

func (e *GrowingQueueError) Error() string {
	const mostNamed = 8
	return fmt.Sprintf("the queue of %s keeps growing (%d were waiting after %d days), so there is no steady state, or none within reach; "+
		"add beds within their reach, cut reserved_beds or cleaning_hours, let them overflow sooner or further, or give them elsewhere_after_hours",
		spelling.Quoted(e.Streams, mostNamed), e.Waiting, e.Days)
}

func growingQueueError(streams []string, waiting int, days int64) error {
	return &GrowingQueueError{Streams: streams, Waiting: waiting, Days: days}
}

func newHospitalModel(ctx context.Context, h scenarios.Hospital, s Settings) (*model, error) {
	if err := h.Check(); err != nil {
		return nil, err
	}
	if s.Mode != "" && s.Mode != Events {
		return nil, fmt.Errorf("mode %s cannot simulate a hospital; use mode %s", s.Mode, Events)
	}
	m, err := tabulate(output.Subject{Ward: h.Pooled(), Hospital: &h}, Events)
	if err := cmp.Or(err, m.check(s)); err != nil {
		return nil, err
	}
	return m, m.findHospitalMixing(ctx)
}

// Replay serves given patients by a hospital's rules, from empty beds, and returns them in
// the same order with their outcomes. Of each it reads the Arrival, the Stream, and the
// Discharge that a bed at once would bring. After a wait a same-day stay keeps its length,
// and any other its number of midnights and its time of discharge.
//
// The streams' arrivals and stays are not looked at, and the hospital may be overloaded.
// One who can never get a bed has an Admission and a Discharge of +Inf, and Ward −1.
func Replay(ctx context.Context, h scenarios.Hospital, patients []Patient) ([]Patient, error) {
	h.Streams = slices.Clone(h.Streams)
	for i, s := range h.Streams {
		h.Streams[i].Stream = scenarios.Stream{Name: s.Name, ArrivalsPerDay: 1, MeanLOSDays: 1, ElsewhereAfterHours: s.ElsewhereAfterHours}
	}
	if err := h.CheckValues(); err != nil {
		return nil, err
	}
	const latest = 1e7 // days: 27,000 years
	for i, p := range patients {
		if !(0 <= p.Arrival && p.Arrival <= p.Discharge && p.Discharge <= latest) || p.Stream < 0 || p.Stream >= len(h.Streams) {
			return nil, fmt.Errorf("patient %d of stream %d stays from day %v to %v; give days in order, from 0 to %g, and a stream from 0 to %d",
				i, p.Stream, p.Arrival, p.Discharge, latest, len(h.Streams)-1)
		}
	}
	patients = slices.Clone(patients)
	return patients, events.Replay(ctx, h, len(patients), func(i int) *output.Patient { return (*output.Patient)(&patients[i]) })
}
