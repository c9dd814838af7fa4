package scenarios

import (
	"encoding/json"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestGeneralWardsRoundTrip(t *testing.T) {
	wards := AllPresets()
	for _, s := range acuteUnit().Streams {
		s.Name = ""
		wards = append(wards, Ward{Name: "flat", Beds: 90, Caveats: []string{`"a": <b> # c`, "d"}}.WithStreams([]Stream{s}))
	}
	for _, w := range wards {
		asJSON, err := json.Marshal(w)
		if err != nil || w.Check() != nil {
			t.Fatal(w.Name, err, w.Check())
		}
		for _, file := range [][]byte{Format(w), asJSON} {
			got, warnings, err := Parse("w.yaml", file)
			if diff := cmp.Diff(w, got); err != nil || len(warnings) > 0 || diff != "" {
				t.Errorf("%s\n%v %v %s", file, err, warnings, diff)
			}
		}
	}
}

func TestTheLargestWardCanBeReadBack(t *testing.T) {
	w := Ward{Name: "large", Beds: 1, Caveats: slices.Repeat([]string{strings.Repeat("é", maxCaveatLength)}, maxCaveats)}
	for i := range MaxStreams {
		w.Streams = append(w.Streams, Stream{Name: strings.Repeat("é", maxNameLength-i), ArrivalsPerDay: 1,
			StayHoursWeights: slices.Repeat([]float64{1.2345678901234567e-100}, maxWeights/MaxStreams)})
	}
	if _, _, err := Parse("w.yaml", Format(w)); err != nil {
		t.Error(err)
	}
}

func TestBadGeneralWardsNameTheStreamTheKeyAndTheCure(t *testing.T) {
	const one = "beds: 9\nstreams:\n- name: day\n  arrivals_per_day: 1\n"
	for _, c := range [][2]string{
		{one, `w.yaml:3: stream "day": mean_los_days is missing; add a line`},
		{one + "  mean_stay_hours: six\n", `w.yaml:5: stream "day": mean_stay_hours is "six"`},
		{one + "  mean_stay_hours: 0\n", `w.yaml:5: stream "day": mean_stay_hours is 0; give hours`},
		{one + "  sd_stay_hours: 2\n", `w.yaml:5: stream "day": sd_stay_hours has no mean; add mean_stay_hours`},
		{one + "  mean_stay_hours: 2\n  mean_los_days: 2\n", `w.yaml:6: stream "day": mean_los_days contradicts mean_stay_hours`},
		{one + "  mean_stay_hours: 2\n  weekday_discharges: [1,1,1,1,1,1,1]\n", "weekday_discharges contradicts mean_stay_hours"},
		{one + "  mean_stay_hours: 2\n  stay_hours_weights: [1]\n", "mean_stay_hours contradicts stay_hours_weights"},
		{one + "  los_weights: [1, 2]\n  sd_los_days: 1\n", "sd_los_days contradicts los_weights"},
		{one + "  mean_los_days: 1\n  sd_los_days: 1\n", "every stay is one midnight"},
		{one + "  mean_los_days: 2\n  sd_los_days: 900\n", "give a smaller one"},
		{one + "  mean_los_days: 1.2\n  weekday_discharges: [1,1,1,1,1,0,0]\n", `w.yaml:6: stream "day": weekday_discharges makes a mean stay of 1.2 midnights impossible: if all left on the first day that they could, it would be 1.42857`},
		{one + "  mean_los_days: 2\n  weekday_arrivals: [1,1,1,1,1,1,1]\n  arrival_profile: [" + strings.Repeat("1,", HoursPerWeek) + "]\n", "weekday_arrivals contradicts arrival_profile"},
		{one + "  mean_los_days: 2\n  arrival_profile: [" + strings.Repeat("1,", 48) + "]\n", "has 48 weights; give 24, one for each hour from 0 to 23, or 168"},
		{one + "  mean_los_days: 2\n  seasonal_arrivals: [1]\n", "give 2 to 52"},
		{one + "  mean_los_days: 2\n  elsewhere_after_hours: -1\n", "elsewhere_after_hours is -1"},
		{one + "  mean_los_days: 2\nmean_los_days: 2\n", "w.yaml:6: mean_los_days stands beside streams; move it"},
		{one + "  mean_los_days: 2\n- {name: day, arrivals_per_day: 1, mean_los_days: 2}\n", `w.yaml:2: streams has the name "day" twice`},
		{one + "  mean_los_days: 0.5\n", `w.yaml:5: stream "day": mean_los_days is 0.5; a stay counts midnights, so give a mean from 1 to 100000, or give mean_stay_hours: 12`},
		{one + "  beds: 3\n", "w.yaml:5: beds belongs to the whole ward"},
		{one + "  elsewhere_after_hours: never\n", "or leave the key out"},
		{one + "  weekday_arrivals: [1 1 1 1 1 0 0]\n", "put commas between"},
		{"beds: 9\nstreams: []\n", "streams has 0 items; give 1 to 100"},
		{"beds: 9\nstreams:\n  day: 1\n", "streams must be a list; begin each stream"},
		{"```yaml\nbeds: 9\n```\n", "w.yaml:1: this line is a Markdown code fence"},
		{"Here is the ward:\n\n~~~\nbeds: 9\n~~~\n", "w.yaml:3: this line is a Markdown code fence"},
	} {
		if _, _, err := Parse("w.yaml", []byte(c[0])); err == nil || !strings.Contains(err.Error(), c[1]) {
			t.Errorf("%s\ngot  %v\nwant %s", c[0], err, c[1])
		}
	}
}

func TestAnSDThatNoBinomialHasGetsAWarning(t *testing.T) {
	_, warnings, err := Parse("w.yaml", []byte("beds: 9\narrivals_per_day: 1\nmean_los_days: 2.5\nsd_los_days: 0\n"))
	if err != nil || len(warnings) != 1 || !strings.Contains(warnings[0], "has 0.61") {
		t.Error(warnings, err)
	}
}

func TestOverloadNamesTheStreamsThatWait(t *testing.T) {
	w := acuteUnit()
	w.Streams[0].ElsewhereAfterHours, w.Beds = nil, 30
	if err := w.Check(); err == nil || !strings.Contains(err.Error(), `of "overnight" and "booked"`) || !strings.Contains(err.Error(), "elsewhere_after_hours") {
		t.Error(err)
	}
}
