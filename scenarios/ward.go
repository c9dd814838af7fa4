package scenarios

import (
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// The ward's two clocks.
const (
	HoursPerDay = 24
	DaysPerWeek = 7
)

// DefaultWaitThresholdHours is the threshold of [Waits.PWaitOver] unless one is set.
const DefaultWaitThresholdHours = 6.0

// Ward is a pool of beds, given first come, first served. In the note's ward
// arrivals are Poisson, and a patient who gets a bed stays a whole number of
// midnights, at least one, and leaves at a time drawn from the discharge profile.
//
// A ward with one kind of patient describes it in its own fields, which mean what
// those of [Stream] do. One with several lists them in Streams, and has only
// Name, Beds, Caveats and CleaningHours besides.
// [Ward.AllStreams] reads both forms alike.
//
// Use [Ward.Check] before any other method on a Ward that was not read from a file.
type Ward struct {
	Name string `json:"name"`
	// Beds is the note's N.
	Beds int `json:"beds"`
	// ArrivalsPerDay is the note's Λ.
	ArrivalsPerDay float64 `json:"arrivals_per_day,omitempty"`
	// MeanLOSDays is the note's m = 1/μ, the mean stay in midnights. With
	// LOSWeights it must be their mean, which [Ward.WithLOSWeights] sees to.
	MeanLOSDays      float64   `json:"mean_los_days,omitempty"`
	ArrivalProfile   []float64 `json:"arrival_profile,omitempty"`
	DischargeProfile []float64 `json:"discharge_profile,omitempty"`

	WeekdayArrivals     []float64 `json:"weekday_arrivals,omitempty"`
	LOSWeights          []float64 `json:"los_weights,omitempty"`
	SeasonalArrivals    []float64 `json:"seasonal_arrivals,omitempty"`
	ArrivalDispersion   *float64  `json:"arrival_dispersion,omitempty"`
	SDLOSDays           *float64  `json:"sd_los_days,omitempty"`
	WeekdayDischarges   []float64 `json:"weekday_discharges,omitempty"`
	MeanStayHours       float64   `json:"mean_stay_hours,omitempty"`
	SDStayHours         *float64  `json:"sd_stay_hours,omitempty"`
	StayHoursWeights    []float64 `json:"stay_hours_weights,omitempty"`
	ElsewhereAfterHours *float64  `json:"elsewhere_after_hours,omitempty"`

	// Streams share the beds. Each has a name of its own.
	Streams []Stream `json:"streams,omitempty"`
	// Caveats are sentences to repeat beside any result for this ward.
	Caveats []string `json:"caveats,omitempty"`
	// CleaningHours is how long a bed stays taken after its patient leaves.
	CleaningHours float64 `json:"cleaning_hours,omitempty"`
}

// AllStreams returns a copy of Streams or, for a ward without them, the one
// unnamed stream that its own fields describe. The lists of weights are shared.
func (w Ward) AllStreams() []Stream {
	if w.Streams != nil {
		return slices.Clone(w.Streams)
	}
	return []Stream{w.ownStream()}
}

func (w Ward) ownStream() Stream {
	return Stream{
		ArrivalsPerDay: w.ArrivalsPerDay, ArrivalProfile: w.ArrivalProfile, WeekdayArrivals: w.WeekdayArrivals,
		SeasonalArrivals: w.SeasonalArrivals, ArrivalDispersion: w.ArrivalDispersion,
		MeanLOSDays: w.MeanLOSDays, SDLOSDays: w.SDLOSDays, LOSWeights: w.LOSWeights,
		DischargeProfile: w.DischargeProfile, WeekdayDischarges: w.WeekdayDischarges,
		MeanStayHours: w.MeanStayHours, SDStayHours: w.SDStayHours, StayHoursWeights: w.StayHoursWeights,
		ElsewhereAfterHours: w.ElsewhereAfterHours,
	}
}

// WithStreams returns the ward with these patients in place of its own. One
// unnamed stream goes into the ward's own fields, so it undoes [Ward.AllStreams].
func (w Ward) WithStreams(streams []Stream) Ward {
	var s Stream
	if len(streams) == 1 && streams[0].Name == "" {
		s, streams = streams[0], nil
	}
	w.Streams = slices.Clone(streams)
	w.ArrivalsPerDay, w.ArrivalProfile, w.WeekdayArrivals = s.ArrivalsPerDay, s.ArrivalProfile, s.WeekdayArrivals
	w.SeasonalArrivals, w.ArrivalDispersion = s.SeasonalArrivals, s.ArrivalDispersion
	w.MeanLOSDays, w.SDLOSDays, w.LOSWeights = s.MeanLOSDays, s.SDLOSDays, s.LOSWeights
	w.DischargeProfile, w.WeekdayDischarges = s.DischargeProfile, s.WeekdayDischarges
	w.MeanStayHours, w.SDStayHours, w.StayHoursWeights = s.MeanStayHours, s.SDStayHours, s.StayHoursWeights
	w.ElsewhereAfterHours = s.ElsewhereAfterHours
	return w
}

// TotalArrivalsPerDay is the mean number of arrivals a day, of all streams.
func (w Ward) TotalArrivalsPerDay() (total float64) {
	return lists.Sum(w.AllStreams(), func(s Stream) float64 { return s.ArrivalsPerDay })
}

// Load is Λm, summed over the streams: the beds that the patients ask for. In
// the note's ward it is the mean number in use at midnight.
func (w Ward) Load() (load float64) { return lists.Sum(w.AllStreams(), Stream.Load) }

// Utilization is ρ = Λm/N. The note's ward has a steady state when it is below 1;
// for any other, see [Ward.FewestStableBeds].
func (w Ward) Utilization() float64 { return w.Load() / float64(w.Beds) }

// ArrivalShares gives the share of all arrivals that falls in each hour of the day.
func (w Ward) ArrivalShares() [HoursPerDay]float64 {
	if w.Streams == nil && len(w.ArrivalProfile) != HoursPerWeek {
		return w.ownStream().ArrivalShares(0)
	}
	weights := make([]float64, HoursPerDay)
	for _, s := range w.AllStreams() {
		for day, rate := range s.ArrivalsByWeekday() {
			for hour, share := range s.ArrivalShares(day) {
				weights[hour] += rate * share
			}
		}
	}
	return [HoursPerDay]float64(shares(weights, HoursPerDay))
}

// ArrivalsByWeekday gives the mean arrivals of all streams on each day of the
// week, Monday first.
func (w Ward) ArrivalsByWeekday() (rates [DaysPerWeek]float64) {
	for _, s := range w.AllStreams() {
		for day, rate := range s.ArrivalsByWeekday() {
			rates[day] += rate
		}
	}
	return rates
}

// DischargeShares gives the share of a day's discharges that falls in each hour,
// by the ward's own DischargeProfile.
func (w Ward) DischargeShares() [HoursPerDay]float64 { return w.ownStream().DischargeShares() }

// LOSShares gives the chances of staying 1, 2, 3, … midnights by the ward's own
// LOSWeights, or nil if it has none.
func (w Ward) LOSShares() []float64 { return sharesOrNil(w.LOSWeights) }

// WithLOSWeights returns the ward with the given law of stay and its mean.
func (w Ward) WithLOSWeights(weights []float64) Ward {
	w.LOSWeights, w.MeanLOSDays = weights, w.ownStream().WithLOSWeights(weights).MeanLOSDays
	return w
}
