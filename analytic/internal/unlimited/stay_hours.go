package unlimited

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

// hoursStay is a stay S that is a length of time. Times are in hours.
type hoursStay struct {
	shares [daysPerWeek][hoursPerDay]float64 // of a weekday's arrivals, from its last hour to its first
	// excess is E (S − t)⁺, the integral of P(S > s) from t on.
	excess func(t float64) float64
	// smoothFrom is the time from which P(S > s) has no kink or jump.
	smoothFrom float64
	// staying[j] is the chance of still being in a bed, for one who came between j
	// and j + 1 hours ago. It grows as it is needed.
	staying []float64
	// folded is the same, summed over cycles, from a day before the horizon.
	folded []float64
}

func newHoursStay(s scenarios.Stream) *hoursStay {
	h := &hoursStay{}
	for weekday := range h.shares {
		h.shares[weekday] = s.ArrivalShares(weekday)
		slices.Reverse(h.shares[weekday][:])
	}
	switch mean := s.MeanStayHours; {
	case s.StayHoursWeights != nil:
		h.excess, h.smoothFrom = histogramExcess(s.StayHoursShares()), float64(len(s.StayHoursWeights))
	case s.SDStayHours == nil:
		h.excess = func(t float64) float64 { return mean * math.Exp(-t/mean) }
	default:
		// A narrow lognormal law is as good as a jump, so its bulk must be past.
		h.excess, h.smoothFrom = lognormalExcess(mean, *s.SDStayHours), mean
	}
	return h
}

// histogramExcess is for a stay that is uniform within each hour. It is exact on whole hours.
func histogramExcess(shares []float64) func(float64) float64 {
	excess, longer := make([]float64, len(shares)+1), 0.0
	for k, share := range slices.Backward(shares) {
		excess[k], longer = excess[k+1]+longer+share/2, longer+share
	}
	return func(t float64) float64 { return excess[min(int(t), len(shares))] }
}

// lognormalExcess is for a lognormal stay, or a fixed one if sd is 0.
func lognormalExcess(mean, sd float64) func(float64) float64 {
	sigma := math.Sqrt(math.Log1p(sd / mean * sd / mean))
	if sigma == 0 {
		return func(t float64) float64 { return max(0, mean-t) }
	}
	return func(t float64) float64 {
		z := math.Log(mean/t)/sigma + sigma/2
		return mean*numeric.NormalCDF(z) - t*numeric.NormalCDF(z-sigma)
	}
}

// after is staying[j], worked out afresh.
func (h *hoursStay) after(j int) float64 {
	if chance := h.excess(float64(j)) - h.excess(float64(j+1)); chance > vanishingChance {
		return min(chance, 1)
	}
	return 0
}

// byCohort turns values by the hours since arrival into values by lag, from the
// lag first on. The values begin with the age of from hours.
func (h *hoursStay) byCohort(dst []float64, first, weekday, hour int, values []float64, from int) {
	for i := range dst {
		// The ages of a cohort span a day, but for today's, which is still coming.
		end := (first+i)*hoursPerDay + hour - from
		hours := min(hoursPerDay, end)
		dst[i] = floats.Dot(h.shares[weekday][hoursPerDay-hours:], values[end-hours:end])
	}
}

func (h *hoursStay) present(chances []float64, weekday, hour int) {
	for j := len(h.staying); j < len(chances)*hoursPerDay; j++ {
		h.staying = append(h.staying, h.after(j))
	}
	h.byCohort(chances, 0, weekday, hour, h.staying, 0)
}

// old takes the sum over cycles as an integral, by the midpoint rule with the
// first correction of Euler and Maclaurin.
func (h *hoursStay) old(sums []float64, horizon, weekday, hour int) {
	cycle, from := len(sums)*hoursPerDay, (horizon-1)*hoursPerDay
	if h.folded == nil {
		h.folded = make([]float64, cycle+hoursPerDay)
		for i, smooth := 0, h.smooth(horizon, len(sums)); smooth && i < len(h.folded); i++ {
			j := from + i
			h.folded[i] = h.excess(float64(j-cycle/2)+0.5)/float64(cycle) + (h.after(j)-h.after(j-cycle))/24
		}
	}
	h.byCohort(sums, horizon, weekday, hour, h.folded, from)
}

// smooth reports whether the rule of old may be used. If not, old leaves the old cohorts out.
func (h *hoursStay) smooth(horizon, cycle int) bool {
	return float64((horizon-1-2*cycle)*hoursPerDay) >= h.smoothFrom && h.smoothError(horizon, cycle) < h.omitted(horizon)
}

// omitted bounds the sum of the old cohorts' chances.
func (h *hoursStay) omitted(horizon int) float64 {
	return h.after((horizon-1)*hoursPerDay) + h.excess(float64((horizon-1)*hoursPerDay))/hoursPerDay
}

// smoothError bounds the error of that rule, over the lags of a cycle. Its next term
// is 17/5760 of a third difference, and that of taking each hour at its middle 1/24
// of the density. Both are taken where they are largest, and tripled.
func (h *hoursStay) smoothError(horizon, cycle int) float64 {
	at := func(cycles int) float64 { return h.after((horizon - 1 + cycles*cycle) * hoursPerDay) }
	third, hours := at(-2)-3*at(-1)+3*at(0)-at(1), float64(cycle*hoursPerDay)
	return 3 * float64(cycle) * (17*math.Abs(third)/5760 + (at(-2)-at(-1))/(24*hours*hours))
}

func (h *hoursStay) beyond(horizon, cycle int) (chance, sum, sumError float64) {
	chance, sum = h.after((horizon-1)*hoursPerDay), h.omitted(horizon)
	if h.smooth(horizon, cycle) {
		return chance, sum, h.smoothError(horizon, cycle)
	}
	return chance, sum, sum
}
