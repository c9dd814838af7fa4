package unlimited

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// oldError is the L¹ error that the old cohorts of one stream should bring.
	oldError = 1e-10
	// Past longHorizon lags, which a tail like a power can need, more would cost much
	// time for little. The streams then share longOldError, half of what is promised.
	longHorizon  = 2000
	longOldError = 5e-8
	// maxHorizon is the most lags that are followed one by one: 270 years. A
	// stream that needs more gets a larger error, which is reported.
	maxHorizon = 100_000
)

// arrivals is the number who come on one day. Once each has been kept with chance
// p, the logarithm of its generating function at z = 1 − u is
//
//	mean/c · ln(1 − c·p·u)
//
// A binomial law has its own chance as c, and a negative binomial one has 1 less
// its dispersion. The limit c → 0, which is −mean·p·u, is the Poisson law.
type arrivals struct{ mean, c float64 }

// stream holds the cohorts of one stream, as they stand at one hour of the day.
type stream struct {
	stay    stay
	days    []arrivals // of its cycle, from a Monday
	horizon int
	// busiest is the largest mean of a day, widest the largest |c|, and burst the
	// largest −c, or 0. No cohort's variance is over 1 + burst times its mean.
	busiest, widest, burst float64
	// errorBound is the L¹ error that comes of the old cohorts.
	errorBound float64

	// By the weekday of arrival and by lag, as in [stay]:
	present, old [daysPerWeek][]float64
	// These bound its number in beds over the days of its cycle.
	leastMean, mostMean, leastVariance float64
}

// newStream follows one of so many streams.
func newStream(s scenarios.Stream, streams int) *stream {
	t := &stream{stay: stayOf(s)}
	for _, mean := range s.ArrivalsByDay() {
		law := s.ArrivalCount(mean)
		a := arrivals{mean: mean, c: 1 - law.Dispersion}
		if law.Dispersion < 1 {
			_, a.c = law.Binomial()
		}
		t.days = append(t.days, a)
		t.busiest, t.widest, t.burst = max(t.busiest, mean), max(t.widest, math.Abs(a.c)), max(t.burst, -a.c)
	}
	for t.horizon = daysPerWeek; ; t.horizon += t.horizon / 4 {
		// The old cohorts count as Poisson, which by Le Cam's inequality is off by at
		// most 2·Σ mean·|c|·p². An error in their mean adds at most twice itself.
		chance, sum, sumError := t.stay.beyond(t.horizon, len(t.days))
		t.errorBound = 2 * t.busiest * (t.widest*chance*sum + sumError)
		withinShare := t.horizon >= longHorizon && t.errorBound <= longOldError/float64(streams)
		if t.errorBound <= oldError || withinShare || t.horizon >= maxHorizon {
			break
		}
	}
	for weekday := range daysPerWeek {
		t.present[weekday], t.old[weekday] = make([]float64, t.horizon), make([]float64, len(t.days))
	}
	return t
}

func (t *stream) setHour(hour int) {
	for weekday := range daysPerWeek {
		t.stay.present(t.present[weekday], weekday, hour)
		t.stay.old(t.old[weekday], t.horizon, weekday, hour)
	}
	sums := t.powerSums(2, math.Inf(1), 1, 0)
	means, variances := sums[0], floats.SubTo(sums[1], sums[0], sums[1])
	t.leastMean, t.mostMean, t.leastVariance = floats.Min(means), floats.Max(means), max(0, floats.Min(variances))
}

// powerSums gives, for m from 1 to powers and for each day of the cycle, the sum of
// mean·p·(c·p)^(m−1) over that day's cohorts, but for those whose p is above most.
// A cohort is left out of the later sums once p·(p·scale)^(m−1) is below least.
func (t *stream) powerSums(powers int, most, scale, least float64) [][]float64 {
	cycle := len(t.days)
	// byLag[m−1][weekday] has the powers of p, with lags taken modulo the cycle.
	byLag := make([][daysPerWeek][]float64, powers)
	add := func(m, weekday, lag int, x float64) {
		row := &byLag[m][weekday]
		for len(*row) <= lag {
			*row = append(*row, 0)
		}
		(*row)[lag] += x
	}
	for weekday := range daysPerWeek {
		for lag, p := range t.present[weekday] {
			folded := lag % cycle
			for m, power, size := 0, p, p; p <= most && m < powers && size > least; m++ {
				add(m, weekday, folded, power)
				power, size = power*p, size*p*scale
			}
		}
		for i, sum := range t.old[weekday] {
			if sum != 0 {
				add(0, weekday, (t.horizon+i)%cycle, sum)
			}
		}
	}
	sums := lists.Make(powers, func(int) []float64 { return make([]float64, cycle) })
	for day, a := range t.days {
		for m, weight := 0, a.mean; m < powers && weight != 0; m, weight = m+1, weight*a.c {
			addAround(sums[m], day, weight, byLag[m][day%daysPerWeek])
		}
	}
	return sums
}

// addAround adds scale times src to dst from an offset on, and goes on at the
// start of dst when it comes to the end.
func addAround(dst []float64, offset int, scale float64, src []float64) {
	n := min(len(src), len(dst)-offset)
	floats.AddScaled(dst[offset:offset+n], scale, src[:n])
	floats.AddScaled(dst[:len(src)-n], scale, src[n:])
}
