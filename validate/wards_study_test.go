package validate

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

func longStudy(t *testing.T) {
	t.Helper()
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1 to run it")
	}
}

// checkKind is a check's name without its ward and its mode.
func checkKind(c Check) string {
	_, name, _ := strings.Cut(c.Name, ": ")
	for _, mode := range []string{"original ", "coin-toss ", "counts ", "events "} {
		name = strings.TrimPrefix(name, mode)
	}
	return name
}

// falseAlarms counts the seeds on which a check failed.
func falseAlarms(t *testing.T, seeds int, run func(seed uint64) Report) (alarms int) {
	for seed := range uint64(seeds) {
		if failures := run(seed).Failures(); failures != nil {
			t.Logf("seed %d: %v", seed, failures)
			alarms++
		}
	}
	// The promise is 1 seed in 100. Reject it at the 0.001 level.
	const promised, level = 0.01, 0.001
	if (distuv.Binomial{N: float64(seeds), P: promised}).Survival(float64(alarms)-1) < level {
		t.Errorf("%d of %d seeds failed", alarms, seeds)
	}
	return alarms
}

// forSeed makes the checks that have no noise only for the first seed.
func forSeed(seed uint64) harness {
	h := unaudited
	if seed > 0 {
		h.steps = []step{(*validation).solveAll, (*validation).simulateAll}
	}
	return h
}

func TestFalseAlarmsAreRare(t *testing.T) {
	t.Parallel()
	w := presetNamed(t, "ward-18")
	for _, days := range []int64{1000, 30_000} {
		falseAlarms(t, 15, func(seed uint64) Report { return forSeed(seed).on(t, Settings{Days: days, Seed: seed}, w) })
	}
}

// Each seed has the whole false-alarm rate of a run. The runs are short, since it is
// there that a statistic is furthest from normal.
func TestStudyWardFalseAlarms(t *testing.T) {
	longStudy(t)
	const seeds, firstSeed = 300, 1000
	for _, name := range []string{"ward-18", "acute-unit"} {
		w := presetNamed(t, name)
		h := withGaps.with(w, (*validation).auditTraces, (*validation).checkReplications)
		h.tracedPatients = 20_000
		alarms := falseAlarms(t, seeds, func(seed uint64) Report {
			v := h.newValidation(w, Settings{Days: 25_000, Seed: firstSeed + seed})
			if err := v.planRuns(t.Context()); err != nil {
				t.Fatal(err)
			}
			return h.finish(t, v, wardsFalseAlarmRate)
		})
		fmt.Printf("%s failed on %d of %d seeds.\n", name, alarms, seeds)
	}
}

func TestStudyDefaultRunFalseAlarms(t *testing.T) {
	longStudy(t)
	const seeds, firstSeed = 50, 2000
	alarms := falseAlarms(t, seeds, func(seed uint64) Report {
		report, err := Run(t.Context(), nil, Settings{Seed: firstSeed + seed})
		if err != nil {
			t.Fatal(err)
		}
		return report
	})
	fmt.Printf("The whole default run failed on %d of %d seeds.\n", alarms, seeds)
}

// Each fault is made smaller, in steps of 1, 2, 5, until a seed passes.
func TestStudyWardSmallestErrors(t *testing.T) {
	longStudy(t)
	const seeds, plainDays = 3, 1_000_000
	w := presetNamed(t, "ward-66")
	for _, fault := range []struct {
		name  string
		sizes []float64
		days  int64
		plant func(size float64) harness
	}{
		{"arrivals high", []float64{5e-4, 2e-4, 1e-4}, 0, arrivalsHigh},
		{"discharges late", []float64{0.1, 0.05, 0.02, 0.01}, 0, dischargesLate},
		{"coins while waiting", []float64{0.05, 0.02, 0.01}, plainDays, func(size float64) harness { return plainWard{waitingToss: size}.harness() }},
		{"same-day discharge", []float64{0.02, 0.01, 5e-3}, plainDays, func(size float64) harness { return plainWard{sameDayDischarge: size}.harness() }},
		{"last come first", []float64{0.05, 0.02, 0.01}, plainDays, func(size float64) harness { return plainWard{lastComeFirst: size}.harness() }},
	} {
		smallest := math.NaN()
		for _, size := range fault.sizes {
			h, caught := fault.plant(size), true
			for seed := uint64(0); seed < seeds && caught; seed++ {
				caught = !h.on(t, Settings{Days: fault.days, Seed: seed}, w).Passed
			}
			if !caught {
				break
			}
			smallest = size
		}
		fmt.Printf("| %s | %.3g%% |\n", fault.name, 100*smallest)
	}
}
