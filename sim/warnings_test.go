package sim

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim/internal/output"
)

func warned(r Result, words ...string) bool {
	return slices.ContainsFunc(r.Warnings, func(warning string) bool {
		return !slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(warning, word) })
	})
}

func TestAShortRunSaysHowManyDaysAreNeeded(t *testing.T) {
	t.Parallel()
	w := preset(t, "ward-18")
	for _, replications := range []int{0, 1} {
		short := mustRun(t, w, Settings{Days: 1000, Replications: replications})
		if !warned(short, "too short", strconv.FormatInt(short.DaysNeeded, 10)) {
			t.Errorf("%d days needed, warnings %q", short.DaysNeeded, short.Warnings)
		}
		if width := short.HalfWidth.Midnight.Mean; math.IsNaN(width) != (replications == 1) {
			t.Errorf("%d replications give the half-width %v", short.Replications, width)
		}
		long := mustRun(t, w, Settings{Days: short.DaysNeeded, Replications: replications})
		if long.DaysNeeded != 0 || len(long.Warnings) > 0 || len(long.Batches) != output.UsualBatches {
			t.Errorf("the days needed give %d batches and %q", len(long.Batches), long.Warnings)
		}
	}
}

func TestAShortWarmupIsPointedOut(t *testing.T) {
	t.Parallel()
	if r := mustRun(t, smallWard(), Settings{Days: 100_000, Warmup: new(int64(0))}); !warned(r, "warm-up of 0 days") {
		t.Errorf("warnings %q", r.Warnings)
	}
}

func TestWhatWasNotSeenGetsNoInterval(t *testing.T) {
	t.Parallel()
	r := mustRun(t, scenarios.Ward{Beds: 100, ArrivalsPerDay: 3, MeanLOSDays: 2}, Settings{Days: 50_000})
	widths := numbers(r.HalfWidth)
	for name, value := range numbers(r.Estimate) {
		if seen := name == "mean" || name == "sd"; seen != (value > 0) || seen != (widths[name] > 0) || widths[name] == 0 {
			t.Errorf("%s is %v ± %v", name, value, widths[name])
		}
	}
	if pmf := r.HalfWidth.Midnight.PMF; slices.Contains(pmf, 0) || !math.IsNaN(pmf[len(pmf)-1]) {
		t.Errorf("the law has half-widths %v", pmf)
	}
	if !warned(r, "mean_queue", "never seen", "days are needed") || r.DaysNeeded != 0 {
		t.Errorf("%d days needed, warnings %q", r.DaysNeeded, r.Warnings)
	}
}

func TestRareEventsArePointedOut(t *testing.T) {
	t.Parallel()
	w := scenarios.Ward{Beds: 20, ArrivalsPerDay: 2, MeanLOSDays: 5}
	if r := mustRun(t, w, Settings{Mode: Counts, Days: 20_000}); !warned(r, "mean_queue", "too rare", "days are needed") {
		t.Errorf("warnings %q", r.Warnings)
	}
	if r := mustRun(t, w, Settings{Mode: Counts, Days: 2_000_000}); len(r.Warnings) > 0 {
		t.Errorf("warnings %q in a long run", r.Warnings)
	}
}
