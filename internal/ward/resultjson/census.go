package resultjson

import (
	"fmt"
	"slices"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Percents are the percentiles that a result gives of the number in beds.
var Percents = []int{5, 25, 50, 75, 95, 99}

// Percentiles has those of a law, under keys such as p95. An empty law's are null.
func Percentiles(law scenarios.Law, prefix string) (r render.Record) {
	for _, percent := range Percents {
		r.Put(fmt.Sprint(prefix, "p", percent), nil)
		if len(law.PMF) > 0 {
			r[len(r)-1].Value = law.Quantile(float64(percent) / 100)
		}
	}
	return r
}

// censusHour is the entry of "census" for one hour of the week.
func censusHour(hour int, law scenarios.Law) render.Record {
	moments := law.Midnight(0)
	return slices.Concat(render.Record{
		{Key: "weekday", Value: spelling.Weekdays[hour/scenarios.HoursPerDay]}, {Key: "hour", Value: hour % scenarios.HoursPerDay},
		{Key: measure.Mean.Key, Value: moments.Mean}, {Key: measure.SD.Key, Value: moments.SD},
	}, Percentiles(law, ""), render.Record{{Key: "first", Value: law.First}, {Key: "pmf", Value: numbers(law.PMF)}})
}
