package direct

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// day is one day of a ward with one stream, Poisson arrivals and geometric stays.
type day struct {
	beds                         int
	arrivals, mu                 float64 // Λ and μ
	arrivalTimes, dischargeTimes *Profile
}

func (w Ward) day(number int) day {
	s, weekday := &w.Streams[0], number%daysPerWeek
	return day{w.Beds, s.Rates[weekday], s.InMidnights.chance(1, weekday), &s.ArrivalTimes[weekday], &s.InMidnights.DischargeTimes}
}

// period is the number of days after which the ward repeats itself.
func (w Ward) period() int {
	if w.Weekly {
		return daysPerWeek
	}
	return 1
}

// afterDischarges is the law of X − Binomial(min(X, N), chance).
func afterDischarges(x lattice, beds int, chance float64, budget *Budget) lattice {
	left := lessBinomial(x.from(beds), beds, chance, budget)
	for n := x.First; n <= min(x.last(), beds-1) && !budget.spent(); n++ {
		stayers := binomial(n, 1-chance).pmf()
		budget.spend(2 * divisionCost * len(stayers.PMF))
		left.add(x.at(n), stayers, 0)
	}
	return left
}

// lessBinomial is the law of X − Binomial(trials, chance).
func lessBinomial(x lattice, trials int, chance float64, budget *Budget) lattice {
	return convolve(x, binomial(trials, chance).pmf().negated(), budget)
}

// Step takes the law of the count at the midnight that begins a weekday to that
// of the next: X′ = X + Poisson(Λ) − Binomial(min(X, N), μ). The ward must be one
// that method exact honours. It reports false if the budget does not suffice.
func (w Ward) Step(law scenarios.Law, weekday int, budget Budget) (scenarios.Law, bool) {
	d := w.day(weekday)
	next := convolve(afterDischarges(lattice(law), d.beds, d.mu, &budget), poisson(d.arrivals).pmf(), &budget)
	return scenarios.Law(next), !budget.spent()
}

// CDF is P(X ≤ n) for a law of counts.
type CDF func(n int) float64

// Distances gives the L¹ distance and Kolmogorov's from a law to the one with
// this distribution function.
func (f CDF) Distances(law scenarios.Law) (l1, kolmogorov float64) {
	below, cumulative := f(law.First-1), 0.0
	l1, kolmogorov = below, below
	for i, p := range law.PMF {
		upTo := f(law.First + i)
		cumulative += p
		l1, kolmogorov = l1+math.Abs(upTo-below-p), max(kolmogorov, math.Abs(upTo-cumulative))
		below = upTo
	}
	return l1 + math.Abs(1-below), kolmogorov
}

// CDFOf gives a law's distribution function.
func CDFOf(law scenarios.Law) CDF {
	atMost := lattice(law).negated().survival()
	return func(n int) float64 { return atMost(-n) }
}
