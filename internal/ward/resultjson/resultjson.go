// Package resultjson is the JSON form of a ward's performance, as solve and
// simulate print it.
package resultjson

import (
	"cmp"
	"encoding/json"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Version is the "version" of every JSON result.
const Version = 1

// Number is a float64 whose NaN, a value that does not exist, is null in a file that is read back.
type Number float64

// MarshalJSON writes null for what JSON has no number for.
func (n Number) MarshalJSON() ([]byte, error) {
	if math.IsNaN(float64(n)) || math.IsInf(float64(n), 0) {
		return []byte("null"), nil
	}
	return json.Marshal(float64(n))
}

// UnmarshalJSON reads null as NaN.
func (n *Number) UnmarshalJSON(data []byte) error {
	*n = Number(math.NaN())
	return json.Unmarshal(data, (*float64)(n))
}

// Result is what a command prints: the version, and then the fields of each part.
func Result(parts ...render.Record) render.Record {
	return append(render.Record{{Key: "version", Value: Version}}, slices.Concat(parts...)...)
}

// OfWard is the [Result] for one ward or hospital, which it states first.
func OfWard(w scenarios.Scenario, parts ...render.Record) render.Record {
	return Result(render.Record{{Key: "scenario", Value: w}}, slices.Concat(parts...))
}

// Interval ends the key of a 95% half-width, which only a simulation has.
const Interval = "_ci"

// Solved is the JSON form of values that have no intervals.
func Solved(p scenarios.Performance) render.Record { return performance(p, nil, measure.WaitsOf(p)) }

// Simulated is the JSON form of estimates with their half-widths.
func Simulated(estimate, halfWidth scenarios.Performance) render.Record {
	return performance(estimate, &halfWidth, measure.WaitsOf(estimate))
}

func performance(p scenarios.Performance, halfWidth *scenarios.Performance, waits []*measure.Measure) render.Record {
	midnight := render.Record{{Key: "first", Value: p.Midnight.First}, {Key: "pmf", Value: numbers(p.Midnight.PMF)}}
	if halfWidth != nil && len(halfWidth.Midnight.PMF) > 0 {
		midnight.Put("pmf"+Interval, numbers(halfWidth.Midnight.PMF))
	}
	var hourly, weekdays, census []render.Record
	for hour := range p.Hourly {
		hourly = append(hourly, append(render.Record{{Key: "hour", Value: hour}}, Fields(p, halfWidth, "", slices.Concat(measure.OnTheHour, waits), hour)...))
	}
	for i, day := range p.Weekdays {
		var half *scenarios.Performance
		if halfWidth != nil {
			half = &halfWidth.Weekdays[i]
		}
		weekdays = append(weekdays, performance(day, half, waits))
	}
	for hour, law := range p.Census {
		census = append(census, censusHour(hour, law))
	}
	return slices.Concat(render.Record{
		{Key: "midnight", Value: append(midnight, Fields(p, halfWidth, "", measure.Midnight, measure.AllHours)...)},
		{Key: "hourly", Value: hourly},
		render.Given("overall", Fields(p, halfWidth, "", waits, measure.AllHours), p.Overall != nil),
	}, ifAny("weekdays", weekdays), parts(p, *cmp.Or(halfWidth, &scenarios.Performance{})), ifAny("census", census))
}

// ifAny has the key only for a ward or a method that has such a list.
func ifAny(key string, list []render.Record) render.Record {
	if list == nil {
		return nil
	}
	return render.Record{{Key: key, Value: list}}
}

// Stream has the waits of p's stream number i as its overall ones, and no other value
// but the Wards that mark a hospital's.
func Stream(p scenarios.Performance, i int) scenarios.Performance {
	stream := scenarios.Performance{Overall: &p.Streams[i].Waits, Wards: p.Wards}
	for _, m := range measure.Midnight {
		*m.In(&stream, measure.AllHours) = math.NaN()
	}
	return stream
}

// Fields gives each measure at an hour, and after it its half-width unless halfWidth is nil.
func Fields(p scenarios.Performance, halfWidth *scenarios.Performance, prefix string, measures []*measure.Measure, hour int) (r render.Record) {
	for _, m := range measures {
		r.Put(prefix+m.Key, m.At(p, hour))
		if halfWidth != nil {
			r.Put(prefix+m.Key+Interval, m.At(*halfWidth, hour))
		}
	}
	return r
}

func numbers(values []float64) []Number {
	return lists.Map(values, func(v float64) Number { return Number(v) })
}
