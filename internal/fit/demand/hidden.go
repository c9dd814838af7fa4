package demand

import (
	"context"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// LongWaitHours is the wait that stands for a ward that keeps its patients waiting,
	// where nothing shows whether it does.
	LongWaitHours = 48
	// agreement is the gap, in standard errors, within which two estimates of the
	// demand are taken to measure the same thing.
	agreement = 3
)

// Estimate is the arrivals a day, of all streams. It is NaN if the dates are shifted.
type Estimate struct {
	// PerDay is more than Admitted in a ward that hides its demand.
	Admitted float64 `json:"admitted"`
	PerDay   float64 `json:"per_day"`
	// Low and High are the ends of its 95% interval, widened to take in the other
	// beds and waits that describe the ward as well.
	Low  float64 `json:"low"`
	High float64 `json:"high"`
	// Beds is the number for which a hidden demand was estimated, and otherwise 0.
	Beds int `json:"beds" zero:"null"`
	// ElsewhereAfterHours is the ward's, or NaN if nobody is placed elsewhere.
	ElsewhereAfterHours float64 `json:"elsewhere_after_hours"`
	// IfWaiting is the demand if patients waited up to [LongWaitHours], or NaN if it is
	// known how long they do.
	IfWaiting float64 `json:"if_waiting"`
	// WhenFree is the rate of arrivals while a bed was free, which rests on no model of
	// the ward, or NaN if its beds were no hard limit. Confirmed says that it agrees with
	// the rate that fills the model.
	WhenFree  float64 `json:"when_free"`
	Confirmed bool

	// leastFactor allows for the chance in the count of admissions, which demand cannot be under.
	leastFactor float64
}

// Plain is the demand on a ward that hides none, from so many days of admissions.
func Plain(w scenarios.Ward, admitted float64, days int) Estimate {
	variance := lists.Sum(w.AllStreams(), func(s scenarios.Stream) float64 {
		return s.ArrivalsPerDay * s.ArrivalCount(1).Dispersion / float64(days)
	})
	halfWidth := stats.Normal95 * math.Sqrt(variance)
	return Estimate{
		Admitted: admitted, PerDay: admitted, Low: max(0, admitted-halfWidth), High: admitted + halfWidth,
		IfWaiting: math.NaN(), WhenFree: math.NaN(),
	}
}

// FullWard is what is known of a ward that hides its demand.
type FullWard struct {
	// Ward has as many arrivals as were Admitted. Its beds are 0 if they must be estimated.
	Ward     scenarios.Ward
	Admitted float64
	Record   occupancy.Record
	Crowding *Crowding
	// StayError is the standard error of the mean stay, as a share of it.
	StayError float64
	// PatienceKnown says that the ward's wait before placing a patient elsewhere is no guess.
	PatienceKnown bool
}

// Hidden estimates the demand, and the beds if they are not known.
func (s Simulator) Hidden(ctx context.Context, f FullWard) (Estimate, error) {
	best, rivals, err := s.MatchBeds(ctx, f.Ward, f.Record)
	if err != nil {
		return Estimate{}, err
	}
	c := f.Crowding
	d := Estimate{Admitted: f.Admitted, Beds: best.Beds, IfWaiting: math.NaN(), WhenFree: c.FreeRate * f.Admitted}
	admittedError := 1 / math.Sqrt(f.Admitted*float64(f.Record.Days()))
	d.leastFactor = math.Exp(-stats.Normal95 * admittedError)

	// The census gives the load that was asked for, so the demand has the stay's error too.
	_, freedom := f.Record.MeanError()
	quantile := distuv.StudentsT{Sigma: 1, Nu: freedom}.Quantile(0.975)
	logError := math.Hypot(best.LogError, f.StayError)
	d.setEstimate(best.Factor, quantile*logError)

	d.Confirmed = math.Abs(math.Log(c.FreeRate/best.Factor)) <= agreement*math.Hypot(logError, c.freeRateError)
	switch {
	case d.Confirmed && c.freeRateError < logError:
		d.setEstimate(c.FreeRate, stats.Normal95*c.freeRateError)
	case !d.Confirmed && c.FreeRate > 0:
		d.takeIn(c.FreeRate, stats.Normal95*c.freeRateError)
	}
	for _, m := range rivals {
		d.takeIn(m.Factor, 0)
	}
	if f.PatienceKnown || d.Confirmed {
		return d, nil
	}
	f.Ward.Beds = best.Beds
	waiting, err := s.Match(ctx, ElsewhereAfter(f.Ward, LongWaitHours), f.Record)
	d.IfWaiting = waiting.Factor * d.Admitted
	d.takeIn(waiting.Factor, 0)
	return d, err
}

// setEstimate takes demand over admissions, and the half-width of its logarithm.
func (d *Estimate) setEstimate(factor, halfWidth float64) {
	d.PerDay = max(1, factor) * d.Admitted
	d.Low, d.High = d.PerDay, d.PerDay
	d.takeIn(factor, halfWidth)
}

// takeIn widens the interval to hold another.
func (d *Estimate) takeIn(factor, halfWidth float64) {
	widest := math.Exp(min(halfWidth, math.Log(MostFactor)))
	d.Low, d.High = min(d.Low, max(factor/widest, d.leastFactor)*d.Admitted), max(d.High, factor*widest*d.Admitted)
}
