package fit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
)

func TestASteepFallIsToldWithBothRates(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		periods [][]export.Stay
		want    string
	}{
		"to an eighth": {
			[][]export.Stay{steady(8, 0, 125), steady(1, 126, 181)},
			"Admissions fell from 8 a day to 1, from about 2023-05-08. Either the ward changed or the export lacks later admissions. " +
				"The scenario is for the time before the fall.",
		},
		"to three eighths": {[][]export.Stay{steady(8, 0, 125), steady(3, 126, 181)}, "8 a day to 3, from about 2023-05-08"},
		"a holiday":        {[][]export.Stay{steady(8, 0, 125), steady(2, 126, 135)}, ""},
		"a stray":          {[][]export.Stay{steady(8, 0, 125), {stayed(190, 192)}}, ""},
	} {
		for _, s := range []fit.Settings{{Beds: 60}, detailed(60)} {
			r := mustEstimate(t, exportOf(slices.Concat(c.periods...)...), s)
			if r.Has(fit.SteepFall) != (c.want != "") || c.want != "" && (!says(r.Warnings, c.want) || !says(r.Ward.Caveats, c.want)) {
				t.Errorf("%s: the warnings are %q, want %q", name, r.Warnings, c.want)
			}
		}
	}
	e := exportOf(slices.Concat(steady(8, 0, 125), steady(1, 126, 181))...)
	for rate, s := range map[float64]fit.Settings{8: {To: new(monday + 125)}, 1: {From: new(monday + 126)}} {
		if r := mustEstimate(t, e, s); math.Abs(r.Arrivals.PerDay-rate) > 1e-9 || r.Has(fit.SteepFall) {
			t.Errorf("with the advised flag, %v a day for %v, and the warnings %q", r.Arrivals.PerDay, rate, r.Warnings)
		}
	}
}

func TestAFullWardStatesTheDaysOfItsRate(t *testing.T) {
	t.Parallel()
	e := liveOverlap.of(history(t, fullWard(30, 1.4, 0), 365, 1), 365)
	e.Stays = slices.DeleteFunc(e.Stays, func(s export.Stay) bool { return s.Admitted.Day() >= monday+150 && s.Admitted.Day() < monday+180 })
	r := mustEstimate(t, e, detailed(0))
	a, admitted := r.Arrivals, 0
	for _, s := range e.Stays {
		if day := s.Admitted.Day(); day >= a.From && day <= a.To {
			admitted++
		}
	}
	if a.From < monday+180 || a.Count != admitted || math.Abs(r.Detail.Demand.Admitted-a.PerDay) > 1e-9 {
		t.Errorf("%v were admitted a day, and the window has %+v", r.Detail.Demand.Admitted, a)
	}
	if !says(r.Warnings, "arrival rate rests only on "+a.From.String()) || !says(r.Warnings, "gap in the admissions, from 2023-06-01 to 2023-06-30") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestAShortWindowSaysWhatItLeavesOut(t *testing.T) {
	t.Parallel()
	stays := history(t, testWard(250, 4, 40), twoYears, 1)
	if r := mustEstimate(t, byDischarge.of(stays, 200), fit.Settings{}); !says(r.Warnings, "earlier admissions, since the export holds only those who stayed on") ||
		!says(r.Warnings, "later admissions, since the export lacks those who were still in the ward on 2023-07-20") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	if r := mustEstimate(t, byAdmission.of(stays, 400), detailed(0)); !says(r.Warnings, "The census, and any replay of it, rests only on") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}

func TestChangesCountAllWhoAreFitted(t *testing.T) {
	t.Parallel()
	stays := slices.Concat(steady(12, 0, 272), steady(16, 273, 363))
	for day := range 364 {
		stays = append(stays, stayed(day, day), stayed(day, day))
	}
	for want, s := range map[string]fit.Settings{"Overnight arrivals were 16 a day in the last": {}, "Arrivals were 18 a day in the last": detailed(0)} {
		if r := mustEstimate(t, exportOf(stays...), s); !says(r.Warnings, want) {
			t.Errorf("the warnings are %q, want %q", r.Warnings, want)
		}
	}
}

func TestTrueDatesAreTakenUpToALimit(t *testing.T) {
	t.Parallel()
	spread := func(years int) export.Export {
		var e export.Export
		for day := 0; day < years*365; day += 20 {
			e.Stays = append(e.Stays, stayed(day, day+3))
		}
		return e
	}
	e := spread(20)
	wantRefusal(t, e, fit.Settings{Beds: 10}, "--keep-dates")
	e.Source.TrueDates = true
	if r := mustEstimate(t, e, fit.Settings{Beds: 10}); math.Abs(r.Arrivals.PerDay*20-1) > 0.01 || r.Has(fit.LongSpan) {
		t.Errorf("got %+v", r.Arrivals)
	}
	e = spread(1000)
	wantRefusal(t, e, detailed(0), "seem to be shifted")
	e.Source.TrueDates = true
	wantRefusal(t, e, detailed(0), "at most 100 years")
}

func TestAPartHasTheWindowOfTheWhole(t *testing.T) {
	t.Parallel()
	e := byDischarge.of(steady(15, -50, 150), 100)
	whole, err := fit.Survey(e, detailed(0))
	if err != nil || !whole.Has(fit.CutByDischarge) {
		t.Fatalf("the findings are %v: %v", whole.Findings, err)
	}
	part, err := whole.StreamsOf(slices.DeleteFunc(slices.Clone(e.Stays), func(s export.Stay) bool { return s.Midnights() > 3 }))
	if err != nil || len(part.List) != 1 || part.List[0].ArrivalsPerDay != 3 || math.Abs(part.List[0].MeanLOSDays-2) > 1e-4 {
		t.Errorf("got %+v: %v", part.List, err)
	}
	if _, err := whole.StreamsOf(nil); err == nil {
		t.Error("no stays gave streams")
	}
}
