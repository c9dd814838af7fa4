package validate

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// Gap says how far one solution is from the exact answer and from the `original`
// simulation. It is a finding, and judged only under [Settings.Tolerance].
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

func distances(got, want scenarios.Performance) Distances {
	d := Distances{Queue: math.NaN(), PWait: math.NaN(), WaitHours: math.NaN(), PWaitOver: math.NaN()}
	d.Law, _ = scenarios.Kolmogorov(got.Midnight.Law, want.Midnight.Law)
	for day := range want.Weekdays {
		distance, _ := scenarios.Kolmogorov(got.Weekdays[day].Midnight.Law, want.Weekdays[day].Midnight.Law)
		d.Law = max(d.Law, distance)
	}
	fields := []*float64{&d.Queue, &d.PWait, &d.WaitHours, &d.PWaitOver}
	for i, f := range byTheHour(want) {
		*fields[i], _ = f.worstGap(got, want)
	}
	return d
}

// judgeApproximation holds an approximate solution to a tolerance. The reference
// is exact, not the simulation, so that noise has no say in the verdict.
func judgeApproximation(prefix string, s analytic.Solution, exact scenarios.Performance, tolerance float64) []Check {
	var checks []Check
	if s.Method != analytic.Exact {
		checks = append(checks, checkKolmogorov(fmt.Sprintf("%s%s vs exact, midnight law", prefix, s.Method),
			s.Midnight.Law, exact.Midnight.Law, tolerance))
	}
	var hours family
	for _, f := range byTheHour(exact) {
		hours.measures = append(hours.measures, f.measures...)
	}
	gap, where := hours.worstGap(s.Performance, exact)
	return append(checks, judge(fmt.Sprintf("%snormal hours from %s vs exact", prefix, s.Method), gap, tolerance, where))
}

func checkKolmogorov(name string, got, want scenarios.Law, tolerance float64) Check {
	distance, at := scenarios.Kolmogorov(got, want)
	return judge(name, distance, tolerance, fmt.Sprintf("Kolmogorov distance; worst is at count %d, whose probability is %.7g, against %.7g",
		at, got.At(at), want.At(at)))
}

// judgeGeometric holds the geometric answer to a tolerance where only the
// simulation knows the truth. It counts the part of each gap that noise cannot
// explain.
func judgeGeometric(prefix string, geometric scenarios.Performance, run sim.Result, tolerance, falseAlarmRate float64) Check {
	measures := everyDay(geometric, distributionPoints)
	for _, f := range byTheHour(geometric) {
		measures = append(measures, f.measures...)
	}
	rate := falseAlarmRate / float64(testsPerMeasure*len(measures))
	worst, detail := 0.0, "noise can explain every gap"
	for _, m := range measures {
		s, claimed := sampleOf(m, run), m.of(geometric)
		if math.IsNaN(s.estimate) || math.IsNaN(claimed) {
			continue
		}
		if gap := scaledGap(claimed, s.nearestPlausible(claimed, rate)); gap > worst {
			worst, detail = gap, fmt.Sprintf("beyond noise; worst is %s: %.5g, against a simulated %.5g", m.name, claimed, s.estimate)
		}
	}
	return judge(prefix+"geometric stays vs original", worst, tolerance, detail)
}

// nearestPlausible is the value nearest to claimed that the sample does not
// reject at the given rate, found by bisection from the estimate.
func (s sample) nearestPlausible(claimed, rate float64) float64 {
	if s.chance(claimed) >= rate {
		return claimed
	}
	const halvings = 40 // to a part in 1e12 of the gap
	plausible, rejected := s.estimate, claimed
	for range halvings {
		if middle := (plausible + rejected) / 2; s.chance(middle) >= rate {
			plausible = middle
		} else {
			rejected = middle
		}
	}
	return plausible
}
