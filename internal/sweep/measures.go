package sweep

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
	"github.com/wardsim/wardsim/scenarios"
)

// Kept are the measures that a sweep keeps: of the midnight count, and of all patients' waits.
var Kept = slices.Concat(measure.Midnight, measure.Waits)

// KeyOutliers is that of a hospital's mean number of outliers. With [measure.POverflow], it is
// kept of a hospital besides.
const KeyOutliers = "outliers"

// Measures holds values by their measures' keys.
type Measures map[string]resultjson.Number

var none = resultjson.Number(math.NaN())

func measuresOf(p scenarios.Performance) Measures {
	values := Measures{}
	for _, m := range Kept {
		values[m.Key] = resultjson.Number(m.Of(p))
	}
	if p.Wards != nil {
		values[measure.POverflow.Key] = resultjson.Number(measure.POverflow.Of(p))
	}
	for _, w := range p.Wards {
		values[KeyOutliers] += resultjson.Number(w.Outliers)
	}
	return values
}

// Of is one measure's value, or NaN.
func (v Measures) Of(m *measure.Measure) float64 { return v.At(m.Key) }

// At is the value under a key, or NaN.
func (v Measures) At(key string) float64 {
	if x, ok := v[key]; ok {
		return float64(x)
	}
	return math.NaN()
}

// Record lists the measures under their keys, with an ending.
func (v Measures) Record(measures []*measure.Measure, ending string) (r render.Record) {
	for _, m := range measures {
		r.Put(m.Key+ending, v.Of(m))
	}
	return r
}

// fillAdded fills in what a cell of the first version lacks. Its wards placed nobody
// elsewhere, so an added measure is 0 wherever the waits are known.
func (v Measures) fillAdded() {
	for _, m := range Kept {
		if _, saved := v[m.Key]; !saved && m.Added && !math.IsNaN(v.Of(measure.PWait)) {
			v[m.Key] = 0
		}
	}
}

// MarshalJSON writes every one of [Kept], in order, and then a hospital's.
func (v Measures) MarshalJSON() ([]byte, error) {
	r := v.Record(Kept, "")
	for _, key := range []string{measure.POverflow.Key, KeyOutliers} {
		if x, ok := v[key]; ok {
			r.Put(key, x)
		}
	}
	return r.MarshalJSON()
}
