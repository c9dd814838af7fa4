package validate

import (
	"context"
	"fmt"
	"os"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

func longStudy(t *testing.T) {
	t.Helper()
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1 to run it")
	}
}

// solvingOnce saves solving the same wards again for every seed.
func (h harness) solvingOnce() harness {
	solve, seen := h.solve, map[string]any{}
	h.solve = func(ctx context.Context, w scenarios.Ward, s analytic.Settings) (analytic.Solution, error) {
		return remember(seen, fmt.Sprint(w, s.Method, s.Hourly), func() (analytic.Solution, error) { return solve(ctx, w, s) })
	}
	return h
}

// checkKind is a check's name without its ward and its mode.
func checkKind(c Check) string {
	_, name, _ := strings.Cut(c.Name, ": ")
	for _, mode := range []string{"original ", "coin-toss ", "counts ", "events "} {
		name = strings.TrimPrefix(name, mode)
	}
	return name
}

// kindTable is a Markdown table with a row for each kind of check.
type kindTable struct {
	kinds, columns []string
	cells          map[[2]string]string
}

func newKindTable(t *testing.T) *kindTable {
	table := &kindTable{cells: map[[2]string]string{}}
	for _, c := range unaudited.on(t, Settings{Days: 1}, presetNamed(t, "ward-18")).Checks {
		if kind := checkKind(c); !anyContains(table.kinds, kind) {
			table.kinds = append(table.kinds, kind)
		}
	}
	return table
}

func (k *kindTable) print() {
	fmt.Printf("\n| Check | %s |\n| --- |%s\n", strings.Join(k.columns, " | "), strings.Repeat(" ---: |", len(k.columns)))
	for _, kind := range k.kinds {
		fmt.Print("| ", kind)
		for _, column := range k.columns {
			fmt.Print(" | ", k.cells[[2]string{kind, column}])
		}
		fmt.Println(" |")
	}
}

const wholeRun = "**any of them**"

// falseAlarms counts the seeds on which each kind of check failed.
func falseAlarms(t *testing.T, seeds int, run func(seed uint64) Report) map[string]int {
	alarms := map[string]int{}
	for seed := range uint64(seeds) {
		kinds := map[string]bool{}
		for _, c := range run(seed).Failures() {
			t.Logf("seed %d: %v", seed, c)
			kinds[checkKind(c)], kinds[wholeRun] = true, true
		}
		for kind := range kinds {
			alarms[kind]++
		}
	}
	// The promise is 1 seed in 100. Reject it at the 0.001 level.
	const promised, level = 0.01, 0.001
	if n := alarms[wholeRun]; (distuv.Binomial{N: float64(seeds), P: promised}).Survival(float64(n)-1) < level {
		t.Errorf("%d of %d seeds failed", n, seeds)
	}
	return alarms
}

func TestFalseAlarmsAreRare(t *testing.T) {
	h, w := unaudited.solvingOnce(), presetNamed(t, "ward-18")
	for _, days := range []int64{1000, 30_000} {
		falseAlarms(t, 40, func(seed uint64) Report { return h.on(t, Settings{Days: days, Seed: seed}, w) })
	}
}

func TestStudyWardFalseAlarms(t *testing.T) {
	longStudy(t)
	const seeds = 1000
	table, h := newKindTable(t), unaudited.solvingOnce()
	table.kinds = append(table.kinds, wholeRun)
	for _, days := range []int64{1000, 30_000, 300_000} {
		alarms := falseAlarms(t, seeds, func(seed uint64) Report { return h.on(t, Settings{Days: days, Seed: seed}, scenarios.Presets()...) })
		column := fmt.Sprint(days, " days")
		table.columns = append(table.columns, column)
		for _, kind := range table.kinds {
			table.cells[[2]string{kind, column}] = fmt.Sprint(alarms[kind])
		}
	}
	table.print()
}

func TestStudyDefaultRunFalseAlarms(t *testing.T) {
	longStudy(t)
	const seeds = 50
	alarms := falseAlarms(t, seeds, func(seed uint64) Report {
		report, err := Run(t.Context(), nil, Settings{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		return report
	})
	fmt.Printf("\nThe whole default run failed on %d of %d seeds.\n", alarms[wholeRun], seeds)
}

// A check catches a fault of some size if it fails on every seed, at that size and
// at all the larger ones tried.
func TestStudyWardSmallestErrors(t *testing.T) {
	longStudy(t)
	const seeds, plainDays = 5, 1_000_000
	sizes := []float64{1, 0.5, 0.2, 0.1, 0.05, 0.02, 0.01, 5e-3, 2e-3, 1e-3, 5e-4, 2e-4, 1e-4, 5e-5, 2e-5, 1e-5, 5e-6, 2e-6, 1e-6, 5e-7, 2e-7, 1e-7}
	table, w := newKindTable(t), presetNamed(t, "ward-66")
	for _, fault := range []struct {
		name    string
		largest float64
		days    int64
		plant   func(size float64) harness
	}{
		{"arrivals high", 0.01, 0, arrivalsHigh},
		{"discharges late", 1, 0, dischargesLate},
		{"coins while waiting", 1, plainDays, func(size float64) harness { return plainWard{waitingToss: size}.harness() }},
		{"same-day discharge", 0.1, plainDays, func(size float64) harness { return plainWard{sameDayDischarge: size}.harness() }},
		{"last come first", 1, plainDays, func(size float64) harness { return plainWard{lastComeFirst: size}.harness() }},
		{"wrong kernel", 0.01, 1, wrongKernel},
		{"exact waits long", 0.01, 1, slowWaits},
		{"exact arrivals high", 0.001, 1, solvedArrivalsHigh},
	} {
		table.columns = append(table.columns, fault.name)
		catching := map[string]bool{}
		for _, kind := range table.kinds {
			catching[kind] = true
		}
		for _, size := range sizes {
			if size > fault.largest {
				continue
			}
			h := fault.plant(size).solvingOnce()
			for seed := uint64(0); seed < seeds && len(catching) > 0; seed++ {
				still := map[string]bool{}
				for _, c := range h.on(t, Settings{Days: fault.days, Seed: seed}, w).Failures() {
					if catching[checkKind(c)] {
						still[checkKind(c)] = true
					}
				}
				catching = still
			}
			for kind := range catching {
				table.cells[[2]string{kind, fault.name}] = fmt.Sprintf("%.3g%%", 100*size)
			}
		}
	}
	table.print()
}
