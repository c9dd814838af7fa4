package plan

import (
	"math"

	"github.com/wardsim/wardsim/scenarios"
)

// Measure is one of the numbers by which wards are judged.
type Measure int

// The first three are over all patients, and the last two are taken at midnight.
const (
	PWait Measure = iota
	WaitHours
	PWaitOver
	MeanQueue
	PFull
	measureCount
)

// Measures lists every measure.
func Measures() []Measure { return []Measure{PWait, WaitHours, PWaitOver, MeanQueue, PFull} }

// Key is the measure's name in JSON and CSV.
func (m Measure) Key() string {
	return [measureCount]string{"p_wait", "wait_hours", "p_wait_over", "mean_queue", "p_full"}[m]
}

// IsChance reports whether the measure is a probability.
func (m Measure) IsChance() bool { return m != WaitHours && m != MeanQueue }

// AtMidnight reports whether the measure depends on the midnight count alone.
func (m Measure) AtMidnight() bool { return m == MeanQueue || m == PFull }

// of reads the measure from a performance that has hourly measures.
func (m Measure) of(p scenarios.Performance) float64 {
	return [measureCount]float64{
		p.Overall.PWait, p.Overall.WaitHours, p.Overall.PWaitOver, p.Midnight.MeanQueue, p.Midnight.PFull,
	}[m]
}

// Estimate is a value with the half-width of its 95% interval. The half-width is
// 0 for a value that has no noise in it, and NaN where there is no honest interval.
type Estimate struct{ Value, HalfWidth float64 }

// roughShare is the half-width, as a share of the value, of an estimate that rests
// on about a hundred independent events. With fewer it is too skewed for its 95%.
const roughShare = 0.2

// Rough reports whether a measure has no interval, or one that is only a guide.
func (e Estimate) Rough() bool { return !(e.HalfWidth <= roughShare*math.Abs(e.Value)) }

// low is the lower end of a measure's interval.
func (e Estimate) low() float64 { return e.Value - e.HalfWidth }

// high is the upper end of a measure's interval, taken on a log scale. That is
// the usual end for a narrow interval, and allows for the skew of a rare event,
// where a run that saw too little of it also understates the noise.
func (e Estimate) high() float64 {
	if e.HalfWidth == 0 {
		return e.Value
	}
	return e.Value * math.Exp(e.HalfWidth/e.Value)
}

// Estimates holds an estimate of each [Measure].
type Estimates [measureCount]Estimate

// noEstimates are those of a ward that has no numbers.
func noEstimates() Estimates {
	var none Estimates
	for m := range none {
		none[m] = Estimate{math.NaN(), math.NaN()}
	}
	return none
}
