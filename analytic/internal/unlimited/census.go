package unlimited

import (
	"context"
	"fmt"
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"

	"github.com/wardsim/wardsim/analytic/internal/numeric"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// maxCounts is the most counts that a law may list: 340 MB for a week's hours.
	maxCounts = 250_000
	// maxWork is about half a minute, in multiplications.
	maxWork = 3e10
	// maxOldError is the L¹ error past which a law would be of no use, even with a warning.
	maxOldError = 1e-3
	instead     = "simulate the ward"
)

// Census gives the law of the number in beds at the start of each of a day's first
// hours, by weekday from Monday, and a bound on the L¹ error of each. With seasons a
// law covers all weeks of the year alike.
func Census(ctx context.Context, w scenarios.Ward, hours int, progress func(done float64)) (laws [daysPerWeek][]scenarios.Law, errorBound float64, err error) {
	var streams []*stream
	days, oldErrors := 0, 0.0
	for _, s := range w.AllStreams() {
		t := newStream(s, max(1, len(w.Streams)))
		streams, days, oldErrors = append(streams, t), max(days, len(t.days)), oldErrors+t.errorBound
	}
	if !(oldErrors <= maxOldError) {
		return laws, 0, numeric.Refusal(fmt.Sprintf("too many stays last over %d days, which is as far back as method unlimited looks", maxHorizon),
			"check the stays' unit, leave out arrival_dispersion, or "+instead)
	}
	for hour := range hours {
		progress(float64(hour) / float64(hours))
		s, err := spectrumAt(ctx, streams, days, hour, maxWork/float64(hours))
		if err != nil {
			return laws, 0, err
		}
		fft := fourier.NewFFT(s.period)
		for weekday := range laws {
			laws[weekday] = append(laws[weekday], s.law(weekday, fft))
		}
		errorBound = max(errorBound, oldErrors+s.errorBound(streams))
	}
	progress(1)
	return laws, errorBound, nil
}

// spectrumAt gives the spectrum at an hour of the day.
func spectrumAt(ctx context.Context, streams []*stream, days, hour int, allowedWork float64) (*spectrum, error) {
	for _, t := range streams {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		t.setHour(hour)
	}
	first, last := countRange(streams)
	if counts := last - first + 1; !(counts <= maxCounts) {
		return nil, numeric.Refusal(fmt.Sprintf("the number in beds spreads over %.3g counts, and method unlimited lists at most %d",
			counts, maxCounts), instead)
	}
	s := newSpectrum(days, int(first), int(last-first)+1, highestFrequency(streams))
	if excess := s.work(streams) / allowedWork; excess > 1 {
		return nil, numeric.Refusal(fmt.Sprintf("this ward would take method unlimited about %.0f times as long as it allows itself",
			math.Ceil(excess)), instead)
	}
	for _, t := range streams {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.add(t)
	}
	return s, nil
}

// errorBound is the L¹ error that the transform brings. By Parseval's identity, an
// error of at most ε in the characteristic function makes one of at most ε·√period.
func (s *spectrum) errorBound(streams []*stream) float64 {
	const (
		rounding = 4e-15 // relative, in a sum of logarithms
		ends     = 1e-12 // the mass that wraps around or is trimmed, on the count where it belongs and where it lands
	)
	mean := lists.Sum(streams, func(t *stream) float64 { return t.mostMean })
	epsilon := math.Exp(-ignoredLog) + 2*seriesError*float64(len(streams)) + rounding*mean*cmplx.Abs(s.u[len(s.u)-1])
	return ends + epsilon*math.Sqrt(float64(s.period))
}
