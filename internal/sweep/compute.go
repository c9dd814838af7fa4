package sweep

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Result is what one method makes of one cell. A value that does not exist is
// NaN. Its JSON is part of the folder's format.
type Result struct {
	Method    string   `json:"method"`
	Value     Measures `json:"value"`
	HalfWidth Measures `json:"half_width"` // of a simulation's 95% intervals
	// Distance is Kolmogorov's, from this method's midnight law to the exact one.
	Distance resultjson.Number `json:"distance"`
	Days     int64             `json:"days,omitempty"`   // simulated
	Reason   string            `json:"reason,omitempty"` // why there are no values
	Warnings []string          `json:"warnings,omitempty"`
}

// Simulated reports whether a method is a mode of the simulator.
func Simulated(method string) bool { return slices.Contains(sim.Modes(), sim.Mode(method)) }

// check refuses a ward that has no steady state, unless the method lets nobody queue.
func (c Cell) check(method string) error {
	switch {
	case c.Hospital != nil:
		return c.Hospital.Check()
	case method == string(analytic.Unlimited):
		return c.Ward.CheckValues()
	}
	return c.Ward.Check()
}

// Warnings tell of a grid in which no method honours the scenario, as happens when
// a general ward is left to the default methods.
func (g Grid) Warnings() []string {
	if g.Hospital != nil { // readMethods has refused the others
		return nil
	}
	var able []string
	for _, method := range allMethods() {
		honours := analytic.Method(method).Honours()
		if Simulated(method) {
			honours = sim.Mode(method).Honours()
		}
		if g.Scenario.Features()&^honours != 0 {
			continue
		}
		if slices.Contains(g.Methods, method) {
			return nil
		}
		able = append(able, method)
	}
	return []string{fmt.Sprintf("none of the grid's methods can honour %v, so no row has values; list %s under %s",
		g.Scenario.Features(), spelling.Or(able), keyMethods)}
}

// outcome is a Result with the law from which its distance is taken.
type outcome struct {
	Result
	law scenarios.Law
}

func failure(method string, reason error) outcome {
	return outcome{Result: Result{Method: method, Distance: none, Reason: reason.Error()}}
}

const exact = string(analytic.Exact)

// compute returns a Result for each of the grid's methods. It fails only when
// ctx ends, so that an interruption is never saved as a cell's reason.
func (g Grid) compute(ctx context.Context, c Cell, workers int, progress *parallel.Meter) ([]Result, error) {
	outcomes := make([]outcome, len(g.Methods))
	for i, method := range g.Methods {
		advance := progress.Part(float64(g.methodCost(c, method)))
		outcomes[i] = g.attempt(ctx, c, method, workers, advance)
		advance(1)
	}
	var reference outcome
	if i := slices.Index(g.Methods, exact); i >= 0 {
		reference = outcomes[i]
	} else {
		lawOnly := g
		lawOnly.Hourly = analytic.HourlyNone
		reference = lawOnly.attempt(ctx, c, exact, workers, nil)
	}
	results := make([]Result, len(outcomes))
	for i, o := range outcomes {
		results[i] = o.Result
		if c.Hospital == nil || reference.Reason == "" { // few hospitals have an exact law, so it is not missed
			results[i] = o.against(reference)
		}
	}
	return results, ctx.Err()
}

func (o outcome) against(reference outcome) Result {
	switch {
	case o.Reason != "":
	case reference.Reason != "":
		o.Warnings = append(o.Warnings, "there is no distance, for want of the exact law: "+reference.Reason)
	default:
		distance, _ := scenarios.Kolmogorov(o.law, reference.law)
		o.Distance = resultjson.Number(distance)
	}
	return o.Result
}

// attempt turns any failure into a reason, a bug included: one odd ward must not
// stop thousands of others each time that the sweep resumes.
func (g Grid) attempt(ctx context.Context, c Cell, method string, workers int, progress func(float64)) (o outcome) {
	defer func() {
		if cause := recover(); cause != nil {
			o = failure(method, fmt.Errorf("internal error: %v; please report it", cause))
		}
	}()
	err := errors.Join(ctx.Err(), c.check(method))
	switch {
	case err != nil:
	case Simulated(method):
		o, err = g.simulate(ctx, c, sim.Mode(method), workers, progress)
	default:
		o, err = g.solve(ctx, c, analytic.Method(method), progress)
	}
	if err != nil {
		return failure(method, err)
	}
	o.Method, o.Distance = method, none
	return o
}

func (g Grid) simulate(ctx context.Context, c Cell, mode sim.Mode, workers int, progress func(float64)) (outcome, error) {
	settings := sim.Settings{Mode: mode, Days: g.Days, Seed: c.Seed, Workers: workers, WaitThresholdHours: &g.WaitThresholdHours, Progress: progress}
	var r sim.Result
	var err error
	if c.Hospital != nil {
		settings.OverallOnly = analytic.CheckHospital(*c.Hospital) != nil // its law is needed only for a distance
		r, err = sim.RunHospital(ctx, *c.Hospital, settings)
	} else {
		r, err = sim.Run(ctx, c.Ward, settings)
	}
	o := outcome{Result{Value: measuresOf(r.Estimate), HalfWidth: measuresOf(r.HalfWidth), Days: r.Days, Warnings: r.Warnings}, r.Estimate.Midnight.Law}
	delete(o.HalfWidth, KeyOutliers) // the wards' half-widths do not add up to one
	return o, err
}

// solve keeps the midnight measures of a ward that is past the limits of the
// hourly ones.
func (g Grid) solve(ctx context.Context, c Cell, method analytic.Method, progress func(float64)) (outcome, error) {
	settings := analytic.Settings{Method: method, Hourly: g.Hourly, WaitThresholdHours: &g.WaitThresholdHours, Progress: progress}
	if c.Hospital != nil {
		s, err := analytic.SolveHospital(ctx, *c.Hospital, settings)
		return outcome{Result{Value: measuresOf(s.Performance), Warnings: s.Warnings}, s.Midnight.Law}, err
	}
	s, err := analytic.Solve(ctx, c.Ward, settings)
	if refusal, ok := errors.AsType[*analytic.UnsupportedError](err); ok && g.Hourly != analytic.HourlyNone {
		settings.Hourly = analytic.HourlyNone
		s, err = analytic.Solve(ctx, c.Ward, settings)
		s.Warnings = append(s.Warnings, "the waits are left out: "+refusal.Error())
	}
	return outcome{Result: Result{Value: measuresOf(s.Performance), Warnings: s.Warnings}, law: s.Midnight.Law}, err
}
