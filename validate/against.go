package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// DefaultTolerance is what [Against] and [CheckSolver] allow unless told otherwise.
const DefaultTolerance = 1e-4

const (
	// smoothCrossings sets the limit on misplaced mass. Two laws whose probabilities
	// cross k times differ in total variation by at most k times their Kolmogorov
	// distance. A smooth error crosses a few times; one that zigzags can hide much
	// mass from Kolmogorov's distance.
	smoothCrossings = 5
	// maxCount keeps the comparison of two laws, which visits every count between
	// their ends, quick.
	maxCount = 100_000_000
)

// Against judges another solver's answer for a ward against the exact one. Of the
// settings it uses Tolerance, WaitThresholdHours and Progress.
//
// The midnight law must be within Tolerance in Kolmogorov's distance, and within
// five times that in total variation. Every other number must be within
// Tolerance, relative where it is above 1 and absolute below. A number that the
// answer does not give must be NaN, and is skipped; so are missing hours, and
// InBeds and PElsewhere if they are 0 throughout.
func Against(ctx context.Context, w scenarios.Ward, answer scenarios.Performance, s Settings) (WardReport, error) {
	if err := errors.Join(s.check(), checkLaw(answer.Midnight.Law)); err != nil {
		return WardReport{}, err
	}
	hourly := analytic.HourlyNone
	if hasHours(answer) {
		hourly = analytic.HourlyExact
	}
	exact, err := analytic.Solve(ctx, w, analytic.Settings{Hourly: hourly, WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress})
	if err != nil {
		return WardReport{}, err
	}
	tolerance := cmp.Or(s.Tolerance, DefaultTolerance)
	report := WardReport{Ward: w, Conclusive: true, Solutions: []analytic.Solution{exact}, Warnings: slices.Clone(exact.Warnings)}
	if bound := referenceBound(exact); tolerance < bound {
		report.Warnings = append(report.Warnings, fmt.Sprintf(
			"a tolerance of %g is below %g, the error bound of the exact answer itself, so a failure may not be the solver's", tolerance, bound))
	}
	report.Checks = judgeAnswer(prefixFor(w), answer, exact.Performance, tolerance)
	report.Passed = allPassed(report.Checks)
	return report, nil
}

func referenceBound(exact analytic.Solution) float64 {
	if exact.HourlyMethod == analytic.HourlyNone {
		return exactLawBound
	}
	return exactHourlyBound
}

func hasHours(p scenarios.Performance) bool {
	return len(p.Hourly) > 0 || p.Overall != nil || slices.ContainsFunc(p.Weekdays, hasHours)
}

// checkLaw refuses what cannot be compared. A law that is merely wrong, with
// negative mass or too little, is for the checks to fail.
func checkLaw(law scenarios.Law) error {
	if len(law.PMF) == 0 {
		return errors.New("the midnight law is empty; give first and pmf")
	}
	if law.First < -maxCount || law.First > maxCount {
		return fmt.Errorf("the midnight law begins at count %d; the limit is %d", law.First, maxCount)
	}
	return nil
}

func judgeAnswer(prefix string, got, want scenarios.Performance, tolerance float64) []Check {
	unset := unsetFamilies(got)
	checks := judgeLaw(prefix+"midnight law", got.Midnight.Law, want.Midnight.Law, tolerance)
	for day := range min(len(got.Weekdays), len(want.Weekdays)) {
		if law := got.Weekdays[day].Midnight.Law; len(law.PMF) > 0 {
			checks = append(checks, judgeLaw(prefix+spelling.Weekdays[day]+"'s midnight law", law, want.Weekdays[day].Midnight.Law, tolerance)...)
		}
	}
	for _, f := range reportedFamilies(want) {
		if slices.Contains(unset, f.name) {
			continue
		}
		if gap, where := f.worstGap(got, want); where != "" {
			checks = append(checks, judge(prefix+f.name, gap, tolerance, where))
		}
	}
	return checks
}

// unsetFamilies names the added measures that are 0 throughout: because the ward
// has no such thing, or because the program that wrote p does not know of them.
func unsetFamilies(p scenarios.Performance) (names []string) {
	for _, m := range measure.Hourly {
		f := hourlyFamily(p, m)
		if m.Added && !slices.ContainsFunc(f.statistics, func(s statistic) bool { return math.Abs(s.of(p)) > 0 }) {
			names = append(names, f.name)
		}
	}
	return names
}

func judgeLaw(name string, got, want scenarios.Law, tolerance float64) []Check {
	if err := checkLaw(got); err != nil {
		return []Check{judge(name, math.NaN(), tolerance, err.Error())}
	}
	most, least := want.First, want.First
	excess := func(n int) float64 { return got.At(n) - want.At(n) }
	for n := min(got.First, want.First); n <= max(got.Last(), want.Last()); n++ {
		if excess(n) > excess(most) {
			most = n
		}
		if excess(n) < excess(least) {
			least = n
		}
	}
	return []Check{
		checkKolmogorov(name, got, want, tolerance),
		judge(name+", misplaced mass", scenarios.L1(got, want)/2, smoothCrossings*tolerance,
			fmt.Sprintf("total variation; the largest excess is at count %d (%+.3g) and the largest lack at count %d (%+.3g)",
				most, excess(most), least, excess(least))),
	}
}
