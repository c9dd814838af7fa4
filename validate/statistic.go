package validate

import (
	"fmt"
	"math"
	"slices"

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

// family is statistics that get one verdict together, by the worst of them.
type family struct {
	name       string
	statistics []statistic
}

const midnightFamily = "midnight measures"

func joined(families []family) (all family) {
	for _, f := range families {
		all.statistics = append(all.statistics, f.statistics...)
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

// reportedFamilies lists every number that p reports.
func reportedFamilies(p scenarios.Performance) []family {
	return slices.Insert(hourlyFamilies(p), 0, family{midnightFamily, withWeekdays(p, midnightStatistics)})
}

func midnightStatistics(scenarios.Performance) (list []statistic) {
	for _, m := range measure.Midnight {
		list = append(list, statisticOf(m, measure.AllHours, ""))
	}
	return list
}

// hourlyFamilies has a family for each hourly measure, or none if p has no hours.
func hourlyFamilies(p scenarios.Performance) (families []family) {
	if len(p.Hourly) == 0 {
		return nil
	}
	for _, m := range measure.Hourly {
		families = append(families, hourlyFamily(p, m))
	}
	return families
}

func hourlyFamily(p scenarios.Performance, m *measure.Measure) family {
	var list []statistic
	for hour := range scenarios.HoursPerDay {
		list = append(list, statisticOf(m, hour, fmt.Sprintf(" at %02d:00", hour)))
	}
	if m.OfWaits() {
		list = append(list, statisticOf(m, measure.AllHours, " overall"))
	}
	return family{"hourly " + m.Key, withWeekdays(p, func(scenarios.Performance) []statistic { return list })}
}

// streamStatistics lists the waits of each of p's streams.
func streamStatistics(p scenarios.Performance) (list []statistic) {
	for i, stream := range p.Streams {
		for _, m := range measure.Waits {
			list = append(list, statistic{fmt.Sprintf("%s of stream %q", m.Key, stream.Name), m, func(p scenarios.Performance) float64 {
				if i >= len(p.Streams) || p.Streams[i].Name != stream.Name {
					return math.NaN()
				}
				return *m.InWaits(&p.Streams[i].Waits)
			}})
		}
	}
	return list
}

// withWeekdays lists the statistics of the whole of p, then those of each weekday.
func withWeekdays(p scenarios.Performance, list func(day scenarios.Performance) []statistic) []statistic {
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

// worstGap is the family's largest scaled gap, and where it lies in words. It is
// NaN if the two have no statistic of the family in common.
func (f family) worstGap(got, want scenarios.Performance) (gap float64, where string) {
	gap = math.NaN()
	for _, s := range f.statistics {
		g, w := s.of(got), s.of(want)
		if d := scaledGap(g, w); !math.IsNaN(d) && !(d <= gap) {
			gap, where = d, fmt.Sprintf("worst is %s: %.7g, against %.7g", s.name, g, w)
		}
	}
	return gap, where
}

// strictGap is worstGap for an answer that must have every number that want has.
func (f family) strictGap(got, want scenarios.Performance) (gap float64, where string) {
	needed := f.in(want)
	for _, s := range needed.statistics {
		if math.IsNaN(s.of(got)) {
			return math.NaN(), s.name + " is missing"
		}
	}
	gap, where = needed.worstGap(got, want)
	return gap, fmt.Sprintf("of %d numbers, %s", len(needed.statistics), where)
}

// in keeps the statistics that exist in p.
func (f family) in(p scenarios.Performance) family {
	return family{f.name, slices.DeleteFunc(slices.Clone(f.statistics), func(s statistic) bool { return math.IsNaN(s.of(p)) })}
}
