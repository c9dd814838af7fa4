package direct

import (
	"math"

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

func newNormalExcess(w Ward, weekday int, law lattice, budget *Budget) *normalExcess {
	z := &normalExcess{law: law, beds: float64(w.Beds), budget: budget, dischargeTimes: w.day(weekday).dischargeTimes}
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

// phiSteps is the number of entries of phiTable to a standard deviation.
const phiSteps = 128

// phiTable has Φ and its density at equal steps, from −certain to past certain.
var phiTable = func() (table [][2]float64) {
	for z := -certain; z < certain+2.0/phiSteps; z += 1.0 / phiSteps {
		table = append(table, [2]float64{distuv.UnitNormal.CDF(z), distuv.UnitNormal.Prob(z)})
	}
	return table
}()

// phi is Φ within ±certain, to 1e-10, by Taylor's series about the nearest entry. The
// mean waits need it tens of millions of times.
func phi(z float64) float64 {
	i := int((z+certain)*phiSteps + 0.5)
	entry, node := &phiTable[i], float64(i)/phiSteps-certain
	h := z - node
	return entry[0] + entry[1]*h*(1-h*(node/2-h*(node*node-1)*(1.0/6)))
}

// negligibleCount is the probability below which a midnight count is passed over.
const negligibleCount = 1e-12

// overDays averages over X the sum of P(Z ≥ 0) over the days from first to last, each at the
// hour by which the given share of its discharges is due. It ends a sum on the day when nobody can be waiting.
// This is the package's hottest loop, so it makes no calls that cannot be inlined.
func (z *normalExcess) overDays(arrivals, due float64, first, last int) float64 {
	total, terms, affordable := 0.0, 0, int(min(*z.budget/erfCost, math.MaxInt32))
	for i, p := range z.law.PMF {
		if p < negligibleCount {
			continue
		}
		n := float64(z.law.First + i)
		midnight, inBeds, sum := moments{n + arrivals - z.beds, arrivals}, float64(min(z.law.First+i, int(z.beds))), 0.0
		for k := 0; k <= last && terms <= affordable; k++ {
			terms++
			mu := z.mus[uint(k)%daysPerWeek]
			if k >= first {
				m := midnight.lessBinomial(inBeds, mu*due)
				if gap := m.mean + 0.5; gap*gap < certain*certain*m.variance {
					sum += phi(gap / math.Sqrt(m.variance))
				} else if gap > 0 {
					sum++
				}
			}
			midnight, inBeds = midnight.lessBinomial(inBeds, mu), z.beds
			// The margin of a few patients is for a variance that is still to grow.
			if gap := midnight.mean + certain*certain/2; gap < 0 && gap*gap > certain*certain*midnight.variance {
				break
			}
		}
		total += p * sum
	}
	if !z.budget.spend(terms*erfCost) || terms > affordable {
		return math.NaN()
	}
	return total
}

func (z *normalExcess) queue(arrivals, hour float64) (total float64) {
	chance := z.mus[0] * z.dischargeTimes.CDF(hour)
	for i, p := range z.law.PMF {
		if p < negligibleCount {
			continue
		}
		if !z.budget.spend(erfCost) {
			return math.NaN()
		}
		n := float64(z.law.First + i)
		m := moments{n + arrivals - z.beds, arrivals}.lessBinomial(min(n, z.beds), chance)
		if sd := math.Sqrt(m.variance); sd == 0 {
			total += p * max(0, m.mean)
		} else {
			total += p * (m.mean*distuv.UnitNormal.CDF(m.mean/sd) + sd*distuv.UnitNormal.Prob(m.mean/sd))
		}
	}
	return total
}

func (z *normalExcess) waiting(arrivals float64, days int, hour float64) float64 {
	return z.overDays(arrivals, z.dischargeTimes.CDF(hour), days, days)
}

// waitingLater depends on the hour only through the share of discharges that is due,
// and smoothly, so a few values of that serve for the whole day.
func (z *normalExcess) waitingLater(arrivals float64) func(hour float64) float64 {
	byShare := interpolant(func(due float64) float64 { return z.overDays(arrivals, due, 1, math.MaxInt) }, waitTolerance)
	return func(hour float64) float64 { return byShare(z.dischargeTimes.CDF(hour)) }
}
