package plan

import (
	"context"
	"errors"
	"math"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/planning/whatif"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// The sizes of the options: what a ward might reach in a year's work.
const (
	EarlierHours = 2
	ShorterShare = 0.1
)

// Questions are the question turned round, for the beds that the ward has today.
type Questions struct {
	// Asked is false if they could not be worked out.
	Asked bool
	// Demand and Stay are the largest factors on each with which the targets are
	// met. Each is nil if no factor will do.
	Demand, Stay *sizing.Factor
	// SafeOccupancy is the mean share of the beds in use at that demand, or NaN.
	SafeOccupancy float64
}

// ask fills in Today and the Questions.
func (a *Advice) ask(ctx context.Context, s sizing.Settings) (err error) {
	w, q := a.Sizing.Ward, Questions{Asked: true, SafeOccupancy: math.NaN()}
	if q.Demand, err = sizing.Largest(ctx, w, whatif.ScaleDemand, a.Sizing.Targets, s.Part(0, 0.4)); err != nil {
		return err
	}
	if q.Stay, err = sizing.Largest(ctx, w, whatif.ScaleStays, a.Sizing.Targets, s.Part(0.4, 0.8)); err != nil {
		return err
	}
	// At the edge, these short runs may fall on the other side from those that found the beds.
	for _, f := range []*sizing.Factor{q.Demand, q.Stay} {
		if f != nil && (f.Value >= 1) != (w.Beds >= a.Sizing.Beds) {
			*f = sizing.Factor{Value: 1, Ward: w}
		}
	}
	demands := []float64{1}
	if q.Demand != nil && w.Features()&scenarios.HasElsewhere != 0 {
		demands = append(demands, q.Demand.Value)
	}
	cells, err := sizing.Grid(ctx, w, []int{w.Beds}, demands, s.Part(0.8, 1))
	if err != nil {
		return err
	}
	a.Today, a.Questions = inKeeping(cells[0][0], 1, a.Sizing.Counts), q
	if q.Demand != nil { // the utilization, less any share who are placed elsewhere
		a.Questions.SafeOccupancy = q.Demand.Ward.Utilization()
	}
	if len(cells) > 1 {
		a.Questions.SafeOccupancy *= 1 - cells[1][0].Estimates[measure.PElsewhere].Value
	}
	return nil
}

// OptionKey names an option, as JSON and CSV spell it.
type OptionKey string

// The options.
const (
	EarlierDischarges OptionKey = "earlier_discharges"
	WeekendDischarges OptionKey = "weekend_discharges"
	ShorterStays      OptionKey = "shorter_stays"
)

// Option is a change to the way that the ward works, and its worth.
type Option struct {
	Key OptionKey
	// Beds is how many fewer meet the targets with it, between whole numbers by
	// interpolation. It is NaN if the change cannot be made, and Reason says why.
	Beds   float64
	Reason string
	// Ward is the ward so changed.
	Ward scenarios.Ward
}

// options sizes the ward with each change and without, on the same patients.
func (a *Advice) options(ctx context.Context, s sizing.Settings) (options []Option, _ error) {
	wards := []scenarios.Ward{a.Sizing.Ward}
	for _, option := range []struct {
		key    OptionKey
		change whatif.Change
	}{
		{EarlierDischarges, whatif.ShiftDischarges(-EarlierHours)},
		{WeekendDischarges, whatif.WeekendDischarges()},
		{ShorterStays, whatif.ScaleStays(1 - ShorterShare)},
	} {
		o := Option{Key: option.key, Beds: math.NaN()}
		var err error
		if o.Ward, _, err = option.change.Apply(wards[0]); err == nil {
			wards = append(wards, o.Ward)
		} else if idle, ok := errors.AsType[*whatif.NotApplicableError](err); ok {
			o.Reason = idle.Reason
		} else {
			o.Reason = err.Error()
		}
		options = append(options, o)
	}
	s.Near = a.Sizing.Need()
	needs, err := sizing.Needs(ctx, wards, a.Sizing.Targets, s)
	if err != nil {
		return nil, err
	}
	changed := needs[1:] // no option can cost beds, so a saving under 0 is noise
	for i := range options {
		if o := &options[i]; o.Reason == "" {
			o.Beds, changed = max(0, needs[0].Fractional-changed[0].Fractional), changed[1:]
		}
	}
	return options, nil
}
