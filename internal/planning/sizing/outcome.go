package sizing

import (
	"context"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Status says whether a ward has measures.
type Status string

// The statuses, as JSON and CSV spell them.
const (
	Computed   Status = "ok"
	Overloaded Status = "overloaded"
	OutOfReach Status = "out_of_reach" // stable, but past what the method can do
)

// Words is the status for people.
func (s Status) Words() string { return strings.ReplaceAll(string(s), "_", " ") }

// Outcome is how one ward does.
type Outcome struct {
	Ward   scenarios.Ward
	Status Status
	// Reason says why a ward that is not Computed has no measures.
	Reason    string
	Estimates Estimates
	// Hourly has the measures by the hour, and HourlyHalfWidth their half-widths
	// if they are simulated.
	Hourly, HourlyHalfWidth []scenarios.Hour
	// Days were simulated. DaysNeeded is 0 unless those were too few for intervals.
	Days, DaysNeeded int64
	Warnings         []string

	batches []scenarios.Performance
	// plainHalfWidths are those that the first stage had without control variates.
	plainHalfWidths map[*measure.Measure]float64
	// constant marks the chances that were the same in every batch.
	constant map[*measure.Measure]bool
	lengths  runLengths
	looks
}

// Without is the outcome of a ward that has no measures because of err.
func Without(w scenarios.Ward, err error) Outcome {
	o := Outcome{Ward: w, Status: OutOfReach, Reason: err.Error(), Estimates: noEstimates()}
	if overload := w.Check(); overload != nil {
		o.Status, o.Reason = Overloaded, overload.Error()
	}
	return o
}

// solve works out a ward by the exact method. Its only error is the context's.
func solve(ctx context.Context, w scenarios.Ward, s Settings) (Outcome, error) {
	solution, err := analytic.Solve(ctx, w, analytic.Settings{WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress})
	if err != nil {
		return Without(w, err), ctx.Err()
	}
	o := Outcome{Ward: w, Status: Computed, Hourly: solution.Hourly, Warnings: solution.Warnings, Estimates: Estimates{}}
	for _, m := range Measures {
		o.Estimates[m] = Estimate{Value: m.Of(solution.Performance)}
	}
	return o, nil
}

// sameChance is the gap between two batches' chances that is put down to rounding.
const sameChance = 1e-12

// simulate works out a ward by the given run. Its only error is the context's.
//
// The run's own warnings are left behind, because most are about single hours.
// What they say of the measures here shows in DaysNeeded and the half-widths.
func simulate(ctx context.Context, w scenarios.Ward, run sim.Settings, lengths runLengths) (Outcome, error) {
	r, err := sim.Run(ctx, w, run)
	if err != nil {
		return Without(w, err), ctx.Err()
	}
	o := Outcome{
		Ward: w, Status: Computed, Estimates: Estimates{}, Hourly: r.Estimate.Hourly, Days: r.Days, DaysNeeded: r.DaysNeeded,
		batches: r.Batches, plainHalfWidths: map[*measure.Measure]float64{}, constant: map[*measure.Measure]bool{},
		lengths: lengths,
	}
	if r.DaysNeeded == 0 {
		o.HourlyHalfWidth = r.HalfWidth.Hourly
	}
	for _, m := range Measures {
		e := Estimate{m.Of(r.Estimate), m.Of(r.HalfWidth)}
		o.plainHalfWidths[m] = m.Of(r.PlainHalfWidth)
		varies := func(batch scenarios.Performance) bool { return !(math.Abs(m.Of(batch)-e.Value) <= sameChance) }
		if mostPossible(m, w) == 0 {
			e = Estimate{}
		} else if r.DaysNeeded == 0 && m.Unit == measure.Probability && !slices.ContainsFunc(r.Batches, varies) {
			o.constant[m] = true
		}
		o.Estimates[m] = e
	}
	return o, nil
}

// withHonestIntervals strikes out the intervals of a run that was too short for them.
func (o Outcome) withHonestIntervals() Outcome {
	for m, e := range o.Estimates {
		if o.DaysNeeded > 0 && e.HalfWidth != 0 {
			o.Estimates[m] = Estimate{e.Value, math.NaN()}
		}
	}
	return o
}

// nobodyCame reports whether a simulation had no patient to measure.
func (o Outcome) nobodyCame() bool { return math.IsNaN(o.Estimates[measure.PWait].Value) }

// interval is the range in which a measure is held to lie when it is judged. Its
// ends are NaN where there is none.
//
// A chance that never varied has no spread to go by. But if a share q of all
// stretches of days differed, n of them would all be alike with a chance under
// e^(−qn), and the measure can be out by no more than q.
func (o Outcome) interval(m *measure.Measure) (low, high float64) {
	e := o.Estimates[m]
	if o.constant[m] {
		stretchDays := runlength.Batch*o.lengths.relaxation + 1/o.Ward.TotalArrivalsPerDay() // with a patient in each
		n := float64(o.Days) / stretchDays
		q := -math.Log(o.chanceOfError()) / n
		return e.Value - q, e.Value + q
	}
	e.HalfWidth *= o.widening()
	return e.low(), e.high()
}
