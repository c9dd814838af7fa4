package control

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/combin"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

const (
	// powers of the twin's count are used. The fifth still follows the queue of a
	// ward that is full on one night in fifty; a sixth adds more noise than it removes.
	powers = 5
	// longestStay is the most steps that anyone stays in the twin.
	longestStay = 4095
	// halfStep rounds a stay in hours to the twin's steps. It is a little off ½, so
	// that no usual fixed stay lies where rounding error could tip it either way.
	halfStep = 0.5003
	// negligibleShare of stays is too little to move a moment.
	negligibleShare = 1e-15
)

// stepsInTwin is the twin's stay for a patient's stay in steps.
func stepsInTwin(stay float64) int { return int(min(longestStay, stay+halfStep)) }

// twinStay is the law of the twin's stay for one stream's arrivals on one weekday.
type twinStay struct {
	mean, square float64
	// kept has the powers of the chance of staying at least 1, 2, 3, … steps. Stays
	// that differ by whole cycles share an entry, which sums them.
	kept []cumulants
}

func twinStays(s scenarios.Stream, stepHours, cycle int) (stays [scenarios.DaysPerWeek]twinStay) {
	chances, outlasts := s.DischargeChances(), survivalInHours(s)
	for weekday := range stays {
		stay := &stays[weekday]
		if weekday > 0 && s.WeekdayDischarges == nil {
			*stay = stays[0]
			continue
		}
		for k, p := 1, 1.0; k <= longestStay && p > negligibleShare; k++ {
			if s.InHours() {
				p = outlasts((float64(k) - halfStep) * float64(stepHours))
			} else if k > 1 {
				p *= 1 - chances[min(k-1, len(chances))-1][(weekday+k-1)%scenarios.DaysPerWeek]
			}
			stay.mean, stay.square = stay.mean+p, stay.square+float64(2*k-1)*p
			if k <= cycle {
				stay.kept = append(stay.kept, cumulants{})
			}
			for r, power := 0, p; r < powers; r, power = r+1, power*p {
				stay.kept[(k-1)%cycle][r] += power
			}
		}
	}
	return stays
}

// survivalInHours gives the chance that a stay in hours outlasts so many.
func survivalInHours(s scenarios.Stream) func(hours float64) float64 {
	switch shares := s.StayHoursShares(); {
	case shares != nil:
		atLeast := variate.TailSums(shares)
		return func(hours float64) float64 {
			if k := int(hours); k < len(shares) {
				return atLeast[k] - (hours-float64(k))*shares[k]
			}
			return 0
		}
	case s.SDStayHours == nil:
		return distuv.Exponential{Rate: 1 / s.MeanStayHours}.Survival
	}
	variation := *s.SDStayHours / s.MeanStayHours
	sigma := math.Sqrt(math.Log1p(variation * variation))
	return distuv.LogNormal{Mu: math.Log(s.MeanStayHours) - sigma*sigma/2, Sigma: sigma}.Survival
}

// cumulants are those of orders 1 to powers, from index 0.
type cumulants [powers]float64

// addArrivals adds one step's arrivals to the factorial cumulants of the twin's
// count as each step of the cycle begins. Arrivals with mean a have a·(r − 1)!·bʳ⁻¹
// as their r-th, where b is the dispersion less 1 or, for a binomial, minus its
// chance. Keeping each with chance p multiplies that by pʳ, and different steps add up.
func (stay *twinStay) addArrivals(counts []cumulants, step int, law scenarios.CountLaw) {
	b := law.Dispersion - 1
	if b < 0 {
		_, chance := law.Binomial()
		b = -chance
	}
	for r, cumulant := 0, law.Mean; r < powers && cumulant != 0; r, cumulant = r+1, cumulant*float64(r+1)*b {
		later := step
		for k := range stay.kept {
			later++
			if later == len(counts) {
				later = 0
			}
			counts[later][r] += cumulant * stay.kept[k][r]
		}
	}
}

// stirling has the numbers of the second kind, which turn factorial cumulants into ordinary ones.
var stirling = [powers]cumulants{{1}, {1, 1}, {1, 3, 1}, {1, 7, 6, 1}, {1, 15, 25, 10, 1}}

// momentsAbout gives E (Y − centre)ʳ for a count Y with these factorial cumulants.
func (factorial cumulants) momentsAbout(centre float64) [powers]float64 {
	var ordinary cumulants
	for r := range ordinary {
		ordinary[r] = floats.Dot(stirling[r][:], factorial[:])
	}
	ordinary[0] -= centre
	moments := [powers + 1]float64{1}
	for r := 1; r <= powers; r++ {
		for j := range r {
			moments[r] += float64(combin.Binomial(r-1, j)) * ordinary[j] * moments[r-1-j]
		}
	}
	return [powers]float64(moments[1:])
}
