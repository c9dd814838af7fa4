package sim

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

func hospital(t testing.TB, text string) scenarios.Hospital {
	t.Helper()
	s, _, err := scenarios.ParseAny("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s.(scenarios.Hospital)
}

func mustRunHospital(t testing.TB, h scenarios.Hospital, s Settings) Result {
	t.Helper()
	r, err := RunHospital(t.Context(), h, s)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

var sameNumbers = cmp.Options{cmpopts.EquateNaNs(), cmpopts.EquateApprox(1e-12, 1e-12)}

// referenceHospital is like [referenceWard], and may have exact values too.
type referenceHospital struct {
	Scenario  scenarios.Hospital
	Simulated map[string][2]float64
	Exact     map[string]float64
}

func referenceHospitals(t *testing.T) []referenceHospital {
	t.Helper()
	var file struct{ Hospitals []referenceHospital }
	data, err := os.ReadFile("../testdata/reference/hospital.json")
	if err := errors.Join(err, json.Unmarshal(data, &file)); err != nil || len(file.Hospitals) != 3 {
		t.Fatalf("%d hospitals: %v", len(file.Hospitals), err)
	}
	return file.Hospitals
}

func TestHospitalsMeetTheReference(t *testing.T) {
	t.Parallel()
	hospitals := referenceHospitals(t)
	if diff := cmp.Diff(hospitals[2].Scenario, scenarios.HospitalPresets()[0]); diff != "" {
		t.Error(diff)
	}
	for _, c := range hospitals {
		r := mustRunHospital(t, c.Scenario, Settings{Days: 250_000, OverallOnly: true})
		got, widths := byPath(r.Estimate), byPath(r.HalfWidth)
		near := func(path string, want, stdErr float64) {
			if want != 0 || got[path] != 0 {
				expectNear(t, c.Scenario.Name+": "+path, got[path], math.Hypot(widths[path], 2*stdErr), want)
			}
		}
		for path, want := range c.Simulated {
			near(path, want[0], want[1])
		}
		for path, want := range c.Exact {
			near(path, want, 0)
		}
	}
}

// The patients are the very same, so the two engines must agree to rounding.
func TestWardsThatAreHomeToAllAreOneWard(t *testing.T) {
	t.Parallel()
	w := preset(t, "acute-unit")
	h := output.Subject{Ward: w}.Rules()
	h.Wards = []scenarios.HospitalWard{{Name: "a", Beds: 20, ReservedBeds: 5}, {Name: "b", Beds: 27}, {Name: "c", Beds: 1, ReservedBeds: 1}}
	for i := range h.Streams {
		h.Streams[i].Home = []string{"a", "b", "c"}
	}
	s := Settings{Days: 8 * 364, Replications: 2, Warmup: new(int64(100)), Census: true}
	want, got := mustRun(t, w, s), mustRunHospital(t, h, s)
	ofHospitals := cmp.Options{
		cmpopts.IgnoreFields(scenarios.Performance{}, "Wards", "Specialties", "Placements"), cmpopts.IgnoreFields(scenarios.StreamWaits{}, "InBeds"),
	}
	if diff := cmp.Diff(want.Estimate, got.Estimate, sameNumbers, ofHospitals); diff != "" {
		t.Error(diff)
	}
}

func TestWardsWithoutOverflowAreSeparate(t *testing.T) {
	t.Parallel()
	h := hospital(t, `
wards: [{name: a, beds: 6}, {name: b, beds: 3}]
streams:
  - {name: x, arrivals_per_day: 2.2, mean_los_days: 2, home: a}
  - {name: y, arrivals_per_day: 6, mean_stay_hours: 8, home: b}`)
	s := Settings{Mode: Events, Days: 64_000, Replications: 64, Warmup: new(int64(200))}
	r, alone := mustRunHospital(t, h, s), mustRun(t, scenarios.Ward{Beds: 6, ArrivalsPerDay: 2.2, MeanLOSDays: 2}, s)
	if diff := cmp.Diff(*alone.Estimate.Overall, r.Estimate.Streams[0].Waits, sameNumbers); diff != "" {
		t.Error(diff)
	}
	expectNear(t, "Erlang C", r.Estimate.Streams[1].PWait, r.HalfWidth.Streams[1].PWait, 4.0/9)
}

func TestLossHospitalsMeetPublishedAnswers(t *testing.T) {
	t.Parallel()
	const loss = "mean_stay_hours: 24, elsewhere_after_hours: 0"
	relSys := func(load float64) string {
		return fmt.Sprintf(`{wards: [{name: a, beds: 3}, {name: b, beds: 3}], streams: [&x {name: x, arrivals_per_day: %v, %s, home: a, overflow: b},
			{<<: *x, name: y, home: b, overflow: a}]}`, load, loss)
	}
	bekker := func(reserved int) string {
		return fmt.Sprintf(`{wards: [{name: a, beds: 32, reserved_beds: %d}], streams: [{name: x, arrivals_per_day: 20, %s, overflow: a},
			{name: y, arrivals_per_day: 8, %[2]s, home: a}]}`, reserved, loss)
	}
	for text, want := range map[string]map[string]float64{
		relSys(1.5): {"wards.0.p_full": 0.16964},
		relSys(2.1): {"wards.1.p_full": 0.29872},
		relSys(2.7): {"wards.0.p_full": 0.41244},
		bekker(0):   {"overall.p_elsewhere": 0.0665},
		bekker(1):   {"streams.0.p_elsewhere": 0.0997, "streams.1.p_elsewhere": 0.0199},
	} {
		r := mustRunHospital(t, hospital(t, text), Settings{Days: 64_000, OverallOnly: true})
		for path, value := range want {
			expectNear(t, text+path, byPath(r.Estimate)[path], byPath(r.HalfWidth)[path], value)
		}
	}
}

func TestCleaningAddsToTheStayInErlangB(t *testing.T) {
	t.Parallel()
	const erlangB = 0.121661 // at load 8 and 10 beds
	w := scenarios.Ward{Beds: 10, ArrivalsPerDay: 8, MeanStayHours: 18, CleaningHours: 6, ElsewhereAfterHours: new(0.0)}
	r := mustRun(t, w, Settings{Days: 100_000, Estimator: Controlled})
	expectNear(t, "p_elsewhere", r.Estimate.Overall.PElsewhere, r.HalfWidth.Overall.PElsewhere, erlangB)
	expectNear(t, "p_full", r.Estimate.Midnight.PFull, r.HalfWidth.Midnight.PFull, erlangB)
	expectNear(t, "in_beds", r.Estimate.Hourly[9].InBeds, r.HalfWidth.Hourly[9].InBeds, 6*(1-erlangB))
	if r.Estimate.Wards != nil || r.Estimator != Plain {
		t.Errorf("a lone ward has the wards %v, and estimator %s", r.Estimate.Wards, r.Estimator)
	}
	if _, err := Run(t.Context(), w, Settings{Mode: Original}); err == nil || !strings.Contains(err.Error(), "cleaning_hours") {
		t.Errorf("mode original gave %v", err)
	}
}

// Fixed stays keep an overloaded ward's beds in step for ever if they all fill at once.
func TestAnOverloadedWardStartsOutOfStep(t *testing.T) {
	t.Parallel()
	h := hospital(t, `{wards: [{name: a, beds: 40}], streams: [{name: x, arrivals_per_day: 400, mean_stay_hours: 240, sd_stay_hours: 0,
		elsewhere_after_hours: 0, home: a}]}`)
	r := mustRunHospital(t, h, Settings{Days: 64, Replications: 64, Warmup: new(int64(15))})
	expectNear(t, "admissions a day", r.Estimate.Wards[0].AdmissionsPerDay, r.HalfWidth.Wards[0].AdmissionsPerDay, 4)
}

func TestAHospitalsResultAgreesWithItselfAndItsTrace(t *testing.T) {
	t.Parallel()
	h := scenarios.HospitalPresets()[0]
	h.Streams[1].Specialty, h.Streams[2].Specialty = "surgery", "surgery"
	s := Settings{Days: 2800, Replications: 3, Census: true, Workers: 2, WaitThresholdHours: new(4.0)}
	r := mustRunHospital(t, h, s)
	var rows []Patient
	s.Workers, s.Trace = 1, func(p Patient) error { rows = append(rows, p); return nil }
	if diff := cmp.Diff(r, mustRunHospital(t, h, s), cmpopts.EquateNaNs()); diff != "" {
		t.Errorf("the trace or the workers change the result:\n%s", diff)
	}
	var want scenarios.Waits
	for _, p := range rows {
		share, hours := 1/float64(len(rows)), (p.Admission-p.Arrival)*24
		add := func(to *float64, happened bool) {
			if happened {
				*to += share
			}
		}
		add(&want.PWait, hours > 0)
		add(&want.PWaitOver, hours > 4+1e-9 || p.Elsewhere) // many wait just 4 hours, and are not over
		add(&want.PElsewhere, p.Ward == -1)
		add(&want.POverflow, p.Outlier)
		want.WaitHours += share * hours
	}
	p, toRounding := r.Estimate, cmpopts.EquateApprox(1e-9, 0)
	inOrder := slices.IsSortedFunc(rows, func(a, b Patient) int { return int(math.Copysign(1, a.Arrival-b.Arrival)) })
	if diff := cmp.Diff(want, *p.Overall, toRounding); diff != "" || int64(len(rows)) != r.Patients || !inOrder {
		t.Errorf("%d rows for %d patients, in order %v:\n%s", len(rows), r.Patients, inOrder, diff)
	}
	var byHour, byWard, byCensus float64
	for _, hour := range p.Hourly {
		byHour += hour.InBeds / 24
	}
	for _, w := range p.Wards {
		byWard, byCensus = byWard+w.InBeds, byCensus+w.Census.Midnight(0).Mean
	}
	if got := []float64{byWard, byCensus, p.Specialties[0].InBeds + p.Specialties[1].InBeds}; !cmp.Equal(got, []float64{byHour, byHour, byHour}, toRounding) {
		t.Errorf("%v are in beds by the hour, and by ward, census and specialty %v", byHour, got)
	}
}

func TestAnEmptyHospitalIsNotFull(t *testing.T) {
	t.Parallel()
	r := mustRunHospital(t, scenarios.HospitalPresets()[0], Settings{Days: 1, Warmup: new(int64(0))})
	if r.Estimate.Midnight.PFull != 0 {
		t.Errorf("p_full is %v", r.Estimate.Midnight.PFull)
	}
}

func TestAGrowingQueueIsAnErrorThatNamesItsStreams(t *testing.T) {
	t.Parallel()
	const calm = "{name: calm, arrivals_per_day: 1, mean_los_days: 2, home: c}"
	for cause, text := range map[string]string{
		"cleaning": `{wards: [{name: a, beds: 10, cleaning_hours: 1.5}, {name: c, beds: 9}], streams: [%s, {name: x, arrivals_per_day: 9.5, mean_stay_hours: 24, home: a}]}`,
		"rounds":   `{wards: [{name: a, beds: 10}, {name: c, beds: 9}], streams: [%s, {name: x, arrivals_per_day: 10.2, mean_stay_hours: 2, overflow: a, overflow_rounds: 9}]}`,
		"priority": `{wards: [{name: a, beds: 10}, {name: c, beds: 9}], streams: [%s, {name: x, arrivals_per_day: 1, mean_los_days: 2, overflow: a},
			{name: y, arrivals_per_day: 9, mean_los_days: 2, home: a, elsewhere_after_hours: 100}]}`,
	} {
		_, err := RunHospital(t.Context(), hospital(t, fmt.Sprintf(text, calm)), Settings{Days: 10, Replications: 1})
		if growing, ok := errors.AsType[*GrowingQueueError](err); !ok || !slices.Equal(growing.Streams, []string{"x"}) {
			t.Errorf("%s: got %v", cause, err)
		}
	}
}

func TestALongSteadyQueueIsNoError(t *testing.T) {
	t.Parallel()
	for cause, text := range map[string]string{
		"late overflow": `{wards: [{name: a, beds: 10}, {name: b, beds: 60}],
			streams: [{name: x, arrivals_per_day: 10, mean_los_days: 4, home: a, overflow: b, overflow_after_hours: 72}]}`,
		"others' patience": `{wards: [{name: a, beds: 10}], streams: [{name: x, arrivals_per_day: 2, mean_los_days: 2, home: a},
			{name: y, arrivals_per_day: 9, mean_los_days: 2, home: a, elsewhere_after_hours: 100}]}`,
		"a hard winter": `{wards: [{name: a, beds: 10}], streams: [{name: x, arrivals_per_day: 4, mean_los_days: 2, seasonal_arrivals: [3, 1], home: a}]}`,
	} {
		if s, err := PlanHospital(t.Context(), hospital(t, text), Settings{}); err != nil || *s.Warmup > 2000 {
			t.Errorf("%s: %v, or a long warm-up in %+v", cause, err, s)
		}
	}
}

func TestThePilotLengthensTheWarmupThatCleaningNeeds(t *testing.T) {
	t.Parallel()
	h := hospital(t, `{wards: [{name: a, beds: 4, cleaning_hours: 11}], streams: [{name: x, arrivals_per_day: 4, mean_stay_hours: 12, home: a}]}`)
	lone := RelaxationDays(scenarios.Ward{Beds: 4, CleaningHours: 11, ArrivalsPerDay: 4, MeanStayHours: 12})
	if s, err := PlanHospital(t.Context(), h, Settings{}); err != nil || float64(*s.Warmup) < 3*lone {
		t.Errorf("a warm-up of %d days, where the formula's relaxation time is %v: %v", *s.Warmup, lone, err)
	}
}

func TestTheWaitingLineIsBounded(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Name: "w", Beds: 10, Streams: []scenarios.Stream{{Name: "x", ArrivalsPerDay: 1e5, MeanLOSDays: 5, ElsewhereAfterHours: new(1e5)}}}
	_, ofWard := Run(t.Context(), w, Settings{})
	_, ofHospital := RunHospital(t.Context(), output.Subject{Ward: w}.Rules(), Settings{})
	for _, err := range []error{ofWard, ofHospital} {
		if err == nil || !strings.Contains(err.Error(), "came to wait at once") {
			t.Errorf("got %v", err)
		}
	}
}

func TestAHospitalsMemoryDoesNotGrowWithTheDays(t *testing.T) {
	allocated := func(days int64) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		mustRunHospital(t, scenarios.HospitalPresets()[0], Settings{Days: days, Replications: 64, Workers: 1, OverallOnly: true, Warmup: new(int64(50))})
		runtime.ReadMemStats(&after)
		return after.TotalAlloc - before.TotalAlloc
	}
	if short, long := allocated(10_000), allocated(100_000); long > short*3/2 {
		t.Errorf("ten times the days take %d bytes, against %d", long, short)
	}
}

// An operation of BenchmarkHospital is one day of district, by the event list or pooled.
func BenchmarkHospital(b *testing.B) {
	h := scenarios.HospitalPresets()[0]
	b.Run("district", func(b *testing.B) { mustRunHospital(b, h, Settings{Days: int64(b.N), Replications: 1, Workers: 1}) })
	b.Run("pooled", func(b *testing.B) { mustRun(b, h.Pooled(), Settings{Days: int64(b.N), Replications: 1, Workers: 1}) })
}
