package fit_test

import (
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
)

func TestARecentChangeIsToldFromASeason(t *testing.T) {
	t.Parallel()
	const recent = "in the last 13 weeks"
	// A quarter of 15 a day in two years of 12 moves the second half by 6%, which is not material.
	for name, c := range map[string]struct {
		periods [][]export.Stay
		want    string
	}{
		"a rise": {
			[][]export.Stay{steady(12, 0, 636), steady(15, 637, 727)},
			"15 a day " + recent + ", and 12 before them. A year earlier those weeks had 12. The scenario stands for the whole period, " +
				"so it has too few patients if that level lasts. To fit those weeks alone, give --from 2024-09-30.",
		},
		"a fall":    {[][]export.Stay{steady(15, 0, 636), steady(12, 637, 727)}, "too many patients"},
		"one year":  {[][]export.Stay{steady(12, 0, 272), steady(15, 273, 363)}, "may be a season"},
		"a season":  {[][]export.Stay{steady(12, 0, 272), steady(15, 273, 363), steady(12, 364, 636), steady(15, 637, 727)}, ""},
		"no change": {[][]export.Stay{steady(12, 0, 727)}, ""},
	} {
		r := mustEstimate(t, exportOf(slices.Concat(c.periods...)...), fit.Settings{Beds: 200})
		if says(r.Ward.Caveats, recent) != (c.want != "") || c.want != "" && !says(r.Warnings, c.want) {
			t.Errorf("%s: the warnings are %q, want %q", name, r.Warnings, c.want)
		}
	}
}

func TestASteadyWardHasNoRecentChange(t *testing.T) {
	t.Parallel()
	const days = 364
	alarms := 0
	for seed := range *seeds {
		e := liveOverlap.of(history(t, testWard(60, 4, 5), days, *firstSeed+uint64(seed)), days)
		if says(mustEstimate(t, e, fit.Settings{Beds: 60}).Warnings, "in the last") {
			alarms++
		}
	}
	t.Logf("%d false alarms in %d exports", alarms, *seeds)
	atMost(t, "a recent change was found", alarms, *seeds, stats.FalseAlarmRate)
}
