package direct

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// ArrivalsPerDay is the stream's mean rate.
func (s Stream) ArrivalsPerDay() float64 { return floats.Sum(s.Rates) / float64(len(s.Rates)) }

// Load is Λm summed over the streams, for patients who get a bed on the day they arrive.
func (w Ward) Load() (load float64) {
	for _, s := range w.Streams {
		if s.InHours != nil {
			load += s.ArrivalsPerDay() * s.InHours.excess(0) / hoursPerDay
			continue
		}
		for day, rate := range s.Rates {
			if rate > 0 {
				load += rate * s.InMidnights.mean(day%daysPerWeek) / float64(len(s.Rates))
			}
		}
	}
	return load
}

// SaturatedLoad is the number of beds that could just clear the streams that are never
// placed elsewhere, if the ward were always full. It is NaN if those streams have
// stays both in hours and in midnights.
func (w Ward) SaturatedLoad() float64 {
	var inHours, inMidnights Ward
	for _, s := range w.Streams {
		if !math.IsInf(s.Patience, 1) {
			continue
		}
		if s.InHours != nil {
			inHours.Streams = append(inHours.Streams, s)
		} else {
			inMidnights.Streams = append(inMidnights.Streams, s)
		}
	}
	switch {
	case inMidnights.Streams == nil:
		return inHours.Load()
	case inHours.Streams != nil:
		return math.NaN()
	}
	load := 0.0
	for weekday, share := range inMidnights.refillDays() {
		for _, s := range inMidnights.Streams {
			load += share * s.ArrivalsPerDay() * s.InMidnights.mean(weekday)
		}
	}
	return load
}

// refillDays is the long-run law of the weekday on which a bed is given, if it is
// given again as soon as it is free. Those weekdays are a Markov chain.
func (w Ward) refillDays() []float64 {
	const steps = 1000 // each of which half of the mass sits out, so that a periodic chain settles too
	var moves [daysPerWeek][daysPerWeek]float64
	for _, s := range w.Streams {
		rate, horizon := s.ArrivalsPerDay(), s.Horizon(tailCut)
		for from := range moves {
			for k := 1; k <= horizon; k++ {
				moves[from][(from+k)%daysPerWeek] += rate * (s.Outlasts(from, k-1) - s.Outlasts(from, k))
			}
		}
	}
	law := normalized(nil, daysPerWeek)
	for range steps {
		next := make([]float64, daysPerWeek)
		for from, p := range law {
			next[from] += p / 2
			floats.AddScaled(next, p/2/floats.Sum(moves[from][:]), moves[from][:])
		}
		law = next
	}
	return law
}
