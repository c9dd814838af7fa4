package fit

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

// Detail is what a detailed fit adds.
type Detail struct {
	// Patterns has the arrivals of the overnight stays, and of the same-day ones.
	Patterns []*Pattern
	Demand   Demand
	// Lighter and Heavier are the ward with its arrivals scaled to the ends of the 95%
	// interval of its load. For a ward that hides its demand, that is [Demand]'s range.
	Lighter, Heavier scenarios.Ward
	// Stays has every stay in order of request, the open ones ended with the record. The
	// ward is seen whole on the days From to To. Stays is nil if the dates are shifted.
	Stays    []export.Stay
	From, To stamp.Day
	// Census is nil if the dates are shifted or too few, or the ward is overloaded.
	Census *WeekCensus

	// loadError is the standard error of the load's logarithm.
	loadError float64
}

func (r *Result) fitDetailed(ctx context.Context, s Settings) error {
	x := r.sample
	if err := r.fitGeneralWard(ctx, s); err != nil {
		return err
	}
	d := r.Detail
	low, high := math.Exp(-normal95*d.loadError), math.Exp(normal95*d.loadError)
	if d.Demand.Beds > 0 && !r.RateGiven {
		low, high = d.Demand.Low/d.Demand.PerDay, d.Demand.High/d.Demand.PerDay
	}
	d.Lighter, d.Heavier = demand.Scaled(r.Ward, low), demand.Scaled(r.Ward, high)
	if x.days != nil {
		d.Stays, d.From, d.To = x.inOrder(), x.record.From, min(r.Arrivals.To, x.record.From+stamp.Day(x.record.Days()-1))
		r.remarkOnBeds(s)
	}
	if c := r.Census; c != nil {
		c.Observed = occupancy.LawOf(c.Daily, math.MaxInt).Midnight(r.Ward.Beds)
	}
	if r.warnIfOverloaded() || !x.complete || r.Ward.TotalArrivalsPerDay() > mostArrivals {
		return nil
	}
	return r.compareCensus(ctx, s)
}

// fitGeneralWard replaces the plain ward.
func (r *Result) fitGeneralWard(ctx context.Context, s Settings) error {
	r.Detail = new(Detail)
	full, hidden := 0, r.CapacityBound
	if c := r.Crowding; c != nil {
		// Where the user says that patients are placed elsewhere, any ceiling hides some.
		full, hidden = c.Ceiling, hidden || c.Ceiling > 0 && s.ElsewhereAfterHours != nil
	}
	if hidden {
		full = cmp.Or(r.knownBeds(), demand.LikelyBeds(r.sample.record))
	}
	if err := r.fitStreams(s, full); err != nil {
		return err
	}
	if err := r.Ward.CheckValues(); err != nil {
		return fmt.Errorf("the fitted ward's %w", err)
	}
	d := &r.Detail.Demand
	d.PerDay, d.ElsewhereAfterHours, d.IfWaiting, d.WhenFree = d.Admitted, math.NaN(), math.NaN(), math.NaN()
	if hidden || s.ElsewhereAfterHours != nil {
		d.ElsewhereAfterHours = r.patience(s)
		r.Ward = demand.ElsewhereAfter(r.Ward, d.ElsewhereAfterHours)
	}
	switch {
	case hidden:
		if err := r.fitDemand(ctx, s); err != nil {
			return err
		}
	case r.Arrivals == nil:
		d.Admitted, d.PerDay, d.Low, d.High = math.NaN(), math.NaN(), math.NaN(), math.NaN()
	default:
		variance := 0.0
		for _, stream := range r.Ward.AllStreams() {
			variance += stream.ArrivalsPerDay * stream.ArrivalCount(1).Dispersion / float64(r.Arrivals.Days)
		}
		d.Low, d.High = max(0, d.PerDay-normal95*math.Sqrt(variance)), d.PerDay+normal95*math.Sqrt(variance)
	}
	total := d.PerDay
	if r.RateGiven {
		total = *s.ArrivalsPerDay
	}
	r.Ward = withTotal(r.Ward, total)
	if err := r.Ward.CheckValues(); err != nil {
		return fmt.Errorf("the fitted ward's %w", err)
	}
	return nil
}

// remarkOnBeds holds the ward's beds against the census.
func (r *Result) remarkOnBeds(s Settings) {
	// overBeds is the share of the time that the census may spend above the beds, as moves overlap.
	const overBeds = 0.05
	law, beds, inUse := r.sample.record.Law(), r.Ward.Beds, r.Detail.Demand.Beds
	switch {
	case !r.BedsGiven && s.QuietOnBeds:
	case inUse > 0 && !r.BedsGiven && r.Crowding.Ceiling > 0:
		r.warnf("There is no --beds, so the scenario has %d, the number at which the census stops.", beds)
	case inUse > 0 && !r.BedsGiven:
		r.warnf("There is no --beds, so the scenario has %d, the number with which the model's census is closest to the ward's.", beds)
	case inUse > 0 && inUse != beds:
		r.doubtf("Check --beds, or leave it out.", "The ward's census was that of %d beds, not of the %d given. Its demand "+
			"was estimated for %d.", inUse, beds, inUse)
	case !r.BedsGiven:
		r.warnf("There is no --beds, so the scenario has %d, the highest census. A ward that was never full has more.", beds)
	case inUse == 0 && law.Quantile(1-overBeds) > beds:
		r.warnf("Up to %d patients were in beds, more than the %d of --beds. The ward borrows beds, or the export "+
			"covers several wards (choose one with --where), or discharges are missing.", law.Last(), beds)
	}
}
