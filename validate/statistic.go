package validate

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// statistic is one number of a ward's performance, such as a measure at one hour.
// It can be read off any performance of that ward, and is NaN where that has no
// such number.
type statistic struct {
	name string // such as "wait_hours at 14:00"
	// measure is nil for a probability that is none of the measures.
	measure *measure.Measure
	of      func(scenarios.Performance) float64
}

func (s statistic) unit() measure.Unit {
	if s.measure == nil {
		return measure.Probability
	}
	return s.measure.Unit
}

// statistics get one verdict together, by the worst of them.
type statistics []statistic

// family is statistics, and the name of their check.
type family struct {
	name string
	statistics
}

const midnightFamily = "midnight measures"

func joined(families []family) (all statistics) {
	for _, f := range families {
		all = append(all, f.statistics...)
	}
	return all
}

func statisticOf(m *measure.Measure, hour int, when string) statistic {
	return statistic{m.Key + when, m, func(p scenarios.Performance) float64 {
		if !m.AtMidnight() && hour < len(p.Hourly) { // the usual case, without the copy of p that At makes
			return *m.InHour(&p.Hourly[hour])
		}
		return m.At(p, hour)
	}}
}

// reported lists every number that p reports of a ward.
func reported(p scenarios.Performance) statistics {
	return append(joined(reportedFamilies(p)), streamStatistics(p)...)
}

// reportedFamilies has those that are not of one stream.
func reportedFamilies(p scenarios.Performance) []family {
	return slices.Insert(hourlyFamilies(p), 0, family{midnightFamily, withWeekdays(p, midnightStatistics)})
}

func midnightStatistics(scenarios.Performance) statistics {
	return lists.Map(measure.Midnight, func(m *measure.Measure) statistic { return statisticOf(m, measure.AllHours, "") })
}

// hourlyFamilies has a family for each hourly measure, or none if p has no hours.
func hourlyFamilies(p scenarios.Performance) []family {
	if len(p.Hourly) == 0 {
		return nil
	}
	return lists.Map(measure.Hourly, func(m *measure.Measure) family { return family{"hourly " + m.Key, byHour(p, m)} })
}

// atHour ends the names of each hour's statistics.
var atHour = lists.Make(scenarios.HoursPerDay, func(hour int) string { return fmt.Sprintf(" at %02d:00", hour) })

// byHour lists a measure at each hour, and a measure of waits over all of them too.
func byHour(p scenarios.Performance, m *measure.Measure) statistics {
	list := lists.Make(scenarios.HoursPerDay, func(hour int) statistic { return statisticOf(m, hour, atHour[hour]) })
	if m.OfWaits() {
		list = append(list, statisticOf(m, measure.AllHours, " overall"))
	}
	return withWeekdays(p, func(scenarios.Performance) statistics { return list })
}

// withWeekdays lists the statistics of the whole of p, then those of each weekday.
func withWeekdays(p scenarios.Performance, list func(day scenarios.Performance) statistics) statistics {
	all := slices.Clone(list(p))
	for day, ofDay := range p.Weekdays {
		for _, s := range list(ofDay) {
			all = append(all, statistic{s.name + " on " + spelling.Weekdays[day], s.measure, func(p scenarios.Performance) float64 {
				if day >= len(p.Weekdays) {
					return math.NaN()
				}
				return s.of(p.Weekdays[day])
			}})
		}
	}
	return all
}

// scaledGap is the project's measure of numerical error: relative where the
// reference is above 1, and absolute below.
func scaledGap(got, want float64) float64 { return math.Abs(got-want) / max(1, math.Abs(want)) }

// worstGap is the largest scaled gap, and where it lies in words. It is
// NaN if the two have none of the statistics in common.
func (all statistics) worstGap(got, want scenarios.Performance) (gap float64, where string) {
	gap = math.NaN()
	for _, s := range all {
		g, w := s.of(got), s.of(want)
		if d := scaledGap(g, w); !math.IsNaN(d) && !(d <= gap) {
			gap, where = d, fmt.Sprintf("worst is %s: %.7g, against %.7g", s.name, g, w)
		}
	}
	return gap, where
}

// strictGap is worstGap for an answer that must have every number that want has.
func (all statistics) strictGap(got, want scenarios.Performance) (gap float64, where string) {
	needed := all.in(want)
	for _, s := range needed {
		if math.IsNaN(s.of(got)) {
			return math.NaN(), s.name + " is missing"
		}
	}
	gap, where = needed.worstGap(got, want)
	return gap, fmt.Sprintf("of %d numbers, %s", len(needed), where)
}

// in keeps the statistics that exist in p.
func (all statistics) in(p scenarios.Performance) statistics {
	return slices.DeleteFunc(slices.Clone(all), func(s statistic) bool { return math.IsNaN(s.of(p)) })
}
