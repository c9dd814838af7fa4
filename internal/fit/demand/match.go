package demand

import (
	"context"
	"math"

	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// MostFactor is the most by which demand is taken to exceed admissions. Past it
	// the census hardly responds, so the export could not tell one value from another.
	MostFactor = 4.0
	// FlatFactor is that past which a loss system has under one bed empty. The hours that
	// a real ward takes to refill a bed then weigh as much as its demand does.
	FlatFactor = 2.0

	// The search is the secant method on the logarithms of the factor and of the mean
	// number of empty beds. It ends on a step under lastStep, which is about a run's
	// noise, or after mostRuns. Only a step of slopeStep or more stands clear of that
	// noise and gives a slope.
	lastStep, slopeStep, longestStep = 0.01, 0.04, 0.5
	mostRuns                         = 8
	// flattestSlope is that of a ward whose empty beds are those being turned over.
	// In a very full loss system it is −1.
	flattestSlope = -0.2
	// fewestEmpty keeps the logarithm finite for a ward that is always full.
	fewestEmpty = 1e-4
)

// Match is the demand with which a ward is as full as the observed one.
type Match struct {
	Beds int
	// Factor is demand over admissions, from 1 to [MostFactor]. LogError is the
	// standard error of its logarithm that comes from the noise in the two censuses.
	Factor, LogError float64
	// Distance is between the two censuses, in beds.
	Distance float64
}

// Match takes a ward whose arrivals are the admissions, and whose beds are more than
// the mean of the observed census.
func (s Simulator) Match(ctx context.Context, w scenarios.Ward, observed occupancy.Record) (Match, error) {
	law := observed.Law()
	empty := max(fewestEmpty, float64(w.Beds)-occupancy.Mean(law))
	m, slope := Match{Beds: w.Beds}, flattestSlope
	// A full loss system with e empty beds has a demand of under 1 + 1/e times its admissions.
	x := math.Log1p(1 / (1 + empty))
	var lastX, lastGap float64
	for run := range mostRuns {
		week, err := s.Census(ctx, Scaled(w, math.Exp(x)))
		if err != nil {
			return Match{}, err
		}
		model := observed.Pool(week)
		gap := math.Log(max(fewestEmpty, float64(w.Beds)-occupancy.Mean(model)) / empty)
		if run > 0 && math.Abs(x-lastX) >= slopeStep/2 {
			slope = min(flattestSlope, (gap-lastGap)/(x-lastX))
		}
		step := -gap / slope
		if run == 0 { // the slope is not known yet
			step = math.Copysign(max(slopeStep, math.Abs(gap)/(1+empty)), gap)
		}
		lastX, lastGap = x, gap
		x = min(max(0, x+min(max(step, -longestStep), longestStep)), math.Log(MostFactor))
		m.Distance = occupancy.Distance(law, model)
		if run > 0 && math.Abs(x-lastX) < lastStep {
			break
		}
	}
	censusError, _ := observed.MeanError()
	m.Factor = math.Exp(x)
	m.LogError = censusError / empty / -slope * math.Sqrt(1+float64(observed.Days())/s.days(w))
	return m, nil
}
