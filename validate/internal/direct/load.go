package direct

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
)

// ArrivalsPerDay is the stream's mean rate.
func (s Stream) ArrivalsPerDay() float64 { return floats.Sum(s.Rates) / float64(len(s.Rates)) }

// meanStay is in days, or in midnights.
func (s Stream) meanStay(weekday int) float64 {
	if s.InHours != nil {
		return s.InHours.excess(0) / hoursPerDay
	}
	return s.InMidnights.mean(weekday)
}

// Load is Λm summed over the streams, for patients who get a bed on the day they arrive.
func (w Ward) Load() (load float64) {
	for _, s := range w.Streams {
		for day, rate := range s.Rates {
			if rate > 0 {
				load += rate * s.meanStay(day%daysPerWeek) / float64(len(s.Rates))
			}
		}
	}
	return load
}

// SaturatedLoad is the number of beds that could just clear the streams that are never
// placed elsewhere, if the ward were always full. Each bed is then given again as soon
// as it is free, and the hours of the week at which that happens are a Markov chain.
// Where stays in hours mix with stays in midnights, that takes the minute as uniform.
func (w Ward) SaturatedLoad() float64 {
	w.Streams = lists.Filter(w.Streams, func(s Stream) bool { return math.IsInf(s.Patience, 1) })
	beingCleaned := lists.Sum(w.Streams, func(s Stream) float64 { return s.ArrivalsPerDay() * w.Cleaning })
	if !slices.ContainsFunc(w.Streams, func(s Stream) bool { return s.InMidnights != nil }) {
		return w.Load() + beingCleaned
	}
	cleaningHours, oneMore := math.Modf(w.Cleaning * hoursPerDay) // the chance of running into the next hour
	var moves [hoursPerWeek][hoursPerWeek]float64
	var holding [hoursPerWeek]float64 // arrivals × the mean time for which a bed given in that hour is held
	for _, s := range w.Streams {
		for weekday := range daysPerWeek {
			ends, rate, mean := s.endsOfStays(weekday), s.ArrivalsPerDay(), s.meanStay(weekday)
			for hour := range hoursPerDay {
				from := weekday*hoursPerDay + hour
				holding[from] += rate * mean
				for k, p := range ends {
					if s.InMidnights != nil {
						holding[from] += rate * p * float64(k%hoursPerDay-hour) / hoursPerDay
						k += hoursPerWeek - hour
					}
					free := from + k + int(cleaningHours)
					moves[from][free%hoursPerWeek] += rate * p * (1 - oneMore)
					moves[from][(free+1)%hoursPerWeek] += rate * p * oneMore
				}
			}
		}
	}
	return floats.Dot(longRunLaw(&moves), holding[:]) + beingCleaned
}

// endsOfStays is the law, within a week, of the hour at which a stay ends: counted
// from the midnight before it began for a stay in midnights, and otherwise from the
// hour in which it began.
func (s Stream) endsOfStays(weekday int) (law [hoursPerWeek]float64) {
	horizon := s.Horizon(tailCut) + 1
	if s.InHours != nil {
		reached := 1.0
		for k := range horizon * hoursPerDay {
			passed := s.InHours.staying(k)
			law[k%hoursPerWeek] += reached - passed
			reached = passed
		}
		return law
	}
	var days [daysPerWeek]float64
	for k := 1; k <= horizon; k++ {
		days[k%daysPerWeek] += s.Outlasts(weekday, k-1) - s.Outlasts(weekday, k)
	}
	for k := range law {
		law[k] = days[k/hoursPerDay] * s.InMidnights.DischargeTimes.share(k%hoursPerDay)
	}
	return law
}

// longRunLaw starts a chain from the uniform law. Half of the mass sits out each
// step, so that a periodic chain settles too.
func longRunLaw(moves *[hoursPerWeek][hoursPerWeek]float64) []float64 {
	const mostSteps, settled = 10_000, 1e-13
	law := normalized(nil, hoursPerWeek)
	for step, change := 0, 1.0; step < mostSteps && change > settled; step++ {
		next := make([]float64, hoursPerWeek)
		for from, p := range law {
			next[from] += p / 2
			floats.AddScaled(next, p/2/floats.Sum(moves[from][:]), moves[from][:])
		}
		law, change = next, floats.Distance(law, next, 1)
	}
	return law
}
