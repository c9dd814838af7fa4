package validate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/audit"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

const (
	// mostTracedDays bounds an audit's memory, and keeps its times precise.
	mostTracedDays = 100 * scenarios.DaysPerYear
	// mostTracedPatients, a few seconds' work, and mostTracedBeds, the simulator's own
	// limit, are the sizes past which a ward is not audited.
	mostTracedPatients, mostTracedBeds = 1e7, 1_000_000
	// The second trace of a mode is short. It is there for the ends of the warm-up
	// and of the replications.
	warmReplications, warmShare, warmupDays = 3, 0.1, 30
	// Rounding can put a traced time on the wrong side of an hour or of the threshold,
	// for about one patient in a million. So a recounted measure may be off by
	// tiedShare, and then by tiedPatients, or as many patient-hours.
	tiedShare, tiedPatients = 1e-5, 4
)

// auditTraces checks each mode that follows patients, with the ward's own beds.
func (v *validation) auditTraces(ctx context.Context) error {
	if v.tracedPatients == 0 {
		return nil
	}
	arrivals := v.Ward.TotalArrivalsPerDay()
	if days := warmReplications * wholeCycles(v.keys, 0); float64(days)*arrivals > mostTracedPatients || v.Ward.Beds > mostTracedBeds {
		v.tooCostly("trace")
		return nil
	}
	days := min(v.tracedPatients/arrivals, mostTracedDays)
	if v.settings.Days > 0 {
		days = min(days, float64(v.settings.Days))
	}
	modes := slices.DeleteFunc(slices.Clone(v.modes), func(m sim.Mode) bool { return m == sim.Counts })
	for _, mode := range modes {
		if err := v.auditMode(ctx, mode, days, tracesShare*v.falseAlarmRate/float64(len(modes))); err != nil {
			return err
		}
	}
	return nil
}

// wholeCycles rounds days down to whole weeks, or years with seasons, and at least one.
func wholeCycles(keys direct.Ward, days float64) int {
	cycle := max(keys.Cycle(), scenarios.DaysPerWeek)
	return max(1, int(days)/cycle) * cycle
}

// audited is a traced run.
type audited struct {
	*audit.Trace
	sim.Result
	// untraced is the estimate of the same run without the trace.
	untraced scenarios.Performance
}

func (v *validation) trace(ctx context.Context, plan sim.Settings, untracedUntil float64) (audited, error) {
	plan.Seed, plan.WaitThresholdHours = v.settings.Seed, v.settings.WaitThresholdHours
	t := audit.New(v.keys, audit.Settings{
		Days: int(plan.Days), ThresholdHours: v.settings.threshold(), UntracedUntil: untracedUntil, Seed: plan.Seed ^ plan.Stream,
	})
	plain := plan
	plain.Census, plan.Trace = false, t.Add
	result, err := v.simulate(ctx, v.Ward, plan)
	if err != nil {
		return audited{}, err
	}
	untraced, err := v.simulate(ctx, v.Ward, plain)
	return audited{t, result, untraced.Estimate}, err
}

// auditMode traces a run with no warm-up, in which all who wait are in the trace,
// and then one with warm-ups, in which only the patients' own waits can be recounted.
func (v *validation) auditMode(ctx context.Context, mode sim.Mode, days, falseAlarmRate float64) error {
	// Mode events starts empty. The others start with patients whom the trace lacks.
	untracedUntil, recounted := 0.0, slices.Concat(measure.Midnight, measure.Hourly)
	if mode != sim.Events {
		untracedUntil, recounted = firstPatientsGone(v.keys), append([]*measure.Measure{measure.Queue}, measure.Waits...)
	}
	cold, err := v.trace(ctx, sim.Settings{
		Mode: mode, Stream: stream(v.Ward, mode, forColdTrace), Days: int64(wholeCycles(v.keys, days)), Replications: 1, Warmup: new(int64(0)),
		Census: mode == sim.Events,
	}, untracedUntil)
	if err != nil {
		return err
	}
	warm, err := v.trace(ctx, sim.Settings{
		Mode: mode, Stream: stream(v.Ward, mode, forWarmTrace), Replications: warmReplications, Warmup: new(int64(warmupDays)),
		Days: int64(warmReplications * wholeCycles(v.keys, days*warmShare/warmReplications)),
	}, math.Inf(1))
	if err != nil {
		return err
	}
	prefix := string(mode) + " trace, "
	checks := worseOfEach(cold.exactChecks(recounted), warm.exactChecks(measure.Waits))
	for _, c := range append(checks, judgeFindings(cold.Draws.Findings(), falseAlarmRate)...) {
		c.Name = prefix + c.Name
		v.add(c)
	}
	return nil
}

// firstPatientsGone is a day by which a full ward's patients have all left, but for
// a chance of 1e-9. What is left of a stay in a steady state outlasts a day with at
// most the chance that a whole stay does, times the longest mean stay left.
func firstPatientsGone(keys direct.Ward) float64 {
	const chance = 1e-9
	return float64(keys.Streams[0].Horizon(chance/float64(keys.Beds)/scenarios.MaxLOSWeights) + 2)
}

// exactChecks are those that involve no chance: of the beds, of the given measures,
// and of each stream's balance.
func (a audited) exactChecks(recounted []*measure.Measure) []Check {
	beds := judge("first come, first served", float64(a.Beds.Breaches), 0, fmt.Sprintf("patients out of turn, of %d", a.Beds.Patients))
	if !beds.Passed {
		beds.Detail += "; " + a.Beds.First
	}
	want, counts := a.Tally.Measures()
	statistics := slices.DeleteFunc(joined(reportedFamilies(want)).statistics, func(s statistic) bool { return !slices.Contains(recounted, s.measure) })
	if slices.Contains(recounted, measure.Mean) {
		statistics = append(statistics, withWeekdays(want, cdfAtQuantiles)...)
	}
	// All who arrive are admitted or placed elsewhere, and the time that they spend in
	// the queue is their number times their mean wait, which is Little's law.
	balance := append(streamStatistics(want), statisticOf(measure.WaitHours, measure.AllHours, ""), statisticOf(measure.PElsewhere, measure.AllHours, ""))
	conservation := a.recount("conservation and Little's law for the queue", balance, want, counts)
	if a.Patients != int64(a.Beds.Patients) {
		conservation.consider(math.NaN(), "%d patients are reported, and %d traced", a.Patients, a.Beds.Patients)
	}
	reported := a.recount("reported measures", statistics, want, counts)
	for hour := 0; slices.Contains(recounted, measure.InBeds) && hour < len(want.Census); hour++ {
		distance := math.NaN()
		if hour < len(a.Estimate.Census) {
			_, distance = direct.CDFOf(want.Census[hour]).Distances(a.Estimate.Census[hour])
		}
		reported.consider(distance*float64(a.Days)/scenarios.DaysPerWeek, "in days; worst is the law of the census at hour %d of the week", hour)
	}
	all := family{statistics: append(joined(reportedFamilies(want)).statistics, streamStatistics(want)...)}
	if gap, where := all.strictGap(a.untraced, a.Estimate); gap != 0 {
		reported.consider(math.NaN(), "the run differs without the trace; %s", where)
	}
	return []Check{beds, reported.Check, conservation.Check}
}

// recount judges reported means by how far their sums are from the traced ones.
func (a audited) recount(name string, statistics []statistic, want, counts scenarios.Performance) *largestGap {
	worst := newLargestGap(name, tiedPatients)
	for _, s := range statistics {
		got, traced, count := s.of(a.Estimate), s.of(want), s.of(counts)
		if math.IsNaN(count) { // a point of a law
			count = float64(a.Days) / float64(len(daysOf(want)))
		}
		gap := max(0, math.Abs(got-traced)-tiedShare) * count
		if !math.IsNaN(got) || !math.IsNaN(traced) {
			worst.consider(gap, "in patients or their hours; worst is %s: %.7g, where the trace gives %.7g", s.name, got, traced)
		}
	}
	return worst
}

func worseOfEach(a, b []Check) []Check {
	for i := range a {
		if a[i].Passed && !(b[i].Value <= a[i].Value) {
			a[i] = b[i]
		}
	}
	return a
}

// judgeFindings divides the false-alarm rate equally among all their tests.
func judgeFindings(findings []audit.Finding, falseAlarmRate float64) (checks []Check) {
	tests := 1
	for _, f := range findings {
		tests += f.Tests
	}
	for _, f := range findings {
		checks = append(checks, judge(f.Name, zScore(f.PValue), zScore(falseAlarmRate/float64(tests)), "in standard errors; "+f.Detail))
	}
	return checks
}
