package validate

import (
	"fmt"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Gap says how far one solution is from the first of a report's solutions, and from
// the first of its simulations. It is a finding, and judged only under [Settings.Tolerance].
type Gap struct {
	Method                    analytic.Method
	HourlyMethod              analytic.HourlyMethod
	FromExact, FromSimulation Distances
}

// Distances between two answers for one ward. Law is Kolmogorov's distance
// between the midnight laws. The others are the largest error of an hourly
// measure, relative where it is above 1 and absolute below; NaN if there is none.
// With weekday arrivals, each is the worst of the whole week and its seven days.
type Distances struct {
	Law, Queue, PWait, WaitHours, PWaitOver float64
}

func (v *validation) findGaps() {
	for i := 0; !v.checksOnly && i < len(v.Solutions); i++ {
		s := v.Solutions[i]
		v.Gaps = append(v.Gaps, Gap{
			Method: s.Method, HourlyMethod: s.HourlyMethod,
			FromExact:      distances(s.Performance, v.Solutions[0].Performance),
			FromSimulation: distances(s.Performance, v.Simulations[0].Estimate),
		})
	}
}

func distances(got, want scenarios.Performance) Distances {
	worst := func(m *measure.Measure) float64 {
		gap, _ := byHour(want, m).worstGap(got, want)
		return gap
	}
	d := Distances{Queue: worst(measure.Queue), PWait: worst(measure.PWait), WaitHours: worst(measure.WaitHours), PWaitOver: worst(measure.PWaitOver)}
	d.Law, _ = scenarios.Kolmogorov(got.Midnight.Law, want.Midnight.Law)
	for day := range want.Weekdays {
		distance, _ := scenarios.Kolmogorov(got.Weekdays[day].Midnight.Law, want.Weekdays[day].Midnight.Law)
		d.Law = max(d.Law, distance)
	}
	return d
}

// judgeApproximation holds an approximate solution to a tolerance. The reference
// is exact, not the simulation, so that noise has no say in the verdict.
func judgeApproximation(s analytic.Solution, exact scenarios.Performance, tolerance float64) []Check {
	var checks []Check
	if s.Method != analytic.Exact {
		checks = append(checks, checkKolmogorov(fmt.Sprintf("%s vs exact, midnight law", s.Method),
			s.Midnight.Law, exact.Midnight.Law, tolerance))
	}
	gap, where := joined(hourlyFamilies(exact)).worstGap(s.Performance, exact)
	return append(checks, judge(fmt.Sprintf("normal hours from %s vs exact", s.Method), gap, tolerance, where))
}

func checkKolmogorov(name string, got, want scenarios.Law, tolerance float64) Check {
	distance, at := scenarios.Kolmogorov(got, want)
	return judge(name, distance, tolerance, fmt.Sprintf("Kolmogorov distance; worst is at count %d, whose probability is %.7g, against %.7g",
		at, got.At(at), want.At(at)))
}

// judgeGeometric holds the geometric answer to a tolerance where only the
// simulation knows the truth. It counts the part of each gap that noise cannot
// explain.
func judgeGeometric(geometric scenarios.Performance, run sim.Result, tolerance, falseAlarmRate float64) Check {
	list := append(withWeekdays(geometric, cdfAtQuantiles), joined(hourlyFamilies(geometric))...)
	rate := falseAlarmRate / float64(testsPerStatistic*len(list))
	worst := largestGap{judge("geometric stays vs "+string(run.Mode), 0, tolerance, "noise can explain every gap")}
	for _, m := range list.in(geometric).in(run.Estimate) {
		s, claimed := sampleOf(m, run), m.of(geometric)
		worst.consider(scaledGap(claimed, s.nearestInInterval(claimed, rate)),
			"beyond noise; worst is %s: %.5g, against a simulated %.5g", m.name, claimed, s.estimate)
	}
	return worst.Check
}
