package direct

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/stat/distuv"
)

// normalExcess takes Z, given X, as normal with the mean M and the variance V that
// it has in [exactExcess]. Then P(Z ≥ 0) is Φ((M + ½)/√V).
type normalExcess struct {
	law    lattice
	beds   float64
	budget *Budget
	// mus are the chances of discharge from today on, for a week.
	mus            [daysPerWeek]float64
	dischargeTimes *Profile
}

// certain is the number of standard deviations past which Φ is 0 or 1, to 1e-10.
const certain = 6.4

func newNormalExcess(w Ward, weekday int, law lattice, budget *Budget) normalExcess {
	z := normalExcess{law: law, beds: float64(w.Beds), budget: budget, dischargeTimes: w.day(weekday).dischargeTimes}
	for k := range z.mus {
		z.mus[k] = w.day(weekday + k).mu
	}
	return z
}

// moments are M and V.
type moments struct{ mean, variance float64 }

func (m moments) lessBinomial(trials, chance float64) moments {
	return moments{m.mean - trials*chance, m.variance + trials*chance*(1-chance)}
}

func (m moments) waiting() float64 {
	if gap := m.mean + 0.5; gap*gap >= certain*certain*m.variance {
		return Indicator(gap > 0)
	}
	return phi((m.mean + 0.5) / math.Sqrt(m.variance))
}

// phiSteps is the number of entries of phiTable to a standard deviation.
const phiSteps = 128

// phiTable has Φ and its density at equal steps, from −certain to past certain.
var phiTable = sync.OnceValue(func() (table [][2]float64) {
	for z := -certain; z < certain+2.0/phiSteps; z += 1.0 / phiSteps {
		table = append(table, [2]float64{distuv.UnitNormal.CDF(z), distuv.UnitNormal.Prob(z)})
	}
	return table
})

// phi is Φ within ±certain, to 1e-10, by Taylor's series about the nearest entry. The
// mean waits need it tens of millions of times.
func phi(z float64) float64 {
	i := int((z+certain)*phiSteps + 0.5)
	entry, node := phiTable()[i], float64(i)/phiSteps-certain
	h := z - node
	return entry[0] + entry[1]*h*(1-h*(node/2-h*(node*node-1)/6))
}

// overDays averages over X the sum of f over the days from first to last, each at the
// hour by which the given share of its discharges is due. It ends a sum on the day when nobody can be waiting.
func (z normalExcess) overDays(arrivals, due float64, first, last int, f func(moments) float64) float64 {
	const negligible = 1e-12 // a count's probability
	total := 0.0
	for i, p := range z.law.PMF {
		if p < negligible {
			continue
		}
		n := float64(z.law.First + i)
		midnight, inBeds := moments{n + arrivals - z.beds, arrivals}, min(n, z.beds)
		for k := 0; k <= last; k++ {
			if !z.budget.spend(erfCost) {
				return math.NaN()
			}
			mu := z.mus[k%daysPerWeek]
			if k >= first {
				total += p * f(midnight.lessBinomial(inBeds, mu*due))
			}
			midnight, inBeds = midnight.lessBinomial(inBeds, mu), z.beds
			// The margin of a few patients is for a variance that is still to grow.
			if gap := midnight.mean + certain*certain/2; gap < 0 && gap*gap > certain*certain*midnight.variance {
				break
			}
		}
	}
	return total
}

func (z normalExcess) queue(arrivals, hour float64) float64 {
	return z.overDays(arrivals, z.dischargeTimes.CDF(hour), 0, 0, func(m moments) float64 {
		if m.variance == 0 {
			return max(0, m.mean)
		}
		sd := math.Sqrt(m.variance)
		return m.mean*distuv.UnitNormal.CDF(m.mean/sd) + sd*distuv.UnitNormal.Prob(m.mean/sd)
	})
}

func (z normalExcess) waiting(arrivals float64, days int, hour float64) float64 {
	return z.overDays(arrivals, z.dischargeTimes.CDF(hour), days, days, moments.waiting)
}

// waitingLater depends on the hour only through the share of discharges that is due,
// and smoothly, so a few values of that serve for the whole day.
func (z normalExcess) waitingLater(arrivals float64) func(hour float64) float64 {
	byShare := interpolant(func(due float64) float64 { return z.overDays(arrivals, due, 1, math.MaxInt, moments.waiting) }, waitTolerance)
	return func(hour float64) float64 { return byShare(z.dischargeTimes.CDF(hour)) }
}
