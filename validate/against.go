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
	tolerance := cmp.Or(s.Tolerance, DefaultTolerance)
	report, err := withReference(ctx, w, analytic.Settings{WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress}, hasHours(answer))
	if err != nil {
		return WardReport{}, err
	}
	bound := exactLawBound
	if hasHours(answer) {
		bound = exactHourlyBound
	}
	if tolerance < bound {
		report.Warnings = append(report.Warnings, fmt.Sprintf(
			"a tolerance of %g is below %g, the error bound of the exact answer itself, so a failure may not be the solver's", tolerance, bound))
	}
	report.judgeAnswer(answer, tolerance)
	return report, nil
}

// withReference begins the report on another's answer with the solution that it is held to.
func withReference(ctx context.Context, w scenarios.Ward, s analytic.Settings, hours bool) (WardReport, error) {
	if !hours {
		s.Hourly = analytic.HourlyNone
	}
	reference, err := analytic.Solve(ctx, w, s)
	return WardReport{Ward: w, Conclusive: true, Solutions: []analytic.Solution{reference}, Warnings: slices.Clone(reference.Warnings)}, err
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

func (r *WardReport) judgeAnswer(got scenarios.Performance, tolerance float64) {
	want := r.Solutions[0].Performance
	r.add(judgeLaw("midnight law", got.Midnight.Law, want.Midnight.Law, tolerance)...)
	for day := range min(len(got.Weekdays), len(want.Weekdays)) {
		if law := got.Weekdays[day].Midnight.Law; len(law.PMF) > 0 {
			r.add(judgeLaw(spelling.Weekdays[day]+"'s midnight law", law, want.Weekdays[day].Midnight.Law, tolerance)...)
		}
	}
	for _, f := range withoutUnset(reportedFamilies(want), got) {
		if gap, where := f.worstGap(got, want); where != "" {
			r.add(judge(f.name, gap, tolerance, where))
		}
	}
}

// withoutUnset drops the added measures that are 0 throughout p: because the ward
// has no such thing, or because the program that wrote p does not know of them.
func withoutUnset(families []family, p scenarios.Performance) []family {
	return slices.DeleteFunc(families, func(f family) bool {
		return f.statistics[0].measure.Added && !slices.ContainsFunc(f.statistics, func(s statistic) bool { return math.Abs(s.of(p)) > 0 })
	})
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
