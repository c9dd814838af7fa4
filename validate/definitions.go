package validate

import (
	"context"
	"fmt"
	"math"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// The errors that the solvers promise, which are the limits of the numerical
// checks. Those of laws are in L¹, and the others are scaled gaps.
const (
	exactLawBound     = 1e-7
	densityBound      = 1e-6
	exactHourlyBound  = 1e-5
	normalHourlyBound = 1e-4
	// summaryBound is for sums that differ only in the order of their terms.
	summaryBound = 1e-9
)

// definitions has, for each approximate method, the law that it sets out to find.
var definitions = map[analytic.Method]struct {
	law   func(direct.Ward, direct.Budget) direct.CDF
	bound float64
}{
	analytic.Projection:  {direct.Diffusion, densityBound},
	analytic.Diffusion:   {direct.Diffusion, densityBound},
	analytic.Formula:     {direct.Formula, exactLawBound},
	analytic.Balanced:    {direct.Balanced, exactLawBound},
	analytic.SecondOrder: {direct.SecondOrder, densityBound},
}

// checkDefinitions holds each solution against what package direct makes of its
// definition. An approximation is thus judged on being what it claims to be, which
// needs no tolerance for how good a claim that is.
func (v *validation) checkDefinitions(ctx context.Context) error {
	if v.solved == nil {
		return nil
	}
	keys, laws := direct.Read(*v.solved), map[analytic.Method]direct.CDF{}
	for i, s := range v.Solutions {
		if err := ctx.Err(); err != nil {
			return err
		}
		if i == 0 {
			v.checkStationary(keys, s.Performance, s.ErrorEstimate)
		} else if s.Method != analytic.Exact {
			v.checkLaw(keys, s, laws)
		}
		if s.HourlyMethod != analytic.HourlyNone {
			v.checkHours(keys, s)
		}
	}
	v.add(checkSummaries(keys, v.Solutions))
	return v.checkMeshOrder()
}

func (v *validation) tooCostly(name string) {
	v.leaveOut(fmt.Sprintf("Left out, as too costly for this ward: the check %q.", name))
}

// midnightLaws has a law for each weekday, or one if the days are alike.
func midnightLaws(p scenarios.Performance) []scenarios.Law {
	return lists.Map(daysOf(p), func(day scenarios.Performance) scenarios.Law { return day.Midnight.Law })
}

func daysOf(p scenarios.Performance) []scenarios.Performance {
	if len(p.Weekdays) == 0 {
		return []scenarios.Performance{p}
	}
	return p.Weekdays
}

// checkStationary judges πP = π. A step of the chain enlarges no L¹ distance, so a
// law with error e has a residual of at most 2e. The limit takes the solver at its
// own estimate of e where that is below the promise, and so judges the estimate too.
func (v *validation) checkStationary(keys direct.Ward, exact scenarios.Performance, errorEstimate float64) {
	const (
		name     = "exact vs definition, midnight law"
		rounding = 1e-9 // of a sum of ten million probabilities
	)
	laws, worst := midnightLaws(exact), 0.0
	for day, law := range laws {
		next, ok := keys.Step(law, day, v.budget)
		if !ok {
			v.tooCostly(name)
			return
		}
		residual, _ := direct.CDFOf(next).Distances(laws[(day+1)%len(laws)])
		worst = max(worst, residual)
	}
	v.add(judge(name, worst, 2*min(exactLawBound, errorEstimate+rounding), "L¹ distance of πP from π, with P from the ward's raw keys"))
}

// checkLaw keeps in laws those that it has worked out, since two methods seek the diffusion's.
func (v *validation) checkLaw(keys direct.Ward, s analytic.Solution, laws map[analytic.Method]direct.CDF) {
	name := fmt.Sprintf("%s vs definition, midnight law", s.Method)
	definition, known := definitions[s.Method]
	if !known {
		v.add(judge(name, math.NaN(), 0, "validate has no definition of this method"))
		return
	}
	sought := s.Method
	if sought == analytic.Projection {
		sought = analytic.Diffusion
	}
	if laws[sought] == nil {
		laws[sought] = definition.law(keys, v.budget)
	}
	if cdf := laws[sought]; cdf == nil {
		v.tooCostly(name)
	} else {
		distance, _ := cdf.Distances(s.Midnight.Law)
		v.add(judge(name, distance, definition.bound, "L¹ distance from the law worked out from the ward's raw keys"))
	}
}

// checkHours compares as many of the hourly measures as the budget allows. The hours
// of all laws come from the same code, so the mean waits are left to the exact law's.
func (v *validation) checkHours(keys direct.Ward, s analytic.Solution) {
	name := fmt.Sprintf("%s vs definition, %s hours", s.Method, s.HourlyMethod)
	settings, bound := direct.HourSettings{ThresholdHours: v.settings.threshold(), NoMeanWaits: s.Method != analytic.Exact, Budget: v.budget}, exactHourlyBound
	if s.HourlyMethod == analytic.HourlyNormal {
		settings.Normal, bound = true, normalHourlyBound
	}
	var want scenarios.Performance
	for _, hours := range keys.Hours(midnightLaws(s.Performance), settings) {
		want.Weekdays = append(want.Weekdays, scenarios.Performance{Hourly: hours})
	}
	if !keys.Weekly {
		want = want.Weekdays[0]
	}
	if math.IsNaN(measure.Queue.At(daysOf(want)[0], direct.FirstHour)) {
		v.tooCostly(name)
		return
	}
	gap, where := joined(hourlyFamilies(s.Performance)).strictGap(s.Performance, want)
	v.add(judge(name, gap, bound, where))
}

// checkSummaries judges the numbers that follow from each day's law and hours, and
// the distances between laws that are reported.
func checkSummaries(keys direct.Ward, solutions []analytic.Solution) Check {
	worst := newLargestGap("summaries vs definition", summaryBound)
	first := solutions[0].Midnight.Law
	for _, s := range solutions {
		want := keys.Summarize(s.Performance)
		gap, where := joined(reportedFamilies(s.Performance)).strictGap(s.Performance, want)
		worst.consider(gap, "in method %s, %s", s.Method, where)
		gap, _ = direct.CDFOf(want.Midnight.Law).Distances(s.Midnight.Law)
		worst.consider(gap, "in method %s, the midnight law of the whole week", s.Method)
		l1, kolmogorov := direct.CDFOf(first).Distances(s.Midnight.Law)
		reported, _ := scenarios.Kolmogorov(first, s.Midnight.Law)
		gap = math.Abs(reported-kolmogorov) + math.Abs(scenarios.L1(first, s.Midnight.Law)-l1)
		worst.consider(gap, "in method %s, the distances from the first law", s.Method)
	}
	return worst.Check
}

// checkMeshOrder judges the rate at which the projection converges. Cubic elements
// have order 4, but only 2 without their break of slope at 0. Finer meshes hide
// that fault on easy wards, so the law alone need not show it. The order is measured
// on the smallest preset, where the meshes are known to be fine enough to show it.
func (v *validation) checkMeshOrder() error {
	const cubic, halfway = 4, 1 // between the two orders
	if v.solution(analytic.Projection) == nil {
		return nil
	}
	s, err := v.smallestProjection()
	if err != nil {
		return err
	}
	order := math.NaN()
	if s.Projection != nil {
		order = s.Projection.Order
	}
	v.add(judge("projection, order of convergence", math.Abs(order-cubic), halfway,
		fmt.Sprintf("the gap from order %d; the last three meshes of %s show order %.2f", cubic, scenarios.Presets()[0].Name, order)))
	return nil
}
