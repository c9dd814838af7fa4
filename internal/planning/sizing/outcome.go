package sizing

import (
	"cmp"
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

// Outcome is how one ward does, or one hospital.
type Outcome struct {
	// Label names a row of a comparison.
	Label string
	// Hospital is nil for a ward that stands alone. Otherwise Ward is its beds, pooled.
	Ward     scenarios.Ward
	Hospital *scenarios.Hospital
	Status   Status
	// Failure says why one that is not Computed has no measures.
	Failure   error
	Estimates Estimates
	// Hourly has the measures by the hour, and HourlyHalfWidth their half-widths
	// if they are simulated.
	Hourly, HourlyHalfWidth []scenarios.Hour
	// Days were simulated. DaysNeeded is 0 unless those were too few for intervals.
	Days, DaysNeeded int64
	// Warnings are the solver's. A run's own are left out, because most are about single
	// hours. What they say of the measures here shows in DaysNeeded and the half-widths.
	Warnings []string
	// Run is the simulation, or its first stage.
	Run sim.Result

	// constant marks the chances that were the same in every batch.
	constant map[*measure.Measure]bool
	lengths  runLengths
	looks
}

// HasMeasures reports whether it is Computed.
func (o Outcome) HasMeasures() bool { return o.Status == Computed }

// Without is the outcome of a ward that has no measures because of err.
func Without(w scenarios.Ward, err error) Outcome {
	overload := w.Check()
	return Outcome{Ward: w}.failed(cmp.Or(overload, err), overload != nil)
}

func (o Outcome) failed(err error, overloaded bool) Outcome {
	o.Status, o.Failure, o.Estimates = OutOfReach, err, Estimates{}
	if overloaded {
		o.Status = Overloaded
	}
	for _, m := range estimated {
		o.Estimates[m] = unknown
	}
	return o
}

// solve works out a ward by the exact method.
func solve(ctx context.Context, w scenarios.Ward, s Settings) Outcome {
	solution, err := analytic.Solve(ctx, w, analytic.Settings{WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress})
	if err != nil {
		return Without(w, err)
	}
	o := Outcome{Ward: w, Status: Computed, Hourly: solution.Hourly, Warnings: solution.Warnings, Estimates: Estimates{}}
	for _, m := range estimated {
		o.Estimates[m] = Estimate{Value: m.Of(solution.Performance)}
	}
	return o
}

// sameChance is the gap between two batches' chances that is put down to rounding.
const sameChance = 1e-12

// simulate works out a ward by the given run.
func simulate(ctx context.Context, w scenarios.Ward, run sim.Settings, lengths runLengths) Outcome {
	r, err := sim.Run(ctx, w, run)
	if err != nil {
		return Without(w, err)
	}
	o := Outcome{Ward: w, lengths: lengths, constant: map[*measure.Measure]bool{}}.measured(r)
	for m, e := range o.Estimates {
		varies := func(batch scenarios.Performance) bool { return !(math.Abs(m.Of(batch)-e.Value) <= sameChance) }
		o.constant[m] = o.CanHave(m) && r.DaysNeeded == 0 && m.Unit == measure.Probability && !slices.ContainsFunc(r.Batches, varies)
	}
	return o
}

// measured fills in what a run found.
func (o Outcome) measured(r sim.Result) Outcome {
	o.Status, o.Run, o.Estimates = Computed, r, Estimates{}
	o.Hourly, o.Days, o.DaysNeeded = r.Estimate.Hourly, r.Days, r.DaysNeeded
	if r.DaysNeeded == 0 {
		o.HourlyHalfWidth = r.HalfWidth.Hourly
	}
	for _, m := range estimated {
		o.Estimates[m] = Estimate{}
		if o.CanHave(m) {
			o.Estimates[m] = Estimate{m.Of(r.Estimate), m.Of(r.HalfWidth)}
		}
	}
	return o
}

// CanHave reports whether the rules let a measure be other than 0.
func (o Outcome) CanHave(m *measure.Measure) bool {
	if m == measure.POverflow {
		return o.Hospital != nil && slices.ContainsFunc(o.Hospital.Streams, func(s scenarios.HospitalStream) bool { return len(s.Overflow) > 0 })
	}
	return mostPossible(m, o.Ward) > 0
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
	reach := e.HalfWidth * o.widening()
	if reach == 0 {
		return e.Value, e.Value
	}
	// The upper end is taken on a log scale. That is the usual end for a narrow interval, and
	// allows for the skew of a rare event, where a run that saw too little also understates the noise.
	return e.Value - reach, e.Value * math.Exp(reach/e.Value)
}
