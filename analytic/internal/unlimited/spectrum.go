package unlimited

import (
	"math"
	"math/cmplx"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic/internal/lattice"
	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// seriesRadius is the largest |c·p·u| for which a cohort's logarithm is expanded
	// in powers of u. All such cohorts then cost no more than one.
	seriesRadius = 1.0 / 3
	// seriesError is the most that is left out of a stream's series: once by
	// ending it, and once by dropping cohorts from its later terms.
	seriesError = 1e-13
	// logWork is the cost of a complex logarithm or exponential, in multiplications.
	logWork = 50
)

// spectrum holds the logarithm of the census's characteristic function, at one hour
// of each day of the ward's cycle, for the frequencies 2πk/period.
type spectrum struct {
	first, period int          // the census lies among so many counts, from first on
	u             []complex128 // 1 − exp(iω) at each frequency that matters
	// powerSums are those of [stream.powerSums], over all streams.
	powerSums [][]float64
	// logs has the cohorts that are not in those sums: day by day, and frequency by
	// frequency, the real and then the imaginary part. It is nil if there are none.
	logs []float64
	days int
}

func newSpectrum(days, first, counts int, highest float64) *spectrum {
	// Multiples of an eighth of a power of two are quick to transform.
	unit := max(2, lattice.PowerOfTwoFrom(counts)/8)
	s := &spectrum{first: first, period: (counts + unit - 1) / unit * unit, days: days}
	s.u = make([]complex128, min(s.period/2, int(highest*float64(s.period)/(2*math.Pi))+1)+1)
	for k := range s.u {
		sin, cos := math.Sincos(math.Pi * float64(k) / float64(s.period))
		s.u[k] = complex(2*sin*sin, -2*sin*cos)
	}
	return s
}

// scale is the largest |c·u| of a stream. Cohorts with p up to seriesRadius/scale go
// into the series, and the recent ones, whose p is more, do not.
func (s *spectrum) scale(t *stream) float64 { return t.widest * cmplx.Abs(s.u[len(s.u)-1]) }

// work estimates the multiplications that the streams will take.
func (s *spectrum) work(streams []*stream) float64 {
	logs := s.days
	for _, t := range streams {
		recent := 0
		for recent < t.horizon-1 && t.present[0][recent+1]*s.scale(t) > seriesRadius {
			recent++
		}
		for day, a := range t.days {
			if day < daysPerWeek || a.c != t.days[day-daysPerWeek].c {
				logs += recent
			}
		}
		logs += 2 * len(t.days) * min(recent, len(t.days)) / logWork
	}
	return float64(logs) * logWork * float64(len(s.u))
}

// add brings in a stream.
func (s *spectrum) add(t *stream) {
	scale, powers := s.scale(t), 1
	// As |u| ≤ 2, the terms after number m are at most 3·mean·ratioᵐ in all.
	for left := 3 * t.mostMean * min(scale, seriesRadius); left > seriesError; powers++ {
		left *= min(scale, seriesRadius)
	}
	least := seriesError / (3 * t.busiest * float64(t.horizon))
	for m, sums := range t.powerSums(powers, seriesRadius/scale, scale, least) {
		if m == len(s.powerSums) {
			s.powerSums = append(s.powerSums, make([]float64, s.days))
		}
		addRepeated(s.powerSums[m], sums)
	}
	if scale > seriesRadius {
		if s.logs == nil {
			s.logs = make([]float64, s.days*2*len(s.u))
		}
		if len(t.days) == s.days {
			s.addRecent(s.logs, t)
			return
		}
		week := make([]float64, len(t.days)*2*len(s.u))
		s.addRecent(week, t)
		addRepeated(s.logs, week)
	}
}

// addRepeated adds a short cycle to a long one.
func addRepeated(long, short []float64) {
	for part := range slices.Chunk(long, len(short)) {
		floats.Add(part, short)
	}
}

// addRecent adds the logarithms of a stream's recent cohorts, for the days of its
// own cycle. Days of one weekday and one c share them but for a factor.
func (s *spectrum) addRecent(logs []float64, t *stream) {
	var byLag []float64
	for weekday := range daysPerWeek {
		c := 0.0
		for day := weekday; day < len(t.days); day += daysPerWeek {
			if a := t.days[day]; a.mean > 0 {
				if a.c != c {
					c, byLag = a.c, s.recentLogs(byLag[:0], t, weekday, a.c)
				}
				addAround(logs, day*2*len(s.u), a.mean/c, byLag)
			}
		}
	}
}

// recentLogs appends ln(1 − c·p·u) by lag, modulo the cycle, and by frequency.
func (s *spectrum) recentLogs(logs []float64, t *stream, weekday int, c float64) []float64 {
	most := seriesRadius / s.scale(t)
	for lag, p := range t.present[weekday] {
		if p <= most {
			continue
		}
		at := lag % len(t.days) * 2 * len(s.u)
		logs = append(logs, make([]float64, max(0, at+2*len(s.u)-len(logs)))...)
		for k, u := range s.u {
			re, im := -c*p*real(u), -c*p*imag(u)
			logs[at+2*k] += logSize(re, im)
			logs[at+2*k+1] += math.Atan2(im, 1+re)
		}
	}
	return logs
}

// logSize is ln |1 + re + i·im|, with no cancellation near 1 or near 0. It stays
// finite where it should be ln 0, as for a fair coin at ω = π.
func logSize(re, im float64) float64 {
	if change := re*(2+re) + im*im; change > -0.5 {
		return math.Log1p(change) / 2
	}
	return math.Log(max((1+re)*(1+re)+im*im, vanishingChance)) / 2
}

// law gives the census on a weekday, over all weeks of the cycle alike.
func (s *spectrum) law(weekday int, fft *fourier.FFT) scenarios.Law {
	// Rounding leaves noise of about 1e-16 on each count, which would keep a law wide.
	const noise = 1e-13
	mixture, series := make([]complex128, s.period/2+1), make([]float64, len(s.powerSums))
	for day := weekday; day < s.days; day += daysPerWeek {
		for m, sums := range s.powerSums {
			series[m] = -sums[day] / float64(m+1)
		}
		for k, u := range s.u {
			log := u * numeric.PolynomialAt(series, u)
			if s.logs != nil {
				at := 2 * (day*len(s.u) + k)
				log += complex(s.logs[at], s.logs[at+1])
			}
			if real(log) < -ignoredLog {
				break // every cohort's factor shrinks as the frequency rises
			}
			mixture[k] += cmplx.Exp(cmplx.Conj(log))
		}
	}
	wrapped := fft.Sequence(nil, mixture) // count n is at n modulo the period
	floats.Scale(1/real(mixture[0])/float64(s.period), wrapped)
	start := s.first % s.period
	law := lattice.Trimmed(lattice.Weights{First: s.first, PMF: slices.Concat(wrapped[start:], wrapped[:start])}, noise)
	return lattice.Normalized(law)
}
