package fit_test

import (
	"math"
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"
	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/stats"
	"github.com/wardsim/wardsim/scenarios"
)

func detailed(beds int) fit.Settings { return fit.Settings{Name: "fitted", Beds: beds, Detailed: true} }

// hours is a profile with weight 1 in the given hours.
func hours(length int, open ...int) []float64 {
	profile := make([]float64, length)
	for _, hour := range open {
		profile[hour] = 1
	}
	return profile
}

func TestDetailAddsNothingToTheNotesWard(t *testing.T) {
	t.Parallel()
	w := testWard(90, 11.37, 5.3)
	s := detailed(w.Beds)
	s.HoldOut = true
	r := mustFit(t, liveOverlap.of(history(t, w, 365, 1), 365), s)
	c := r.Detail.Census
	if r.Ward.Features() != 0 || r.Ward.Caveats != nil || r.CapacityBound || c.Poor || len(c.Hours) != scenarios.HoursPerWeek || c.HeldOut == nil {
		t.Errorf("the ward has %v and the caveats %q; the distances are %v and %v", r.Ward.Features(), r.Ward.Caveats, c.Distance, c.HeldOut)
	}
	near(t, "the load", r.Ward.Load(), w.Load(), (r.Detail.Heavier.Load()-r.Detail.Lighter.Load())/2/stats.Normal95)
}

func TestRoundTripOfAGeneralWard(t *testing.T) {
	t.Parallel()
	const days = 3 * scenarios.DaysPerYear
	night := testWard(1, 12, 4).AllStreams()[0]
	night.Name, night.ArrivalDispersion, night.SeasonalArrivals = "night", new(2.0), []float64{1.2, 0.8}
	night.WeekdayDischarges = []float64{1.1, 1.1, 1.1, 1.1, 1.4, 0.7, 0.5}
	morning := scenarios.Stream{Name: "morning", ArrivalsPerDay: 4, ArrivalProfile: hours(168, 8, 32, 58, 82), MeanStayHours: 7, SDStayHours: new(1.0)}
	evening := scenarios.Stream{Name: "evening", ArrivalsPerDay: 2, ArrivalProfile: hours(24, 15, 16), MeanStayHours: 1.5, SDStayHours: new(0.5)}
	want := scenarios.Ward{Name: "general", Beds: 150, Streams: []scenarios.Stream{night, morning, evening}}
	r := mustFit(t, byAdmission.of(history(t, want, days, 1), days), detailed(want.Beds))
	if len(r.Ward.Streams) != 3 || r.Detail.Census.Poor {
		t.Fatalf("got %s", scenarios.Format(r.Ward))
	}
	for i, w := range want.Streams {
		got, n := r.Ward.Streams[i], w.ArrivalsPerDay*days
		near(t, w.Name+"'s rate", got.ArrivalsPerDay, w.ArrivalsPerDay, math.Sqrt(2*n)/days)
		near(t, w.Name+"'s stay", got.MeanStayDays(), w.MeanStayDays(), w.MeanStayDays()/math.Sqrt(n))
		if (got.ArrivalDispersion != nil) != (i == 0) || (got.SeasonalArrivals != nil) != (i == 0) || (len(got.ArrivalProfile) == 168) != (i > 0) {
			t.Errorf("%s is fitted as %+v", w.Name, got)
		}
	}
	got := r.Ward.Streams[0]
	// Two of the thirteen levels straddle a change, and add a little to the dispersion.
	near(t, "the dispersion", *got.ArrivalDispersion, 2, 2*math.Sqrt(2.0/days))
	near(t, "the highest level", slices.Max(got.SeasonalArrivals), 1.2, 1.2*math.Sqrt(2/(12.0*days/13)))
	week := slices.Clone(night.WeekdayDischarges)
	floats.Scale(1/floats.Sum(week), week)
	nearShares(t, "a weekday's discharges", got.WeekdayDischarges, week, r.Rows.Used)
	for _, h := range r.Detail.Census.Hours { // weeks are nearly independent, and the census has an SD of about 12
		near(t, "an hour's mean census", h.Model.Mean, h.Observed.Mean, 12/math.Sqrt(days/7))
	}
}

func dayUnit(dispersion float64) scenarios.Ward {
	return scenarios.Ward{
		Name: "day", Beds: 200, ArrivalsPerDay: 100, ArrivalDispersion: &dispersion, MeanStayHours: 3, SDStayHours: new(1.0),
		ArrivalProfile: hours(24, 8, 9, 10, 11, 12), WeekdayArrivals: []float64{1, 1, 1, 1, 1, 0, 0},
	}
}

func TestHolidaysDoNotPassForDispersion(t *testing.T) {
	t.Parallel()
	const days = scenarios.DaysPerYear
	holidays := []int{35, 95, 98, 119, 147, 238, 357, 358}
	for _, dispersion := range []float64{0, 1, 4} {
		e := byAdmission.of(history(t, dayUnit(dispersion), days, 1), days)
		e.Stays = slices.DeleteFunc(e.Stays, func(s export.Stay) bool {
			return slices.Contains(holidays, int(s.Admitted.Day()-monday)) && s.Line%4 > 0
		})
		r := mustFit(t, e, detailed(200))
		got := r.Ward.AllStreams()[0].ArrivalCount(1).Dispersion
		near(t, "the dispersion", got, dispersion, dispersion*math.Sqrt(2.0/260)+1e-9)
		if !r.Rows.DayUnit || r.Detail.Patterns[0].Holidays < len(holidays) || r.Ward.SeasonalArrivals != nil || r.CapacityBound {
			t.Errorf("at dispersion %v, got %+v", dispersion, r.Detail.Patterns[0])
		}
	}
}

func TestADayUnitNeedsDetailAndTimes(t *testing.T) {
	t.Parallel()
	e := byAdmission.of(history(t, dayUnit(1), 30, 1), 30)
	wantRefusal(t, e, fit.Settings{}, "add --detailed")
	for i, s := range e.Stays {
		day := s.Admitted.Day().Start()
		e.Stays[i] = export.Stay{Requested: day, Admitted: day, Discharged: day}
	}
	wantRefusal(t, e, detailed(0), "DATE+TIME")
}

func TestDatesAloneGiveTheMidnights(t *testing.T) {
	t.Parallel()
	e := liveOverlap.of(history(t, fullWard(30, 1.8, 0), 365, 1), 365)
	for i, s := range e.Stays {
		e.Stays[i].Admitted, e.Stays[i].Requested = s.Admitted.Day().Start(), s.Admitted.Day().Start()
		if !s.Open() {
			e.Stays[i].Discharged = s.Discharged.Day().Start()
		}
	}
	r := mustFit(t, e, detailed(0))
	if c := r.Detail.Census; !r.CapacityBound || r.Ward.Beds != 30 || len(c.Hours) != 7 || c.Poor || r.Ward.ArrivalProfile != nil {
		t.Errorf("got %+v and the census %+v", r.Ward, c)
	}
}

func TestWorkersAndOrderOfRowsChangeNoDetail(t *testing.T) {
	t.Parallel()
	e, s := withOverlaps(liveOverlap.of(history(t, fullWard(12, 1.6, 0), 200, 1), 200)), detailed(12)
	want := mustFit(t, e, s)
	slices.Reverse(e.Stays)
	s.Workers = 1
	if diff := cmp.Diff(want.Ward, mustFit(t, e, s).Ward); diff != "" {
		t.Error(diff)
	}
}

func TestRealWards(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	const median, worst = 0.8, 1.5 // beds
	var distances []float64
	exports := []export.Export{sharedExport(t, "acute_unit.csv.gz", export.Options{})}
	for _, g := range sharedExport(t, "ten_wards.csv.gz", export.Options{By: "Ward"}).Groups {
		exports = append(exports, g.Export)
	}
	// Ward D's census is as narrow as chance could just make the plain model's.
	wantCaveat(t, mustFit(t, exports[4], fit.Settings{}), fit.OnCensus, "differs from the model's")
	for _, e := range exports {
		r := mustFit(t, e, detailed(0))
		wantCaveat(t, r, fit.OnDemand, "weakly identified")
		distances = append(distances, r.Detail.Census.Distance)
	}
	if slices.Sort(distances); len(distances) != 11 || distances[5] > median || distances[10] > worst {
		t.Errorf("the census distances are %.2f", distances)
	}
}
