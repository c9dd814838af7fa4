package validate

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

func hardWardNamed(t *testing.T, name string) scenarios.Ward {
	t.Helper()
	wards := hardWards()
	i := slices.IndexFunc(wards, func(w hardWard) bool { return w.Name == name })
	if i < 0 {
		t.Fatalf("no hard ward %s", name)
	}
	return wards[i].Ward
}

// quickEffort makes every kind of check, with little power.
var quickEffort = effort{tracedPatients: 20_000, budget: 2e7, checksOnly: true}

// validateQuickly leaves out the runs in a steady state, and the test of replications.
func (h harness) validateQuickly(t *testing.T, w scenarios.Ward) (failed []string) {
	t.Helper()
	h.effort = quickEffort
	h.steps = append(slices.Clip(quickSteps), (*validation).checkAmpleBeds, (*validation).auditTraces, (*validation).checkDefinitions, (*validation).checkScenario)
	return failedNames(h.finish(t, h.newValidation(w, Settings{Days: 4000, Seed: 1}), wardsFalseAlarmRate))
}

func wantFailures(t *testing.T, failed []string, want ...string) {
	t.Helper()
	for _, part := range want {
		if !anyContains(failed, part) {
			t.Errorf("%q did not fail; these did: %q", part, failed)
		}
	}
	if want == nil && failed != nil {
		t.Errorf("these failed: %q", failed)
	}
}

func rotated(weights []float64) []float64 { return slices.Concat(weights[1:], weights[:1]) }

// A fault in package scenarios has both sides misread a key in the same way, so that
// they still agree with each other.
func TestAKeyThatBothSidesMisreadFails(t *testing.T) {
	t.Parallel()
	const census = "unlimited vs definition, census"
	for _, c := range []struct {
		key, ward string
		stream    int
		misread   func(*scenarios.Stream)
		fail      []string
	}{
		{"none", "mixed", 0, func(*scenarios.Stream) {}, nil},
		{"discharge_profile", "night-discharges", 0, func(s *scenarios.Stream) { s.DischargeProfile = rotated(s.DischargeProfile) },
			[]string{"exact hours", "normal hours", "original trace, times of day", census}},
		{"weekday_arrivals", "bursts", 0, func(s *scenarios.Stream) { s.WeekdayArrivals = []float64{2, 1, 1, 1, 1, 1, 1} },
			[]string{"trace, arrivals a day", census}},
		{"weekday_discharges", "slow-weekend", 0, func(s *scenarios.Stream) { s.WeekdayDischarges = rotated(s.WeekdayDischarges) },
			[]string{"exact vs definition, midnight law", "trace, stays", census}},
		{"arrival_profile", "day-unit", 0, func(s *scenarios.Stream) { s.ArrivalProfile = rotated(s.ArrivalProfile) },
			[]string{"trace, times of day", census}},
		{"arrival_dispersion", "day-unit", 0, func(s *scenarios.Stream) { s.ArrivalDispersion = nil }, []string{"trace, arrivals a day", census}},
		{"mean_stay_hours", "day-unit", 0, func(s *scenarios.Stream) { s.MeanStayHours *= 1.2 }, []string{"trace, stays", "Little's law for the beds", census}},
		{"sd_stay_hours", "day-unit", 0, func(s *scenarios.Stream) { s.SDStayHours = nil }, []string{"trace, stays", census}},
		{"elsewhere_after_hours", "day-unit", 0, func(s *scenarios.Stream) { s.ElsewhereAfterHours = new(1.501) }, []string{"first come, first served"}},
		{"seasonal_arrivals", "bursts", 0, func(s *scenarios.Stream) { s.SeasonalArrivals = rotated(s.SeasonalArrivals) }, []string{"trace, arrivals a day"}},
		{"sd_los_days", "bursts", 0, func(s *scenarios.Stream) { s.SDLOSDays = nil }, []string{"trace, stays", census}},
		{"los_weights", "mixed", 0, func(s *scenarios.Stream) { s.LOSWeights = nil }, []string{"trace, stays", census}},
		{"stay_hours_weights", "mixed", 5, func(s *scenarios.Stream) { s.StayHoursWeights = rotated(s.StayHoursWeights) }, []string{"trace, stays", census}},
	} {
		t.Run(c.key, func(t *testing.T) {
			t.Parallel()
			misread := func(w scenarios.Ward) scenarios.Ward {
				streams := w.AllStreams()
				c.misread(&streams[c.stream])
				return w.WithStreams(streams)
			}
			w := hardWardNamed(t, c.ward)
			both := harness{
				simulate: func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
					return sim.Run(ctx, misread(w), s)
				},
				solve: func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
					return solveOnce(ctx, misread(w), s)
				},
			}
			wantFailures(t, both.validateQuickly(t, w), c.fail...)
		})
	}
}

func TestCleaningThatIsMisreadFails(t *testing.T) {
	t.Parallel()
	w := hardWardNamed(t, "cleaning")
	wantFailures(t, unaudited.validateQuickly(t, w))
	wantFailures(t, misreading(func(w *scenarios.Ward) { w.CleaningHours *= 0.99 }).validateQuickly(t, w), "first come, first served")
	wantFailures(t, spoilingRuns(func(r *sim.Result) {
		r.Estimate.Midnight = r.Estimate.Midnight.Midnight(w.Beds) // as if no bed were being cleaned
	}).validateQuickly(t, w), "reported measures")
}

func TestASolverThatMissesItsErrorBoundFails(t *testing.T) {
	t.Parallel()
	h := solving(func(ctx context.Context, w scenarios.Ward, settings analytic.Settings) (analytic.Solution, error) {
		s, err := solveOnce(ctx, w, settings)
		if s.Method == analytic.Exact {
			s.ErrorEstimate = 2 * exactLawBound
		}
		return s, err
	})
	if failed := failedNames(h.dayByDay(t, Settings{Days: 100}, smallBusyWard)); !slices.Equal(failed, []string{"solvers keep their error bounds"}) {
		t.Errorf("these failed: %q", failed)
	}
}

// Each fault is in the controlled runs alone, so no other check may fail.
func TestFaultsOfTheControlledEstimatorFail(t *testing.T) {
	t.Parallel()
	general := smallBusyWard
	general.ArrivalDispersion = new(2.0)
	bias := func(r *sim.Result) { r.Estimate.Midnight.Mean += 10 * r.PlainHalfWidth.Midnight.Mean }
	scale := func(factor float64) func(*sim.Result) {
		return func(r *sim.Result) { r.HalfWidth.Midnight.MeanQueue *= factor }
	}
	for name, c := range map[string]struct {
		ward  scenarios.Ward
		modes []sim.Mode
		spoil func(*sim.Result)
		fail  []string
	}{
		"none":           {smallBusyWard, []sim.Mode{sim.Original}, scale(1), nil},
		"biased":         {smallBusyWard, nil, bias, []string{"estimates vs exact"}},
		"general":        {general, nil, bias, []string{"estimates with ample beds vs unlimited", "estimates vs plain"}},
		"too narrow":     {smallBusyWard, []sim.Mode{sim.Original}, scale(0.5), []string{"intervals cover", "half-widths"}},
		"too wide":       {smallBusyWard, []sim.Mode{sim.Original}, scale(1.2), []string{"half-widths"}},
		"not controlled": {smallBusyWard, nil, func(r *sim.Result) { r.Estimator = sim.Plain }, []string{"estimates vs exact"}},
	} {
		h := spoilingRuns(func(r *sim.Result) {
			if r.Estimator == sim.Controlled {
				c.spoil(r)
			}
		}).with(c.ward, (*validation).checkControlled)
		v := h.newValidation(c.ward, Settings{Days: 30_000})
		v.newModes = c.modes
		if err := v.planRuns(t.Context()); err != nil {
			t.Fatal(err)
		}
		failed := failedNames(h.finish(t, v, wardsFalseAlarmRate))
		wantFailures(t, failed, c.fail...)
		if slices.ContainsFunc(failed, func(name string) bool { return !strings.Contains(name, "controlled") }) {
			t.Errorf("%s: these failed: %q", name, failed)
		}
	}
}

// Each number is spoilt by ten times what its method promises.
func TestASolutionThatIsSlightlyOffFails(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 9, ArrivalsPerDay: 4, MeanLOSDays: 1.5}
	h := solving(func(ctx context.Context, w scenarios.Ward, settings analytic.Settings) (analytic.Solution, error) {
		s, err := solveOnce(ctx, w, settings)
		shift := 5 * max(exactLawBound, definitions[s.Method].bound)
		s.Midnight.PMF[5] -= shift
		s.Midnight.PMF[6] += shift
		switch {
		case s.Method == analytic.Unlimited:
			s.Census[30].First++
		case s.HourlyMethod == analytic.HourlyExact:
			s.Hourly[14].WaitHours += 10 * exactHourlyBound
		case s.HourlyMethod == analytic.HourlyNormal:
			s.Hourly[14].PWaitOver = math.NaN()
		case s.Projection != nil:
			s.Projection.Order = 2
		}
		return s, err
	})
	want := []string{"exact hours", "normal hours", "summaries vs definition", "definition, summaries", "census", "order of convergence"}
	for _, method := range analytic.Methods() {
		want = append(want, string(method)+" vs definition, midnight law")
	}
	wantFailures(t, h.validateQuickly(t, w), want...)
}

// spoilingRuns changes the result of every simulation.
func spoilingRuns(spoil func(*sim.Result)) harness {
	return simulating(func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		r, err := sim.Run(ctx, w, s)
		spoil(&r)
		return r, err
	})
}

func TestAReportThatIsNotOfTheTracedPatientsFails(t *testing.T) {
	t.Parallel()
	w := hardWardNamed(t, "mixed")
	wantFailures(t, spoilingRuns(func(r *sim.Result) {
		r.Estimate.Streams[1].PElsewhere += 0.01
		r.Estimate.Weekdays[2].Hourly[9].Queue += 0.05
		r.Estimate.Hourly[9].InBeds += 3
	}).validateQuickly(t, w), "reported measures", "conservation", "ample beds vs unlimited, in_beds")
}

func TestHalfWidthsThatAreOffFail(t *testing.T) {
	t.Parallel()
	for _, factor := range []float64{0.9, 1.2, math.NaN()} {
		h := spoilingRuns(func(r *sim.Result) { r.HalfWidth.Midnight.PFull *= factor })
		wantFailures(t, failedNames(h.dayByDay(t, Settings{Days: 100_000}, smallBusyWard)), "original half-widths", "counts half-widths")
	}
}

var smallBusyWard = scenarios.Ward{Beds: 3, ArrivalsPerDay: 1.5, MeanLOSDays: 1.2}

func TestModesThatDisagreeFail(t *testing.T) {
	t.Parallel()
	h := simulating(func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		if s.Mode == sim.Original {
			w.LOSWeights = nil
		}
		return sim.Run(ctx, w, s)
	})
	w := smallBusyWard.WithLOSWeights([]float64{9, 0, 0, 0, 1})
	wantFailures(t, failedNames(h.on(t, Settings{Days: 400_000}, w)), "events vs original, hourly wait_hours")
}

// The second half of the replications repeats the first.
func TestReplicationsThatShareRandomNumbersFail(t *testing.T) {
	t.Parallel()
	h := harness{solve: analytic.Solve, effort: quickEffort, simulate: func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
		if s.Warmup == nil {
			return sim.Run(ctx, w, s)
		}
		s.Replications, s.Days = s.Replications/2, s.Days/2
		if trace := s.Trace; trace != nil {
			s.Trace = func(p sim.Patient) error {
				twin, later := p, float64(s.Days)
				twin.Replication, twin.Arrival, twin.Admission, twin.Discharge = p.Replication+s.Replications, p.Arrival+later, p.Admission+later, p.Discharge+later
				return errors.Join(trace(p), trace(twin))
			}
		}
		r, err := sim.Run(ctx, w, s)
		r.Batches = slices.Repeat(r.Batches, 2)
		return r, err
	}}
	v := validation{harness: h, newModes: sim.Modes(), falseAlarmRate: wardsFalseAlarmRate}
	if err := v.checkReplications(t.Context()); err != nil {
		t.Fatal(err)
	}
	if failed := failedNames(Report{Checks: v.Checks}); len(failed) != len(sim.Modes()) {
		t.Errorf("only these failed: %q", failed)
	}
}

// The keys are those of a busier ward than the one that the product is given.
func TestResultsFromAGivenCountThatAreOffFail(t *testing.T) {
	t.Parallel()
	h, busier := product, smallBusyWard
	h.effort, busier.ArrivalsPerDay = hardWardEffort, 1.4*smallBusyWard.ArrivalsPerDay
	v := h.newValidation(smallBusyWard, Settings{})
	v.keys, v.falseAlarmRate = direct.Read(busier), wardsFalseAlarmRate
	if err := errors.Join(v.checkScenario(t.Context()), v.checkTransients(t.Context())); err != nil {
		t.Fatal(err)
	}
	wantFailures(t, failedNames(Report{Checks: v.Checks}), "scenario", "first days", "limit process", "one moment", "original paths", "events paths")
}

func TestOptionsThatAreNotHonouredFail(t *testing.T) {
	t.Parallel()
	for name, change := range map[string]func(*sim.Settings){
		"precision": func(s *sim.Settings) { s.Precision *= 5 },
		"workers":   func(s *sim.Settings) { s.Seed += uint64(s.Workers) },
	} {
		v := validation{harness: harness{simulate: func(ctx context.Context, w scenarios.Ward, s sim.Settings) (sim.Result, error) {
			change(&s)
			return sim.Run(ctx, w, s)
		}}}
		if err := v.checkOptions(t.Context(), sim.Counts); err != nil || allPassed(v.Checks) {
			t.Errorf("%s: got %v, %v", name, v.Checks, err)
		}
	}
}
