package scenarios

import (
	"encoding/json"
	"errors"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

var rounding = cmpopts.EquateApprox(1e-14, 0)

func TestPresetsAreTheReferenceWards(t *testing.T) {
	for _, w := range Presets() {
		data, err := os.ReadFile("../testdata/reference/" + w.Name + ".json")
		if err != nil {
			t.Fatal(err)
		}
		var reference struct{ Scenario Ward }
		if err := errors.Join(json.Unmarshal(data, &reference), w.Check()); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(reference.Scenario, w); diff != "" {
			t.Error(diff)
		}
	}
}

func TestOverloadNamesTheFewestStableBeds(t *testing.T) {
	for _, c := range []struct {
		ward Ward
		want string
	}{
		{Ward{Beds: 60, ArrivalsPerDay: 11.37, MeanLOSDays: 5.3},
			"60 beds cannot serve 11.37 arrivals a day for 5.3 days (utilization 1.004); 61 or more are needed"},
		{Ward{Beds: 10, ArrivalsPerDay: 2, MeanLOSDays: 5}, "11 or more"},
		{Ward{Beds: 29, ArrivalsPerDay: 0.58, MeanLOSDays: 50}, "30 or more"}, // the product rounds to just under 29
	} {
		err := c.ward.Check()
		if _, ok := errors.AsType[*OverloadError](err); !ok || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
		if c.ward.Beds++; c.ward.Check() != nil {
			t.Errorf("%d beds: %v", c.ward.Beds, c.ward.Check())
		}
	}
}

func TestCheckRefusesWhatNoFileCanSay(t *testing.T) {
	for key, w := range map[string]Ward{
		keyBeds:            {},
		keyArrivalsPerDay:  {Beds: 1, ArrivalsPerDay: math.NaN(), MeanLOSDays: 1},
		keyMeanLOSDays:     {Beds: 9, ArrivalsPerDay: 1, MeanLOSDays: 3, LOSWeights: []float64{1, 1}},
		keyWeekdayArrivals: {Beds: 9, ArrivalsPerDay: 1, MeanLOSDays: 3, WeekdayArrivals: []float64{1, 1, 1, 1, 1, 1, math.Inf(1)}},
	} {
		if field, ok := errors.AsType[*FieldError](w.Check()); !ok || field.Key != key {
			t.Errorf("got %v, want an error about %s", w.Check(), key)
		}
	}
}

func TestWeightsMayBeInAnyUnit(t *testing.T) {
	for _, unit := range []float64{5e-324, 1, math.MaxFloat64 / 2} {
		w := Ward{ArrivalsPerDay: 10, WeekdayArrivals: []float64{2 * unit, 2 * unit, unit, unit, unit, 0, 0}}
		if diff := cmp.Diff([7]float64{20, 20, 10, 10, 10, 0, 0}, w.ArrivalsByWeekday(), rounding); diff != "" {
			t.Error(diff)
		}
	}
	if got := (Ward{}).DischargeShares()[23]; got != 1.0/24 {
		t.Errorf("a flat profile has %v in an hour", got)
	}
}

func TestLawMeasuresAndDistances(t *testing.T) {
	a, b := Law{First: 2, PMF: []float64{0.25, 0.5, 0.25}}, Law{First: 3, PMF: []float64{0.125, 0.375, 0.5}}
	want := Midnight{Law: a, Mean: 3, SD: math.Sqrt(0.5), MeanQueue: 0.25, PFull: 0.75}
	if diff := cmp.Diff(want, a.Midnight(3), rounding); diff != "" {
		t.Error(diff)
	}
	if d, at := Kolmogorov(a, b); d != 0.625 || at != 3 || L1(a, b) != 1.25 {
		t.Errorf("Kolmogorov %v at %d, L¹ %v", d, at, L1(a, b))
	}
	if d, _ := Kolmogorov(a, Law{PMF: []float64{math.NaN()}}); !math.IsNaN(d) {
		t.Errorf("a law with NaN is at distance %v", d)
	}
}

func TestQEDRung(t *testing.T) {
	w, start, err := QED{Beta: 1, MeanLOSDays: 4, Start: -0.33}.Rung(100)
	if err != nil || start != 97 || !cmp.Equal(w.ArrivalsPerDay, 22.5, rounding) {
		t.Errorf("got %+v, start %d, %v", w, start, err)
	}
	for want, q := range map[string]QED{
		"beta is 0":         {0, 4, 0},
		"more than 100 bed": {10, 4, 0},
		"mean_los_days":     {1, 0.5, 0},
		"-10 patients":      {1, 4, -11},
	} {
		if _, _, err := q.Rung(100); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}
