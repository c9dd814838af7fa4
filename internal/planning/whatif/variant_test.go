package whatif

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/scenarios"
)

// rounding allows for sums of a few dozen numbers of about 1.
const rounding = 1e-12

// smallWard has the presets' profiles, and is quick by either method.
func smallWard() scenarios.Ward {
	w := scenarios.Presets()[0]
	w.Name, w.Beds, w.ArrivalsPerDay, w.MeanLOSDays = "small", 8, 2, 3
	return w
}

// spelledOut writes a ward's geometric stays as los_weights, which must be simulated.
func spelledOut(w scenarios.Ward) scenarios.Ward {
	var weights []float64
	for weight := 1.0; weight > 1e-16; weight *= 1 - 1/w.MeanLOSDays {
		weights = append(weights, weight)
	}
	return w.WithLOSWeights(weights)
}

func variantsOf(t *testing.T, c Changes, wards ...scenarios.Ward) []Variant {
	t.Helper()
	variants, err := Variants(wards, c)
	if err != nil {
		t.Fatal(err)
	}
	return variants
}

func TestVariantsAreLabelledInWords(t *testing.T) {
	for _, c := range []struct {
		changes Changes
		wards   int
		want    []string
	}{
		{Changes{AddBeds: []int{1, 0, -1, 5, -2, 5}}, 1, []string{"small", "1 more bed", "1 bed fewer", "5 more beds", "2 beds fewer"}},
		{Changes{ShiftHours: []float64{-2, 0.5}}, 1, []string{"small", "discharges 2 h earlier", "discharges 0.5 h later"}},
		{Changes{DemandPercent: []float64{10}, StayDays: []float64{-1}}, 1, []string{"small", "demand +10%", "stays 1 day shorter"}},
		{Changes{AddBeds: []int{2}, DemandPercent: []float64{-5}, Combine: true}, 1,
			[]string{"small", "2 more beds", "demand -5%", "2 more beds, demand -5%"}},
		{Changes{AddBeds: []int{2}}, 2, []string{"small (1)", "small (1), 2 more beds", "small (2)", "small (2), 2 more beds"}},
	} {
		var got []string
		for _, v := range variantsOf(t, c.changes, []scenarios.Ward{smallWard(), smallWard()}[:c.wards]...) {
			got = append(got, v.Label)
		}
		if diff := cmp.Diff(c.want, got); diff != "" {
			t.Error(diff)
		}
	}
}

func TestCombinedChangesAllApply(t *testing.T) {
	all := variantsOf(t, Changes{AddBeds: []int{3}, DemandPercent: []float64{25}, StayDays: []float64{-0.5}, Combine: true}, smallWard())
	want := smallWard()
	want.Beds, want.ArrivalsPerDay, want.MeanLOSDays = 11, 2.5, 2.5
	if diff := cmp.Diff([]scenarios.Ward{smallWard(), want}, []scenarios.Ward{all[0].Ward, all[7].Ward}); diff != "" {
		t.Error(diff)
	}
}

func TestImpossibleVariantsAreRefused(t *testing.T) {
	fifteen := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15}
	for want, c := range map[string]Changes{
		"with 8 beds fewer: beds is 0":     {AddBeds: []int{-8}},
		"arrivals_per_day is 0":            {DemandPercent: []float64{-100}},
		"take off at most 2 days":          {StayDays: []float64{-2.5}},
		"los_weights ends at 10000":        {StayDays: []float64{5000}},
		"for whole days, change the stay":  {ShiftHours: []float64{-24}},
		"256 wards to compare, and the li": {ShiftHours: fifteen, StayDays: fifteen, Combine: true},
	} {
		if _, err := Variants([]scenarios.Ward{spelledOut(smallWard())}, c); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestShiftKeepsEachDischargeInItsDay(t *testing.T) {
	for _, c := range []struct {
		from, want map[int]float64
		hours      float64
		note       string
	}{
		{map[int]float64{14: 1}, map[int]float64{12: 1}, -2, ""},
		{map[int]float64{14: 1}, map[int]float64{12: 0.25, 13: 0.75}, -1.25, ""},
		{map[int]float64{2: 1}, map[int]float64{0: 1}, -2, ""},
		{map[int]float64{1: 0.5, 15: 0.5}, map[int]float64{0: 0.5, 12: 0.5}, -3,
			"With discharges 3 h earlier, 50% of them would cross midnight. Those stop in the day's first hour, so the mean shift is 2 h."},
		{map[int]float64{0: 0.75, 23: 0.25}, map[int]float64{1: 0.75, 23: 0.25}, 1,
			"With discharges 1 h later, 25% of them would cross midnight. Those stop in the day's last hour, so the mean shift is 0.75 h."},
	} {
		profile := func(shares map[int]float64) []float64 {
			weights := make([]float64, scenarios.HoursPerDay)
			for hour, share := range shares {
				weights[hour] = share
			}
			return weights
		}
		w := smallWard()
		w.DischargeProfile = profile(c.from)
		v := variantsOf(t, Changes{ShiftHours: []float64{c.hours}}, w)[1]
		if diff := cmp.Diff(profile(c.want), v.Ward.DischargeProfile, cmpopts.EquateApprox(0, rounding)); diff != "" {
			t.Errorf("%v by %v: %s", c.from, c.hours, diff)
		}
		if note := strings.Join(v.Notes, " "); note != c.note {
			t.Errorf("%v by %v: note %q", c.from, c.hours, note)
		}
	}
}

func TestChangeOfStayGivesLOSWeightsTheMeanAskedFor(t *testing.T) {
	for _, c := range []struct {
		weights, want []float64
		days          float64
	}{
		{[]float64{1, 0, 1}, []float64{0.5, 0, 0, 0, 0.5}, 1},
		{[]float64{1, 0, 1}, []float64{0.5, 0.25, 0.25}, -0.25},
		{[]float64{1, 0, 1, 0}, []float64{1}, -1},
		{[]float64{7}, []float64{0, 0.5, 0.5}, 1.5},
	} {
		w := smallWard().WithLOSWeights(c.weights)
		got := variantsOf(t, Changes{StayDays: []float64{c.days}}, w)[1].Ward
		if !cmp.Equal(got.LOSWeights, c.want, cmpopts.EquateApprox(0, rounding)) || math.Abs(got.MeanLOSDays-w.MeanLOSDays-c.days) > rounding {
			t.Errorf("%v by %v: got %v with mean %v", c.weights, c.days, got.LOSWeights, got.MeanLOSDays)
		}
	}
}
