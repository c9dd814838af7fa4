package hospitalplan_test

import (
	"bytes"
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/overflow"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

func mustPlan(t *testing.T, h scenarios.Hospital, r *hospitalfit.Result, s sizing.Settings, targets ...sizing.Target) hospitalplan.Plan {
	t.Helper()
	p, err := hospitalplan.For(t.Context(), h, r, targets, s)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// pair has two specialties with loads of 8 and Poisson arrivals, which overflow at once.
func pair(east, west int) scenarios.Hospital {
	stream := func(home, other string) scenarios.HospitalStream {
		return scenarios.HospitalStream{
			Stream: scenarios.Stream{Name: home, ArrivalsPerDay: 4, MeanStayHours: 48}, Home: []string{home}, Overflow: []string{other},
		}
	}
	return scenarios.Hospital{
		Name: "pair", Wards: []scenarios.HospitalWard{{Name: "east", Beds: east}, {Name: "west", Beds: west}},
		Streams: []scenarios.HospitalStream{stream("east", "west"), stream("west", "east")},
	}
}

// At a load of 8, Erlang's B is 0.0813 for 11 beds, 0.0514 for 12 and 0.0307 for 13, and his C is
// 0.140 for 12 and 0.076 for 13.
func TestNeedsAreErlangs(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		target sizing.Target
		beds   int
	}{
		{sizing.Target{Measure: measure.POverflow, Most: 0.04}, 13},
		{sizing.Target{Measure: measure.POverflow, Most: 0.065}, 12},
		{sizing.Target{Measure: measure.POverflow, Most: 0.9}, 1}, // B is 8/9
		{sizing.Target{Measure: measure.PWait, Most: 0.105}, 13},
	} {
		s := mustPlan(t, pair(12, 12), nil, sizing.Settings{Patients: 20_000}, c.target).Specialties[0]
		if s.Beds != c.beds || s.Low > s.Beds || s.High < s.Beds || s.HomeBeds != 12 || s.Replay != 0 {
			t.Errorf("%s at most %v: got %+v, want %d beds", c.target.Measure.Key, c.target.Most, s, c.beds)
		}
	}
}

func TestLikeSpecialtiesEndWithLikeBeds(t *testing.T) {
	t.Parallel()
	h := pair(6, 20)
	p := mustPlan(t, h, nil, sizing.Settings{Patients: 20_000})
	r := p.Reallocation
	if len(r.Moves) != 1 || r.Moves[0].From != 1 || math.Abs(float64(r.Moves[0].Beds-7)) > 1 || r.First != 1 {
		t.Fatalf("got the moves %+v, want about 7 beds from west", r.Moves)
	}
	want := h.Clone()
	want.Wards[0].Beds, want.Wards[1].Beds = 6+r.Moves[0].Beds, 20-r.Moves[0].Beds
	if !reflect.DeepEqual(r.Hospital, want) {
		t.Errorf("got %+v, want only the beds changed", r.Hospital)
	}
	// The simulator proper, on other random numbers. Each estimate has a standard error under 2%.
	for _, c := range []struct {
		h        scenarios.Hospital
		outliers float64
	}{{h, p.Today.Outliers}, {r.Hospital, r.After.Outliers}} {
		run, err := sim.RunHospital(t.Context(), c.h, sim.Settings{Days: 50_000, Seed: 9, OverallOnly: true})
		if want := overflow.Outliers(run.Estimate); err != nil || math.Abs(c.outliers/want-1) > 0.1 {
			t.Errorf("got %v outliers, and the simulator %v (%v)", c.outliers, want, err)
		}
	}
	if r := mustPlan(t, pair(13, 13), nil, sizing.Settings{Patients: 20_000}).Reallocation; r.Moves != nil || !reflect.DeepEqual(r.Hospital, pair(13, 13)) {
		t.Errorf("beds that are well shared got the moves %+v", r.Moves)
	}
}

func TestBedsAreNotTakenFromThoseWhoWouldOnlyWait(t *testing.T) {
	t.Parallel()
	h := pair(6, 11)
	h.Wards = append(h.Wards, scenarios.HospitalWard{Name: "spare", Beds: 30, ReservedBeds: 1})
	h.Streams[0].Overflow, h.Streams[1].Overflow = []string{"spare"}, nil
	p := mustPlan(t, h, nil, sizing.Settings{Patients: 20_000})
	if r := p.Reallocation; r.After.Unserved > p.Today.Unserved || r.Hospital.Wards[1].Beds < 11 || r.Hospital.Wards[0].Beds < 11 {
		t.Errorf("got the wards %v, with %v waiting for %v", r.Hospital.Wards, r.After.Unserved, p.Today.Unserved)
	}
}

func TestWinterTakesMoreByScenarioAndByReplay(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	h := invented.General()
	h.Streams[0].SeasonalArrivals = []float64{13, 9, 9, 9}
	text, err := invented.Export(t.Context(), h, 364, 1)
	if err != nil {
		t.Fatal(err)
	}
	e, err := export.Read(t.Context(), bytes.NewReader(text), export.Options{Ward: "Ward", Specialty: "Specialty"})
	if err != nil {
		t.Fatal(err)
	}
	r, err := hospitalfit.Fit(t.Context(), e, hospitalfit.Settings{Name: "fitted", Patients: 10_000})
	if err != nil {
		t.Fatal(err)
	}
	s := sizing.Settings{Patients: 10_000}
	known, fitted := mustPlan(t, h, nil, s), mustPlan(t, r.Hospital, &r, s)
	if m := known.Specialties[0]; known.Busiest.First != 0 || m.Busiest <= m.Beds {
		t.Errorf("by scenario the season is %+v, and medicine %+v", known.Busiest, m)
	}
	const monthDays = 31
	if m := fitted.Specialties[1]; fitted.Busiest.First-r.Record.From > monthDays || m.Busiest <= m.Replay || !fitted.Reallocation.ReplayConfirms() {
		t.Errorf("by replay the season is %+v, medicine %+v, and the moves %+v", fitted.Busiest, m, fitted.Reallocation.Moves)
	}
	if i := slices.IndexFunc(fitted.Specialties, func(s hospitalplan.Specialty) bool { return s.Replay < s.Low || s.Replay > s.High }); i >= 0 {
		t.Errorf("the range of %+v leaves out its replay", fitted.Specialties[i])
	}
	s.Workers = 1
	if again := mustPlan(t, h, nil, s); !reflect.DeepEqual(again.Specialties, known.Specialties) || again.Reallocation.Saved != known.Reallocation.Saved {
		t.Error("the plan depends on the workers")
	}
}

func TestAnOverloadedHospitalIsRefused(t *testing.T) {
	if _, err := hospitalplan.For(t.Context(), pair(7, 7), nil, nil, sizing.Settings{}); err == nil {
		t.Error("14 beds served a load of 16")
	}
}

func TestAPlanThatIsCancelledAtAnyStepIsAnError(t *testing.T) {
	t.Parallel()
	for _, share := range []float64{0.1, 0.4, 0.86} { // amid the needs, the search and the confirmation
		ctx, cancel := context.WithCancel(t.Context())
		_, err := hospitalplan.For(ctx, pair(6, 20), nil, nil, sizing.Settings{Patients: 2000, Progress: func(done float64) {
			if done >= share {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v: got %v", share, err)
		}
	}
}
