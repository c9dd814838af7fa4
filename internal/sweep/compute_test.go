package sweep

import (
	"math"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/internal/base/parallel"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func computeFirst(t *testing.T, g Grid) []Result {
	t.Helper()
	results, err := g.compute(t.Context(), g.cell(1), 1, &parallel.Meter{})
	must(t, err)
	return results
}

func TestResultsAreThoseOfSolveAndRun(t *testing.T) {
	g := mustParse(t, "scenario: ward-18\nmethods: [formula, original]\nhourly: normal\ndays: 5000\nwait_threshold_hours: 30")
	w, threshold := g.Scenario, new(30.0)
	exactly, err := analytic.Solve(t.Context(), w, analytic.Settings{})
	must(t, err)
	solved, err := analytic.Solve(t.Context(), w, analytic.Settings{Method: analytic.Formula, Hourly: analytic.HourlyNormal, WaitThresholdHours: threshold})
	must(t, err)
	run, err := sim.Run(t.Context(), w, sim.Settings{Days: 5000, Seed: g.cell(1).Seed, WaitThresholdHours: threshold})
	must(t, err)

	results := computeFirst(t, g)
	for i, p := range []scenarios.Performance{solved.Performance, run.Estimate} {
		distance, _ := scenarios.Kolmogorov(p.Midnight.Law, exactly.Midnight.Law)
		r, v := results[i], results[i].Value
		got := [...]float64{v.Of(measure.Mean), v.Of(measure.SD), v.Of(measure.MeanQueue), v.Of(measure.PFull),
			v.Of(measure.PWait), v.Of(measure.WaitHours), v.Of(measure.PWaitOver), float64(r.Distance)}
		want := [...]float64{p.Midnight.Mean, p.Midnight.SD, p.Midnight.MeanQueue, p.Midnight.PFull,
			p.Overall.PWait, p.Overall.WaitHours, p.Overall.PWaitOver, distance}
		if got != want {
			t.Errorf("%s: got %v, want %v", r.Method, got, want)
		}
	}
	if r := results[1]; r.HalfWidth.Of(measure.WaitHours) != run.HalfWidth.Overall.WaitHours || r.Days != 5000 {
		t.Errorf("the simulation's half-widths and days are %+v and %d", r.HalfWidth, r.Days)
	}
}

func TestWhatCannotBeComputedHasAReason(t *testing.T) {
	for _, c := range []struct {
		grid    string
		reasons []string // "" for a method that works
	}{
		{"scenario: flat.yaml\nvary: {beds: 9}\nmethods: [exact, counts]", []string{"10 or more are needed", "10 or more are needed"}},
		{"scenario: flat.yaml\nvary: {beds: 29, utilization: 1, mean_los_days: 5.3}\nmethods: exact", []string{"30 or more are needed"}},
		{"scenario: flat.yaml\nvary: {utilization: 1e-300}\nmethods: formula", []string{"arrivals_per_day"}},
		{"scenario: week.yaml\nmethods: [exact, formula, counts]", []string{"", "weekday_arrivals", ""}},
		{"scenario: stays.yaml\nmethods: [exact, original, counts]", []string{"los_weights", "", "los_weights"}},
	} {
		for i, r := range computeFirst(t, mustParse(t, c.grid+"\ndays: 1000")) {
			refused := c.reasons[i] != ""
			if (r.Reason != "") != refused || !strings.Contains(r.Reason, c.reasons[i]) || math.IsNaN(r.Value.Of(measure.Mean)) != refused {
				t.Errorf("%q: got %+v, want the reason %q", c.grid, r, c.reasons[i])
			}
		}
	}
}

func TestNoDistanceWithoutAnExactLaw(t *testing.T) {
	r := computeFirst(t, mustParse(t, "scenario: stays.yaml\nmethods: original\ndays: 1000"))[0]
	if !math.IsNaN(float64(r.Distance)) || !strings.Contains(strings.Join(r.Warnings, " "), "there is no distance") {
		t.Errorf("got %+v", r)
	}
}

func TestMidnightOutlivesARefusalOfTheWaits(t *testing.T) {
	r := computeFirst(t, mustParse(t, "scenario: flat.yaml\nvary: {beds: 1, utilization: 0.999, mean_los_days: 100000}\nmethods: exact\nhourly: normal"))[0]
	if !(r.Value.Of(measure.Mean) > 0) || !math.IsNaN(r.Value.Of(measure.PWait)) || !strings.Contains(strings.Join(r.Warnings, " "), "the waits are left out") {
		t.Errorf("got %+v", r)
	}
}

func TestAPanicBecomesAReason(t *testing.T) {
	g := mustParse(t, "scenario: flat.yaml")
	o := g.attempt(t.Context(), g.cell(1), exact, 1, func(float64) { panic("planted") })
	if !strings.Contains(o.Reason, "planted") {
		t.Errorf("got %+v", o.Result)
	}
}
