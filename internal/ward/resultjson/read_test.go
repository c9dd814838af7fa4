package resultjson

import (
	"encoding/json"
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
)

const least = `{
"scenario": {"beds": 2, "arrivals_per_day": 0.5, "mean_los_days": 2},
"midnight": {"first": 1, "pmf": [0.25, 0.75]}
}`

func parse(data []byte) (Answer, error) { return Parse("a.json", data, nil) }

func with(entries string) string { return strings.TrimSuffix(least, "\n}") + ",\n" + entries + "}" }

func TestWhatIsWrittenReadsBack(t *testing.T) {
	day := scenarios.Performance{Midnight: scenarios.Law{First: 3, PMF: []float64{0.1, 0.9}}.Midnight(3), Overall: &scenarios.Waits{PWait: 0.3}}
	for hour := range scenarios.HoursPerDay {
		day.Hourly = append(day.Hourly, scenarios.Hour{Hour: hour, Queue: 1 / float64(hour+3), Waits: scenarios.Waits{WaitHours: math.NaN()}})
	}
	want := day
	want.Weekdays = []scenarios.Performance{day, day, day, day, day, day, day}
	ward := scenarios.Ward{Name: "a", Beds: 3, ArrivalsPerDay: 1, MeanLOSDays: 2, WeekdayArrivals: []float64{1, 1, 1, 1, 1, 1, 0}}
	for i, written := range []render.Record{Solved(want), Simulated(want, want)} {
		data, err := json.Marshal(OfWard(ward, written))
		if err != nil {
			t.Fatal(err)
		}
		got, err := parse(data)
		if diff := cmp.Diff(Answer{Ward: ward, Performance: want, HalfWidth: []*scenarios.Performance{nil, &want}[i]}, got, cmpopts.EquateNaNs()); err != nil || diff != "" {
			t.Error(err, diff)
		}
	}
}

func TestSpellingsGiveTheSameAnswer(t *testing.T) {
	want, err := parse([]byte(least))
	if err != nil || want.Midnight.At(2) != 0.75 || !math.IsNaN(want.Midnight.Mean) || want.Hourly != nil {
		t.Fatalf("got %+v, %v", want, err)
	}
	for _, text := range []string{
		"\uFEFF" + least,
		strings.ReplaceAll(least, "\n", "\r\n\t"),
		strings.NewReplacer("pmf", "PMF", `: 1,`, `: 1.0,`, "0.25", `"2.5e-1"`).Replace(least),
		with(`"hourly": null, "overall": null, "solver": {"any": [1]}, "days": 3, "version": 1`),
	} {
		if got, err := parse([]byte(text)); err != nil || !cmp.Equal(got, want, cmpopts.EquateNaNs()) {
			t.Errorf("got %+v, %v from %s", got, err, text)
		}
	}
}

func TestNothingGoesUnjudgedInSilence(t *testing.T) {
	got, err := parse([]byte(with(`"hourly": [{"hour": 9, "queue": 2, "wait": 1}, {"hour": 3, "wait": 1}], "overal": {}`)))
	want := []string{
		"a.json:4: hourly[0].wait is not a measure that wardsim knows, so it is not judged",
		`a.json:4: overal is not judged; did you mean "overall"?`,
	}
	if err != nil || !cmp.Equal(got.Warnings, want) || got.Hourly[9].Queue != 2 || !math.IsNaN(got.Hourly[3].Queue) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestANameInAnotherCodePageIsNotMisreadInSilence(t *testing.T) {
	for name, warned := range map[string]bool{"\xd2\xe5\xf0\xe0\xef\xe8\xff": true, "Терапия": false, "M\xe9decine": false} {
		got, err := parse([]byte(strings.Replace(least, `"beds"`, `"name": "`+name+`", "beds"`, 1)))
		if err != nil || strings.HasPrefix(strings.Join(got.Warnings, ""), "a.json:2: scenario: the file is not UTF-8") != warned {
			t.Errorf("%q: got %q, %v", name, got.Warnings, err)
		}
	}
}

func TestMalformedFilesNameThePlace(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(least, from, to, 1) }
	for _, c := range []struct{ text, want string }{
		{"", "a.json:1: this is not valid JSON"},
		{least + "{}", "a.json:4: this is not valid JSON"},
		{change("0.75", "NaN"), "a.json:3: this is not valid JSON"},
		{"[]", "a.json:1: must be an object"},
		{"null", "scenario is missing"},
		{change(`"beds": 2`, `"beds": 0`), "a.json:2: beds is 0"},
		{`{"scenario": "ward-7"}`, "not a preset"},
		{`{"scenario": "ward-18"}`, "midnight has no law"},
		{change(`"first": 1, `, ""), "a.json:3: midnight.first is missing"},
		{change(`: 1,`, `: -1,`), "midnight.first is -1"},
		{change(`: 1,`, `: [1],`), `midnight.first is "[1]"; give a finite number`},
		{change("0.75", "null"), "midnight.pmf[1] is null"},
		{change("0.75", "1e999"), "give a finite number"},
		{change("[0.25, 0.75]", "3"), "midnight.pmf must be a list"},
		{with(`"version": 2`), "a.json:4: version is 2"},
		{with(`"Midnight": {}`), "a.json:4: midnight is repeated"},
		{with(`"hourly": [{"queue": 1}]`), "hourly[0].hour is missing"},
		{with(`"hourly": [{"hour": 24}]`), "from 0 to 23"},
		{with(`"hourly": [{"hour": 1}, {"hour": 1}]`), "hourly[1] repeats hour 1"},
		{with(`"overall": {"p_wait": 0.5, "p_wait_ci": -0.1}`), "overall.p_wait_ci is negative"},
		{with(`"overall": {"p_wait": 0.5, "p_wait_ci": [0.4, 0.6]}`), "give one number, the half-width"},
		{with(`"weekdays": [{}]`), "no weekday_arrivals"},
	} {
		if _, err := parse([]byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(least))
	f.Add([]byte(with(`"hourly": [{"hour": 9, "queue": 2}], "overall": {"p_wait": 1}, "weekdays": [{}], "wait_threshold_hours": 2`)))
	f.Add([]byte(with(`"overall": {"p_wait": 1, "p_wait_ci": 0.1}, "replications": 8`)))
	f.Fuzz(func(t *testing.T, data []byte) {
		answer, err := parse(data)
		if err != nil && !strings.HasPrefix(err.Error(), "a.json") {
			t.Errorf("the message does not name the file: %v", err)
		}
		if err == nil && (answer.Ward.CheckValues() != nil || len(answer.Midnight.PMF) == 0 && answer.HalfWidth == nil || len(answer.Hourly)%scenarios.HoursPerDay != 0) {
			t.Errorf("accepted %+v", answer)
		}
	})
}

func TestStreamsAreReadByName(t *testing.T) {
	const ward = `{"scenario": {"beds": 9, "streams": [{"name": "a", "arrivals_per_day": 1, "mean_los_days": 2},
		{"name": "b", "arrivals_per_day": 1, "mean_stay_hours": 2}]}, "midnight": {"first": 0, "pmf": [1]}, "streams": `
	got, err := parse([]byte(ward + `[{"name": "b", "p_elsewhere": 0.25}]}`))
	if err != nil || len(got.Streams) != 2 || got.Streams[1].PElsewhere != 0.25 || !math.IsNaN(got.Streams[0].PElsewhere) || got.Warnings != nil {
		t.Errorf("got %+v, %v", got, err)
	}
	for _, list := range []string{`[{"name": "c"}]`, `[{"p_wait": 0.5}]`, `[{"name": "a"}, {"name": "a"}]`} {
		if _, err := parse([]byte(ward + list + "}")); err == nil || !strings.Contains(err.Error(), "a different stream of the scenario") {
			t.Errorf("%s: got %v", list, err)
		}
	}
}

func TestEstimatesNeedNoLawAndNoScenario(t *testing.T) {
	ward := scenarios.Presets()[0]
	got, err := Parse("a.json", []byte(`{"overall": {"p_wait": 0.5, "P_WAIT_CI": 0.01, "wait_hours": 3}, "replications": "20", "days": "all"}`), &ward)
	if err != nil || got.HalfWidth.Overall.PWait != 0.01 || !math.IsNaN(got.HalfWidth.Overall.WaitHours) || got.Batches != 20 || got.Warnings != nil {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAnAnswerForAnotherWardIsRefused(t *testing.T) {
	for rate, same := range map[float64]bool{0.5: true, 0.5 + 1e-12: true, 0.501: false} {
		_, err := Parse("a.json", []byte(least), &scenarios.Ward{Name: "mine", Beds: 2, ArrivalsPerDay: rate, MeanLOSDays: 2})
		if (err == nil) != same {
			t.Errorf("for %v a day: %v", rate, err)
		}
	}
}
