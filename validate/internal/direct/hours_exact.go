package direct

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// exactExcess takes the arrivals as Poisson and the discharges as binomial: from
// min(X, N) beds on the first day, and from all N on later days, since the ward
// stays full while anyone waits. Its lattices are laws of X − D.
type exactExcess struct {
	beds   int
	budget *Budget
	// present is the law at one moment, and presentLater its sum over all later days.
	present      func(moment) lattice
	presentLater func(hour float64) lattice
	// fills gives P(y + A ≥ N) for each y up to N, from the mean of A.
	fills func(arrivals float64) lattice
}

type moment struct {
	days int
	hour float64
}

func newExactExcess(w Ward, weekday int, law lattice, budget *Budget) exactExcess {
	today := w.day(weekday)
	lowest := w.Beds - poisson(today.arrivals).pmf().last() // a day's arrivals cannot fill a ward with fewer
	// during takes off the discharges of day k up to an hour, from the law at its midnight.
	during := func(k int, y lattice, hour float64) lattice {
		chance := w.day(weekday+k).mu * today.dischargeTimes.CDF(hour)
		if k == 0 {
			return afterDischarges(y.from(lowest), w.Beds, chance, budget).from(lowest)
		}
		return lessBinomial(y, w.Beds, chance, budget).from(lowest)
	}
	// midnights visits the law at each midnight, until nobody can be waiting.
	midnights := func(visit func(k int, y lattice) (more bool)) {
		for k, y := 0, law; floats.Sum(y.PMF) > tailCut && visit(k, y); k++ {
			y = during(k, y, hoursPerDay)
		}
	}
	atMidnight := memoized(func(day int) (found lattice) {
		midnights(func(k int, y lattice) bool {
			if k == day {
				found = y
			}
			return k < day
		})
		return found
	})
	// Later days that fall on the same weekday have the same discharges, so their
	// midnight laws can be added first.
	laterMidnights := memoized(func(period int) []lattice {
		sums := make([]lattice, period)
		midnights(func(k int, y lattice) bool {
			if k > 0 {
				sums[(k-1)%period].add(1, y, 0)
			}
			return true
		})
		return sums
	})
	return exactExcess{
		beds: w.Beds, budget: budget,
		present: memoized(func(at moment) lattice { return during(at.days, atMidnight(at.days), at.hour) }),
		presentLater: memoized(func(hour float64) (sum lattice) {
			for i, y := range laterMidnights(w.period()) {
				sum.add(1, during(i+1, y, hour), 0)
			}
			return sum
		}),
		fills: memoized(func(arrivals float64) lattice {
			atLeast, chances := poisson(arrivals).pmf().survival(), lattice{First: lowest}
			for y := lowest; y <= w.Beds && budget.spend(divisionCost); y++ {
				chances.PMF = append(chances.PMF, atLeast(w.Beds-y))
			}
			return chances
		}),
	}
}

func (z exactExcess) queue(arrivals, hour float64) float64 {
	count := convolve(z.present(moment{0, hour}), poisson(arrivals).pmf(), z.budget)
	return count.sum(func(n float64) float64 { return max(0, n-float64(z.beds)) })
}

func (z exactExcess) waiting(arrivals float64, days int, hour float64) float64 {
	return z.full(z.present(moment{days, hour}), arrivals)
}

func (z exactExcess) waitingLater(arrivals float64) func(hour float64) float64 {
	return func(hour float64) float64 { return z.full(z.presentLater(hour), arrivals) }
}

// full is P(Y + A ≥ N).
func (z exactExcess) full(y lattice, arrivals float64) float64 {
	fills := z.fills(arrivals)
	if !z.budget.spend(len(y.PMF)) {
		return math.NaN()
	}
	short := y.PMF[:len(y.PMF)-len(y.from(z.beds).PMF)]
	return floats.Sum(y.PMF[len(short):]) + floats.Dot(short, fills.from(y.First).PMF[:len(short)])
}
