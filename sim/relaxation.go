package sim

import (
	"math"

	"github.com/wardsim/wardsim/internal/ward/runlength"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
	"github.com/wardsim/wardsim/sim/internal/variate"
)

// RelaxationDays estimates how long the ward takes to forget its past by a
// factor of e. It errs on the long side, and is +Inf for a ward that
// [scenarios.Ward.Check] rejects or that no mode can simulate.
//
// It is the sum of the time in which the beds turn over, the time in which a
// queue drains, and a week if the arrivals follow one. The queue's time is that
// of a single server as fast as all the beds, 1/(√(Nμ) − √Λ)², scaled by
// (1 + c²)/2 for stays with a coefficient of variation c.
//
// A general ward has the same three terms, for all its streams together. Its
// queue's time allows for the dispersion of arrivals, for the busiest season, and
// for those who leave the queue to be placed elsewhere.
func RelaxationDays(w scenarios.Ward) float64 {
	m, err := newModel(w, Settings{})
	if err != nil {
		return math.Inf(1)
	}
	return m.relaxationDays
}

// mixing says how slowly a ward forgets its past.
type mixing struct {
	relaxationDays float64
	// honestDays is the shortest run with honest intervals.
	honestDays float64
}

// warmupDays is the automatic warm-up of one replication.
func (m mixing) warmupDays() float64 { return math.Ceil(runlength.Warmup * m.relaxationDays) }

// simpleMixing is that of a ward that [Original] honours.
func simpleMixing(w scenarios.Ward) mixing {
	days := turnoverDays(w) + queueDays(float64(w.Beds)/w.MeanLOSDays, w.ArrivalsPerDay, 1+stayVariation(w))
	if w.Weekly() {
		days += scenarios.DaysPerWeek
	}
	honest := runlength.Honest * days
	if w.LOSWeights != nil {
		honest = max(honest, longStayDays(stayMoment(w, 2), stayMoment(w, 4), w.ArrivalsPerDay))
	}
	return mixing{days, roundUp(honest)}
}

// queueDays is the relaxation time of a single server's queue, given its rates of
// service and arrival and the sum of their squared coefficients of variation.
func queueDays(service, arrivals, variation float64) float64 {
	gap := math.Sqrt(service) - math.Sqrt(arrivals)
	return variation / 2 / (gap * gap)
}

// longStayDays is the run that meets enough long stays, given the mean square and
// fourth power of a stay. A queue grows with that square. Where a few long stays
// make most of it, nothing in a shorter run would show what it had missed.
func longStayDays(square, fourth, arrivalsPerDay float64) float64 {
	return output.HonestEvents * fourth / (square * square) / arrivalsPerDay
}

// stayVariation is c², the variance of a stay over its squared mean.
func stayVariation(w scenarios.Ward) float64 {
	if w.LOSWeights == nil {
		return 1 - 1/w.MeanLOSDays
	}
	return stayMoment(w, 2) - 1
}

// stayMoment is the mean power of a stay over its mean, for a ward with LOSWeights.
func stayMoment(w scenarios.Ward, power float64) (moment float64) {
	for i, share := range w.LOSShares() {
		moment += share * math.Pow(float64(i+1)/w.MeanLOSDays, power)
	}
	return moment
}

// turnoverDays is the least τ, no less than the mean stay, such that at most
// e^(1 − t/τ) of those in a bed are still there t days later. A few very long
// stays make it much longer than the mean.
func turnoverDays(w scenarios.Ward) float64 {
	days := w.MeanLOSDays
	if w.LOSWeights != nil {
		for t, still := range variate.TailSums(variate.TailSums(w.LOSShares())) {
			days = max(days, float64(t)/(1-math.Log(still)))
		}
	}
	return days
}

// roundUp rounds a number of days up to a whole number with two leading digits.
func roundUp(days float64) float64 {
	unit := math.Pow10(max(0, int(math.Log10(max(1, days)))-1))
	return math.Ceil(days/unit) * unit
}
