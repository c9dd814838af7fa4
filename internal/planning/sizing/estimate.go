package sizing

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Measures are those by which wards are judged: the waits of all patients, then two at midnight.
var Measures = slices.Concat(measure.Waits, []*measure.Measure{measure.MeanQueue, measure.PFull})

// estimated are all that an outcome has estimates of. Only a hospital shows the last.
var estimated = append(slices.Clip(Measures), measure.POverflow)

// Applicable leaves out the measures that are 0 in all of the wards whatever their
// beds: the share placed elsewhere if none can be, and the waits if none will wait.
func Applicable(measures []*measure.Measure, wards ...scenarios.Ward) []*measure.Measure {
	return lists.Filter(measures, func(m *measure.Measure) bool {
		return slices.ContainsFunc(wards, func(w scenarios.Ward) bool { return mostPossible(m, w) > 0 })
	})
}

// Estimate is a value with the half-width of its 95% interval. The half-width is
// 0 for a value that has no noise in it, and NaN where there is no honest interval.
type Estimate struct{ Value, HalfWidth float64 }

// roughShare is the half-width, as a share of the value, of an estimate that rests
// on about a hundred independent events. With fewer it is too skewed for its 95%.
const roughShare = 0.2

// Rough reports whether a measure has no interval, or one that is only a guide.
func (e Estimate) Rough() bool { return !(e.HalfWidth <= roughShare*math.Abs(e.Value)) }

// Estimates holds an estimate of each of [Measures], and of the share who become outliers.
type Estimates map[*measure.Measure]Estimate

// unknown is the estimate of what has no numbers.
var unknown = Estimate{math.NaN(), math.NaN()}
