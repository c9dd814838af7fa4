package validate

import (
	"context"
	"testing"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

// Each fault must fail the checks that can see it, and no check that cannot.
func TestPlantedFaultsFail(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		name    string
		harness harness
		ward    string
		days    int64
		fail    []string
		pass    []string
	}{
		{"one bed too many", extraBeds(1), "ward-66", 500_000,
			[]string{"original vs exact, midnight measures", "coin-toss vs exact, hourly queue", "counts vs exact, midnight measures"},
			[]string{"exact balance", "projection"}},
		{"arrivals 1% high", arrivalsHigh(0.01), "ward-66", 500_000,
			[]string{"original balance", "coin-toss vs exact, hourly p_wait", "counts vs exact, midnight law"}, []string{"exact balance"}},
		{"coins tossed by those waiting", plainWard{waitingToss: 1}.harness(), "ward-18", 100_000,
			[]string{"original vs exact, midnight law", "original balance"}, []string{"coin-toss", "counts"}},
		{"discharge on the day of admission", plainWard{sameDayDischarge: 1}.harness(), "ward-18", 100_000,
			[]string{"original vs exact, midnight law", "original balance"}, []string{"coin-toss", "counts"}},
		{"discharges an hour late", dischargesLate(1), "ward-500", 200_000,
			[]string{"original vs exact, hourly queue", "coin-toss vs exact, hourly p_wait"}, []string{"midnight", "balance"}},
		{"last come, first served", plainWard{lastComeFirst: 1}.harness(), "ward-18", 100_000,
			[]string{"original vs exact, hourly p_wait_over"}, []string{"midnight", "hourly queue", "balance"}},
		{"no warm-up on a short run", noWarmup(), "ward-18", 1000,
			[]string{"original vs exact", "coin-toss vs exact", "counts vs exact"}, []string{"exact balance"}},
		{"a projection with a wrong kernel", wrongKernel(0.001), "ward-66", 1000,
			[]string{"projection vs diffusion"}, []string{"vs exact", "balance"}},
		{"arrivals 0.001% high in the solver", solvedArrivalsHigh(1e-5), "ward-66", 1000,
			[]string{"exact balance, beds in use"}, []string{"vs exact", "projection"}},
		{"exact waits 0.1% long", slowWaits(0.001), "ward-66", 1000,
			[]string{"Little's law"}, []string{"vs exact", "beds in use"}},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			report := c.harness.dayByDay(t, Settings{Days: c.days, Seed: 1}, presetNamed(t, c.ward))
			failed := failedNames(report)
			if report.Passed || report.Wards[0].Passed {
				t.Error("the run passed")
			}
			for _, part := range c.fail {
				if !anyContains(failed, part) {
					t.Errorf("%q did not fail; these did: %q", part, failed)
				}
			}
			for _, part := range c.pass {
				if anyContains(failed, part) {
					t.Errorf("%q should not see this fault; these failed: %q", part, failed)
				}
			}
		})
	}
}

func TestARefusalFailsOnlyAWardThatIsWithinReach(t *testing.T) {
	t.Parallel()
	h := unaudited
	h.solve = func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		if s.Method == analytic.Projection {
			return analytic.Solution{}, &analytic.UnsupportedError{Reason: "the mesh is too large"}
		}
		return solveOnce(ctx, w, s)
	}
	for _, h.withinReach = range []bool{false, true} {
		report := h.on(t, Settings{Days: 1000, Seed: 1}, presetNamed(t, "ward-18"))
		if anyContains(failedNames(report), "nothing is left out") != h.withinReach || !anyContains(report.Wards[0].Notes, "the mesh is too large") {
			t.Errorf("within reach %v: these failed: %q; notes: %q", h.withinReach, failedNames(report), report.Wards[0].Notes)
		}
	}
}

// The controls: without a fault, the same runs pass. The plain simulator is thus
// also a third witness, written apart from both sim and analytic.
func TestWithoutFaultsTheSameRunsPass(t *testing.T) {
	t.Parallel()
	for name, report := range map[string]Report{
		"the plain simulator": plainWard{}.harness().dayByDay(t, Settings{Days: 100_000, Seed: 1}, presetNamed(t, "ward-18")),
		"a short run":         unaudited.on(t, Settings{Days: 1000, Seed: 1}, presetNamed(t, "ward-18")),
	} {
		if !report.Passed {
			t.Errorf("%s: %v", name, report.Failures())
		}
	}
}
