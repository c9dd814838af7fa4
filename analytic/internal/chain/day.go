package chain

import (
	"slices"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

// Day takes the count from one midnight to the next:
//
//	X′ = X + Poisson(Λ) − Binomial(min(X, N), μ)
type Day struct {
	Beds     int
	Arrivals float64
	Mu       float64
}

// DaysOf gives the days after which a ward repeats itself: one, or seven from Monday.
func DaysOf(w scenarios.Ward) []Day {
	rates, mu := w.ArrivalsByWeekday(), slices.Repeat([]float64{1 / w.MeanLOSDays}, scenarios.DaysPerWeek)
	if w.WeekdayDischarges != nil {
		mu = w.AllStreams()[0].DischargeChances()[0][:]
	}
	days := lists.Make(len(rates), func(i int) Day { return Day{Beds: w.Beds, Arrivals: rates[i], Mu: mu[i]} })
	if !w.Weekly() {
		return days[:1]
	}
	return days
}

func (d Day) inBeds(count float64) float64 { return min(count, float64(d.Beds)) }

// mean is E(X′ | X = count).
func (d Day) mean(count float64) float64 { return count + d.Arrivals - d.Mu*d.inBeds(count) }

// Variance is Var(X′ | X = count).
func (d Day) Variance(count float64) float64 { return d.Arrivals + d.inBeds(count)*d.Mu*(1-d.Mu) }

// Drift is the mean change over the day in a full ward.
func (d Day) Drift() float64 { return d.Arrivals - d.Mu*float64(d.Beds) }

// FullVariance is the variance of that change.
func (d Day) FullVariance() float64 { return d.Variance(float64(d.Beds)) }

// Step gives the law of X′ from that of X.
func (d Day) Step(l lattice.Weights) lattice.Weights { return lattice.Tidied(d.Carry(l)) }

// Carry is [Day.Step] as a linear map, for weights of either sign.
func (d Day) Carry(l lattice.Weights) lattice.Weights {
	free, full := lattice.SplitAt(l, d.Beds)
	stayers := lattice.Blend(1, lattice.Thin(free, 1-d.Mu), lattice.Convolve(full, lattice.Negated(lattice.Binomial(d.Beds, d.Mu))))
	return lattice.Convolve(stayers, lattice.Poisson(d.Arrivals))
}
