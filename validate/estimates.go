package validate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

const (
	// estimatesFalseAlarmRate leaves half of the promised 0.01 as a margin, for intervals
	// that are a little too narrow and for the t-test so far out in its tails.
	estimatesFalseAlarmRate = 0.005
	// usualBatches is taken for a simulator that does not say. Few use fewer replications,
	// and too low a guess only makes the tests cautious.
	usualBatches = 10
)

// Estimates are what a simulator reports of a ward.
type Estimates struct {
	// Estimate has any of the measures, and NaN or nothing for the others. HalfWidth, in the
	// same shape, has the half-widths of their 95% intervals. Streams are in the ward's order.
	Estimate, HalfWidth scenarios.Performance
	// Batches is the number of independent replications or batches behind each interval,
	// which sets how far its error can stray. Under 2 it is taken to be 10.
	Batches int
	// Days, if known, is the number of measured days in all.
	Days int64
}

// AgainstEstimates judges another simulator's estimates statistically: against the exact
// answer where there is one, and otherwise against a simulation of our own, allowing for
// both errors. Honest estimates fail less than 1 time in 100. The report is not Conclusive
// if the intervals are too wide to show anything; its Notes say so, what size of error
// could have been shown, and what was not judged. Tolerance is not used.
func AgainstEstimates(ctx context.Context, w scenarios.Ward, e Estimates, s Settings) (WardReport, error) {
	if err := errors.Join(s.check(), w.Check()); err != nil {
		return WardReport{}, err
	}
	r, err := withReference(ctx, w, analytic.Settings{WaitThresholdHours: s.WaitThresholdHours, Progress: s.Progress}, hasHours(e.Estimate))
	truth := exactly(r.Solutions[0].Performance)
	if _, refused := errors.AsType[*analytic.UnsupportedError](err); refused {
		truth, err = simulateReference(ctx, w, s)
		r.Solutions, r.Simulations = nil, []sim.Result{truth}
	}
	if err != nil {
		return WardReport{}, err
	}
	return e.judge(r, truth)
}

// judge completes a report. The truth is a simulation if it has Batches, and else exact.
func (e Estimates) judge(r WardReport, truth sim.Result) (WardReport, error) {
	families := e.families(truth.Estimate)
	if len(families) == 0 {
		return WardReport{}, errors.New("there is no estimate to judge; give a measure that the ward has, with its half-width")
	}
	var all []comparison
	for _, f := range families {
		check, compared := e.compare(f, truth, estimatesFalseAlarmRate/float64(len(families)))
		r.add(check)
		all = append(all, compared...)
	}
	if law := e.Estimate.Midnight.Law; len(law.PMF) > 0 {
		r.add(checkIsLaw("midnight law", law, mostLostMass))
	}
	if r.Passed {
		r.weigh(all, truth)
	}
	r.noteUnjudged(withIntervals(all), truth.Estimate)
	return r, nil
}

// simulateReference has random numbers of its own, so that it is independent of a run
// of "wardsim simulate" with the same seed.
func simulateReference(ctx context.Context, w scenarios.Ward, s Settings) (sim.Result, error) {
	plan, err := planRun(w, s, modesFor(w)[0], forReference, 0)
	if err != nil {
		return sim.Result{}, err
	}
	plan.Progress = s.Progress
	return sim.Run(ctx, w, plan)
}

// families lists the numbers that both the estimates and the truth have. A law's
// probabilities are many, so only those with intervals are among them.
func (e Estimates) families(truth scenarios.Performance) (families []family) {
	law := withWeekdays(e.HalfWidth, func(day scenarios.Performance) (list statistics) {
		for i, halfWidth := range day.Midnight.PMF {
			if halfWidth > 0 {
				list = append(list, probabilityOf(day.Midnight.First+i))
			}
		}
		return list
	})
	for _, f := range append(reportedFamilies(truth), family{"streams", streamStatistics(truth)}, family{"midnight law", law}) {
		f.statistics = f.in(e.Estimate).in(truth)
		f.name = strings.TrimPrefix(f.name, "hourly ") // many give a measure only over all hours
		if len(f.statistics) > 0 {
			families = append(families, f)
		}
	}
	return families
}

func (e Estimates) batches() int {
	if e.Batches < 2 {
		return usualBatches
	}
	return e.Batches
}

// sample works an estimate's standard error back from its half-width. With no half-width,
// or one of 0, only the bound that holds for any distribution can reject it.
func (e Estimates) sample(m statistic, standardErrors95 float64) sample {
	s := sampleOf(m, exactly(e.Estimate))
	s.replications = e.batches()
	if halfWidth := m.of(e.HalfWidth); halfWidth > 0 {
		s.standardError = halfWidth / standardErrors95
		if e.Days > 0 {
			s.standardError = math.Hypot(s.standardError, rareDayAllowance(m.unit(), s.estimate, e.Days, e.Estimate))
		}
	}
	return s
}

// comparison is one estimate beside the truth.
type comparison struct {
	statistic
	got, want float64
	// margin is about the least error that the test would reject, or +Inf if the estimate
	// has no interval.
	margin float64
}

// compare tests a family of estimates, and divides the false-alarm rate equally among them.
func (e Estimates) compare(f family, truth sim.Result, falseAlarmRate float64) (Check, []comparison) {
	rate := falseAlarmRate / float64(testsPerStatistic*len(f.statistics))
	worst := largestGap{judge(f.name, -1, zScore(rate), "")}
	// The quantiles are costly, and the same for every statistic.
	gotMargin, wantMargin, want95 := student(e.batches()).Quantile(1-rate/2), student(len(truth.Batches)).Quantile(1-rate/2), student95(len(truth.Batches))
	got95 := student95(e.batches())
	var all []comparison
	for _, m := range f.statistics {
		got, want := e.sample(m, got95), sampleOf(m, truth)
		worst.consider(zScore(got.pValueAgainst(want)), "in standard errors; worst is %s: %.5g%s, against %.5g%s",
			m.name, got.estimate, plusOrMinus(m.of(e.HalfWidth)), want.estimate, plusOrMinus(want95*want.standardError))
		c := comparison{m, got.estimate, want.estimate, math.Inf(1)}
		if got.standardError > 0 {
			c.margin = gotMargin*got.standardError + wantMargin*want.standardError
		}
		all = append(all, c)
	}
	return worst.Check, all
}

func plusOrMinus(halfWidth float64) string {
	if halfWidth > 0 {
		return fmt.Sprintf(" ± %.2g", halfWidth)
	}
	return ""
}

// withIntervals counts as judged an estimate that needs none, such as a share of 0 that is 0.
func withIntervals(all []comparison) (list statistics) {
	for _, c := range all {
		if !math.IsInf(c.margin, 1) || scaledGap(c.got, c.want) <= DefaultTolerance {
			list = append(list, c.statistic)
		}
	}
	return list
}
