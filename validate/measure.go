package validate

import (
	"fmt"
	"math"
	"time"

	"github.com/wardsim/wardsim/scenarios"
)

// The families of measures. Each is judged as a whole, by its worst member.
const (
	midnightFamily  = "midnight measures"
	queueFamily     = "hourly queue"
	pWaitFamily     = "hourly p_wait"
	waitHoursFamily = "hourly wait_hours"
	pWaitOverFamily = "hourly p_wait_over"
)

var hourlyFamilies = []string{queueFamily, pWaitFamily, waitHoursFamily, pWaitOverFamily}

// measure is one number of a ward's performance. It can be read off any
// performance of that ward, and is NaN where that has no such number.
type measure struct {
	name string // such as "wait_hours at 14:00"
	unit unit
	of   func(scenarios.Performance) float64
}

type unit int

const (
	inPatients unit = iota
	inHours
	aChance // between 0 and 1
)

// family is measures that get one verdict together.
type family struct {
	name     string
	measures []measure
}

// reported lists every number that p reports, by family.
func reported(p scenarios.Performance) []family {
	families := []family{{midnightFamily, everyDay(p, func(scenarios.Performance) []measure {
		return midnightMeasures(measure{"sd", inPatients, func(p scenarios.Performance) float64 { return p.Midnight.SD }})
	})}}
	return append(families, byTheHour(p)...)
}

// midnightMeasures takes the measure of spread from its caller.
func midnightMeasures(spread measure) []measure {
	return []measure{
		{"mean", inPatients, func(p scenarios.Performance) float64 { return p.Midnight.Mean }},
		spread,
		{"mean_queue", inPatients, func(p scenarios.Performance) float64 { return p.Midnight.MeanQueue }},
		{"p_full", aChance, func(p scenarios.Performance) float64 { return p.Midnight.PFull }},
	}
}

// byTheHour gives the hourly families of p, or none if it has no hours.
func byTheHour(p scenarios.Performance) []family {
	if len(p.Hourly) == 0 {
		return nil
	}
	waits := func(name string, u unit, pick func(scenarios.Waits) float64) []measure {
		overall := measure{name + " overall", u, func(p scenarios.Performance) float64 {
			if p.Overall == nil {
				return math.NaN()
			}
			return pick(*p.Overall)
		}}
		return append(eachHour(name, u, func(h scenarios.Hour) float64 { return pick(h.Waits) }), overall)
	}
	var families []family
	for i, measures := range [][]measure{
		eachHour("queue", inPatients, func(h scenarios.Hour) float64 { return h.Queue }),
		waits("p_wait", aChance, func(w scenarios.Waits) float64 { return w.PWait }),
		waits("wait_hours", inHours, func(w scenarios.Waits) float64 { return w.WaitHours }),
		waits("p_wait_over", aChance, func(w scenarios.Waits) float64 { return w.PWaitOver }),
	} {
		families = append(families, family{hourlyFamilies[i], everyDay(p, func(scenarios.Performance) []measure { return measures })})
	}
	return families
}

func eachHour(name string, u unit, pick func(scenarios.Hour) float64) []measure {
	var measures []measure
	for hour := range scenarios.HoursPerDay {
		measures = append(measures, measure{fmt.Sprintf("%s at %02d:00", name, hour), u, func(p scenarios.Performance) float64 {
			if hour >= len(p.Hourly) {
				return math.NaN()
			}
			return pick(p.Hourly[hour])
		}})
	}
	return measures
}

// everyDay lists the measures of the whole of p, then those of each weekday.
func everyDay(p scenarios.Performance, list func(day scenarios.Performance) []measure) []measure {
	all := append([]measure(nil), list(p)...)
	for day, ofDay := range p.Weekdays {
		for _, m := range list(ofDay) {
			all = append(all, measure{m.name + " on " + weekday(day), m.unit, func(p scenarios.Performance) float64 {
				if day >= len(p.Weekdays) {
					return math.NaN()
				}
				return m.of(p.Weekdays[day])
			}})
		}
	}
	return all
}

// weekday names a day of a week that begins on Monday.
func weekday(day int) string { return time.Weekday((day + 1) % scenarios.DaysPerWeek).String() }

// scaledGap is the project's measure of numerical error: relative where the
// reference is above 1, and absolute below.
func scaledGap(got, want float64) float64 { return math.Abs(got-want) / max(1, math.Abs(want)) }

// worstGap is the family's largest scaled gap, and where it lies in words. It is
// NaN if the two have no measure of the family in common.
func (f family) worstGap(got, want scenarios.Performance) (gap float64, where string) {
	gap = math.NaN()
	for _, m := range f.measures {
		g, w := m.of(got), m.of(want)
		if d := scaledGap(g, w); !math.IsNaN(d) && !(d <= gap) {
			gap, where = d, fmt.Sprintf("worst is %s: %.7g, against %.7g", m.name, g, w)
		}
	}
	return gap, where
}
