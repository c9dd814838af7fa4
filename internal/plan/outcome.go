package plan

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Method is a way to a ward's measures.
type Method string

// The methods. Auto is Exact where that can honour the wards, and else Simulation.
const (
	Auto       Method = "auto"
	Exact      Method = "exact"
	Simulation Method = "simulation"
)

// Methods lists the methods, the default first.
func Methods() []Method { return []Method{Auto, Exact, Simulation} }

// Settings says how to work out a ward's measures. The zero value is a good one.
type Settings struct {
	Method Method
	// WaitThresholdHours is the threshold of p_wait_over; nil means 6.
	WaitThresholdHours *float64
	// Days, Seed and Workers are those of each simulation.
	Days    int64
	Seed    uint64
	Workers int
	// Progress, if not nil, is called with the share of the work that is done.
	Progress func(done float64)

	// pilot shortens a simulation of default length.
	pilot bool
	mode  sim.Mode
}

// Basis says what the numbers of an answer rest on.
type Basis struct {
	// Method is Exact or Simulation.
	Method Method
	// Mode is that of a simulation: the first that honours every ward.
	Mode sim.Mode
	// Why is the reason that exact was passed over, unless simulation was asked for.
	Why                string
	WaitThresholdHours float64
	Seed               uint64
}

const whyTooLarge = "exact cannot reach a ward so large or so slow"

// resolve fills in the settings, and gives the basis to try first.
func (s *Settings) resolve(wards ...scenarios.Ward) (Basis, error) {
	threshold, err := scenarios.WaitThreshold(s.WaitThresholdHours)
	if s.Progress == nil {
		s.Progress = func(float64) {}
	}
	var features scenarios.Features
	for _, w := range wards {
		features |= w.Features()
	}
	s.mode = sim.Modes()[slices.IndexFunc(sim.Modes(), func(m sim.Mode) bool { return features&^m.Honours() == 0 })]
	b := Basis{Method: Exact, Mode: s.mode, WaitThresholdHours: threshold, Seed: s.Seed}
	if lacks := features &^ analytic.Exact.Honours(); s.Method == Simulation {
		b.Method = Simulation
	} else if lacks != 0 {
		b.Method, b.Why = Simulation, fmt.Sprintf("exact cannot honour %v", lacks)
	}
	if s.Method == Exact && b.Method != Exact {
		return Basis{}, errors.New(b.Why + "; use method simulation, or leave the method out")
	}
	return b, err
}

// Status says whether a ward has measures.
type Status string

// The statuses, as JSON and CSV spell them.
const (
	Computed   Status = "ok"
	Overloaded Status = "overloaded"
	OutOfReach Status = "out_of_reach" // stable, but past what the method can do
)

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
}

// without is the outcome of a ward that has no measures because of err.
func without(w scenarios.Ward, err error) Outcome {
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
		return without(w, err), ctx.Err()
	}
	o := Outcome{Ward: w, Status: Computed, Hourly: solution.Hourly, Warnings: solution.Warnings, Estimates: Estimates{}}
	for _, m := range Measures {
		o.Estimates[m] = Estimate{Value: m.Of(solution.Performance)}
	}
	return o, nil
}

// simulate works out a ward by the given run. Its only error is the context's.
//
// The run's own warnings are left behind, because most are about single hours.
// What they say of the measures here shows in DaysNeeded and the half-widths.
func simulate(ctx context.Context, w scenarios.Ward, run sim.Settings) (Outcome, error) {
	r, err := sim.Run(ctx, w, run)
	if err != nil {
		return without(w, err), ctx.Err()
	}
	o := Outcome{Ward: w, Status: Computed, Hourly: r.Estimate.Hourly, Days: r.Days, DaysNeeded: r.DaysNeeded, Estimates: Estimates{}, batches: r.Batches}
	if r.DaysNeeded == 0 {
		o.HourlyHalfWidth = r.HalfWidth.Hourly
	}
	for _, m := range Measures {
		o.Estimates[m] = Estimate{m.Of(r.Estimate), m.Of(r.HalfWidth)}
		if r.DaysNeeded > 0 {
			o.Estimates[m] = Estimate{m.Of(r.Estimate), math.NaN()}
		}
	}
	return o, nil
}
