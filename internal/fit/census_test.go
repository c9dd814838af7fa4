package fit_test

import (
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
)

// Run it with -v -seeds 1000 for the figure in docs/evidence.md.
func TestCensusOfTheModelAgrees(t *testing.T) {
	t.Parallel()
	const days = 365
	w, alarms := testWard(66, 11.37, 5.3), 0
	for seed := range *seeds {
		e := liveOverlap.withRequests(history(t, w, days, *firstSeed+uint64(seed)), days)
		if m := mustFit(t, e, fit.Settings{Beds: w.Beds}).Census.Model; m != nil && m.Differs {
			alarms++
		}
	}
	atMost(t, "the census was called different", alarms, *seeds, fit.CensusFalseAlarmRate)
	t.Logf("%d false alarms in %d", alarms, *seeds)
}

func TestArrivalsInPairsAreFound(t *testing.T) {
	t.Parallel()
	single := byAdmission.of(history(t, testWard(90, 5, 5.3), twoYears, 1), twoYears).Stays
	r := mustFit(t, export.Export{Stays: slices.Concat(single, single)}, fit.Settings{Beds: 100})
	if a := r.Arrivals; !a.Poisson.Fails() || !r.Census.Model.Differs || r.Ward.WeekdayArrivals != nil {
		t.Errorf("the arrivals are %+v and the census %+v", a, r.Census.Model)
	}
}
