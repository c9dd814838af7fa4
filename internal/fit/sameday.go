package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/occupancy"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// materialDaytime is the beds that matter, in SDs of a Poisson census. So many more
	// take the chance of a full ward from 5% to 7.5%.
	materialDaytime = 0.2

	// fewestSameDay stays make a stream. Fewer hardly use a bed.
	fewestSameDay = 10
	// The day is parted into at most mostBands by the hour of arrival, each with
	// fewestInBand stays, where the mean lengths differ by materialLength.
	mostBands, fewestInBand = 4, 30
	materialLength          = 0.15
	// Weights for whole hours are too coarse for a mean under shortestWeighed hours, and
	// too many for a stay of longestWeighed. A mean and an SD then serve.
	shortestWeighed, longestWeighed = 2, 1000
)

// Daytime is the part of the census that same-day stays make up.
type Daytime struct {
	// At Hour, o'clock, they fill the most beds: Beds on average, of Census in all.
	Hour         int
	Beds, Census float64
	// Material says that a model without them is noticeably too empty then.
	Material bool
}

func (x *sample) daytime() *Daytime {
	sameDay := x.where(func(s export.Stay) bool { return !inModel(s) })
	if !x.timed || len(sameDay) == 0 {
		return nil
	}
	meanAt := func(r occupancy.Record, hour int) float64 {
		return float64(sum(r.Every(hour, scenarios.HoursPerDay))) / float64(r.Days())
	}
	d, theirs := new(Daytime), occupancy.NewRecord(sameDay, x.record.From, x.record.Days(), 1)
	for hour := range scenarios.HoursPerDay {
		if beds := meanAt(theirs, hour); beds > d.Beds {
			d.Hour, d.Beds = hour, beds
		}
	}
	d.Census = meanAt(x.record, d.Hour)
	d.Material = d.Beds > materialDaytime*math.Sqrt(d.Census)
	return d
}

// hoursOf is a stay's length. Stamps that are a minute apart at most count as half of one.
func hoursOf(s export.Stay) float64 {
	return max(0.5, float64(s.Discharged-s.Admitted)) / stamp.MinutesPerHour
}

// lengths sums the lengths of stays, and their squares, by the hour of arrival.
type lengths struct{ count, sum, squares hourly }

func newLengths(stays []export.Stay) *lengths {
	l := new(lengths)
	for _, s := range stays {
		hour, length := hourOf(s.Requested), hoursOf(s)
		l.count[hour]++
		l.sum[hour] += length
		l.squares[hour] += length * length
	}
	return l
}

func (l *lengths) moments(b band) (n, mean, variance float64) {
	n = floats.Sum(l.count[b.from:b.to])
	mean = floats.Sum(l.sum[b.from:b.to]) / n
	return n, mean, max(0, floats.Sum(l.squares[b.from:b.to])/n-mean*mean)
}

// bands parts the day by binary segmentation: while Welch's test allows, it makes the
// cut that explains the most of the lengths' variance.
func (l *lengths) bands() []band {
	bands := []band{wholeDay}
	for len(bands) < mostBands {
		best, which, at := 0.0, 0, 0
		for i, b := range bands {
			for cut := b.from + 1; cut < b.to; cut++ {
				if gain := l.gain(band{b.from, cut}, band{cut, b.to}); gain > best {
					best, which, at = gain, i, cut
				}
			}
		}
		if best == 0 {
			break
		}
		bands = slices.Replace(bands, which, which+1, band{bands[which].from, at}, band{at, bands[which].to})
	}
	return bands
}

// gain is the sum of squares between two bands, or 0 if the data do not support the cut.
func (l *lengths) gain(early, late band) float64 {
	n1, mean1, variance1 := l.moments(early)
	n2, mean2, variance2 := l.moments(late)
	gap := math.Abs(mean1 - mean2)
	const cuts = scenarios.HoursPerDay - 1
	test := Test{
		P:        2 * cuts * distuv.UnitNormal.Survival(gap/math.Sqrt(variance1/n1+variance2/n2)),
		Material: gap >= materialLength*min(mean1, mean2),
	}
	if min(n1, n2) < fewestInBand || !test.Fails() {
		return 0
	}
	return gap * gap * n1 * n2 / (n1 + n2)
}

// withStayInHours gives the stream the law of the stays that arrive in a band.
func (l *lengths) withStayInHours(stream scenarios.Stream, stays []export.Stay, b band) scenarios.Stream {
	var hours histogram
	for _, s := range stays {
		if b.holds(hourOf(s.Requested)) {
			hours.add(min(int(hoursOf(s)), longestWeighed), 1)
		}
	}
	n, mean, variance := l.moments(b)
	// A weight stands for the middle of its hour, and the stays need not centre on it.
	if weights, ok := hours.tilted(mean - 0.5); ok && n >= fewStays && mean >= shortestWeighed && len(hours) <= longestWeighed {
		stream.StayHoursWeights = scaled(weights, 1, 100)
		return stream
	}
	const mostVariation = 10 // well within what a scenario takes
	stream.MeanStayHours, stream.SDStayHours = rounded(mean), new(rounded(min(math.Sqrt(variance), mostVariation*mean)))
	return stream
}
