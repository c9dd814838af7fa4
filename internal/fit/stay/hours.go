package stay

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// The day is parted into at most mostBands by the hour of arrival, each with
	// fewestInBand stays, where the mean lengths differ by materialLength.
	mostBands, fewestInBand = 4, 30
	materialLength          = 0.15
	// Weights for whole hours are too coarse for a mean under shortestWeighed hours, and
	// too many for a stay of longestWeighed. A mean and an SD then serve.
	shortestWeighed, longestWeighed = 2, 1000
	// fewestWeighed stays give weights whose mean is good to about 20%.
	fewestWeighed = 100
)

// hoursOf is a stay's length. Stamps that are a minute apart at most count as half of one.
func hoursOf(s export.Stay) float64 {
	return max(0.5, float64(s.Discharged-s.Admitted)) / stamp.MinutesPerHour
}

// Lengths sums the lengths of stays, and their squares, by the hour of arrival.
type Lengths struct {
	stays               []export.Stay
	count, sum, squares stats.Hourly
}

// NewLengths takes stays that have ended.
func NewLengths(stays []export.Stay) *Lengths {
	l := &Lengths{stays: stays}
	for _, s := range stays {
		hour, length := stats.HourOf(s.Requested), hoursOf(s)
		l.count[hour]++
		l.sum[hour] += length
		l.squares[hour] += length * length
	}
	return l
}

func (l *Lengths) moments(b stats.Band) (n, mean, variance float64) {
	n = floats.Sum(l.count[b.From:b.To])
	mean = floats.Sum(l.sum[b.From:b.To]) / n
	return n, mean, max(0, floats.Sum(l.squares[b.From:b.To])/n-mean*mean)
}

// Bands parts the day by binary segmentation: while Welch's test allows, it makes the
// cut that explains the most of the lengths' variance.
func (l *Lengths) Bands() []stats.Band {
	bands := []stats.Band{stats.WholeDay}
	for len(bands) < mostBands {
		best, which, at := 0.0, 0, 0
		for i, b := range bands {
			for cut := b.From + 1; cut < b.To; cut++ {
				if gain := l.gain(b.Split(cut)); gain > best {
					best, which, at = gain, i, cut
				}
			}
		}
		if best == 0 {
			break
		}
		early, late := bands[which].Split(at)
		bands = slices.Replace(bands, which, which+1, early, late)
	}
	return bands
}

// gain is the sum of squares between two bands, or 0 if the data do not support the cut.
func (l *Lengths) gain(early, late stats.Band) float64 {
	n1, mean1, variance1 := l.moments(early)
	n2, mean2, variance2 := l.moments(late)
	gap := math.Abs(mean1 - mean2)
	const cuts = scenarios.HoursPerDay - 1
	test := stats.Test{
		P:        2 * cuts * distuv.UnitNormal.Survival(gap/math.Sqrt(variance1/n1+variance2/n2)),
		Material: gap >= materialLength*min(mean1, mean2),
	}
	if min(n1, n2) < fewestInBand || !test.Fails() {
		return 0
	}
	return gap * gap * n1 * n2 / (n1 + n2)
}

// WithStayInHours gives the stream the law of the stays that arrive in a band.
// It gives the standard error of their mean too, as a share of it.
func (l *Lengths) WithStayInHours(stream scenarios.Stream, b stats.Band) (_ scenarios.Stream, meanError float64) {
	var hours stats.Histogram
	for _, s := range l.stays {
		if b.Holds(stats.HourOf(s.Requested)) {
			hours.Add(min(int(hoursOf(s)), longestWeighed), 1)
		}
	}
	n, mean, variance := l.moments(b)
	// A weight stands for the middle of its hour, and the stays need not centre on it.
	weights, ok := hours.Tilted(mean - 0.5)
	if ok && n >= fewestWeighed && mean >= shortestWeighed && len(hours) <= longestWeighed {
		stream.StayHoursWeights = stats.Scaled(weights, 1, 100)
	} else {
		const mostVariation = 10 // well within what a scenario takes
		stream.MeanStayHours, stream.SDStayHours = stats.Rounded(mean), new(stats.Rounded(min(math.Sqrt(variance), mostVariation*mean)))
	}
	return stream, math.Sqrt(variance/n) / mean
}
