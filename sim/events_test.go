package sim

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

// The rows are replayed through a plain list of beds, and every estimate is
// worked out again from them.
func TestAGeneralTraceObeysTheRulesAndGivesTheEstimates(t *testing.T) {
	t.Parallel()
	const days = 2 * scenarios.DaysPerYear
	w := everyKey()
	r, patients := traced(t, w, Settings{Days: days, Replications: 1, Warmup: new(int64(0)), Census: true})
	freeAt, totals, arrivals := make([]float64, w.Beds), make([]scenarios.Waits, len(w.Streams)), make([]float64, len(w.Streams))
	var inBeds, waiting [days * scenarios.HoursPerDay]int
	count := func(hours []int, from, to float64) {
		for hour := int(from*scenarios.HoursPerDay) + 1; hour < len(hours) && float64(hour) <= to*scenarios.HoursPerDay; hour++ {
			hours[hour]++
		}
	}
	for _, p := range patients {
		bed := slices.Index(freeAt, slices.Min(freeAt))
		admission, limit := max(p.Arrival, freeAt[bed]), w.Streams[p.Stream].ElsewhereAfterHours
		elsewhere := limit != nil && admission > p.Arrival+*limit/scenarios.HoursPerDay
		if elsewhere {
			admission = p.Arrival + *limit/scenarios.HoursPerDay
		} else {
			freeAt[bed] = p.Discharge
		}
		if p.Elsewhere != elsewhere || !sameSum(p.Admission, admission) || elsewhere && p.Discharge != p.Admission ||
			p.Stream == 0 && int(p.Discharge)%scenarios.DaysPerWeek == 6 {
			t.Fatalf("%+v should leave the queue at %v, elsewhere %v, and never a bed on Sunday", p, admission, elsewhere)
		}
		count(waiting[:], p.Arrival, p.Admission)
		count(inBeds[:], p.Admission, p.Discharge)
		wait, total := (p.Admission-p.Arrival)*scenarios.HoursPerDay, &totals[p.Stream]
		arrivals[p.Stream]++
		total.WaitHours += wait
		total.PWait += float64(output.OneIf(wait > 0 || elsewhere))
		total.PWaitOver += float64(output.OneIf(wait > r.WaitThresholdHours || elsewhere))
		total.PElsewhere += float64(output.OneIf(elsewhere))
	}
	for i, s := range r.Estimate.Streams {
		for _, m := range measure.Waits {
			if got, want := *m.InWaits(&s.Waits), *m.InWaits(&totals[i])/arrivals[i]; !sameSum(got, want) || s.Name != w.Streams[i].Name {
				t.Errorf("%s: %s is %v, but the rows give %v", s.Name, m.Key, got, want)
			}
		}
	}
	for slot, law := range r.Estimate.Census {
		var want scenarios.Hour
		for hour := slot; hour < len(inBeds); hour += scenarios.HoursPerWeek {
			want.InBeds += float64(inBeds[hour]) * scenarios.DaysPerWeek / days
			want.Queue += float64(waiting[hour]) * scenarios.DaysPerWeek / days
		}
		got := r.Estimate.Weekdays[slot/scenarios.HoursPerDay].Hourly[slot%scenarios.HoursPerDay]
		if !sameSum(got.InBeds, want.InBeds) || !sameSum(got.Queue, want.Queue) || !sameSum(law.Midnight(w.Beds).Mean, want.InBeds) {
			t.Errorf("hour %d of the week has %+v and the census %v, but the rows give %+v", slot, got, law, want)
		}
	}
	if len(r.Estimate.Census) != scenarios.HoursPerWeek || len(r.Estimate.Streams) != len(w.Streams) || int64(len(patients)) != r.Patients {
		t.Errorf("%d laws, %d streams, %d rows for %d patients", len(r.Estimate.Census), len(r.Estimate.Streams), len(patients), r.Patients)
	}
}

func TestEveryModeCountsTheSameInBeds(t *testing.T) {
	t.Parallel()
	w := smallWard()
	w.WeekdayArrivals = []float64{3, 2, 2, 2, 2, 1, 0}
	want := mustRun(t, w, Settings{Mode: Events, Days: 300_000})
	for _, mode := range []Mode{Original, CoinToss} {
		r := mustRun(t, w, Settings{Mode: mode, Days: 300_000})
		got, widths, otherWidths := byPath(r.Estimate), byPath(r.HalfWidth), byPath(want.HalfWidth)
		for path, value := range byPath(want.Estimate) {
			if strings.HasSuffix(path, measure.InBeds.Key) {
				expectNear(t, fmt.Sprint(mode, ": ", path), got[path], math.Hypot(widths[path], otherWidths[path]), value)
			}
		}
	}
}

func TestSeasonsAreMeasuredInWholeYears(t *testing.T) {
	t.Parallel()
	// Half of the year has nobody, so any uneven cover would show in a batch's arrivals.
	w := scenarios.Ward{Beds: 9, ArrivalsPerDay: 1, ArrivalDispersion: new(0.0), SeasonalArrivals: []float64{1, 0}, MeanStayHours: 5}
	for _, c := range []struct {
		s     Settings
		years int64
	}{{Settings{Days: 1}, 1}, {Settings{Days: 365}, 2}, {Settings{Days: 9, Replications: 5}, 5}, {Settings{Days: 36_000, Replications: 3}, 99}} {
		r := mustRun(t, w, c.s)
		if r.Days != c.years*scenarios.DaysPerYear || r.Patients != r.Days {
			t.Errorf("%+v: %d patients in %d days", c.s, r.Patients, r.Days)
		}
		for _, b := range r.Batches {
			if inBeds := b.Hourly[12].InBeds; !(inBeds > 0.1 && inBeds < 0.35) { // 5/24, give or take 4 standard errors
				t.Errorf("%+v: a batch has %v in beds", c.s, inBeds)
			}
		}
	}
}

func TestVariantsOfAGeneralWardMeetTheSamePatients(t *testing.T) {
	t.Parallel()
	s := Settings{Days: 2 * scenarios.DaysPerYear, Warmup: new(int64(200))}
	_, base := traced(t, everyKey(), s)
	variant := everyKey()
	variant.Beds += 3
	variant.Streams[4].ArrivalsPerDay *= 1.1
	_, others := traced(t, variant, s)
	byArrival := map[Patient]Patient{}
	for _, p := range others {
		byArrival[Patient{Arrival: p.Arrival, Stream: p.Stream}] = p
	}
	for _, p := range base {
		q, found := byArrival[Patient{Arrival: p.Arrival, Stream: p.Stream}]
		if !found || !p.Elsewhere && !q.Elsewhere && variant.Streams[p.Stream].InHours() && !sameSum(p.Discharge-p.Admission, q.Discharge-q.Admission) {
			t.Fatalf("%+v is %+v with more beds and more demand", p, q)
		}
	}
}

func TestAGeneralWardGivesOneResultForAnyWorkersAndDetail(t *testing.T) {
	t.Parallel()
	s := Settings{Estimator: Controlled, Days: 40 * scenarios.DaysPerYear, Workers: 1, Census: true}
	want := mustRun(t, everyKey(), s)
	s.Workers = 3
	if got := mustRun(t, everyKey(), s); printed(got) != printed(want) || fmt.Sprint(got.Estimate.Census) != fmt.Sprint(want.Estimate.Census) {
		t.Error("three workers differ from one")
	}
	s.Census, s.OverallOnly = false, true
	got, all := mustRun(t, everyKey(), s).Estimate, byPath(want.Estimate)
	for path, value := range byPath(got) {
		if !sameSum(value, all[path]) || got.Hourly != nil || got.Weekdays != nil {
			t.Errorf("%s is %v alone, and %v with the hours", path, value, all[path])
		}
	}
}

// As in TestTheWarmupLeavesNoBias, every measured week is a replication's first.
func TestTheWarmupLeavesNoBiasInAGeneralWard(t *testing.T) {
	t.Parallel()
	for name, w := range map[string]scenarios.Ward{
		"overloaded, with patience": {Beds: 2, ArrivalsPerDay: 2.4, MeanStayHours: 24, ElsewhereAfterHours: new(200.0)},
		"overloaded, fixed stays":   {Beds: 3, ArrivalsPerDay: 6, MeanStayHours: 240, SDStayHours: new(0.0), ElsewhereAfterHours: new(0.0)},
		"a long tail":               {Beds: 6, ArrivalsPerDay: 1, MeanStayHours: 48, SDStayHours: new(120.0)},
		"discharges on Fridays":     {Beds: 3, ArrivalsPerDay: 0.3, MeanLOSDays: 4, WeekdayDischarges: []float64{0, 0, 0, 0, 1, 0, 0}},
	} {
		const replications = 640
		first := mustRun(t, w, Settings{Days: 7 * replications, Replications: replications, OverallOnly: true})
		steady := mustRun(t, w, Settings{Days: 300_000, Replications: 1, Stream: 1, OverallOnly: true})
		for _, m := range []*measure.Measure{measure.Mean, measure.PWaitOver} {
			expectNear(t, name+": "+m.Key, m.Of(first.Estimate), math.Hypot(m.Of(first.HalfWidth), m.Of(steady.HalfWidth)), m.Of(steady.Estimate))
		}
	}
}

// Were a few percent too many patients there at the start, their queue would take
// far longer to drain than this ward takes to relax.
func TestALargeBusyWardStartsWithNoBacklog(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 20_000, ArrivalsPerDay: 19_800, MeanLOSDays: 1}
	r := mustRun(t, w, Settings{Mode: Events, Days: 1, OverallOnly: true})
	if got := r.Estimate.Midnight.Mean; !(math.Abs(got-w.Load()) < 5*math.Sqrt(w.Load())) {
		t.Errorf("the first measured count is %v, for a load of %v", got, w.Load())
	}
}

func TestGeneralRelaxationAgreesWithTheSimpleOne(t *testing.T) {
	t.Parallel()
	for _, w := range append(scenarios.Presets(), smallWard().WithLOSWeights([]float64{5, 1, 0, 0, 1})) {
		streams := w.AllStreams()
		streams[0].Name = "all"
		if got, want := RelaxationDays(w.WithStreams(streams)), RelaxationDays(w); got < 0.95*want || got > 1.1*want {
			t.Errorf("%s relaxes in %v days, and as one stream in %v", w.Name, want, got)
		}
	}
}

func TestPrecisionAsksNothingOfWhatALossSystemLacks(t *testing.T) {
	t.Parallel()
	r := mustRun(t, preset(t, "stroke-unit"), Settings{Precision: 0.02})
	if got := r.HalfWidth.Overall.PElsewhere / r.Estimate.Overall.PElsewhere; !(got <= 0.02) || len(r.Warnings) > 0 {
		t.Errorf("p_elsewhere is good to %v; warnings %q", got, r.Warnings)
	}
}
