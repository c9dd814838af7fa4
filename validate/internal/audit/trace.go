package audit

import (
	"context"
	"fmt"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// timeRounding, in days, is the error allowed in a traced time: 9 ms, a little more
// than two ticks of the clock of mode events.
const timeRounding = 1e-7

// Trace is the log of a run of our own. Its times are exact, and it has everyone who
// came on the measured days, so it can show more than another's log.
type Trace struct {
	Log
	// Patients counts the rows that were kept, and malformed those that are not of this run.
	Patients  int
	malformed Finding
	days      int
}

// NewTrace is told the run's measured days, a whole number of the scenario's cycles.
func NewTrace(scenario scenarios.Scenario, days, replications int) *Trace {
	t := &Trace{Log: Log{Hospital: Read(scenario), Rounding: timeRounding, Unit: 1}, days: days}
	t.Name = func(p *Patient) string { return fmt.Sprint("patient ", p.Name) }
	const spare = 1.1 // so that a list seldom has to grow
	rate := lists.Sum(t.Streams, func(s Stream) float64 { return meanRate(&s.Stream) })
	room := int(spare * rate * float64(days/replications))
	for range replications {
		t.Runs = append(t.Runs, Run{Patients: make([]Patient, 0, room), end: Never})
	}
	return t
}

// Add takes the next patient. It serves as [sim.Settings.Trace].
func (t *Trace) Add(p sim.Patient) error {
	if p.Elsewhere {
		p.Ward = 0
	}
	if !t.comesNext(p) {
		t.malformed.breach(func() string { return fmt.Sprintf("a patient is out of order, or not of this run: %+v", p) })
		return nil
	}
	t.Patients++
	run := &t.Runs[p.Replication]
	run.Patients = append(run.Patients, Patient{
		Arrival: p.Arrival, Admission: p.Admission, Discharge: p.Discharge,
		Name: uint32(t.Patients), Stream: int16(p.Stream), Ward: int16(p.Ward), Elsewhere: p.Elsewhere,
	})
	return nil
}

func (t *Trace) comesNext(p sim.Patient) bool {
	among := func(i, n int) bool { return 0 <= i && i < n }
	if !among(p.Replication, len(t.Runs)) || !among(p.Stream, len(t.Streams)) || !among(p.Ward, len(t.Wards)) {
		return false
	}
	previous := 0.0
	if run := &t.Runs[p.Replication]; len(run.Patients) > 0 {
		previous = run.lastArrival()
	}
	return previous <= p.Arrival && p.Arrival < float64(t.days) &&
		p.Arrival <= p.Admission && p.Admission <= p.Discharge && p.Discharge < Never
}

// BedRule joins the rules of a lone ward into one. Those who were there when the trace
// began can make a bed come later, but not sooner, and have all left by untracedUntil.
func (t *Trace) BedRule(ctx context.Context, untracedUntil float64) (Finding, error) {
	// An idle bed shows after two tolerances and a fifth, which this keeps within timeRounding.
	// It is over a tick, and cleaning and patience are rounded to the nearest one.
	const tolerance = 0.45 * timeRounding
	exact := t.Log
	exact.Rounding, exact.groups = tolerance/roundingsApart, t.findGroups()
	all, err := exact.checkRules(ctx, func(_ *runRules, _ *occupancy, time float64) float64 { return direct.Indicator(time < untracedUntil) })
	joined := t.malformed
	for _, f := range []Finding{all.capacity, all.firstCome, all.idle.broken, all.patience} {
		if joined.Breaches == 0 {
			joined.Detail = f.Detail
		}
		joined.Breaches += f.Breaches
	}
	return joined, err
}
