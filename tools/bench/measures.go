package main

import (
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// measureList says which numbers of a performance a job's answer has.
type measureList int

const (
	// peerMeasures are those that the peers take too: the midnight mean, mean queue and
	// chance of being full; each hour's queue, chance of waiting, mean wait and chance of
	// a long wait; and, with hours, the share of all patients who are placed elsewhere.
	peerMeasures measureList = iota
	// overallMeasures are those of [overall].
	overallMeasures
	// censusMeasures are the midnight mean and SD, and the mean in beds at each hour of the week.
	censusMeasures
	// hospitalMeasures are the overall p_wait, wait_hours, p_elsewhere and p_overflow, and each ward's admissions a day.
	hospitalMeasures
)

var overall = slices.Concat(measure.Midnight, measure.Waits)

// of lists the numbers. JSON has no NaN, so 0 stands for a half-width that does not exist.
func (l measureList) of(p scenarios.Performance) (list []float64) {
	add := func(p scenarios.Performance, hour int, measures ...*measure.Measure) {
		for _, m := range measures {
			if x := m.In(&p, hour); x != nil {
				list = append(list, *x)
			}
		}
	}
	switch l {
	case overallMeasures:
		add(p, measure.AllHours, overall...)
	case hospitalMeasures:
		add(p, measure.AllHours, measure.PWait, measure.WaitHours, measure.PElsewhere, measure.POverflow)
		for _, w := range p.Wards {
			list = append(list, w.AdmissionsPerDay)
		}
	case censusMeasures:
		add(p, measure.AllHours, measure.Mean, measure.SD)
		for _, day := range p.Weekdays {
			for hour := range day.Hourly {
				add(day, hour, measure.InBeds)
			}
		}
	default:
		add(p, measure.AllHours, measure.Mean, measure.MeanQueue, measure.PFull)
		for hour := range p.Hourly {
			add(p, hour, measure.Queue, measure.PWait, measure.WaitHours, measure.PWaitOver)
		}
		add(p, measure.AllHours, measure.PElsewhere)
	}
	for i, x := range list {
		if math.IsNaN(x) {
			list[i] = 0
		}
	}
	return list
}
