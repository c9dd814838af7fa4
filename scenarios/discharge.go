package scenarios

import (
	"math"

	"github.com/wardsim/wardsim/internal/base/root"
)

const (
	// negligibleStays is the share of stays that may outlast the table of chances.
	// Its last row stands for them.
	negligibleStays = 1e-18
	// maxChanceRows limits that table for a stay given by an SD.
	maxChanceRows = 200_000
	// stayRounding is the relative error allowed in a mean stay that is solved for.
	stayRounding = 1e-13
	// largestFactor raises to 1 any chance that is not 0, and can still be doubled.
	largestFactor = math.MaxFloat64 / 4
)

// DischargeChances states a stay in midnights. Row k − 1 has, for each weekday
// from Monday, the chance that one who has stayed k midnights leaves on that
// day. The last row holds for all longer stays. It is nil for a stay in hours.
//
// The chance is min(1, c·f(w)·h(k)), where h(k) = P(L = k | L ≥ k) by the law of
// stay and f is WeekdayDischarges. The constant c is the least that keeps the mean at
// MeanLOSDays for those who get a bed on the day they arrive. Without f, c·f(w) is 1.
func (s Stream) DischargeChances() [][DaysPerWeek]float64 {
	if s.InHours() {
		return nil
	}
	hazards := s.hazards()
	if s.WeekdayDischarges == nil {
		return chanceTable(hazards, shares(nil, DaysPerWeek), DaysPerWeek)
	}
	weights, arrivals := shares(s.WeekdayDischarges, DaysPerWeek), s.ArrivalsByWeekday()
	// The reciprocal of the mean is all but linear in c, and is 0 at 0.
	c := rootOfRising(-1, DaysPerWeek, func(c float64) float64 {
		return s.MeanLOSDays/meanStay(chanceTable(hazards, weights, c), arrivals) - 1
	})
	return chanceTable(hazards, weights, c)
}

// rootOfRising finds the least c > 0 at which f, which never falls, is within stayRounding
// of 0. It doubles the guess to bracket c, and then uses false position. Halving
// the value at an end that stays put (the Illinois rule) keeps that fast.
func rootOfRising(atZero, guess float64, f func(float64) float64) float64 {
	low, atLow, high, atHigh := 0.0, atZero, guess, f(guess)
	for atHigh < -stayRounding && high < largestFactor {
		low, atLow, high, atHigh = high, atHigh, 2*high, f(2*high)
	}
	if atHigh <= stayRounding && f(2*high) <= stayRounding {
		return startOfLevel(low, high, f)
	}
	c, atC := high, atHigh
	for math.Abs(atC) > stayRounding {
		before := atC
		c = low + (high-low)*atLow/(atLow-atHigh)
		if !(low < c && c < high) {
			return high
		}
		atC = f(c)
		switch {
		case atC < 0 && before < 0:
			low, atLow, atHigh = c, atC, atHigh/2
		case atC < 0:
			low, atLow = c, atC
		case before > 0:
			high, atHigh, atLow = c, atC, atLow/2
		default:
			high, atHigh = c, atC
		}
	}
	return c
}

// startOfLevel bisects for the least c at which f is as large as at high. That decides
// c where the mean stay is the shortest possible. Any larger c would keep that mean,
// but change the stays of those who wait into a weekday that has no arrivals.
func startOfLevel(low, high float64, f func(float64) float64) float64 {
	level := f(high)
	return root.Bisect(low, high, func(c float64) bool { return f(c) >= level })
}

// shortestMeanStay is the mean if all left on the first day that the law of stay
// and WeekdayDischarges allow.
func (s Stream) shortestMeanStay() float64 {
	weights := shares(s.WeekdayDischarges, DaysPerWeek)
	return meanStay(chanceTable(s.hazards(), weights, largestFactor), s.ArrivalsByWeekday())
}

func chanceTable(hazards, weights []float64, c float64) [][DaysPerWeek]float64 {
	table := make([][DaysPerWeek]float64, len(hazards))
	for k, hazard := range hazards {
		for day, weight := range weights {
			table[k][day] = min(1, c*weight*hazard)
		}
	}
	return table
}

// hazards lists P(L = k | L ≥ k) from k = 1. The last holds on.
func (s Stream) hazards() []float64 {
	switch {
	case s.LOSWeights != nil:
		hazards := sharesOrNil(s.LOSWeights)
		for hazards[len(hazards)-1] == 0 {
			hazards = hazards[:len(hazards)-1]
		}
		tail := 0.0
		for k := len(hazards) - 1; k >= 0; k-- {
			tail += hazards[k]
			hazards[k] /= tail
		}
		return hazards
	case s.SDLOSDays != nil:
		// R(j) = P(J ≥ j)/P(J = j) = 1 + ratio(j)·R(j + 1) needs no probability,
		// so nothing underflows. Past the last row the tail is all but geometric.
		law := s.extraMidnights()
		hazards := make([]float64, countRows(law))
		r := 1 / (1 - law.ratio(len(hazards)))
		for j := len(hazards) - 1; j >= 0; j-- {
			r = 1 + law.ratio(j)*r
			hazards[j] = 1 / r
		}
		return hazards
	}
	return []float64{1 / s.MeanLOSDays}
}

// extraMidnights is the law of L − 1 for a stay given by an SD.
func (s Stream) extraMidnights() CountLaw {
	mean := s.MeanLOSDays - 1
	if mean == 0 {
		return CountLaw{}
	}
	return newCountLaw(mean, *s.SDLOSDays**s.SDLOSDays/mean)
}

// countRows is the number of counts, from 0, that leave out only negligibleStays
// of the law. It stops once it is past maxChanceRows.
func countRows(law CountLaw) int {
	j := int(law.Mean)
	// Past the mean the terms fall, in the end by 1 − 1/Dispersion each.
	for p := max(1, law.Dispersion); j <= maxChanceRows; j++ {
		if p *= law.ratio(j); p < negligibleStays {
			break
		}
	}
	return j + 1
}

// meanStay is the mean number of midnights of those who get their beds on the
// weekdays in the given proportions.
func meanStay(chances [][DaysPerWeek]float64, admitted [DaysPerWeek]float64) float64 {
	sum, total := 0.0, 0.0
	for day, weight := range admitted {
		if weight > 0 {
			mean, _ := stayFrom(chances, day)
			sum, total = sum+weight*mean, total+weight
		}
	}
	return sum / total
}

// stayFrom gives the mean stay of one who gets a bed on a weekday, and the
// chance of leaving on each weekday.
func stayFrom(chances [][DaysPerWeek]float64, weekday int) (mean float64, leaves [DaysPerWeek]float64) {
	staying := 1.0
	pass := func(row [DaysPerWeek]float64) {
		weekday = (weekday + 1) % DaysPerWeek
		mean += staying
		leaves[weekday] += staying * row[weekday]
		staying *= 1 - row[weekday]
	}
	last := chances[len(chances)-1]
	for _, row := range chances[:len(chances)-1] {
		pass(row)
	}
	if staying == 0 {
		return mean, leaves
	}
	// From here each week is like the last, so one week stands for the geometric
	// series of all.
	logStay := 0.0
	for _, chance := range last {
		logStay += math.Log1p(-chance)
	}
	staying /= math.Abs(math.Expm1(logStay))
	for range DaysPerWeek {
		pass(last)
	}
	return mean, leaves
}
