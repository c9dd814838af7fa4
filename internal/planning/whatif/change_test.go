package whatif

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

func preset(t *testing.T, name string) scenarios.Ward {
	t.Helper()
	w, ok := scenarios.Preset(name)
	if !ok {
		t.Fatalf("there is no preset %s", name)
	}
	return w
}

func apply(t *testing.T, c Change, w scenarios.Ward) (scenarios.Ward, string) {
	t.Helper()
	changed, notes, err := c.Apply(w)
	if err != nil {
		t.Fatal(err)
	}
	return changed, strings.Join(notes, " ")
}

// everyStay has a stream for each form of stay.
func everyStay() scenarios.Ward {
	return scenarios.Ward{Name: "mixed", Beds: 30, Streams: []scenarios.Stream{
		{Name: "geometric", ArrivalsPerDay: 1, MeanLOSDays: 4, WeekdayDischarges: []float64{2, 2, 2, 2, 2, 1, 1}},
		{Name: "SD", ArrivalsPerDay: 1, MeanLOSDays: 5, SDLOSDays: new(6.0)},
		scenarios.Stream{Name: "weights", ArrivalsPerDay: 2}.WithLOSWeights([]float64{1, 0, 0, 0, 1}),
		{Name: "lognormal", ArrivalsPerDay: 3, MeanStayHours: 12, SDStayHours: new(4.0)},
		{Name: "hours", ArrivalsPerDay: 1, StayHoursWeights: []float64{1, 0, 2, 1}},
	}}
}

func TestScalingActsOnEveryStreamAndLeavesTheOriginal(t *testing.T) {
	w := everyStay()
	for _, factor := range []float64{0.5, 0.9, 1.7} {
		stays, _ := apply(t, ScaleStays(factor), w)
		demand, _ := apply(t, ScaleDemand(factor), w)
		for i, s := range w.Streams {
			for name, ratio := range map[string]float64{
				"stay":     stays.Streams[i].MeanStayDays() / s.MeanStayDays(),
				"arrivals": demand.Streams[i].ArrivalsPerDay / s.ArrivalsPerDay,
			} {
				if math.Abs(ratio-factor) > rounding {
					t.Errorf("%s of %s: asked for %v times, got %v", name, s.Name, factor, ratio)
				}
			}
		}
		got, want := []float64{*stays.Streams[1].SDLOSDays, *stays.Streams[3].SDStayHours}, []float64{6 * (5*factor - 1) / 4, 4 * factor}
		if !cmp.Equal(got, want, cmpopts.EquateApprox(0, rounding)) {
			t.Errorf("by %v the SDs are %v, want %v", factor, got, want)
		}
	}
	if diff := cmp.Diff(everyStay(), w); diff != "" {
		t.Errorf("the original changed: %s", diff)
	}
}

func TestChangeOfStayGivesAllPatientsTheMeanAskedFor(t *testing.T) {
	w := everyStay()
	for days, floored := range map[float64]bool{0.75: false, -0.5: false, -1.5: true} {
		got, notes := apply(t, ChangeStay(days), w)
		if change := totals.MeanStayDays(got) - totals.MeanStayDays(w); math.Abs(change-days) > rounding {
			t.Errorf("asked for %v days, got %v", days, change)
		}
		if strings.Contains(notes, oneNightNote) != floored {
			t.Errorf("by %v days the notes are %q", days, notes)
		}
	}
	for _, w := range []scenarios.Ward{w, {Beds: 3, ArrivalsPerDay: 1, MeanStayHours: 48}} {
		if _, _, err := ChangeStay(-2).Apply(w); err == nil || !strings.Contains(err.Error(), "take off less than") {
			t.Errorf("got %v", err)
		}
	}
}

func TestShiftLeavesStaysInHours(t *testing.T) {
	got, notes := apply(t, ShiftDischarges(-1), everyStay())
	for i, s := range got.Streams {
		if moved := !cmp.Equal(s, everyStay().Streams[i]); moved == s.InHours() {
			t.Errorf("%s: moved is %v", s.Name, moved)
		}
	}
	// One hour's 1/24 of a flat profile cannot move.
	if !strings.Contains(notes, hoursNote) || !strings.Contains(notes, "4.17% of them would cross midnight") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestWeekendDischargesKeepTheWeekdaysChances(t *testing.T) {
	const (
		midnights = 12 // of each table, well short of any cap on a hazard
		solved    = 1e-9
	)
	base := scenarios.Stream{ArrivalsPerDay: 3, MeanLOSDays: 5, WeekdayArrivals: []float64{3, 2, 2, 2, 2, 1, 0}}
	withSD := base
	withSD.SDLOSDays = new(6.0)
	for name, s := range map[string]scenarios.Stream{"geometric": base, "SD": withSD, "weights": base.WithLOSWeights(spelledOut(smallWard()).LOSWeights)} {
		s.WeekdayDischarges = []float64{9, 10, 10, 10, 11, 5, 0}
		w, note := apply(t, WeekendDischarges(), scenarios.Ward{Beds: 30}.WithStreams([]scenarios.Stream{s}))
		before, after := s.DischargeChances(), w.AllStreams()[0].DischargeChances()
		for k := range min(midnights, len(before)) {
			want := before[k]
			want[5], want[6] = want[2], want[2]
			if !cmp.Equal(after[k], want, cmpopts.EquateApprox(solved, 0)) {
				t.Errorf("%s, after %d midnights: got %v, want %v", name, k+1, after[k], want)
			}
		}
		if !(w.MeanLOSDays < s.MeanLOSDays) || !strings.Contains(note, "the mean stay falls by") {
			t.Errorf("%s: the mean stay is %v, and the note %q", name, w.MeanLOSDays, note)
		}
	}
}

// All come on Friday. Without weekend discharges, 2 midnights and then a geometric
// number of weekdays with chance p make a mean of 2 + 1/p + 2q/(1 − q), q = (1 − p)⁵.
func TestWeekendDischargesGiveTheKnownMeanStay(t *testing.T) {
	const p, q = 0.5, 1.0 / 32
	w := scenarios.Ward{
		Beds: 30, ArrivalsPerDay: 1, MeanLOSDays: 2 + 1/p + 2*q/(1-q),
		WeekdayArrivals: []float64{0, 0, 0, 0, 1, 0, 0}, WeekdayDischarges: []float64{1, 1, 1, 1, 1, 0, 0},
	}
	got, note := apply(t, WeekendDischarges(), w)
	if math.Abs(got.MeanLOSDays-1/p) > stayRounding || !strings.Contains(note, "falls by 2.1 days, from 4.065 to 2.") {
		t.Errorf("got %v, and the note %q", got.MeanLOSDays, note)
	}
}

func TestAChangeWithNothingToActOnSaysSo(t *testing.T) {
	busyWeekend := smallWard()
	busyWeekend.WeekdayDischarges = []float64{1, 1, 1, 1, 1, 2, 1}
	for want, c := range map[string]struct {
		Change
		ward scenarios.Ward
	}{
		"has no weekday_discharges": {WeekendDischarges(), smallWard()},
		"already as likely":         {WeekendDischarges(), busyWeekend},
		"every stay is in hours":    {ShiftDischarges(-2), preset(t, "stroke-unit")},
	} {
		_, _, err := c.Apply(c.ward)
		if _, ok := errors.AsType[*NotApplicableError](err); !ok || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAChangeIsRefusedOnlyIfItAppliesToNoScenario(t *testing.T) {
	for _, wards := range [][]scenarios.Ward{{smallWard(), everyStay()}, {everyStay(), smallWard()}} {
		all := variantsOf(t, Changes{Weekends: true}, wards...)
		i := slices.IndexFunc(all, func(v Variant) bool { return v.Label == "small" })
		if len(all) != 3 || !strings.HasPrefix(strings.Join(all[i].Notes, " "), "small is not tried with weekend discharges") {
			t.Errorf("got %d variants, and the notes %q", len(all), all[i].Notes)
		}
	}
	if _, err := Variants([]scenarios.Ward{smallWard(), smallWard()}, Changes{Weekends: true}); err == nil {
		t.Error("a change that applies to neither scenario was let through")
	}
}
