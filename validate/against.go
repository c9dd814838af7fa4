package validate

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// DefaultTolerance is what [Against] and [CheckSolver] allow unless told otherwise.
const DefaultTolerance = 1e-4

const (
	// smoothCrossings sets the limit on total variation. Two laws whose probabilities
	// cross k times differ in total variation by at most k times their Kolmogorov
	// distance. A smooth error crosses a few times; one that zigzags can hide much
	// mass from Kolmogorov's distance.
	smoothCrossings = 5
	// maxCount keeps the comparison of two laws, which visits every count between
	// their ends, quick.
	maxCount = 100_000_000
	// solveRounding is how far below 0 the rounding of a linear solve leaves a probability.
	solveRounding = 1e-12
	// mostLostMass is how far from 1 a law's sum may be under any tolerance: that of a
	// hundred probabilities rounded to four decimals.
	mostLostMass = 1e-3
)

// Against judges another solver's answer for a ward against the exact one. Of the
// settings it uses Tolerance, WaitThresholdHours and Progress.
//
// The midnight law must be a law, within Tolerance in Kolmogorov's distance, and within
// five times that in total variation. The measures that it implies, and every other
// number, must be within Tolerance: relative where it is above 1 and absolute below.
// A number that the answer does not give must be NaN, and is skipped; so are missing
// hours, and InBeds and PElsewhere if they are 0 throughout. The Notes say which.
func Against(ctx context.Context, w scenarios.Ward, answer scenarios.Performance, s Settings) (WardReport, error) {
	if err := errors.Join(s.check(), checkLaw(answer.Midnight.Law)); err != nil {
		return WardReport{}, err
	}
	reference := analytic.Settings{WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress}
	tolerance := cmp.Or(s.Tolerance, DefaultTolerance)
	return judgeAnswer(ctx, w, answer, reference, tolerance, tolerance)
}

// judgeAnswer holds the measures that a law implies to a tolerance of their own.
func judgeAnswer(ctx context.Context, w scenarios.Ward, got scenarios.Performance, s analytic.Settings, tolerance, ofImplied float64) (WardReport, error) {
	r, err := withReference(ctx, w, s, hasHours(got))
	if err != nil {
		return WardReport{}, err
	}
	want, bound := r.Solutions[0].Performance, exactLawBound
	if hasHours(got) {
		bound = exactHourlyBound
	}
	if tolerance < bound {
		r.Warnings = append(r.Warnings, fmt.Sprintf(
			"a tolerance of %g is below %g, the error bound of the exact answer itself, so a failure may not be the solver's", tolerance, bound))
	}
	r.add(judgeLaw("midnight law", w.Beds, got.Midnight.Law, want.Midnight, tolerance, ofImplied)...)
	for day := range min(len(got.Weekdays), len(want.Weekdays)) {
		if law := got.Weekdays[day].Midnight.Law; len(law.PMF) > 0 {
			r.add(judgeLaw(spelling.Weekdays[day]+"'s midnight law", w.Beds, law, want.Weekdays[day].Midnight, tolerance, ofImplied)...)
		}
	}
	judged := withWeekdays(got, func(day scenarios.Performance) statistics {
		if len(day.Midnight.PMF) == 0 {
			return nil
		}
		return midnightStatistics(day)
	})
	for _, f := range withoutUnset(reportedFamilies(want), got) {
		if gap, where := f.worstGap(got, want); where != "" {
			r.add(judge(f.name, gap, tolerance, where))
			judged = append(judged, f.in(got)...)
		}
	}
	r.noteUnjudged(judged, want)
	if estimate := r.Solutions[0].ErrorEstimate; r.Passed && estimate > max(tolerance, bound) {
		r.Conclusive = false
		r.note(fmt.Sprintf("The reference may itself be off by %.1e, which is more than the tolerance.", estimate))
	}
	return r, nil
}

// withReference begins the report on another's answer with the solution that it is held to.
func withReference(ctx context.Context, w scenarios.Ward, s analytic.Settings, hours bool) (WardReport, error) {
	if !hours {
		s.Hourly = analytic.HourlyNone
	}
	reference, err := analytic.Solve(ctx, w, s)
	if refusal, ok := errors.AsType[*analytic.UnsupportedError](err); ok && !solvable(w) {
		err = &analytic.UnsupportedError{
			Reason:  refusal.Reason + ", so there is no exact answer to judge a solver by",
			Instead: "a simulator's estimates can be judged, if each has its half-width",
		}
	}
	return WardReport{Ward: w, Conclusive: true, Solutions: []analytic.Solution{reference}, Warnings: slices.Clone(reference.Warnings)}, err
}

// noteUnjudged names the measures of the ward for which a verdict does not vouch. A number
// that the reference works out and finds not to exist is missed by nobody.
func (r *WardReport) noteUnjudged(judged statistics, reference scenarios.Performance) {
	done := map[string]bool{}
	for _, s := range judged {
		done[s.name] = true
	}
	all := slices.Concat(withWeekdays(reference, midnightStatistics), streamStatistics(reference))
	for _, m := range measure.Hourly {
		all = append(all, byHour(reference, m)...)
	}
	var wholly, partly []string
	for _, m := range slices.Concat(measure.Midnight, measure.Hourly) {
		due := lists.Filter(all, func(s statistic) bool {
			return s.measure == m && (done[s.name] || !hasHours(reference) || !math.IsNaN(s.of(reference)))
		})
		numbers, missing := len(due), lists.Count(due, func(s statistic) bool { return !done[s.name] })
		switch {
		case missing == 0, m == measure.PElsewhere && r.Ward.Features()&scenarios.HasElsewhere == 0:
		case missing == numbers:
			wholly = append(wholly, m.Key)
		default:
			partly = append(partly, fmt.Sprintf("%d of the %d values of %s", missing, numbers, m.Key))
		}
	}
	if unjudged := slices.Concat(wholly, partly); len(unjudged) > 0 {
		r.note("Not judged: " + spelling.And(unjudged) + ".")
	}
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

// withoutUnset drops the added measures that are 0 throughout p: because the ward
// has no such thing, or because the program that wrote p does not know of them.
func withoutUnset(families []family, p scenarios.Performance) []family {
	return slices.DeleteFunc(families, func(f family) bool {
		return f.statistics[0].measure.Added && !slices.ContainsFunc(f.statistics, func(s statistic) bool { return math.Abs(s.of(p)) > 0 })
	})
}

// judgeLaw judges the measures that a law implies too, since a little mass far out in its
// tail moves no distance much, and can treble the mean queue.
func judgeLaw(name string, beds int, got scenarios.Law, want scenarios.Midnight, tolerance, ofImplied float64) []Check {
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
	implied := newLargestGap(name+", the measures it implies", ofImplied)
	gotMeasures, wantMeasures := scenarios.Performance{Midnight: got.Midnight(beds)}, scenarios.Performance{Midnight: want}
	for _, m := range measure.Midnight {
		implied.compare(m.Key, m.Of(gotMeasures), m.Of(wantMeasures))
	}
	return []Check{
		checkKolmogorov(name, got, want.Law, tolerance),
		judge(name+", misplaced mass", scenarios.L1(got, want.Law)/2, smoothCrossings*tolerance,
			fmt.Sprintf("total variation; the largest excess is at count %d (%+.3g) and the largest lack at count %d (%+.3g)",
				most, excess(most), least, excess(least))),
		checkIsLaw(name, got, tolerance), implied.Check,
	}
}

// checkIsLaw judges that probabilities are of counts from 0 on, are not negative, and sum to 1.
func checkIsLaw(name string, law scenarios.Law, tolerance float64) Check {
	name += ", is a law"
	for i, p := range law.PMF {
		if n := law.First + i; !(p >= -solveRounding) || n < 0 && p > solveRounding {
			return judge(name, math.Abs(p), solveRounding, fmt.Sprintf("the probability of count %d is %.3g", n, p))
		}
	}
	sum := floats.Sum(law.PMF)
	return judge(name, math.Abs(sum-1), min(tolerance, mostLostMass), fmt.Sprintf("the probabilities sum to %.12g", sum))
}
