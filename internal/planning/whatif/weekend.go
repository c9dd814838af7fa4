package whatif

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/wardsim/wardsim/internal/base/root"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

const (
	// saturday is the first day of the weekend, counting from Monday as 0.
	saturday = 5
	// negligibleShare of the stays are left out of a mean, or end with a list of weights.
	negligibleShare = 1e-13
	// widestLogScale bounds the logarithm of the factor on a law's hazards. At e⁴⁰
	// even a hazard of negligibleShare is past 1.
	widestLogScale = 40
)

// dischargeChances is a table of [scenarios.Stream.DischargeChances].
type dischargeChances = [][scenarios.DaysPerWeek]float64

// WeekendDischarges raises the chance of leaving on Saturday and on Sunday to its
// mean over Monday to Friday. Those days' chances stay as they are, so the mean
// stay falls, and a note says by how much.
func WeekendDischarges() Change {
	return Change{Words: "weekend discharges", apply: func(streams []scenarios.Stream) ([]string, error) {
		before, raised := totals.MeanStayDays(scenarios.Ward{Streams: streams}), false
		if !slices.ContainsFunc(streams, func(s scenarios.Stream) bool { return s.WeekdayDischarges != nil }) {
			return nil, &NotApplicableError{
				"the scenario has no weekday_discharges, so patients leave at weekends as on any day",
				"add that key, or fit the ward with --detailed",
			}
		}
		for i, s := range streams {
			if s.WeekdayDischarges == nil {
				continue
			}
			if mean := meanStayWithWeekends(s); mean < s.MeanLOSDays*(1-stayRounding) {
				streams[i], raised = withWeekends(s, mean), true
			}
		}
		if !raised {
			return nil, &NotApplicableError{"patients are already as likely to leave at weekends as on weekdays", "leave the change out"}
		}
		after := totals.MeanStayDays(scenarios.Ward{Streams: streams})
		return []string{fmt.Sprintf("With weekend discharges at the weekday rate, the mean stay falls by %.2g days, from %.4g to %.4g.",
			before-after, before, after)}, nil
	}}
}

// raiseWeekend raises the last two of a week's values to the mean of the first five.
func raiseWeekend(week []float64) {
	weekdays := stat.Mean(week[:saturday], nil)
	for day := saturday; day < len(week); day++ {
		week[day] = max(week[day], weekdays)
	}
}

// meanStayWithWeekends is the mean number of midnights under the raised chances.
func meanStayWithWeekends(s scenarios.Stream) (mean float64) {
	chances := s.DischargeChances()
	for k := range chances {
		raiseWeekend(chances[k][:])
	}
	for admitted, arrivals := range s.ArrivalsByWeekday() {
		for k, staying := 0, 1.0; staying > negligibleShare; k++ {
			mean += staying * arrivals / (scenarios.DaysPerWeek * s.ArrivalsPerDay)
			staying *= 1 - chances[min(k, len(chances)-1)][(admitted+k+1)%scenarios.DaysPerWeek]
		}
	}
	return max(mean, 1)
}

// withWeekends states the raised chances in a scenario's keys. A chance is
// c·f(w)·h(k), where c keeps the mean of the law whose hazards are h. So f is
// raised at the weekend, and h is scaled as a whole until the law has the new
// mean. Then c undoes the scaling, and the weekdays' chances are as they were,
// except where a hazard has been capped at 1.
func withWeekends(s scenarios.Stream, mean float64) scenarios.Stream {
	anyDay := s
	anyDay.WeekdayDischarges = nil
	s.WeekdayDischarges = slices.Clone(s.WeekdayDischarges)
	raiseWeekend(s.WeekdayDischarges)
	if s.LOSWeights == nil && s.SDLOSDays == nil {
		s.MeanLOSDays = mean // a constant hazard, scaled, is a constant hazard
		return s
	}
	hazards := anyDay.DischargeChances()
	s.SDLOSDays = nil
	scaled := func(logScale float64) scenarios.Stream {
		return s.WithLOSWeights(lawOfHazards(hazards, math.Exp(logScale)))
	}
	return scaled(root.Bisect(-widestLogScale, widestLogScale, func(logScale float64) bool { return scaled(logScale).MeanLOSDays <= mean }))
}

// lawOfHazards gives the los_weights whose hazards are a table's first column times scale.
func lawOfHazards(hazards dischargeChances, scale float64) (weights []float64) {
	staying := 1.0
	for k := 0; staying > negligibleShare && k < scenarios.MaxLOSWeights; k++ {
		leaving := staying * min(1, scale*hazards[min(k, len(hazards)-1)][0])
		weights, staying = append(weights, leaving), staying-leaving
	}
	weights[len(weights)-1] += staying
	return weights
}
