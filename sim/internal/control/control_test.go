package control

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/scenarios"
)

// rounding allows for the stays under negligibleShare that the sums leave out.
var rounding = cmpopts.EquateApprox(1e-10, 1e-9)

func TestTheTwinHasTheMomentsOfKnownLaws(t *testing.T) {
	const a = 12.0
	for name, c := range map[string]struct {
		ward    scenarios.Ward
		central [powers]float64
	}{
		"Poisson, from geometric stays": {scenarios.Ward{ArrivalsPerDay: 3, MeanLOSDays: 4}, [...]float64{0, a, a, a + 3*a*a, a + 10*a*a}},
		"constant, from a booked list": {
			scenarios.Ward{ArrivalsPerDay: 4, ArrivalDispersion: new(0.0), MeanLOSDays: 3, SDLOSDays: new(0.0)}, [powers]float64{},
		},
		"binomial(24, 1/2)": { // with cumulants 6, 0, −3 and 0
			scenarios.Ward{ArrivalsPerDay: 12, ArrivalDispersion: new(0.5), MeanLOSDays: 1}, [...]float64{0, 6, 0, 3*6*6 - 3, 0},
		},
		"negative binomial(12, 1/2)": { // with cumulants 2a, 6a, 26a and 150a
			scenarios.Ward{ArrivalsPerDay: 12, ArrivalDispersion: new(2.0), MeanLOSDays: 1},
			[...]float64{0, 2 * a, 6 * a, 26*a + 12*a*a, 150*a + 120*a*a},
		},
	} {
		c.ward.Beds = 20
		d := NewDesign(c.ward)
		if !cmp.Equal(d.centre, a, rounding) || !cmp.Equal(d.steps[3].twin, c.central, rounding) {
			t.Errorf("%s: centre %v and moments %v, want %v and %v", name, d.centre, d.steps[3].twin, a, c.central)
		}
	}
}

func TestShortStaysGetShortSteps(t *testing.T) {
	w := scenarios.Ward{Beds: 5, ArrivalsPerDay: 6, MeanStayHours: 16}
	d := NewDesign(w)
	// A stay lasts k steps of 3 hours or more with chance exp(−3(k − halfStep)/16).
	want := 6.0 / 8 * math.Exp(3*halfStep/16) / math.Expm1(3.0/16)
	if d.StepHours != 3 || !cmp.Equal(d.centre, want, rounding) {
		t.Errorf("steps of %d hours and centre %v, want 3 and %v", d.StepHours, d.centre, want)
	}
	w.ArrivalDispersion = new(2.0)
	if got := stepHours(w); got != 24 {
		t.Errorf("bursty arrivals have steps of %d hours, though the parts of their day are not independent", got)
	}
}

func TestTheRecorderSumsAWorkedDay(t *testing.T) {
	// Two a day for one midnight each: the twin's count is Poisson(2), and the mean work 2.
	d := NewDesign(scenarios.Ward{Beds: 3, ArrivalsPerDay: 2, MeanLOSDays: 1})
	for name, arrive := range map[string]func(*Recorder){
		"all at once": func(r *Recorder) { r.ArriveAll(0, []int32{1, 1, 1, 1, 1}) },
		"one by one": func(r *Recorder) {
			for range 5 {
				r.Arrive(0, 0, 1, 1, false)
			}
		},
	} {
		r := d.NewRecorder(1)
		r.Start(0, 0)
		arrive(r)
		r.Pass([]int{0}, 1, nil)
		var got Sums
		r.Pass([]int{5}, 1, &got) // nobody comes, so W = −2; 2 wait; the twin and its backlog are 3 above their means
		ifFull := -2 * (1 + math.Tanh(2/math.Sqrt2)) / 2
		want := Sums{3, 0, 0, ifFull, 3 * ifFull, 3 * ifFull, -4, -12, -4, 9 - 2, 27 - 2, 81 - 14, 243 - 42}
		if diff := cmp.Diff(want, got, rounding); diff != "" {
			t.Errorf("%s:\n%s", name, diff)
		}
	}
}
