package direct

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// MidnightStay is a stay of L midnights, which ends at a time of day that is
// independent of L.
type MidnightStay struct {
	DischargeTimes Profile
	// hazards[k − 1] is P(L = k | L ≥ k) without weekday_discharges. The last holds on.
	hazards []float64
	// factors multiply the hazard on each weekday.
	factors [daysPerWeek]float64
	// staying[w][k] is P(L > k) for one who gets a bed on weekday w, up to a week
	// past the hazards. Each later week repeats that last one, scaled.
	staying [daysPerWeek][]float64
	// logWeek is the log of that scale.
	logWeek float64
}

func readMidnightStay(keys scenarios.Stream, rates []float64) *MidnightStay {
	s := &MidnightStay{DischargeTimes: newProfile(keys.DischargeProfile), hazards: readHazards(keys)}
	weights := normalized(keys.WeekdayDischarges, daysPerWeek)
	var admitted [daysPerWeek]float64
	for day, rate := range rates {
		admitted[day%daysPerWeek] += rate / (keys.ArrivalsPerDay * float64(len(rates)))
	}
	// meanWith sets the factors to c times the weights, and gives the mean stay of
	// those who get a bed on the day they arrive.
	meanWith := func(c float64) (mean float64) {
		for day, weight := range weights {
			s.factors[day] = c * weight
		}
		s.tabulate()
		for day, share := range admitted {
			if share > 0 {
				mean += share * s.mean(day)
			}
		}
		return mean
	}
	if keys.WeekdayDischarges == nil {
		s.factors = [daysPerWeek]float64{1, 1, 1, 1, 1, 1, 1}
		s.tabulate()
		return s
	}
	// The mean falls as c grows, and may then stay level: find the least c that
	// reaches the target but for rounding, on a log scale that spans every float.
	const rounding, logRange = 1e-13, 690
	target := keys.MeanLOSDays * (1 + rounding)
	meanWith(math.Exp(bisect(-logRange, logRange, func(logC float64) bool { return meanWith(math.Exp(logC)) <= target })))
	return s
}

func readHazards(keys scenarios.Stream) (hazards []float64) {
	// A factor below 1 carries stays further into the tail, so it is kept far out.
	const deepTail = 1e-30
	var extra lattice // the law of L − 1
	switch mean := keys.MeanLOSDays - 1; {
	case keys.LOSWeights != nil:
		extra.PMF = normalized(keys.LOSWeights, len(keys.LOSWeights))
	case keys.SDLOSDays != nil && mean > 0:
		extra = withDispersion(mean, *keys.SDLOSDays**keys.SDLOSDays/mean).pmfDownTo(deepTail)
	default:
		return []float64{1 / keys.MeanLOSDays}
	}
	atLeast := extra.survival()
	for k := 0; atLeast(k) > 0; k++ {
		hazards = append(hazards, extra.at(k)/atLeast(k))
	}
	return hazards
}

// chance is that of leaving on a weekday, for one who has stayed k midnights.
func (s *MidnightStay) chance(k, weekday int) float64 {
	return min(1, s.factors[weekday%daysPerWeek]*s.hazards[min(k, len(s.hazards))-1])
}

func (s *MidnightStay) tabulate() {
	s.logWeek = 0
	for day := range s.staying {
		s.logWeek += math.Log1p(-s.chance(len(s.hazards), day))
		table := []float64{1}
		for k := 1; k <= len(s.hazards)+daysPerWeek; k++ {
			table = append(table, table[k-1]*(1-s.chance(k, day+k)))
		}
		s.staying[day] = table
	}
}

// Survival is P(L > k) for one who gets a bed on that weekday.
func (s *MidnightStay) Survival(weekday, k int) float64 {
	table := s.staying[weekday]
	if k < len(table) {
		return table[max(k, 0)]
	}
	weeks := (k - len(s.hazards)) / daysPerWeek
	return table[k-weeks*daysPerWeek] * math.Exp(float64(weeks)*s.logWeek)
}

// mean is E L = Σ P(L > k), with the later weeks summed as a geometric series.
func (s *MidnightStay) mean(weekday int) (sum float64) {
	ends := math.Abs(math.Expm1(s.logWeek))
	for k, p := range s.staying[weekday][:len(s.hazards)+daysPerWeek] {
		if k >= len(s.hazards) && p > 0 {
			p /= ends
		}
		sum += p
	}
	return sum
}

// TimedStay is a stay S that is a length of time, in hours.
type TimedStay struct {
	// Survival is P(S > x), and excess is E (S − x)⁺, for x ≥ 0.
	Survival, excess func(x float64) float64
	variance         float64
}

// staying is the chance of still being in a bed, for one who came between k and k + 1 hours ago.
func (s *TimedStay) staying(k int) float64 { return s.excess(float64(k)) - s.excess(float64(k+1)) }

func readTimedStay(keys scenarios.Stream) *TimedStay {
	mean := keys.MeanStayHours
	switch {
	case keys.StayHoursWeights != nil:
		return histogramStay(keys.StayHoursWeights)
	case keys.SDStayHours == nil:
		survival := func(x float64) float64 { return math.Exp(-x / mean) }
		return &TimedStay{survival, func(x float64) float64 { return mean * survival(x) }, mean * mean}
	}
	variation := *keys.SDStayHours / mean
	sigma := math.Sqrt(math.Log1p(variation * variation))
	if sigma == 0 {
		return &TimedStay{func(x float64) float64 { return Indicator(x < mean) }, func(x float64) float64 { return max(0, mean-x) }, 0}
	}
	logMean := math.Log(mean) - sigma*sigma/2
	// Weighting a lognormal law by its value moves its log's mean up by σ².
	beyond := func(x, shift float64) float64 { return distuv.UnitNormal.CDF((logMean + shift - math.Log(x)) / sigma) }
	return &TimedStay{
		func(x float64) float64 { return beyond(x, 0) },
		func(x float64) float64 { return mean*beyond(x, sigma*sigma) - x*beyond(x, 0) },
		*keys.SDStayHours * *keys.SDStayHours,
	}
}

// histogramStay is uniform within each hour. Its excess is needed at whole hours only.
func histogramStay(weights []float64) *TimedStay {
	shares := lattice{PMF: normalized(weights, len(weights))}
	atLeast := shares.survival()
	// These are under the survival function, hour by hour.
	areas := lattice{PMF: lists.Make(len(weights), func(k int) float64 { return (atLeast(k) + atLeast(k+1)) / 2 })}
	areaFrom := areas.survival()
	return &TimedStay{
		func(x float64) float64 { return atLeast(int(x)+1) + shares.at(int(x))*(math.Floor(x)+1-x) },
		func(x float64) float64 { return areaFrom(int(x)) },
		MomentsOf(scenarios.Law(shares))[1] + 1.0/12,
	}
}

// Outlasts is the chance that a stay begun on a weekday is longer than so many
// days, or midnights.
func (s Stream) Outlasts(weekday, days int) float64 {
	if s.InHours != nil {
		return s.InHours.Survival(float64(days * hoursPerDay))
	}
	return s.InMidnights.Survival(weekday, days)
}

// Horizon is a number of days that at most the given share of stays outlast.
func (s Stream) Horizon(share float64) (days int) {
	for weekday := range daysPerWeek {
		for s.Outlasts(weekday, days) > share {
			days += 1 + days/8
		}
	}
	return days
}

// StayMoments gives the mean of a stay begun on a weekday, in days or in midnights, if
// it is counted only up to so many, and a bound on its variance.
func (s Stream) StayMoments(weekday, most int) (mean, variance float64) {
	if stay := s.InHours; stay != nil {
		return (stay.excess(0) - stay.excess(float64(most*hoursPerDay))) / hoursPerDay, stay.variance / (hoursPerDay * hoursPerDay)
	}
	var square float64
	for k := range most {
		longer := s.InMidnights.Survival(weekday, k)
		mean, square = mean+longer, square+float64(2*k+1)*longer
	}
	return mean, max(0, square-mean*mean)
}

// Indicator is 1 for an event that happens, and otherwise 0.
func Indicator(event bool) float64 {
	if event {
		return 1
	}
	return 0
}
