package validate

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/base/lists"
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
	arrivals := v.Ward.TotalArrivalsPerDay()
	if days := warmReplications * wholeCycles(v.keys, 0); float64(days)*arrivals > mostTracedPatients || v.Ward.Beds > mostTracedBeds {
		v.tooCostly("trace")
		return nil
	}
	modes := lists.Filter(v.modes, func(m sim.Mode) bool { return m != sim.Counts })
	for _, mode := range modes {
		if err := v.auditMode(ctx, mode, tracesShare*v.falseAlarmRate/float64(len(modes))); err != nil {
			return err
		}
	}
	return nil
}

// tracedDays is the time in which so many patients come to a ward, but no more than a run's.
func (s Settings) tracedDays(w scenarios.Ward, patients float64) float64 {
	days := min(patients/w.TotalArrivalsPerDay(), mostTracedDays)
	if s.Days > 0 {
		return min(days, float64(s.Days))
	}
	return days
}

// wholeCycles rounds days down to whole weeks, or years with seasons, and at least one.
func wholeCycles(keys direct.Ward, days float64) int64 {
	cycle := max(keys.Cycle(), scenarios.DaysPerWeek)
	return int64(max(1, int(days)/cycle) * cycle)
}

// audited is a traced run, with its measures as counted from the trace.
type audited struct {
	*audit.Trace
	run sim.Result
	// counts has the number of days or patients behind each of the counted measures.
	counted, counts scenarios.Performance
}

// traced simulates a ward or a hospital, and keeps its patients.
func traced[S scenarios.Scenario](ctx context.Context, simulate simulator[S], scenario S, plan sim.Settings) (a audited, err error) {
	a.Trace = audit.NewTrace(scenario, int(plan.Days), plan.Replications)
	a.Seed, plan.Trace = plan.Seed, a.Add
	if a.run, err = simulate(ctx, scenario, plan); err == nil {
		a.counted, a.counts = a.Measures(Settings{WaitThresholdHours: plan.WaitThresholdHours}.threshold(), plan.Census)
	}
	return a, err
}

// auditMode traces a run with no warm-up, in which all who wait are in the trace,
// and then one with warm-ups, in which only the patients' own waits can be recounted.
func (v *validation) auditMode(ctx context.Context, mode sim.Mode, falseAlarmRate float64) error {
	// Mode events starts empty. The others start with patients whom the trace lacks.
	untracedUntil, recounted := 0.0, slices.Concat(measure.Midnight, measure.Hourly)
	if mode != sim.Events {
		untracedUntil, recounted = firstPatientsGone(v.keys), append([]*measure.Measure{measure.Queue}, measure.Waits...)
	}
	days := v.settings.tracedDays(v.Ward, v.tracedPatients)
	plan := sim.Settings{
		Mode: mode, Seed: v.settings.Seed, Stream: stream(v.Ward, mode, forColdTrace), WaitThresholdHours: v.settings.WaitThresholdHours,
		Days: wholeCycles(v.keys, days), Replications: 1, Warmup: new(int64(0)), Census: mode == sim.Events,
	}
	cold, checks, err := v.auditRun(ctx, plan, untracedUntil, recounted)
	if err != nil {
		return err
	}
	cold.Seed ^= plan.Stream
	checks = append(checks, judgeFindings(cold.Draws(), falseAlarmRate)...)

	plan.Stream, plan.Census = stream(v.Ward, mode, forWarmTrace), false
	plan.Replications, plan.Warmup = warmReplications, new(int64(warmupDays))
	plan.Days = warmReplications * wholeCycles(v.keys, days*warmShare/warmReplications)
	_, warm, err := v.auditRun(ctx, plan, math.Inf(1), measure.Waits)
	for i, c := range warm { // the worse of each pair counts
		if checks[i].Passed && !(c.Value <= checks[i].Value) {
			checks[i] = c
		}
	}
	v.add(prefixed(string(mode)+" trace, ", checks)...)
	return err
}

// firstPatientsGone is a day by which a full ward's patients have all left, but for
// a chance of 1e-9. What is left of a stay in a steady state outlasts a day with at
// most the chance that a whole stay does, times the longest mean stay left.
func firstPatientsGone(keys direct.Ward) float64 {
	const chance = 1e-9
	return float64(keys.Streams[0].Horizon(chance/float64(keys.Beds)/scenarios.MaxLOSWeights) + 2)
}

// auditRun makes the checks of a trace that involve no chance: of the beds, of the given
// measures, and of each stream's balance.
func (v *validation) auditRun(ctx context.Context, plan sim.Settings, untracedUntil float64, recounted []*measure.Measure) (audited, []Check, error) {
	a, err := traced(ctx, v.simulate, v.Ward, plan)
	if err != nil {
		return a, nil, err
	}
	plan.Census = false
	untraced, err := v.simulate(ctx, v.Ward, plan)
	if err != nil {
		return a, nil, err
	}
	rule, err := a.BedRule(ctx, untracedUntil)
	beds := judge("first come, first served", float64(rule.Breaches), 0, fmt.Sprintf("patients out of turn, of %d", a.Patients))
	if !beds.Passed {
		beds.Detail += "; " + rule.Detail
	}
	measures := a.recountMeasures(recounted)
	if gap, where := reported(a.counted).strictGap(untraced.Estimate, a.run.Estimate); gap != 0 {
		measures.consider(math.NaN(), "the run differs without the trace; %s", where)
	}
	// All who arrive are admitted or placed elsewhere, and the time that they spend in
	// the queue is their number times their mean wait, which is Little's law.
	balance := append(streamStatistics(a.counted), statisticOf(measure.WaitHours, measure.AllHours, ""),
		statisticOf(measure.PElsewhere, measure.AllHours, ""))
	return a, []Check{beds, measures.Check, a.recount("conservation and Little's law for the queue", balance).Check}, err
}

// recountMeasures takes the law of the count with its mean, and any laws of the census.
func (a audited) recountMeasures(measures []*measure.Measure) *largestGap {
	list := lists.Filter(joined(reportedFamilies(a.counted)), func(s statistic) bool { return slices.Contains(measures, s.measure) })
	if slices.Contains(measures, measure.Mean) {
		list = append(list, withWeekdays(a.counted, cdfAtQuantiles)...)
	}
	worst := a.recount("reported measures", list)
	for hour, law := range a.counted.Census {
		distance := math.NaN()
		if hour < len(a.run.Estimate.Census) {
			_, distance = direct.CDFOf(law).Distances(a.run.Estimate.Census[hour])
		}
		worst.consider(distance*float64(a.run.Days)/scenarios.DaysPerWeek, "in days; worst is the law of the census at hour %d of the week", hour)
	}
	return worst
}

// recount judges reported means by how far their sums are from the traced ones.
func (a audited) recount(name string, list statistics) *largestGap {
	worst := newLargestGap(name, tiedPatients)
	for _, s := range list {
		got, want, count := s.of(a.run.Estimate), s.of(a.counted), s.of(a.counts)
		if math.IsNaN(count) { // a point of a law
			count = float64(a.run.Days) / float64(len(daysOf(a.counted)))
		}
		gap := max(0, math.Abs(got-want)-tiedShare) * count
		if !math.IsNaN(got) || !math.IsNaN(want) {
			worst.consider(gap, "in patients or their hours; worst is %s: %.7g, where the trace gives %.7g", s.name, got, want)
		}
	}
	if a.run.Patients != int64(a.Patients) {
		worst.consider(math.NaN(), "%d patients are reported, and %d traced in their order", a.run.Patients, a.Patients)
	}
	return worst
}

// judgeFindings divides the false-alarm rate equally among all their tests.
func judgeFindings(findings []audit.Finding, falseAlarmRate float64) []Check {
	tests := 1 + lists.Sum(findings, func(f audit.Finding) int { return f.Tests })
	return lists.Map(findings, func(f audit.Finding) Check {
		return judge(f.Name, zScore(f.PValue), zScore(falseAlarmRate/float64(tests)), "in standard errors; "+f.Detail)
	})
}
