package hospitalview_test

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit/invented"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/browsertest"
	"github.com/wardsim/wardsim/internal/show/hospitalview"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/text/render"
)

const (
	title   = "Beds <b>& more</b>"
	hostile = "<i>Medicine</i> & co"
)

var fitted struct {
	sync.Once
	view hospitalview.View
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// exportView is the plan of a year's export, one row in twenty of which has lost its admission.
func exportView(t *testing.T) hospitalview.View {
	fitted.Do(func() {
		h := invented.General()
		h.Streams[0].Name = hostile
		lines := strings.Split(string(must(invented.Export(t.Context(), h, 364, 1))), "\n")
		for i := 20; i < len(lines)-1; i += 20 {
			lines[i] = "Ash,Surgery,,2024-06-01 12:00"
		}
		e := must(export.Read(t.Context(), strings.NewReader(strings.Join(lines, "\n")), export.Options{Ward: "Ward", Specialty: "Specialty"}))
		r := must(hospitalfit.Fit(t.Context(), e, hospitalfit.Settings{Name: "general", Patients: 10_000}))
		fitted.view = hospitalview.View{Plan: must(hospitalplan.For(t.Context(), r.Hospital, &r, nil, sizing.Settings{})), Run: planview.PlanRun{Title: title, File: "stays.csv"}}
	})
	return fitted.view
}

func text(t *testing.T, v hospitalview.View, format render.Format) string {
	t.Helper()
	var b bytes.Buffer
	if err := v.Document().Write(&b, format, false); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

type planJSON struct {
	Beds        int
	Warnings    []string
	Specialties []struct {
		Name     string
		Beds     int
		HomeBeds int `json:"home_beds"`
	}
	Grid []struct {
		Specialty, Ward string
		InBeds          float64 `json:"in_beds"`
	} `json:"who_lies_where"`
}

var (
	number = regexp.MustCompile(`\d[\d,]*(\.\d+)?`)
	// notFigures are dates, and the default target, which the JSON has as a share.
	notFigures = regexp.MustCompile(`\d{4}-\d\d-\d\d|5 in 100`)
)

// checkNumbers wants each number of the sentences in the JSON, outside its scenarios, to the digits shown.
func checkNumbers(t *testing.T, v hospitalview.View, sentences []string) {
	t.Helper()
	var numbers []float64
	var walk func(any)
	walk = func(value any) {
		switch value := value.(type) {
		case float64:
			numbers = append(numbers, value)
		case []any:
			for _, item := range value {
				walk(item)
			}
		case map[string]any:
			delete(value, "scenario")
			for _, item := range value {
				walk(item)
			}
		}
	}
	data := text(t, v, render.JSON)
	var all any
	if err := json.Unmarshal([]byte(data), &all); err != nil {
		t.Fatal(err)
	}
	walk(all)
	for _, sentence := range sentences {
		if strings.Contains(data, sentence) {
			continue
		}
		for _, match := range number.FindAllStringSubmatch(notFigures.ReplaceAllString(sentence, ""), -1) {
			shown, slack := must(strconv.ParseFloat(strings.ReplaceAll(match[0], ",", ""), 64)), 0.0
			if match[1] != "" {
				slack = 5.0001 * math.Pow(10, -float64(len(match[1])))
			}
			if !slices.ContainsFunc(numbers, func(x float64) bool { return math.Abs(math.Abs(x)-shown) <= slack }) {
				t.Errorf("the JSON lacks the %s of %q", match[0], sentence)
			}
		}
	}
}

// screenLines is the most that the screen may have beside a line for each specialty and each move.
const screenLines = 32

func sentencesOf(paragraphs []string) (sentences []string) {
	for _, paragraph := range paragraphs {
		sentences = append(sentences, strings.Split(paragraph, ". ")...)
	}
	return sentences
}

func TestTheScreenStatesWhatTheJSONDoes(t *testing.T) {
	h := invented.General()
	h.Streams[0].SeasonalArrivals, h.Streams[1].Home = []float64{11, 10, 10, 10}, []string{"Cedar", "Ash"}
	scenario := hospitalview.View{Plan: must(hospitalplan.For(t.Context(), h, nil, nil, sizing.Settings{Patients: 10_000})), Run: planview.PlanRun{File: "general.yaml"}}
	for _, v := range []hospitalview.View{exportView(t), scenario} {
		d := v.Document()
		checkNumbers(t, v, slices.Concat(sentencesOf(d.Opening), d.Conclusion))
		if screen := text(t, v, render.Terminal); strings.Count(screen, "\n") > len(v.Specialties)+v.Reallocation.First+screenLines {
			t.Errorf("the screen is too long:\n%s", screen)
		}
		for _, format := range render.Formats() {
			if out := text(t, v, format); !strings.Contains(out, "Orthopaedics") || strings.Contains(out, "NaN") {
				t.Errorf("%s gives\n%s", format, out)
			}
		}
	}
	if screen := text(t, scenario, render.Terminal); !strings.Contains(screen, "days 1 to 91") || !strings.Contains(screen, "once in all") || strings.Contains(screen, "replay") {
		t.Errorf("a scenario with seasons and a shared ward gives\n%s", screen)
	}
}

func TestThePageInABrowser(t *testing.T) {
	b, v := browsertest.New(t), exportView(t)
	var page bytes.Buffer
	var data planJSON
	if err := v.Write(&page); err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal([]byte(text(t, v, render.JSON)), &data); err != nil {
		t.Fatal(err)
	}
	path := browsertest.Keep(t, "hospital.html", page.Bytes())
	for _, width := range []int64{browsertest.SmallPhone, browsertest.Desk} {
		b.Open(path, width)
		if faults := b.Faults(); faults != nil {
			t.Errorf("at a width of %d: %v", width, faults)
		}
	}
	texts := func(selector string) []string {
		return browsertest.Eval[[]string](b, fmt.Sprintf(`[...document.querySelectorAll(%q)].map(e => e.innerText.replace(/\s+/g, " ").trim())`, selector))
	}
	checkNumbers(t, v, texts("main p, main li, main td, .track b"))
	bars, all := texts(".sheet .bars > div"), texts("main")[0]
	for _, s := range data.Specialties {
		if want := fmt.Sprintf("%s has %d needs %d", s.Name, s.HomeBeds, s.Beds); !slices.Contains(bars, want) {
			t.Errorf("the bars %q lack %q", bars, want)
		}
	}
	for _, want := range slices.Concat(sentencesOf(v.Document().Opening), data.Warnings) {
		if !strings.Contains(all, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	cells := browsertest.Eval[map[string]string](b, `Object.fromEntries([...document.querySelectorAll(".grid tbody td")].map(c =>
		[c.closest("table").rows[0].cells[c.cellIndex].textContent + "/" + c.parentNode.cells[0].textContent, c.textContent]))`)
	for _, at := range data.Grid {
		if got := cells[at.Specialty+"/"+at.Ward]; at.InBeds >= 0.05 && got != fmt.Sprintf("%.1f", at.InBeds) {
			t.Errorf("the grid has %q for %+v", got, at)
		}
	}
	if browsertest.Eval[bool](b, `[...document.links].some(a => !document.querySelector(a.hash)) ||
		[...document.querySelectorAll(".part")].some(p => !p.querySelector("a[href='#contents']") || !document.querySelector("nav a[href='#" + p.id + "']"))`) {
		t.Error("a link leads nowhere, or a part lacks its entry in the contents or its link back")
	}
	first := strings.Join(strings.Fields(b.PrintedSheets()[0]), " ")
	for _, want := range []string{title, fmt.Sprintf("need %d beds", data.Beds), "rows were rejected", "never got a bed", hostile, "Orthopaedics", fmt.Sprint("needs ", data.Specialties[3].Beds)} {
		if !strings.Contains(first, want) {
			t.Errorf("the first sheet lacks %q: %s", want, first)
		}
	}
	if strings.Contains(first, "Who lies where") {
		t.Error("the first sheet does not stand alone")
	}
}
