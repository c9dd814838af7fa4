package fit

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/demand"
)

// LongWaitHours is the wait that stands for a ward that keeps its patients waiting,
// where nothing shows whether it does.
const LongWaitHours = 48

const (
	// longestWaits is the quantile of the observed waits that is taken as their limit.
	// The rest may be errors.
	longestWaits = 0.995
	// agreement is the gap, in standard errors, within which two estimates of the
	// demand are taken to measure the same thing.
	agreement = 3
)

// Demand is the arrivals a day, of all streams. It is NaN if the dates are shifted.
type Demand struct {
	// PerDay is more than Admitted in a ward that hides its demand.
	Admitted, PerDay float64
	// Low and High are the ends of its 95% interval, widened to take in the other
	// beds and waits that describe the ward as well.
	Low, High float64
	// Beds is the number for which a hidden demand was estimated, and otherwise 0.
	Beds int
	// ElsewhereAfterHours is the ward's, or NaN if nobody is placed elsewhere.
	ElsewhereAfterHours float64
	// IfWaiting is the demand if patients waited up to [LongWaitHours], or NaN if it is
	// known how long they do.
	IfWaiting float64
	// WhenFree is the rate of arrivals while a bed was free, which rests on no model of
	// the ward, or NaN if its beds were no hard limit. Confirmed says that it agrees with
	// the rate that fills the model.
	WhenFree  float64
	Confirmed bool

	// admittedError is the standard error of the logarithm of Admitted, for Poisson counts.
	admittedError float64
}

// knownBeds is the number of beds at which the ward was full: its ceiling, or else
// those given if the census could be theirs. It is 0 if they must be estimated.
func (r *Result) knownBeds() int {
	record := r.sample.record
	if r.Crowding.Ceiling == 0 && r.BedsGiven && demand.CanHold(r.Ward.Beds, record) && r.Ward.Beds <= record.Peak() {
		return r.Ward.Beds
	}
	return r.Crowding.Ceiling
}

// patience is the wait in hours after which patients are placed elsewhere.
func (r *Result) patience(s Settings) float64 {
	if s.ElsewhereAfterHours != nil {
		return *s.ElsewhereAfterHours
	}
	var waits []stamp.Time
	for _, stay := range r.sample.stays {
		waits = append(waits, max(0, stay.Admitted-stay.Requested))
	}
	slices.Sort(waits)
	return math.Ceil(float64(waits[int(longestWaits*float64(len(waits)))]) / stamp.MinutesPerHour)
}

// fitDemand takes a ward whose arrivals are its admissions.
func (r *Result) fitDemand(ctx context.Context, s Settings) (err error) {
	d, w, record := &r.Detail.Demand, r.Ward, r.sample.record
	simulator := demand.Simulator{Workers: s.Workers, Effort: 1}
	var best demand.Match
	var rivals []demand.Match
	if w.Beds = r.knownBeds(); w.Beds > 0 {
		best, err = simulator.Match(ctx, w, record)
	} else {
		best, rivals, err = simulator.MatchBeds(ctx, w, record)
	}
	if err != nil {
		return err
	}
	if d.Beds, w.Beds = best.Beds, best.Beds; !r.BedsGiven {
		r.Ward.Beds = best.Beds
	}

	// The census gives the load that was asked for, so the demand has the stay's error too.
	d.admittedError = 1 / math.Sqrt(d.Admitted*float64(record.Days()))
	_, freedom := record.MeanError()
	stayError := ratio(r.Stay.MeanCI/normal95, r.Stay.Mean, r.Detail.loadError)
	quantile := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
	logError := math.Hypot(best.LogError, stayError)
	d.setEstimate(best.Factor, quantile*logError)

	c := r.Crowding
	d.WhenFree = c.FreeRate * d.Admitted
	d.Confirmed = math.Abs(math.Log(c.FreeRate/best.Factor)) <= agreement*math.Hypot(logError, c.freeRateError)
	switch {
	case d.Confirmed && c.freeRateError < logError:
		d.setEstimate(c.FreeRate, normal95*c.freeRateError)
	case !d.Confirmed && c.FreeRate > 0:
		d.takeIn(c.FreeRate, normal95*c.freeRateError)
	}
	for _, m := range rivals {
		d.takeIn(m.Factor, 0)
	}
	if s.ElsewhereAfterHours == nil && r.Source.Requested == "" && !d.Confirmed {
		waiting, err := simulator.Match(ctx, demand.ElsewhereAfter(w, LongWaitHours), record)
		if err != nil {
			return err
		}
		d.IfWaiting = waiting.Factor * d.Admitted
		d.takeIn(waiting.Factor, 0)
	}
	return nil
}

// setEstimate takes demand over admissions, and the half-width of its logarithm.
func (d *Demand) setEstimate(factor, halfWidth float64) {
	d.PerDay = max(1, factor) * d.Admitted
	d.Low, d.High = d.PerDay, d.PerDay
	d.takeIn(factor, halfWidth)
}

// takeIn widens the interval to hold another.
func (d *Demand) takeIn(factor, halfWidth float64) {
	widest := math.Exp(min(halfWidth, math.Log(demand.MostFactor)))
	d.Low, d.High = min(d.Low, max(factor/widest, d.leastFactor())*d.Admitted), max(d.High, factor*widest*d.Admitted)
}

// leastFactor allows for the chance in the count of admissions, which demand cannot be under.
func (d *Demand) leastFactor() float64 { return math.Exp(-normal95 * d.admittedError) }
