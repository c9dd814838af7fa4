package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	hoursPerDay  = 24
	daysPerWeek  = 7
	daysPerYear  = 364
	hoursPerWeek = daysPerWeek * hoursPerDay
)

// Ward is a ward as its keys define it.
type Ward struct {
	Beds    int
	Streams []Stream
	// Weekly says that the days of the week differ.
	Weekly bool
	// Cleaning is the time in days for which a bed stays taken after its patient leaves.
	Cleaning float64
}

// Stream is one kind of patient. Times are in days, and day 0 is a Monday.
type Stream struct {
	Name string
	// Rates are the mean arrivals on each day of a week, or with seasons of a year.
	Rates []float64
	// Seasons is their number, and 1 for a stream without them.
	Seasons int
	// ArrivalTimes is the law of the time of arrival on each weekday.
	ArrivalTimes [daysPerWeek]Profile
	// Exactly one of the two laws of stay is set.
	InMidnights *MidnightStay
	InHours     *TimedStay
	// Patience is the wait after which a patient is placed elsewhere, or +Inf.
	Patience float64
	// Dispersion is that of a day's arrivals.
	Dispersion float64
}

// Read spells out the keys of a ward that has passed its own Check.
func Read(w scenarios.Ward) Ward {
	streams := w.Streams
	if streams == nil {
		streams = []scenarios.Stream{{
			ArrivalsPerDay: w.ArrivalsPerDay, ArrivalProfile: w.ArrivalProfile, WeekdayArrivals: w.WeekdayArrivals,
			SeasonalArrivals: w.SeasonalArrivals, ArrivalDispersion: w.ArrivalDispersion, ElsewhereAfterHours: w.ElsewhereAfterHours,
			MeanLOSDays: w.MeanLOSDays, SDLOSDays: w.SDLOSDays, LOSWeights: w.LOSWeights,
			DischargeProfile: w.DischargeProfile, WeekdayDischarges: w.WeekdayDischarges,
			MeanStayHours: w.MeanStayHours, SDStayHours: w.SDStayHours, StayHoursWeights: w.StayHoursWeights,
		}}
	}
	ward := Ward{Beds: w.Beds, Cleaning: w.CleaningHours / hoursPerDay}
	for _, keys := range streams {
		ward.Streams = append(ward.Streams, readStream(keys))
		if keys.WeekdayArrivals != nil || keys.WeekdayDischarges != nil || len(keys.ArrivalProfile) > hoursPerDay {
			ward.Weekly = true
		}
	}
	return ward
}

func readStream(keys scenarios.Stream) Stream {
	s := Stream{Name: keys.Name, Seasons: max(1, len(keys.SeasonalArrivals)), Patience: math.Inf(1), Dispersion: 1}
	if keys.ArrivalDispersion != nil {
		s.Dispersion = *keys.ArrivalDispersion
	}
	if keys.ElsewhereAfterHours != nil {
		s.Patience = *keys.ElsewhereAfterHours / hoursPerDay
	}
	weekdays := normalized(keys.WeekdayArrivals, daysPerWeek)
	for day := range daysPerWeek {
		hours := keys.ArrivalProfile
		if len(hours) > hoursPerDay {
			hours = normalized(hours, len(hours))[day*hoursPerDay : (day+1)*hoursPerDay]
			weekdays[day] = floats.Sum(hours)
		}
		s.ArrivalTimes[day] = newProfile(hours)
	}
	s.Rates = weekdays
	if keys.SeasonalArrivals != nil {
		seasons := normalized(keys.SeasonalArrivals, s.Seasons)
		s.Rates = lists.Make(daysPerYear, func(day int) float64 { return weekdays[day%daysPerWeek] * seasons[s.Season(day)] })
	}
	floats.Scale(keys.ArrivalsPerDay*float64(len(s.Rates))/floats.Sum(s.Rates), s.Rates)
	if keys.MeanStayHours > 0 || keys.StayHoursWeights != nil {
		s.InHours = readTimedStay(keys)
	} else {
		s.InMidnights = readMidnightStay(keys, s.Rates)
	}
	return s
}

// Season is the number of the season that a day lies in.
func (s Stream) Season(day int) int { return day % daysPerYear * s.Seasons / daysPerYear }

// arrivalCount is the law of the number who arrive on a day.
func (s Stream) arrivalCount(day int) countLaw {
	return withDispersion(s.Rates[day%len(s.Rates)], s.Dispersion)
}

// ArrivalsAtLeast returns P(n or more arrive on that day).
func (s Stream) ArrivalsAtLeast(day int) func(n int) float64 {
	return s.arrivalCount(day).pmf().survival()
}

// ArrivalsTogether is the same for all the streams.
func ArrivalsTogether(streams []Stream, day int) func(n int) float64 {
	sum, budget := lattice{PMF: []float64{1}}, Budget(math.Inf(1))
	for _, s := range streams {
		sum = convolve(s.arrivalCount(day).pmf(), sum, &budget)
	}
	return sum.survival()
}

// ArrivalVariance is that of the number who arrive on a day.
func (s Stream) ArrivalVariance(day int) float64 {
	law := s.arrivalCount(day)
	return law.mean * (1 + law.excess)
}

// Cycle is the number of days after which the ward's calendar repeats: 1, 7 or 364.
func (w Ward) Cycle() int {
	if slices.ContainsFunc(w.Streams, func(s Stream) bool { return s.Seasons > 1 }) {
		return daysPerYear
	}
	return w.period()
}

// normalized scales weights to sum to 1. No weights, or only zeros, are n equal ones.
func normalized(weights []float64, n int) []float64 {
	if len(weights) == 0 || slices.Max(weights) == 0 {
		return slices.Repeat([]float64{1 / float64(n)}, n)
	}
	largest := slices.Max(weights)
	shares := lists.Map(weights, func(weight float64) float64 { return weight / largest }) // first, lest the sum overflow
	floats.Scale(1/floats.Sum(shares), shares)
	return shares
}

// Profile is the law of a time of day, uniform within each hour. It holds the
// share that is due by each hour's start.
type Profile [hoursPerDay + 1]float64

func newProfile(weights []float64) (p Profile) {
	floats.CumSum(p[1:], normalized(weights, hoursPerDay))
	return p
}

// CDF is the share that is due by a time of day, in hours.
func (p *Profile) CDF(hours float64) float64 {
	hours = min(max(hours, 0), hoursPerDay)
	hour := min(int(hours), hoursPerDay-1)
	return min(1, p[hour]+p.share(hour)*(hours-float64(hour)))
}

func (p *Profile) share(hour int) float64 { return p[hour+1] - p[hour] }
