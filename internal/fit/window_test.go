package fit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
)

// steady admits so many a day on the given days, to stay 1, 2, … midnights.
func steady(perDay, first, last int) []export.Stay {
	var stays []export.Stay
	for day := first; day <= last; day++ {
		for i := range perDay {
			stays = append(stays, stayed(day, day+1+i))
		}
	}
	return stays
}

func wantExactly(t *testing.T, what string, r told, rate, mean float64) {
	t.Helper()
	const rounding = 1e-9
	if math.Abs(r.Arrivals.PerDay-rate) > rounding || math.Abs(r.Stay.Mean-mean) > rounding {
		t.Errorf("%s: %v a day for %v days from %s to %s, want %v for %v", what, r.Arrivals.PerDay, r.Stay.Mean, r.Arrivals.From, r.Arrivals.To, rate, mean)
	}
}

func TestEveryCutOfASteadyWardIsExact(t *testing.T) {
	t.Parallel()
	for _, x := range extracts {
		r := mustEstimate(t, x.of(steady(15, -50, 150), 100), fit.Settings{Beds: 200})
		wantExactly(t, x.name, r, 15, 8)
		if r.Arrivals.From < monday || r.Arrivals.To >= monday+100 || r.Arrivals.Days < 80 {
			t.Errorf("%s: the window is %s to %s", x.name, r.Arrivals.From, r.Arrivals.To)
		}
		if census := r.Census.Daily; slices.Min(census) < 119 || slices.Max(census) != 120 {
			t.Errorf("%s: the census is %v, want 120 to within 1%%", x.name, census)
		}
	}
}

func TestStragglersDoNotStretchTheWindow(t *testing.T) {
	t.Parallel()
	for _, x := range extracts {
		e := x.of(steady(15, -50, 150), 100)
		e.Stays = append(e.Stays, stayed(-60, -52), stayed(160, 168))
		// Two stays in 1,500 can move the estimates by about that share.
		if r := mustEstimate(t, e, fit.Settings{Beds: 200}); math.Abs(r.Arrivals.PerDay/15-1) > 0.01 || math.Abs(r.Stay.Mean/8-1) > 0.01 {
			t.Errorf("%s: %v a day for %v days, from %s to %s", x.name, r.Arrivals.PerDay, r.Stay.Mean, r.Arrivals.From, r.Arrivals.To)
		}
	}
}

func TestWeekdaysCountEqually(t *testing.T) {
	t.Parallel()
	// 26 days from a Monday hold four of each working day and three weekends.
	stays := slices.DeleteFunc(steady(7, 0, 25), func(s export.Stay) bool { return s.Admitted.Day().Weekday() >= 5 })
	r := mustEstimate(t, exportOf(stays...), fit.Settings{Beds: 50})
	wantExactly(t, "no weekend arrivals", r, 5, 4)
	if want := []float64{1.4, 1.4, 1.4, 1.4, 1.4, 0, 0}; !slices.Equal(r.Ward.WeekdayArrivals, want) {
		t.Errorf("got %v, want %v", r.Ward.WeekdayArrivals, want)
	}
}

func TestHolesAreLeftOut(t *testing.T) {
	t.Parallel()
	r := mustEstimate(t, exportOf(append(steady(9, 0, 99), steady(9, 131, 199)...)...), fit.Settings{Beds: 50})
	wantExactly(t, "a month missing", r, 9, 5)
	if !says(r.Warnings, "no arrival from 2023-04-12 to 2023-05-12") || slices.Min(r.Census.Daily) != 45 {
		t.Errorf("the warnings are %q and the census is %v", r.Warnings, r.Census.Daily)
	}
}

func TestFromAndTo(t *testing.T) {
	t.Parallel()
	e := exportOf(append(steady(5, 0, 99), steady(9, 100, 199)...)...)
	if r := mustEstimate(t, e, fit.Settings{Beds: 50}); !says(r.Warnings, "5 a day in the first half of the window and 9") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
	wantExactly(t, "the first period", mustEstimate(t, e, fit.Settings{Beds: 50, From: new(monday - 500), To: new(monday + 99)}), 5, 3)
	late := mustEstimate(t, e, fit.Settings{Beds: 50, From: new(monday + 100), To: new(monday + 900)})
	wantExactly(t, "the second period", late, 9, 5)
	if late.Rows.Used != 900 || late.Rows.Filtered != 500 {
		t.Errorf("the rows are %+v", late.Rows)
	}
}

func TestDecadesOfTrueDatesAreUsable(t *testing.T) {
	t.Parallel()
	r := mustEstimate(t, exportOf(steady(3, 0, 30*365)...), fit.Settings{Beds: 10})
	wantExactly(t, "30 years", r, 3, 2)
	var scattered []export.Stay
	for i := range 500 {
		scattered = append(scattered, stayed(20*i, 20*i+3))
	}
	wantRefusal(t, exportOf(scattered...), fit.Settings{Beds: 10}, "--arrivals-per-day")
}

func TestCensusOfAYoungExportIsNotJudged(t *testing.T) {
	t.Parallel()
	// The ward seems to start empty, and most of its stays are still open.
	e := extract{keep: admittedWithin, live: true}.of(history(t, testWard(500, 10, 40), 60, 1), 60)
	r := mustEstimate(t, e, fit.Settings{Beds: 500})
	near(t, "the mean stay", r.Stay.Mean, 40, r.Stay.MeanCI/stats.Normal95)
	if r.Census != nil || !says(r.Warnings, "short beside its stays") {
		t.Errorf("the census is %v and the warnings are %q", r.Census, r.Warnings)
	}
}

func TestMistypedYearIsPointedAt(t *testing.T) {
	t.Parallel()
	if r := mustEstimate(t, exportOf(append(steady(5, 0, 400), stayed(10, 378))...), fit.Settings{Beds: 50}); !says(r.Warnings, "mistyped date on line 2.") {
		t.Errorf("the warnings are %q", r.Warnings)
	}
}
