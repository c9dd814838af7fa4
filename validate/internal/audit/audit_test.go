package audit

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// rounding is what a few operations on numbers near 1 can lose.
const rounding = 1e-12

func audited(w scenarios.Ward, days int, patients ...sim.Patient) *Trace {
	trace := NewTrace(w, days, 1)
	for _, p := range patients {
		_ = trace.Add(p) // it never fails
	}
	return trace
}

func stay(arrival, admission, discharge float64) sim.Patient {
	return sim.Patient{Arrival: arrival, Admission: admission, Discharge: discharge}
}

func TestBedRule(t *testing.T) {
	ward := scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanStayHours: 12, ElsewhereAfterHours: new(24.0)}
	turnedAway := sim.Patient{Arrival: 1, Admission: 2, Discharge: 2, Elsewhere: true}
	for _, c := range []struct {
		name          string
		first, second sim.Patient
		want          string
	}{
		{"in turn", stay(0, 0, 1.5), stay(1, 1.5, 3), ""},
		{"rightly turned away", stay(0, 0, 2.5), turnedAway, ""},
		{"two in a bed", stay(0, 0, 1.5), stay(1, 1.25, 3), "got a bed at time 1.25, when all 1 were taken"},
		{"two in a bed for 10 ms", stay(0, 0, 1.5), stay(1, 1.5-1.2e-7, 3), "when all 1 were taken"},
		{"an idle bed", stay(0, 0, 1.5), stay(1, 1.75, 3), "waited at time 1.5"},
		{"an idle bed for 10 ms", stay(0, 0, 1.5), stay(1, 1.5+1.2e-7, 3), "waited at time 1.5"},
		{"wrongly turned away", stay(0, 0, 1.5), turnedAway, "got no bed at time 1.5"},
		{"turned away early", stay(0, 0, 1.75), sim.Patient{Arrival: 1, Admission: 1.5, Discharge: 1.5, Elsewhere: true}, "left with no bed after 12 hours"},
		{"kept too long", stay(0, 0, 2.5), stay(1, 2.5, 3), "waited 36 hours, but elsewhere_after_hours is 24"},
		{"out of turn", stay(0, 0.75, 2), stay(0.25, 0.25, 0.75), "patient 2 got a bed before patient 1"},
		{"unsorted", stay(1, 1, 2), stay(0, 0, 0.5), "is out of order"},
	} {
		beds, err := audited(ward, 7, c.first, c.second).BedRule(t.Context(), 0)
		if err != nil || (beds.Breaches == 0) != (c.want == "") || !strings.Contains(beds.Detail, c.want) {
			t.Errorf("%s: %d breaches, the first %q, %v; want %q", c.name, beds.Breaches, beds.Detail, err, c.want)
		}
	}
}

func TestAnUntracedPatientExcusesAnIdleBedUntilGone(t *testing.T) {
	trace := audited(scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanStayHours: 12}, 7, stay(1, 1.5, 3))
	for untracedUntil, want := range map[float64]int{1: 1, 2: 0} {
		if beds, err := trace.BedRule(t.Context(), untracedUntil); err != nil || beds.Breaches != want {
			t.Errorf("until day %v: got %+v, %v", untracedUntil, beds, err)
		}
	}
}

func TestTallyOfTwoPatients(t *testing.T) {
	// The second waits 12 hours, over Tuesday's midnight, and is in bed over Wednesday's.
	ward := scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanStayHours: 12}
	got, counts := audited(ward, 7, stay(0.5, 0.5, 1.25), stay(0.75, 1.25, 2.5)).Measures(6, false)
	for name, c := range map[string][2]float64{
		"mean": {got.Midnight.Mean, 3.0 / 7}, "mean queue": {got.Midnight.MeanQueue, 1.0 / 7}, "p_full": {got.Midnight.PFull, 2.0 / 7},
		"wait": {got.Overall.WaitHours, 6}, "p_wait": {got.Overall.PWait, 0.5}, "p_wait_over": {got.Overall.PWaitOver, 0.5},
		"wait from 18:00": {got.Hourly[18].WaitHours, 12}, "queue at 18:00": {got.Hourly[18].Queue, 0},
		"queue at 19:00": {got.Hourly[19].Queue, 1.0 / 7}, "patients": {counts.Overall.PWait, 2},
	} {
		if !(math.Abs(c[0]-c[1]) < rounding) {
			t.Errorf("%s is %v, want %v", name, c[0], c[1])
		}
	}
}

func TestBoundsHaveTheirClosedForms(t *testing.T) {
	// Ten draws in the top thousandth have the chance 0.001¹⁰, which the bound doubles.
	var top uniformity
	var alike correlation
	for range 10 {
		top.add(0.9995)
		alike.add(0.9, 0.9)
	}
	cells, pairs := newTests("", ""), newTests("", "")
	top.test(&cells, "")
	alike.test(&pairs, "")
	if got := cells.PValue / 2e-30; math.Abs(got-1) > 1e-9 {
		t.Errorf("ten extreme draws have %g times the right p-value", got)
	}
	if want := 2 * math.Exp(-5); math.Abs(pairs.PValue-want) > rounding {
		t.Errorf("ten equal pairs have the p-value %g, want %g", pairs.PValue, want)
	}
}

func TestDrawsBlameTheLawThatIsWrong(t *testing.T) {
	const days, falseAlarmRate = 2800, 1e-4
	ward := scenarios.Ward{Beds: 1000, ArrivalsPerDay: 4, MeanStayHours: 24}
	for _, c := range []struct {
		rate, meanStay float64
		wrong          string
	}{{4, 1, ""}, {4.4, 1, "arrivals a day"}, {4, 1.15, "stays, Little's law for the beds"}} {
		rng, trace := rand.New(rand.NewPCG(1, 0)), audited(ward, days)
		for now := rng.ExpFloat64() / c.rate; now < days; now += rng.ExpFloat64() / c.rate {
			_ = trace.Add(stay(now, now, now+rng.ExpFloat64()*c.meanStay))
		}
		var failed []string
		for _, f := range trace.Draws() {
			if f.PValue*float64(f.Tests) < falseAlarmRate {
				failed = append(failed, f.Name)
			}
		}
		if got := strings.Join(failed, ", "); got != c.wrong {
			t.Errorf("%v a day for %v days fails %q, want %q", c.rate, c.meanStay, got, c.wrong)
		}
	}
}
