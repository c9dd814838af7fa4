package scenarios

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// DaysPerYear is the length of the year that seasons divide: 52 whole weeks.
// Day 0 is a Monday.
const DaysPerYear = 364

// HoursPerWeek is the length of a profile that runs from Monday 00:00.
const HoursPerWeek = DaysPerWeek * HoursPerDay

// Stream is one kind of patient: how they arrive, how long they stay and how
// long they wait. Its stay is counted either in midnights or in hours.
//
// Profiles and weights may be in any unit. A nil field is a key left out. The
// methods hold for the streams of a ward that has passed [Ward.CheckValues].
type Stream struct {
	Name string `json:"name"`

	// ArrivalsPerDay is the mean over the week and the year.
	ArrivalsPerDay float64 `json:"arrivals_per_day"`
	// ArrivalProfile is 24 weights from hour 0 on, or 168 from Monday 00:00,
	// which set the weekdays' rates too. Nil is flat.
	ArrivalProfile []float64 `json:"arrival_profile,omitempty"`
	// WeekdayArrivals is 7 weights, Monday first. Nil makes all days alike.
	WeekdayArrivals []float64 `json:"weekday_arrivals,omitempty"`
	// SeasonalArrivals is 2 to 52 weights, for equal parts of the year.
	SeasonalArrivals []float64 `json:"seasonal_arrivals,omitempty"`
	// ArrivalDispersion is that of the [CountLaw] of a day's arrivals. Nil is 1.
	ArrivalDispersion *float64 `json:"arrival_dispersion,omitempty"`

	// MeanLOSDays is the mean stay in midnights, or 0 for a stay in hours. With
	// LOSWeights it must be their mean, which [Stream.WithLOSWeights] sees to.
	MeanLOSDays float64 `json:"mean_los_days,omitempty"`
	// SDLOSDays makes the midnights after the first follow a [CountLaw] with this SD.
	SDLOSDays *float64 `json:"sd_los_days,omitempty"`
	// LOSWeights weighs stays of 1, 2, 3, … midnights. With neither it nor
	// SDLOSDays the stay is geometric.
	LOSWeights []float64 `json:"los_weights,omitempty"`
	// DischargeProfile is 24 weights from hour 0 on. Nil is flat.
	DischargeProfile []float64 `json:"discharge_profile,omitempty"`
	// WeekdayDischarges is 7 weights, Monday first: see [Stream.DischargeChances].
	WeekdayDischarges []float64 `json:"weekday_discharges,omitempty"`

	// MeanStayHours is the mean time in the bed. The stay is exponential without
	// SDStayHours, lognormal with it, and fixed if that is 0.
	MeanStayHours float64  `json:"mean_stay_hours,omitempty"`
	SDStayHours   *float64 `json:"sd_stay_hours,omitempty"`
	// StayHoursWeights, in place of those two, gives weight number k, from 0, to
	// a stay that is uniform between k and k + 1 hours.
	StayHoursWeights []float64 `json:"stay_hours_weights,omitempty"`

	// ElsewhereAfterHours is the wait after which a patient is placed elsewhere,
	// and does not come back. With nil they wait until they get a bed.
	ElsewhereAfterHours *float64 `json:"elsewhere_after_hours,omitempty"`
}

// ArrivalsByDay gives the mean arrivals on each day of the stream's cycle, from
// a Monday: 364 days with seasons, and otherwise 7.
func (s Stream) ArrivalsByDay() []float64 {
	rates := slices.Repeat([]float64{s.ArrivalsPerDay}, DaysPerWeek)
	if weights := s.weekdayWeights(); weights != nil {
		for day, share := range shares(weights, DaysPerWeek) {
			rates[day] *= DaysPerWeek * share
		}
	}
	if s.SeasonalArrivals == nil {
		return rates
	}
	seasons := shares(s.SeasonalArrivals, len(s.SeasonalArrivals))
	rates = slices.Repeat(rates, DaysPerYear/DaysPerWeek)
	for day := range rates {
		rates[day] *= seasons[day*len(seasons)/DaysPerYear]
	}
	for day, share := range shares(rates, DaysPerYear) {
		rates[day] = s.ArrivalsPerDay * DaysPerYear * share
	}
	return rates
}

// weekdayWeights weighs the weekdays' arrivals, or is nil if they are alike.
func (s Stream) weekdayWeights() []float64 {
	if len(s.ArrivalProfile) != HoursPerWeek {
		return s.WeekdayArrivals
	}
	weights := make([]float64, DaysPerWeek)
	for hour, share := range shares(s.ArrivalProfile, HoursPerWeek) {
		weights[hour/HoursPerDay] += share
	}
	return weights
}

// ArrivalsByWeekday gives the mean arrivals on each day of the week, Monday
// first, over the whole year.
func (s Stream) ArrivalsByWeekday() (rates [DaysPerWeek]float64) {
	days := s.ArrivalsByDay()
	for day, rate := range days {
		rates[day%DaysPerWeek] += rate / float64(len(days)/DaysPerWeek)
	}
	return rates
}

// ArrivalCount is the law of the number who arrive on a day with the given mean.
func (s Stream) ArrivalCount(mean float64) CountLaw {
	if s.ArrivalDispersion == nil {
		return CountLaw{Mean: mean, Dispersion: 1}
	}
	return newCountLaw(mean, *s.ArrivalDispersion)
}

// ArrivalShares gives the share of a weekday's arrivals that falls in each hour.
// Monday is 0. A day without arrivals has equal shares.
func (s Stream) ArrivalShares(weekday int) [HoursPerDay]float64 {
	profile := s.ArrivalProfile
	if len(profile) == HoursPerWeek {
		profile = profile[weekday*HoursPerDay:][:HoursPerDay]
		if slices.Max(profile) == 0 {
			profile = nil
		}
	}
	return [HoursPerDay]float64(shares(profile, HoursPerDay))
}

// DischargeShares gives the share of a day's discharges that falls in each hour,
// for a stay in midnights.
func (s Stream) DischargeShares() [HoursPerDay]float64 {
	return [HoursPerDay]float64(shares(s.DischargeProfile, HoursPerDay))
}

// InHours reports whether the stay is a length of time, not a count of midnights.
func (s Stream) InHours() bool { return s.MeanStayHours != 0 || s.StayHoursWeights != nil }

// StayHoursShares gives the chances of staying 0 to 1 hours, 1 to 2, …, or nil
// without StayHoursWeights.
func (s Stream) StayHoursShares() []float64 { return sharesOrNil(s.StayHoursWeights) }

// MeanStayDays is the mean number of midnights, or a stay in hours over 24.
func (s Stream) MeanStayDays() float64 {
	hours := s.MeanStayHours
	for k, share := range s.StayHoursShares() {
		hours += (float64(k) + 0.5) * share
	}
	return s.MeanLOSDays + hours/HoursPerDay
}

// Load is the arrival rate times the mean stay: the beds that the stream asks for.
func (s Stream) Load() float64 { return s.ArrivalsPerDay * s.MeanStayDays() }

// WithLOSWeights returns the stream with the given law of stay and its mean.
func (s Stream) WithLOSWeights(weights []float64) Stream {
	s.LOSWeights = weights
	extra := 0.0 // midnights after the first, so that rounding cannot take the mean below 1
	for i, share := range sharesOrNil(weights) {
		extra += float64(i) * share
	}
	if weights != nil {
		s.MeanLOSDays = 1 + extra
	}
	return s
}

// sharesOrNil is shares for a list that has no meaning when it is left out.
func sharesOrNil(weights []float64) []float64 {
	if weights == nil {
		return nil
	}
	return shares(weights, len(weights))
}

// shares scales weights to sum to 1; nil gives n equal shares. Dividing by the
// largest weight first keeps the sum finite in any unit.
func shares(weights []float64, n int) []float64 {
	if weights == nil {
		return slices.Repeat([]float64{1 / float64(n)}, n)
	}
	out := make([]float64, n)
	copy(out, weights)
	largest, sum := lists.Max(out, math.Abs), 0.0
	for i := range out {
		out[i] /= largest
		sum += out[i]
	}
	for i := range out {
		out[i] /= sum
	}
	return out
}
