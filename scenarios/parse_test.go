package scenarios

import (
	"encoding/json"
	"errors"
	"flag"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"pgregory.net/rapid"
)

const clean = "name: Médecine – B\nbeds: 31\narrivals_per_day: 4.2\nmean_los_days: 6.5\n"

func encoded(t *testing.T, e encoding.Encoding) string {
	t.Helper()
	text, err := e.NewEncoder().String(clean)
	if err != nil {
		t.Fatal(err)
	}
	return text
}

func TestSpellingsGiveTheSameWard(t *testing.T) {
	want := Ward{Name: "Médecine – B", Beds: 31, ArrivalsPerDay: 4.2, MeanLOSDays: 6.5}
	change := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	for name, text := range map[string]string{
		"clean":             clean,
		"byte-order mark":   "\uFEFF" + clean,
		"UTF-16 LE":         encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16 BE":         encoded(t, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16, no mark":   encoded(t, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"Windows-1252":      encoded(t, charmap.Windows1252),
		"CRLF":              change("\n", "\r\n"),
		"CR":                change("\n", "\r"),
		"letter case":       change("beds", "Beds", "mean_los_days", "Mean LOS-Days"),
		"whole as decimal":  change("31", "31.0"),
		"leading zero":      change("31", "031"),
		"quoted":            change("6.5", `"6.5"`, "31", `' 31 '`),
		"no-break space":    change(": ", ":\u00a0"),
		"document markers":  "---\n" + clean + "...\n---\n",
		"profile left null": clean + "arrival_profile:\n",
		"JSON":              "{\n\t\"name\": \"M\\u00e9decine \\u2013 B\",\n\t\"beds\":31,\"arrivals_per_day\":4.2,\"mean_los_days\":65e-1}",
	} {
		got, warnings, err := Parse("w.yaml", []byte(text))
		if err != nil || warnings != nil || !cmp.Equal(got, want) {
			t.Errorf("%s: got %+v, %q, %v", name, got, warnings, err)
		}
	}
}

func TestAnotherCodePageGetsAWarning(t *testing.T) {
	text, _ := charmap.Windows1251.NewEncoder().String(strings.Replace(clean, "Médecine – B", "Терапия", 1))
	if w, warnings, err := Parse("w.yaml", []byte(text)); err != nil || w.Beds != 31 || len(warnings) != 1 {
		t.Errorf("got %+v, %q, %v", w, warnings, err)
	}
}

func TestJSONEscapes(t *testing.T) {
	w, _, err := Parse("w.json", []byte(`{"name": "a\/b \ud83d\ude00", "beds": 9, "arrivals_per_day": 1, "mean_los_days": 2}`))
	if err != nil || w.Name != "a/b 😀" {
		t.Errorf("got %q, %v", w.Name, err)
	}
}

func TestBadFilesNameThePlaceAndTheCure(t *testing.T) {
	change := func(from, to string) string { return strings.Replace(clean, from, to, 1) }
	profile := func(n int, weight string) string {
		return clean + "arrival_profile: [" + strings.Repeat("0, ", n-1) + weight + "]\n"
	}
	for _, c := range []struct{ text, want string }{
		{"", "w.yaml: the file is empty"},
		{"# only a comment\n", "w.yaml: the file is empty"},
		{"- 1\n", "w.yaml:1: the file must have lines of the form"},
		{change("31", "0"), "w.yaml:2: beds is 0; give a whole number from 1 to 10000000"},
		{change("31", "30.5"), "w.yaml:2: beds is 30.5; give a whole number"},
		{change("31", "1e30"), "w.yaml:2: beds is 1e+30; give a whole number from 1 to"},
		{change("31", "true"), `w.yaml:2: beds is "true", which is not a finite number`},
		{change("4.2", ".nan"), `w.yaml:3: arrivals_per_day is ".nan", which is not a finite number`},
		{change("4.2", "Inf"), "not a finite number"},
		{change("4.2", "-1"), "w.yaml:3: arrivals_per_day is -1; give a positive number"},
		{change("4.2", "4,2"), "a comma can mean decimals or thousands"},
		{change("6.5", "0.9"), "w.yaml:4: mean_los_days is 0.9; a stay counts midnights"},
		{change("beds", "bdes"), `w.yaml:2: unknown key "bdes"; did you mean "beds"?`},
		{change("mean_los_days", "mean_los"), `did you mean "mean_los_days"?`},
		{change("beds", "colour"), "use one of: name, beds,"},
		{clean + "BEDS: 40\n", "w.yaml:5: beds is repeated (it is on line 2 too)"},
		{clean + "beds: 40\n", "w.yaml:5: beds is repeated"},
		{change("beds: 31\n", ""), "w.yaml: beds is missing; add a line such as"},
		{clean + "---\n" + clean, "a second document"},
		{clean + "arrival_profile: [1, 2\n", "this is not valid YAML"},
		{clean + "arrival_profile: &a [*a]\n", "w.yaml:5:"},
		{profile(23, "1"), "w.yaml:5: arrival_profile has 23 weights; give 24"},
		{profile(24, "-1"), "has -1 as weight number 24"},
		{profile(24, "0"), "has only zeros"},
		{profile(24, "x"), `arrival_profile item 24 is "x"`},
		{clean + "weekday_arrivals: [1, 1]\n", "has 2 weights; give 7"},
		{clean + "los_weights: []\n", "los_weights has 0 weights"},
		{clean + "los_weights: [0, 0]\n", "los_weights has only zeros"},
		{change("Médecine – B", `"a\e[2J"`), "control character"},
		{clean + strings.Repeat("#", 1<<20), "larger than the limit of 1 MiB"},
	} {
		if _, _, err := Parse("w.yaml", []byte(c.text)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
}

func TestLOSWeightsSetTheMean(t *testing.T) {
	const ward = "beds: 9\narrivals_per_day: 1\nlos_weights: [1, 0, 2]\n"
	for line, warned := range map[string]bool{"": false, "mean_los_days: 2.333\n": false, "mean_los_days: 5\n": true} {
		w, warnings, err := Parse("dir/east.yaml", []byte(ward+line))
		if err != nil || math.Abs(w.MeanLOSDays-7.0/3) > 1e-15 || (warnings != nil) != warned || w.Name != "east" {
			t.Errorf("with %q: got %+v, %q, %v", line, w, warnings, err)
		}
	}
}

// The file under testdata must keep opening as it is, in every release.
func TestStoredScenarioOpens(t *testing.T) {
	got, _, err := Load(filepath.Join("testdata", "version-1.yaml"))
	want, _ := Preset("ward-66")
	want.Name, want.WeekdayArrivals = "medical", []float64{1.1, 1.1, 1.1, 1.1, 1.1, 0.8, 0.7}
	want = want.WithLOSWeights([]float64{18, 17, 14, 11, 9, 7, 5, 4})
	if err != nil || !cmp.Equal(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
	if _, _, err := Load("absent.yaml"); !errors.Is(err, os.ErrNotExist) {
		t.Errorf("got %v for a missing file", err)
	}
}

func TestFilesRoundTrip(t *testing.T) {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		t.Fatal(err)
	}
	rapid.Check(t, func(t *rapid.T) {
		weights := func(fewest, most int) []float64 {
			return rapid.OneOf(rapid.Just[[]float64](nil), rapid.SliceOfN(rapid.Float64Range(0, math.MaxFloat64), fewest, most)).Draw(t, "weights")
		}
		want := Ward{
			Name:           strings.TrimSpace(rapid.OneOf(rapid.String(), rapid.SampledFrom([]string{"null", "No", "a: #b", "007", "a\u00a0b"})).Draw(t, "name")),
			Beds:           rapid.IntRange(1, MaxBeds).Draw(t, "beds"),
			ArrivalsPerDay: rapid.Float64Range(minArrivalsPerDay, maxArrivalsPerDay).Draw(t, "arrivals"),
			MeanLOSDays:    rapid.Float64Range(1, MaxMeanLOSDays).Draw(t, "stay"),
			ArrivalProfile: weights(24, 24), DischargeProfile: weights(24, 24), WeekdayArrivals: weights(7, 7),
		}.WithLOSWeights(weights(1, 40))
		if want.CheckValues() != nil {
			t.Skip("not a ward")
		}
		asJSON, err := json.Marshal(want)
		if err != nil {
			t.Fatal(err)
		}
		for _, text := range [][]byte{Format(want), asJSON} {
			if got, warnings, err := Parse("w.yaml", text); err != nil || warnings != nil || !cmp.Equal(got, want) {
				t.Fatalf("got %+v, %q, %v from\n%s", got, warnings, err, text)
			}
		}
	})
}

func FuzzParse(f *testing.F) {
	f.Add([]byte(clean))
	f.Add([]byte("\xff\xfeb\x00e\x00d\x00s\x00"))
	f.Add([]byte(`{"beds": 3, "arrivals_per_day": 1, "los_weights": [1, 2]}`))
	f.Add([]byte("a: &a [*a]\n<<: *a\n? [1]\n: !!binary x"))
	for _, w := range AllPresets() {
		f.Add(Format(w))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		w, _, err := Parse("w.yaml", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "w.yaml") {
				t.Errorf("the message does not name the file: %v", err)
			}
			return
		}
		if again, _, err := Parse("w.yaml", Format(w)); err != nil || !cmp.Equal(again, w) {
			t.Errorf("%+v came back as %+v, %v", w, again, err)
		}
	})
}
