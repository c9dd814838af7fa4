package planpage

import (
	"encoding/json"
	"errors"
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/sim"
)

// These tests hold a plan's three forms against each other, for random and real wards.

// forms is one plan as the terminal, the page and the JSON have it.
type forms struct{ screen, page, json string }

func formsOf(t *testing.T, d render.Document, p Page) forms {
	t.Helper()
	var screen, data strings.Builder
	if err := errors.Join(d.Write(&screen, render.Terminal, false), d.Write(&data, render.JSON, false)); err != nil {
		t.Fatal(err)
	}
	// The sliders have a test of their own, and a chart's axes state no fact.
	unread := regexp.MustCompile(`(?s)<head>.*?</head>|<script.*?</script>|<section class="sliders">.*?</section>|<span class="(up|across)".*?</span>|</?bdi>`)
	page := regexp.MustCompile(`<[^>]*>`).ReplaceAllString(unread.ReplaceAllString(written(t, p), ""), " ")
	oneLine := func(text string) string { return strings.Join(strings.Fields(text), " ") }
	return forms{oneLine(screen.String()), oneLine(html.UnescapeString(page)), data.String()}
}

// facts gathers the numbers and the texts of some JSON, but for its two large parts, in
// which any number could be found.
func facts(value any, numbers *[]float64, texts *[]string) {
	switch value := value.(type) {
	case float64:
		*numbers = append(*numbers, math.Abs(value))
	case string:
		*texts = append(*texts, value)
	case []any:
		*numbers = append(*numbers, float64(len(value)))
		for _, item := range value {
			facts(item, numbers, texts)
		}
	case map[string]any:
		for key, item := range value {
			if key == "scenario" && item != nil {
				facts([]any{item.(map[string]any)["name"], item.(map[string]any)["caveats"]}, numbers, texts)
			} else if key != "grid" {
				facts(item, numbers, texts)
			}
		}
	}
}

var (
	fixedWords = regexp.MustCompile(`under 0\.0*1%|over 99%|:00`)
	number     = regexp.MustCompile(`(\d[\d,]*(?:\.(\d+))?)(%| in 100| minute| days)?`)
	unitSizes  = map[string][]float64{"": {1}, "%": {100}, " in 100": {100}, " minute": {60}, " days": {1, 1.0 / 24}}
)

func checkEveryNumberIsInTheJSON(t *testing.T, f forms) {
	t.Helper()
	var data any
	if err := json.Unmarshal([]byte(f.json), &data); err != nil {
		t.Fatal(err)
	}
	var numbers []float64
	var texts []string
	facts(data, &numbers, &texts)
	for _, text := range texts {
		if day, err := time.Parse(time.DateOnly, text); err == nil {
			numbers = append(numbers, float64(day.Year()))
		}
	}
	slices.SortFunc(texts, func(a, b string) int { return len(b) - len(a) })
	for _, shown := range []string{f.screen, f.page} {
		for _, text := range texts {
			if strings.ContainsAny(text, "0123456789") {
				shown = strings.ReplaceAll(shown, text, "")
			}
		}
		shown = fixedWords.ReplaceAllString(shown, "")
		for _, m := range number.FindAllStringSubmatch(shown, -1) {
			x, _ := strconv.ParseFloat(strings.ReplaceAll(m[1], ",", ""), 64)
			rounding := 0.500001 / math.Pow10(len(m[2]))
			if !slices.ContainsFunc(numbers, func(y float64) bool {
				return slices.ContainsFunc(unitSizes[m[3]], func(size float64) bool { return math.Abs(x-size*y) <= rounding })
			}) {
				t.Errorf("%q is not in the JSON:\n%s", m[0], shown)
			}
		}
	}
}

func checkTheSameIsSaid(t *testing.T, a plan.Advice, f forms) {
	t.Helper()
	_, months := planview.Months(a)
	for _, sentence := range slices.Concat(planview.Answer(a, run).Paragraphs(), planview.Questions(a), []string{planview.Baseline(a), months}) {
		if !strings.Contains(f.screen, sentence) || !strings.Contains(f.page, sentence) {
			t.Errorf("the screen or the page lacks %q", sentence)
		}
	}
	for _, warning := range planview.FittedWarnings(a) {
		if !strings.Contains(f.page, strings.TrimPrefix(warning, a.Ward.Name+": ")) {
			t.Errorf("the page lacks the warning %q", warning)
		}
	}
	if r := a.Replay; r != nil {
		near := math.Abs(float64(a.Beds-r.Beds)) <= max(1, 0.05*float64(r.Beds))
		if r.Beds < a.Low || r.Beds > a.High || strings.Contains(f.page, "That agrees") && !near {
			t.Errorf("the replay's %d beds, beside %d (%d to %d):\n%s", r.Beds, a.Beds, a.Low, a.High, f.screen)
		}
	}
	if q := a.Questions; q.Demand != nil && q.Demand.Value != 1 && (q.Demand.Value > 1) != a.Meets(a.Today) {
		t.Errorf("today's beds take %v times the demand, and yet: %s", q.Demand.Value, planview.Verdict(a, a.Today))
	}
}

func checkMoreBedsNeverReadAsWorse(t *testing.T, a plan.Advice) {
	t.Helper()
	s, g := newSliders(a), a.Grid
	rank := func(r reading) int {
		return slices.Index([]string{meets, missesOther, misses, misses + cut, unstable}, r.Class)
	}
	worse := func(i, j, k, l int) bool {
		x, y := s.Readings[i][j], s.Readings[k][l]
		return rank(x) > rank(y) || x.Height > y.Height || slices.ContainsFunc(measure.Waits, func(m *measure.Measure) bool {
			return g.Cells[i][j].Estimates[m].Value > g.Cells[k][l].Estimates[m].Value
		})
	}
	for i, row := range s.Readings {
		for j, r := range row {
			if j > 0 && (worse(i, j, i, j-1) || g.Beds[j] != g.Beds[j-1]+1) || i > 0 && worse(i-1, j, i, j) {
				t.Errorf("%d beds at demand %v are out of order: %+v", g.Beds[j], g.Demands[i], r)
			}
			if i == s.Demand && (r.Class == meets) != (g.Beds[j] >= a.Sizing.Beds) {
				t.Errorf("the answer is %d beds, but with %d: %s", a.Sizing.Beds, g.Beds[j], r.Verdict)
			}
		}
	}
	if a.Fit != nil {
		const rounding = 0.005
		d := a.Fit.Detail.Demand
		if g.Demands[0] > d.Low/d.PerDay+rounding || g.Demands[len(g.Demands)-1] < d.High/d.PerDay-rounding || g.Beds[0] > a.Low || g.Beds[len(g.Beds)-1] < a.High {
			t.Errorf("the sliders have %v and %v, for %d to %d beds and a demand of %+v", g.Beds, g.Demands, a.Low, a.High, d)
		}
	}
}

var run = planview.PlanRun{File: "stays.csv", Notes: []string{}}

func checkPlan(t *testing.T, a plan.Advice, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
	f := formsOf(t, planview.Advice(a, run), ForWard(a, run))
	checkEveryNumberIsInTheJSON(t, f)
	checkTheSameIsSaid(t, a, f)
	checkMoreBedsNeverReadAsWorse(t, a)
}

// noisy settings have short runs, which is when the parts of a plan would contradict each other.
func noisy(seed uint64) plan.Settings {
	return plan.Settings{Grid: true, Fit: fit.Settings{Name: "ward"}, Plan: sizing.Settings{Seed: seed, Patients: 10_000, Days: 100_000}}
}

// checkRandomWard plans from a year of a random ward if the seed is odd, and else from its scenario.
func checkRandomWard(t *testing.T, seed uint64) {
	random, s := rand.New(rand.NewPCG(seed, 0)), noisy(seed)
	load := 3 + 9*random.Float64()
	w := scenarios.Presets()[0]
	w.Name, w.MeanLOSDays, w.Beds = "ward", 1.5+2*random.Float64(), int(load*(1+random.Float64()))+2
	w.ArrivalsPerDay = load / w.MeanLOSDays
	if random.IntN(2) == 0 {
		w.Beds, w.ElsewhereAfterHours = int(load), new(float64(4*random.IntN(3)))
	}
	s.Targets = [][]sizing.Target{
		nil, {{Measure: measure.PWait, Most: 0.1}}, {{Measure: measure.PWaitOver, Most: 0.05}, {Measure: measure.PWait, Most: 0.06}},
	}[random.IntN(3)]
	if seed%2 == 0 {
		a, err := plan.ForScenario(t.Context(), w, s)
		checkPlan(t, a, err)
		return
	}
	var e export.Export
	at := func(day float64) stamp.Time {
		return stamp.Date(2023, 1, 2).Start() + stamp.Time(day*stamp.MinutesPerDay)
	}
	_, err := sim.Run(t.Context(), w, sim.Settings{Days: 364, Replications: 1, Seed: seed, Trace: func(p sim.Patient) error {
		if !p.Elsewhere {
			e.Stays = append(e.Stays, export.Stay{Requested: at(p.Admission), Admitted: at(p.Admission), Discharged: at(p.Discharge)})
		}
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	a, err := plan.ForExport(t.Context(), e, s)
	checkPlan(t, a, err)
}

func checkRandomWards(t *testing.T, from, to uint64) {
	for seed := from; seed < to; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			checkRandomWard(t, seed)
		})
	}
}

func realExport(t *testing.T, file string, o export.Options) export.Export {
	t.Helper()
	path := filepath.Join("../../../../shared/data", file)
	if _, err := os.Stat(path); err != nil {
		t.Skip("needs the admissions data in ../shared")
	}
	e, err := export.ReadFile(t.Context(), path, o, func(float64) {})
	if err != nil {
		t.Fatal(err)
	}
	return e
}

func TestRandomWardsPlansAgreeWithThemselves(t *testing.T) { checkRandomWards(t, 0, 6) }

func TestARealWardsPlanAgreesWithItself(t *testing.T) {
	if testing.Short() {
		t.Skip("slow; run it without -short")
	}
	t.Parallel()
	e := realExport(t, "ten_wards.csv.gz", export.Options{By: "Ward"})
	a, err := plan.ForExport(t.Context(), e.Groups[2].Export, noisy(1))
	checkPlan(t, a, err)
}

func TestStudyPlansAgreeWithThemselves(t *testing.T) {
	if os.Getenv("WARDSIM_STUDY") == "" {
		t.Skip("a long study; set WARDSIM_STUDY=1")
	}
	checkRandomWards(t, 100, 140)
	for file, by := range map[string]string{"ten_wards.csv.gz": "Ward", "hospital_half_year.csv.gz": "Specialty"} {
		t.Run(file, func(t *testing.T) {
			g, err := plan.ForGroups(t.Context(), realExport(t, file, export.Options{By: by}), noisy(1))
			if err != nil {
				t.Fatal(err)
			}
			checkEveryNumberIsInTheJSON(t, formsOf(t, planview.GroupAdvice(g, run), ForGroups(g, run)))
			for _, group := range g.Each {
				if group.Err == nil {
					t.Run(group.Name, func(t *testing.T) { checkPlan(t, group.Advice, nil) })
				}
			}
		})
	}
}
