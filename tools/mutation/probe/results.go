package main

import (
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// halfWidths is how many 95% half-widths apart two estimates may be. It is 6.4 standard
	// errors of their difference, which sampling exceeds in under 1 of 10⁷ comparisons.
	halfWidths = 4.5
	// Of the same days, a half-width that is off by a tenth takes the coverage out of 92 to 97%.
	// Of other days, half-widths of 64 batches differ by less than a factor of 2 on average.
	sameDaysRatio, otherDaysRatio = 1.1, 2
)

// value is a number with its promised error, or with the half-width of its interval.
type value struct{ X, Error, HalfWidth float64 }

// results are values by name. One that is absent is 0.
type results map[string]value

// exact adds a value whose promised error is relative above 1 and absolute below.
func (r results) exact(name string, x, promised float64) {
	r[name] = value{X: x, Error: promised * max(1, math.Abs(x))}
}

// addLaw adds a law by its distribution function, whose error is at most the L¹ error.
// A long law is thinned out; its measures, added elsewhere, cover the counts between.
func (r results) addLaw(name string, law scenarios.Law, promised float64) {
	const everyCount = 64 // beyond it, each count kept is 1/64 above the last
	below, next := 0.0, 0
	for n := 0; n <= law.Last() && below < 1-promised/2; n++ {
		below += law.At(n)
		if n == next {
			next += 1 + n/everyCount
			r[fmt.Sprintf("%s P(X > %d)", name, n)] = value{X: 1 - below, Error: promised}
		}
	}
}

// eachMeasure visits the measures of a performance, with their names.
func eachMeasure(name string, p scenarios.Performance, visit func(name string, x float64)) {
	for _, m := range measure.Midnight {
		visit(name+m.Key, m.Of(p))
	}
	for h, hour := range p.Hourly {
		for _, m := range measure.Hourly {
			visit(fmt.Sprintf("%shour %d %s", name, h, m.Key), *m.InHour(&hour))
		}
	}
	for _, m := range measure.WaitsOf(p) {
		if p.Overall != nil {
			visit(name+"overall "+m.Key, *m.InWaits(p.Overall))
		}
		for _, stream := range p.Streams {
			visit(name+stream.Name+" "+m.Key, *m.InWaits(&stream.Waits))
		}
	}
	if p.Wards != nil {
		eachUseOfBeds(name+"stream ", p.Streams, measure.GroupBeds, visit)
		eachUseOfBeds(name+"ward ", p.Wards, measure.WardBeds, visit)
		eachUseOfBeds(name+"placement ", p.Placements, measure.PlacementBeds, visit)
	}
	for day, block := range p.Weekdays {
		eachMeasure(fmt.Sprintf("%sweekday %d ", name, day), block, visit)
	}
}

func same(a, b float64) bool { return a == b || math.IsNaN(a) && math.IsNaN(b) }

func (r results) identical(want results) bool {
	return maps.EqualFunc(r, want, func(a, b value) bool { return same(a.X, b.X) && same(a.HalfWidth, b.HalfWidth) })
}

// within reports the first value that is further from the record than it may be.
func (r results) within(want results) error {
	names := slices.Sorted(maps.Keys(want))
	names = append(names, slices.Sorted(maps.Keys(r))...)
	for _, name := range names {
		got, was := r[name], want[name]
		allowed := max(got.Error, was.Error) + halfWidths*max(got.HalfWidth, was.HalfWidth)
		// Where too little was seen for an interval, nothing is promised.
		if !same(got.X, was.X) && !math.IsNaN(was.HalfWidth) && !(math.Abs(got.X-was.X) <= allowed) && !tooRare(got, was) {
			return fmt.Errorf("%s is %.8g, not %.8g within %.2g", name, got.X, was.X, allowed)
		}
	}
	return r.honestIntervals(want)
}

// tooRare is true of an event that one run saw a few times and the other hardly at all.
func tooRare(got, was value) bool {
	return math.IsNaN(got.HalfWidth) && math.Abs(got.X-was.X) <= halfWidths*was.HalfWidth
}

// honestIntervals compares the geometric means of the half-widths, and the number of them.
func (r results) honestIntervals(want results) error {
	var logRatio, both, lost float64
	limit := sameDaysRatio
	for name, was := range want {
		got := r[name]
		if !same(got.X, was.X) {
			limit = otherDaysRatio
		}
		if was.HalfWidth > 0 && got.HalfWidth > 0 {
			logRatio, both = logRatio+math.Log(got.HalfWidth/was.HalfWidth), both+1
		} else if was.HalfWidth > 0 {
			lost++
		}
	}
	if lost > both {
		return fmt.Errorf("%v of %v intervals are missing", lost, lost+both)
	}
	if both > 0 && !(math.Abs(logRatio/both) <= math.Log(limit)) {
		return fmt.Errorf("the intervals are %.3g times as wide", math.Exp(logRatio/both))
	}
	return nil
}
