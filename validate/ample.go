package validate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// AmpleBeds is a ward's patients given so many beds that nobody waits. That has an
// exact answer for every ward.
type AmpleBeds struct {
	Beds int
	// Simulation is in mode events, and Solution by method unlimited.
	Simulation sim.Result
	Solution   analytic.Solution
}

// checkAmpleBeds holds mode events against method unlimited, and that against its
// definition.
func (v *validation) checkAmpleBeds(ctx context.Context) error {
	unlimited := v.Solutions[0]
	if unlimited.Method != analytic.Unlimited {
		var err error
		unlimited, err = v.solve(ctx, withoutCleaning(v.Ward), analytic.Settings{Method: analytic.Unlimited})
		if err != nil {
			return v.unlessRefusal(err)
		}
	}
	v.checkCensus(unlimited)

	// Twice the largest count on the hour leaves room for a peak between two hours.
	ample, largest := withoutCleaning(v.Ward), 1
	for _, law := range unlimited.Census {
		largest = max(largest, law.Last())
	}
	ample.Beds = min(2*largest, scenarios.MaxBeds)
	if ample.Beds < largest {
		v.tooCostly("events with ample beds")
		return nil
	}
	cut := v.othersCut
	if solvable(v.Ward) { // mode events has met the exact answer already
		cut = 1 - (1-cut)/4
	}
	plan, err := planRun(ample, v.settings, sim.Events, forAmpleBeds, cut)
	if err != nil { // the run with the ward's own beds was accepted, so only the size can be at fault
		v.leaveOut(fmt.Sprintf("Left out: the run with ample beds, since %v.", err))
		return nil
	}
	run, err := v.simulate(ctx, ample, plan)
	if err != nil {
		return err
	}
	v.AmpleBeds = &AmpleBeds{Beds: ample.Beds, Simulation: run, Solution: unlimited}
	v.add(testRun(run, matchesUnlimited(unlimited.Performance), ampleBedsShare*v.falseAlarmRate)...)
	return nil
}

// matchesUnlimited leaves out mean_queue and p_full, which depend on the beds.
func matchesUnlimited(unlimited scenarios.Performance) []hypothesis {
	const prefix = "with ample beds vs unlimited, "
	midnight := withWeekdays(unlimited, func(day scenarios.Performance) statistics {
		return append(cdfAtQuantiles(day), statisticOf(measure.Mean, 0, ""), meanSquareAbout(day.Midnight.Mean))
	})
	return []hypothesis{
		asIn(exactly(unlimited), prefix+"midnight law", midnight),
		asIn(exactly(unlimited), prefix+"in_beds", byHour(unlimited, measure.InBeds)),
	}
}

// censusBound is for a moment of the census, scaled by the power of its standard
// deviation. An error of exactLawBound can lie ten of those from the mean.
var censusBound = direct.Moments{10 * exactLawBound, 100 * exactLawBound, 1000 * exactLawBound}

// checkCensus judges method unlimited: three moments of the law at each hour of the
// week against the raw keys, and the rest of its answer against those laws.
func (v *validation) checkCensus(s analytic.Solution) {
	const name = "unlimited vs definition, census"
	if len(s.Census) != scenarios.HoursPerWeek {
		v.add(judge(name, math.NaN(), 1, fmt.Sprintf("it has %d hours", len(s.Census))))
		return
	}
	v.add(v.checkCensusSummaries(s))
	want := v.keys.Census(v.budget)
	if want == nil {
		v.tooCostly(name)
		return
	}
	worst := newLargestGap(name, 1)
	for hour, law := range s.Census {
		sd := max(1, math.Sqrt(want[hour][1]))
		// The solver's own error may lie at any count that it lists, and in a census that
		// hardly varies those are many standard deviations away.
		reach := max(want[hour][0]-float64(law.First), float64(law.Last())-want[hour][0])
		for k, got := range direct.MomentsOf(law) {
			// A long tail makes the third moment many times sd³.
			scale := max(math.Pow(sd, float64(k+1)), math.Abs(want[hour][k])*direct.Indicator(k > 0))
			bound := scale*censusBound[k] + min(s.ErrorEstimate, exactLawBound)*math.Pow(reach, float64(k+1))
			worst.consider(math.Abs(got-want[hour][k])/bound, "as a share of its error bound; worst is the %s on %s at %02d:00: %.9g, against %.9g",
				[]string{"mean", "variance", "third moment"}[k], spelling.Weekdays[hour/scenarios.HoursPerDay], hour%scenarios.HoursPerDay, got, want[hour][k])
		}
	}
	v.add(worst.Check)
}

func (v *validation) checkCensusSummaries(s analytic.Solution) Check {
	var week scenarios.Performance
	for laws := range slices.Chunk(s.Census, scenarios.HoursPerDay) {
		day := scenarios.Performance{Midnight: scenarios.Midnight{Law: laws[0]}}
		for _, law := range laws {
			census := v.keys.Midnight(law)
			day.Hourly = append(day.Hourly, scenarios.Hour{InBeds: census.Mean, Queue: census.MeanQueue})
		}
		week.Weekdays = append(week.Weekdays, day)
	}
	want := v.keys.Summarize(week)
	if !v.keys.Weekly {
		want.Weekdays = nil
	}
	list := slices.Concat(withWeekdays(want, cdfAtQuantiles), withWeekdays(want, midnightStatistics),
		byHour(want, measure.InBeds), byHour(want, measure.Queue))
	gap, where := list.strictGap(s.Performance, want)
	worst := newLargestGap("unlimited vs definition, summaries", exactLawBound)
	worst.consider(gap, "%s", where)
	for _, law := range s.Census {
		atMost := direct.CDFOf(law)
		for _, level := range quantileLevels {
			n := law.Quantile(level)
			worst.consider(max(atMost(n-1)-level, level-atMost(n)), "%d is not the %g quantile of a census", n, level)
		}
	}
	return worst.Check
}
