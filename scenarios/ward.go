package scenarios

import "math"

// The ward's two clocks.
const (
	HoursPerDay = 24
	DaysPerWeek = 7
)

// DefaultWaitThresholdHours is the threshold of [Waits.PWaitOver] unless one is set.
const DefaultWaitThresholdHours = 6.0

// Ward is a pool of beds, given first come, first served to Poisson arrivals.
// A patient who gets a bed stays a whole number of midnights, at least one, and
// leaves at a time of day drawn from the discharge profile.
//
// Profiles and weights may be in any unit. Use [Ward.Check] before any other
// method on a Ward that was not read from a file.
type Ward struct {
	Name string `json:"name"`
	// Beds is the note's N.
	Beds int `json:"beds"`
	// ArrivalsPerDay is the note's Λ, the mean over the week.
	ArrivalsPerDay float64 `json:"arrivals_per_day"`
	// MeanLOSDays is the note's m = 1/μ, the mean stay in midnights. With
	// LOSWeights it must be their mean, which [Ward.WithLOSWeights] sees to.
	MeanLOSDays float64 `json:"mean_los_days"`
	// ArrivalProfile and DischargeProfile are 24 weights from hour 0 on. Nil is flat.
	ArrivalProfile   []float64 `json:"arrival_profile,omitempty"`
	DischargeProfile []float64 `json:"discharge_profile,omitempty"`
	// WeekdayArrivals is 7 weights, Monday first. Nil makes all days alike.
	WeekdayArrivals []float64 `json:"weekday_arrivals,omitempty"`
	// LOSWeights weighs stays of 1, 2, 3, … midnights. Nil is geometric.
	LOSWeights []float64 `json:"los_weights,omitempty"`
}

// Load is Λm, the mean number of beds in use at midnight in a stable ward.
func (w Ward) Load() float64 { return w.ArrivalsPerDay * w.MeanLOSDays }

// Utilization is ρ = Λm/N. A steady state needs it below 1.
func (w Ward) Utilization() float64 { return w.Load() / float64(w.Beds) }

// loadRounding is the relative error that rounding can leave in Λm. A load this
// close to the number of beds is taken to fill them: 0.58 × 50 is 29, although
// its floating-point product falls just short.
const loadRounding = 1e-14

// FewestStableBeds is the least number of beds with a utilization below 1.
func (w Ward) FewestStableBeds() int {
	return int(math.Floor(w.Load()*(1+loadRounding))) + 1
}

// ArrivalShares gives the share of a day's arrivals that falls in each hour.
func (w Ward) ArrivalShares() [HoursPerDay]float64 {
	return [HoursPerDay]float64(shares(w.ArrivalProfile, HoursPerDay))
}

// DischargeShares gives the share of a day's discharges that falls in each hour.
func (w Ward) DischargeShares() [HoursPerDay]float64 {
	return [HoursPerDay]float64(shares(w.DischargeProfile, HoursPerDay))
}

// ArrivalsByWeekday gives the mean arrivals on each day of the week, Monday first.
func (w Ward) ArrivalsByWeekday() [DaysPerWeek]float64 {
	var rates [DaysPerWeek]float64
	for day, share := range shares(w.WeekdayArrivals, DaysPerWeek) {
		rates[day] = w.ArrivalsPerDay
		if w.WeekdayArrivals != nil {
			rates[day] *= DaysPerWeek * share
		}
	}
	return rates
}

// LOSShares gives the chances of staying 1, 2, 3, … midnights, or nil when the
// stay is geometric.
func (w Ward) LOSShares() []float64 {
	if w.LOSWeights == nil {
		return nil
	}
	return shares(w.LOSWeights, len(w.LOSWeights))
}

// WithLOSWeights returns the ward with the given law of stay and its mean.
func (w Ward) WithLOSWeights(weights []float64) Ward {
	w.LOSWeights = weights
	extra := 0.0 // midnights after the first, so that rounding cannot take the mean below 1
	for i, share := range w.LOSShares() {
		extra += float64(i) * share
	}
	if weights != nil {
		w.MeanLOSDays = 1 + extra
	}
	return w
}

// shares scales weights to sum to 1; nil gives n equal shares. Dividing by the
// largest weight first keeps the sum finite in any unit.
func shares(weights []float64, n int) []float64 {
	out := make([]float64, n)
	if weights == nil {
		for i := range out {
			out[i] = 1 / float64(n)
		}
		return out
	}
	copy(out, weights)
	largest, sum := 0.0, 0.0
	for _, v := range out {
		largest = max(largest, v)
	}
	for i := range out {
		out[i] /= largest
		sum += out[i]
	}
	for i := range out {
		out[i] /= sum
	}
	return out
}
