// Package resultjson is the JSON form of a ward's performance, as solve and
// simulate print it.
package resultjson

import (
	"encoding/json"
	"math"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// Version is the "version" of every JSON result.
const Version = 1

// Number is a float64 whose NaN, a value that does not exist, is null in JSON.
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

// Performance is embedded in a command's result.
type Performance struct {
	Midnight render.Record   `json:"midnight"`
	Hourly   []render.Record `json:"hourly"`
	Overall  *render.Record  `json:"overall"`
	Weekdays []Performance   `json:"weekdays,omitempty"`
	Streams  []render.Record `json:"streams,omitempty"`
	Census   []render.Record `json:"census,omitempty"`
}

// Interval ends the key of a 95% half-width, which only a simulation has.
const Interval = "_ci"

// Solved is the JSON form of values that have no intervals.
func Solved(p scenarios.Performance) Performance { return newPerformance(p, nil) }

// Simulated is the JSON form of estimates with their half-widths.
func Simulated(estimate, halfWidth scenarios.Performance) Performance {
	return newPerformance(estimate, &halfWidth)
}

func newPerformance(p scenarios.Performance, halfWidth *scenarios.Performance) Performance {
	out := Performance{Midnight: render.Record{{Key: "first", Value: p.Midnight.First}, {Key: "pmf", Value: numbers(p.Midnight.PMF)}}}
	if halfWidth != nil && len(halfWidth.Midnight.PMF) > 0 {
		out.Midnight.Put("pmf"+Interval, numbers(halfWidth.Midnight.PMF))
	}
	out.Midnight = append(out.Midnight, Fields(p, halfWidth, "", measure.Midnight, measure.AllHours)...)
	for hour := range p.Hourly {
		out.Hourly = append(out.Hourly, append(render.Record{{Key: "hour", Value: hour}}, Fields(p, halfWidth, "", measure.Hourly, hour)...))
	}
	if p.Overall != nil {
		out.Overall = new(Fields(p, halfWidth, "", measure.Waits, measure.AllHours))
	}
	for i, day := range p.Weekdays {
		var half *scenarios.Performance
		if halfWidth != nil {
			half = &halfWidth.Weekdays[i]
		}
		out.Weekdays = append(out.Weekdays, newPerformance(day, half))
	}
	for i, s := range p.Streams {
		var half *scenarios.Performance
		if halfWidth != nil {
			half = new(Stream(*halfWidth, i))
		}
		out.Streams = append(out.Streams, append(render.Record{{Key: "name", Value: s.Name}}, Fields(Stream(p, i), half, "", measure.Waits, measure.AllHours)...))
	}
	for hour, law := range p.Census {
		out.Census = append(out.Census, censusHour(hour, law))
	}
	return out
}

// Stream has the waits of p's stream number i as its overall ones, and no other value.
func Stream(p scenarios.Performance, i int) scenarios.Performance {
	stream := scenarios.Performance{Overall: &p.Streams[i].Waits}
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
	out := make([]Number, len(values))
	for i, v := range values {
		out[i] = Number(v)
	}
	return out
}
