package validate

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/audit"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// The checks of this file are of the results that start from a given count, on which
// the evidence for Theorem 1 rests. They begin a few patients over full, and look a
// few days ahead.
const overFull, transientDays = 2, 3

// checkTransients judges the laws of the first days, and each mode's paths.
func (v *validation) checkTransients(ctx context.Context) error {
	if !v.extras || v.Ward.Features()&^sim.Counts.Honours() != 0 { // a count is not the whole state of other wards
		return nil
	}
	w, start := v.Ward, v.Ward.Beds+overFull
	laws, staysBelow := []scenarios.Law{{First: start, PMF: []float64{1}}}, scenarios.Law{First: start, PMF: []float64{1}}
	for day := range transientDays {
		next, _ := v.keys.Step(laws[day], day, direct.Budget(math.Inf(1)))
		laws = append(laws, next)
		staysBelow, _ = v.keys.Step(staysBelow, day, direct.Budget(math.Inf(1)))
		staysBelow.PMF = staysBelow.PMF[:min(len(staysBelow.PMF), max(0, start+1-staysBelow.First))]
	}
	got, err := analytic.Transient(ctx, w, start, transientDays)
	if err != nil {
		return err
	}
	maximum, err := analytic.TransientMaximum(ctx, w, start, transientDays, start)
	if err != nil {
		return err
	}
	worst := newLargestGap("first days vs definition", exactLawBound)
	for day, law := range laws {
		distance, _ := direct.CDFOf(law).Distances(got[day])
		worst.consider(distance, "L¹ distance on day %d", day)
	}
	worst.compare("the chance of never passing the start", maximum, floats.Sum(staysBelow.PMF))
	v.add(worst.Check)
	if w.Features() == 0 {
		if err := cmp.Or(v.checkLimit(ctx, laws[transientDays]), v.checkInstant(ctx, laws[1])); err != nil {
			return err
		}
	}
	return v.checkPaths(ctx, start, laws[transientDays])
}

// checkLimit judges the limit process of the ladder that has the ward as a rung, and
// its distance from the ward's own law.
func (v *validation) checkLimit(ctx context.Context, counts scenarios.Law) error {
	const x = -0.3 // within the bulk of the law, and on the side where the pull acts
	w, root := v.Ward, math.Sqrt(float64(v.Ward.Beds))
	ladder := scenarios.QED{Beta: root - v.keys.Load()/root, MeanLOSDays: w.MeanLOSDays, Start: overFull / root}
	limit, want := analytic.LimitOf(ladder), direct.Limit(ladder)
	laws, lawsErr := limit.Laws(ctx, transientDays)
	maximum, maximumErr := limit.Maximum(ctx, transientDays, ladder.Start)
	rung, start, rungErr := ladder.Rung(w.Beds)
	if err := cmp.Or(lawsErr, maximumErr, rungErr); err != nil {
		return err
	}
	last, worst := laws[transientDays], newLargestGap("limit process vs definition", densityBound)
	worst.compare("the rung's arrivals a day", rung.ArrivalsPerDay, w.ArrivalsPerDay)
	worst.compare("the rung's start", float64(start), float64(w.Beds+overFull))
	worst.compare("the distribution function", last.CDF(x), want.CDF(transientDays, x))
	worst.compare("the density", last.Density(x), want.Density(transientDays, x))
	worst.compare("the chance of never passing the start", maximum, want.Maximum(transientDays, ladder.Start))
	distance, atMost := 0.0, direct.CDFOf(counts)
	for n := counts.First; n <= counts.Last(); n++ {
		smooth := last.CDF(float64(n-w.Beds) / root)
		distance = max(distance, math.Abs(smooth-atMost(n-1)), math.Abs(smooth-atMost(n)))
	}
	worst.compare("the distance from the ward", last.Distance(counts, w.Beds), distance)
	v.add(worst.Check)
	return nil
}

// checkInstant judges the queue and the waits at one moment.
func (v *validation) checkInstant(ctx context.Context, law scenarios.Law) error {
	const hour = direct.FirstHour + 0.25
	got, err := analytic.At(ctx, v.Ward, law, hour, analytic.Settings{WaitThresholdHours: v.settings.WaitThresholdHours})
	if err != nil {
		return err
	}
	if want, ok := v.keys.Instant(law, hour, v.settings.threshold(), v.budget); ok {
		worst := newLargestGap("one moment vs definition", exactHourlyBound)
		worst.compare("queue", got.Queue, want.Queue)
		for _, m := range measure.Waits {
			worst.compare(m.Key, *m.InWaits(&got.Waits), *m.InHour(&want))
		}
		v.add(worst.Check)
	}
	return nil
}

// checkPaths holds each mode's last count against its law.
func (v *validation) checkPaths(ctx context.Context, start int, want scenarios.Law) error {
	const fewest = 100
	paths := fewest + int(v.tracedPatients/(dayInPatients+v.Ward.ArrivalsPerDay)/transientDays)
	var findings []audit.Finding
	for _, mode := range v.modes {
		var counts []int
		err := sim.Paths(ctx, v.Ward, sim.PathSettings{
			Mode: mode, Start: start, Horizon: transientDays, Replications: paths,
			Seed: v.settings.Seed, Stream: stream(v.Ward, mode, forPaths), Workers: v.settings.Workers,
		}, func(p sim.Path) {
			count := start // by the path's flows, and impossible if they do not give its counts
			for day, arrivals := range p.Arrivals {
				count += arrivals - p.Discharges[day]
				if count != p.Counts[day+1] {
					count = -1
					break
				}
			}
			counts = append(counts, count)
		})
		if err != nil {
			return err
		}
		findings = append(findings, audit.Sample(fmt.Sprintf("%s paths vs definition", mode), "the last counts", counts, want, v.settings.Seed))
	}
	v.add(judgeFindings(findings, pathsShare*v.falseAlarmRate)...)
	return nil
}
