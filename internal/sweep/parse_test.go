package sweep

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding/unicode"

	"github.com/wardsim/wardsim/analytic"
	"github.com/wardsim/wardsim/scenarios"
)

const cleanGrid = `scenario: ward-66
vary:
  beds: [20, 40]
  utilization: [0.85, 0.95]
  mean_los_days: [5.3]
methods: [exact, formula, coin-toss]
days: 1000
seed: 7
`

// findTestWard knows a few wards by name, and reads no file.
func findTestWard(scenario string) (scenarios.Scenario, error) {
	w := scenarios.Ward{Name: scenario, Beds: 12, ArrivalsPerDay: 3, MeanLOSDays: 3}
	switch scenario {
	case "flat.yaml", "renamed.yaml":
	case "busier.yaml":
		w.ArrivalsPerDay = 3.1
	case "stays.yaml":
		w = w.WithLOSWeights([]float64{0, 1, 1})
	case "week.yaml":
		w.WeekdayArrivals = []float64{2, 2, 2, 2, 2, 1, 1}
	default:
		return w, fmt.Errorf("%s: no such file", scenario)
	}
	return w, nil
}

func mustParse(t *testing.T, text string) Grid {
	t.Helper()
	g, err := parseGrid("grid.yaml", []byte(text), findTestWard)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func wantError(t *testing.T, err error, part string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), part) {
		t.Errorf("got error %v, want one with %q", err, part)
	}
}

func TestSpellingsGiveOneGrid(t *testing.T) {
	ward, _ := scenarios.Preset("ward-66")
	want := Grid{
		Scenario: ward,
		Vary:     Axes{Beds: []float64{20, 40}, Utilization: []float64{0.85, 0.95}, MeanLOSDays: []float64{5.3}},
		Methods:  []string{"exact", "formula", "coin-toss"}, Hourly: analytic.HourlyExact, Days: 1000, Seed: 7, WaitThresholdHours: 6,
	}
	utf16, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(cleanGrid)
	if err != nil {
		t.Fatal(err)
	}
	for name, text := range map[string]string{
		"clean":        cleanGrid,
		"BOM and CRLF": "\ufeff" + strings.ReplaceAll(cleanGrid, "\n", "\r\n"),
		"UTF-16":       utf16,
		"Windows-1252": "# m\xe9decine\n" + cleanGrid,
		"upper case":   strings.ToUpper(cleanGrid),
		"JSON in another order, with the defaults written out": `{"seed": "7.0", "days": 1e3, "hourly": "exact", "wait_threshold_hours": 6,
			"methods": ["Coin Toss", "formula", "exact"], "scenario": "ward-66",
			"vary": {"Mean LOS days": 5.30, "utilization": [".95", 0.850], "beds": [40.0, "20"]}}`,
	} {
		if diff := cmp.Diff(want, mustParse(t, text)); diff != "" {
			t.Errorf("%s: %s", name, diff)
		}
	}
}

func TestDefaults(t *testing.T) {
	g := mustParse(t, "scenario: ward-18")
	if g.Size() != 1 || g.Seed != 1 || g.Days != 0 || strings.Join(g.Methods, " ") != "exact projection diffusion formula" {
		t.Errorf("got %+v", g)
	}
	for text, want := range map[string]uint64{"0": 0, "18446744073709551615": math.MaxUint64} {
		if g := mustParse(t, "scenario: ward-18\nseed: "+text); g.Seed != want {
			t.Errorf("seed %s was read as %d", text, g.Seed)
		}
	}
}

func TestBadGrids(t *testing.T) {
	count := func(n int) string { return strings.ReplaceAll(fmt.Sprint(numbersFrom(1, n)), " ", ",") }
	for _, c := range []struct{ text, want string }{
		{"", "grid.yaml: the file is empty"},
		{"days: 5", "scenario is missing"},
		{"scenario: none.yaml", "grid.yaml:1: none.yaml: no such file"},
		{"scenario: ''", "grid.yaml:1: scenario is empty"},
		{"scenario: [ward-18, ward-66]", "must be a single value"},
		{"scenario: stays.yaml\nvary: {mean_los_days: [3]}", "los_weights set the mean stay"},
		{"+metods: [exact]", `grid.yaml:2: unknown key "metods"; did you mean "methods"?`},
		{"+seed: 1\nSeed: 2", "grid.yaml:3: seed is repeated"},
		{"+vary: [beds]", "vary must have lines of the form"},
		{"+vary: {utilisation: [0.9]}", `did you mean "utilization"?`},
		{"+vary: {beds: []}", "beds is an empty list"},
		{"+vary: {beds: {from: 1, to: 5}}", "beds must be a list"},
		{"+vary: {beds: [20, 0]}", "beds item 2 is 0"},
		{"+vary: {beds: [20.5]}", "give a whole number"},
		{"+vary: {beds: [1e8]}", "from 1 to 10000000"},
		{"+vary: {beds: [20, 20.0]}", `beds item 2 repeats "20.0"`},
		{"+vary: {beds: [20, ~]}", "not a finite number"},
		{"+vary: {utilization: [.nan]}", "not a finite number"},
		{"+vary: {utilization: [0,85]}", "utilization item 1 is 0"},
		{"+vary: {utilization: [85]}", "such as 0.85 for 85%"},
		{"+vary: {mean_los_days: [0.5]}", "grid.yaml:2: mean_los_days is 0.5"},
		{"+vary: {arrivals_per_day: [-1]}", "arrivals_per_day is -1"},
		{"+vary: {arrivals_per_day: [1], utilization: [0.9]}", "vary only one of the two"},
		{"+methods: [exact, projectoin]", `did you mean "projection"?`},
		{"+methods: [exact, Exact]", "methods item 2 repeats"},
		{"+methods: []", "empty list"},
		{"+hourly: fast", "exact, normal, none"},
		{"+days: 0", "days is 0"},
		{"+days: 1e13", "from 1 to 1000000000000"},
		{"+seed: -1", "from 0 to 18446744073709551615"},
		{"+seed: 1.5", "from 0 to"},
		{"+wait_threshold_hours: -1", "grid.yaml:2: the wait threshold is -1"},
		{"+vary: {beds: " + count(20_000) + ", arrivals_per_day: " + count(20_000) + ", mean_los_days: " + count(20_000) + "}",
			"vary makes 8000000000000 cells, and the limit is 100000"},
	} {
		text := c.text
		if rest, ok := strings.CutPrefix(text, "+"); ok {
			text = "scenario: ward-18\n" + rest
		}
		_, err := parseGrid("grid.yaml", []byte(text), findTestWard)
		wantError(t, err, c.want)
	}
}

func numbersFrom(first, last int) []int {
	var numbers []int
	for n := first; n <= last; n++ {
		numbers = append(numbers, n)
	}
	return numbers
}

func TestScenarioPathIsFromTheGridFile(t *testing.T) {
	dir := t.TempDir()
	for name, text := range map[string]string{
		"grid.yaml": "scenario: ./ward-18",
		"ward-18":   "beds: 7\narrivals_per_day: 1\nmean_los_days: 2",
	} {
		must(t, os.WriteFile(filepath.Join(dir, name), []byte(text), 0o666))
	}
	g, err := LoadGrid(filepath.Join(dir, "grid.yaml"), func(path string) (scenarios.Scenario, error) {
		w, _, err := scenarios.Load(path)
		return w, err
	})
	if err != nil || g.Scenario.Beds != 7 {
		t.Errorf("got %d beds and error %v, want the file's 7", g.Scenario.Beds, err)
	}
}

func FuzzParseGrid(f *testing.F) {
	f.Add([]byte(cleanGrid))
	f.Add([]byte("scenario: week.yaml\nvary: {beds: &a [1, 2], arrivals_per_day: *a}\nhourly: none\nwait_threshold_hours: 30"))
	f.Add([]byte(`{"scenario": "stays.yaml", "vary": {"utilization": 1e-300}, "methods": "original"}`))
	f.Fuzz(func(t *testing.T, data []byte) {
		g, err := parseGrid("grid.yaml", data, findTestWard)
		if err != nil {
			wantError(t, err, "grid.yaml")
			return
		}
		if _, err := g.id(); err != nil || g.Size() < 1 || g.Size() > MaxCells || len(g.Methods) == 0 {
			t.Fatalf("accepted %+v, with error %v", g, err)
		}
		if cost := g.methodCost(g.cell(g.Size()), g.Methods[0]); cost <= 0 {
			t.Fatalf("the last cell of %+v costs %d", g, cost)
		}
	})
}
