package audit

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
	"github.com/wardsim/wardsim/validate/internal/direct"
)

// rounding is what a few operations on numbers near 1 can lose.
const rounding = 1e-12

func audited(w scenarios.Ward, days int, patients ...sim.Patient) *Trace {
	trace := New(direct.Read(w), Settings{Days: days, ThresholdHours: 6})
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
		{"two in a bed", stay(0, 0, 1.5), stay(1, 1.25, 3), "was due a bed at 1.5"},
		{"an idle bed", stay(0, 0, 1.5), stay(1, 1.75, 3), "was due a bed at 1.5"},
		{"wrongly turned away", stay(0, 0, 1.5), turnedAway, "was placed elsewhere"},
		{"kept too long", stay(0, 0, 2.5), stay(1, 2.5, 3), "should have been placed elsewhere at 2.0"},
		{"unsorted", stay(1, 1, 2), stay(0, 0, 0.5), "is out of order"},
	} {
		beds := audited(ward, 7, c.first, c.second).Beds
		if (beds.Breaches == 0) != (c.want == "") || !strings.Contains(beds.First, c.want) {
			t.Errorf("%s: %d breaches, the first %q; want %q", c.name, beds.Breaches, beds.First, c.want)
		}
	}
}

func TestTallyOfTwoPatients(t *testing.T) {
	// The second waits 12 hours, over Tuesday's midnight, and is in bed over Wednesday's.
	ward := scenarios.Ward{Beds: 1, ArrivalsPerDay: 1, MeanStayHours: 12}
	got, counts := audited(ward, 7, stay(0.5, 0.5, 1.25), stay(0.75, 1.25, 2.5)).Tally.Measures()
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
	cells, pairs := newFinding(""), newFinding("")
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
		for _, f := range trace.Draws.Findings() {
			if f.PValue*float64(f.Tests) < falseAlarmRate {
				failed = append(failed, f.Name)
			}
		}
		if got := strings.Join(failed, ", "); got != c.wrong {
			t.Errorf("%v a day for %v days fails %q, want %q", c.rate, c.meanStay, got, c.wrong)
		}
	}
}
