package validate

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
)

// Every ward of the battery, at lengths from one day up. The wards of a run share
// its false-alarm rate.
func TestHardWardsPass(t *testing.T) {
	t.Parallel()
	wards := slices.DeleteFunc(Battery(), func(w scenarios.Ward) bool { return w.Beds > 300 || w.Utilization() > 0.95 })
	for _, s := range []Settings{{Days: 1}, {Days: 100, WaitThresholdHours: new(30.0)}, {Days: 50_000, WaitThresholdHours: new(2.5)}} {
		if report := unaudited.on(t, s, wards...); !report.Passed {
			t.Errorf("%d days: %v", s.Days, report.Failures())
		}
	}
}

// On Tuesdays those who reach this ward at 03:00 all wait for the 15:00 discharges,
// except on a few days in 100, when some wait a day more. A short run
// often meets no such day.
func TestARareLongWaitRaisesNoFalseAlarm(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	w := scenarios.Ward{
		Beds: 2000, ArrivalsPerDay: 1600, MeanLOSDays: 1, WeekdayArrivals: []float64{2, 1, 0, 0, 1, 1, 1},
		ArrivalProfile:   []float64{0.24, 1, 0, 0.82, 1, 0, 0, 0, 5, 0, 0, 0, 0.43, 1, 0, 5, 0, 0, 0, 5, 0, 0.81, 0.85, 5},
		DischargeProfile: make([]float64, scenarios.HoursPerDay),
	}
	w.DischargeProfile[15] = 1
	falseAlarms(t, 10, func(seed uint64) Report { return forSeed(seed).dayByDay(t, Settings{Days: 448, Seed: seed}, w) })
}

func TestOneSeedGivesOneReport(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	text := func(seed uint64, workers int) string {
		return fmt.Sprintf("%#v", unaudited.on(t, Settings{Days: 5000, Seed: seed, Workers: workers}, w).Checks)
	}
	if text(0, 1) != text(0, 3) {
		t.Error("the workers changed the checks")
	}
	if text(0, 1) == text(1, 1) {
		t.Error("the seed changed nothing")
	}
}

func TestAShortRunSaysHowManyDaysAreNeeded(t *testing.T) {
	t.Parallel()
	r := unaudited.on(t, Settings{Days: 500}, presetNamed(t, "ward-18")).Wards[0]
	if !anyContains(r.Warnings, fmt.Sprint(r.Simulations[0].DaysNeeded, " days are needed")) {
		t.Errorf("got %q", r.Warnings)
	}
}

func TestApproximationsAreJudgedOnlyUnderATolerance(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-66")
	free := withGaps.on(t, Settings{Days: 1000}, w)
	want := []float64{0, 0, 0.006145148201, 0.006145148201, 0.02076985349} // testdata/reference/ward-66.json
	for i, gap := range free.Wards[0].Gaps[:len(want)] {
		if math.Abs(gap.FromExact.Law-want[i]) > densityBound {
			t.Errorf("%s is at distance %v, want %v", gap.Method, gap.FromExact.Law, want[i])
		}
	}
	if !free.Passed || !withGaps.on(t, Settings{Days: 1000, Tolerance: 0.2}, w).Passed {
		t.Error("a run failed with no tolerance, or a loose one")
	}
	failed := failedNames(withGaps.on(t, Settings{Days: 1000, Tolerance: 0.01}, w))
	if !anyContains(failed, "formula vs exact, midnight law") || !anyContains(failed, "normal hours from formula") ||
		anyContains(failed, "diffusion vs exact, midnight law") || anyContains(failed, "from exact") {
		t.Errorf("at 0.01 these failed: %q", failed)
	}
}

func TestALawOfStayIsSimulatedAndItsGapReported(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	geometric := make([]float64, 200)
	for i := range geometric {
		geometric[i] = math.Pow(1-1/w.MeanLOSDays, float64(i))
	}
	for _, c := range []struct {
		weights []float64
		near    bool
	}{{geometric, true}, {[]float64{0, 0, 0, 0, 7, 3}, false}} {
		wider := w.WithLOSWeights(c.weights)
		report := withGaps.on(t, Settings{Days: 300_000}, wider)
		r := report.Wards[0]
		if !r.Passed || len(r.Simulations) != 2 || !anyContains(r.Notes, "los_weights") {
			t.Errorf("%d simulations, notes %q, failures %v", len(r.Simulations), r.Notes, report.Failures())
		}
		if strict := withGaps.on(t, Settings{Days: 300_000, Tolerance: 1e-3}, wider); anyContains(failedNames(strict), "geometric stays") == c.near {
			t.Errorf("near is %v, the gap %+v, and these failed: %q", c.near, r.Gaps[0].FromSimulation, failedNames(strict))
		}
	}
}

func TestEachWeekdayIsJudged(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	w.WeekdayArrivals = []float64{2, 1, 1, 1, 1, 1, 0}
	if report := unaudited.on(t, Settings{Days: 100_000}, w); !report.Passed || !anyContains(report.Wards[0].Notes, "weekday_arrivals") {
		t.Errorf("notes %q, failures %v", report.Wards[0].Notes, report.Failures())
	}
	// A week that begins a day late has the same whole-week measures.
	late := misreading(func(w *scenarios.Ward) { w.WeekdayArrivals = []float64{0, 2, 1, 1, 1, 1, 1} })
	if failed := failedNames(late.dayByDay(t, Settings{Days: 100_000}, w)); !anyContains(failed, "counts vs exact, midnight law") {
		t.Errorf("these failed: %q", failed)
	}
}

func TestNoVerdictOnBadInput(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	overloaded := w
	overloaded.Beds = 16
	if _, err := Run(t.Context(), []scenarios.Ward{w, overloaded}, Settings{}); !errors.As(err, new(*scenarios.OverloadError)) {
		t.Errorf("got %v for an overloaded ward", err)
	}
	for _, s := range []Settings{{Days: -1}, {Tolerance: -1}, {Tolerance: math.NaN()}, {Workers: -1}, {WaitThresholdHours: new(-1.0)}} {
		if _, err := Ward(t.Context(), w, s); err == nil {
			t.Errorf("%+v was accepted", s)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := Run(ctx, nil, Settings{Days: 1e8, Workers: 1, Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v from a cancelled run", err)
	}
}

func TestAModeThatRefusesTheWardIsLeftOut(t *testing.T) {
	t.Parallel()
	v := product.newValidation(scenarios.Ward{Beds: 1_000_000, ArrivalsPerDay: 180_000, MeanLOSDays: 5}, Settings{Days: 10})
	if err := v.planRuns(t.Context()); err != nil || len(v.runs) != 3 || !anyContains(v.Notes, "Left out: mode events") {
		t.Errorf("got %d runs, notes %q, %v", len(v.runs), v.Notes, err)
	}
}
