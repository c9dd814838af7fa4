package report

import (
	"context"
	"html"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/scenarios"
	"github.com/wardsim/wardsim/validate"
)

const oddName = "A&E <b>East</b>"

// sample is a report with every kind of section: a plain ward with a name that looks
// like markup, one with weekdays and a long name, one with its own stays, Theorem 1,
// and the checks of other wards and of a hospital.
var sample = sync.OnceValues(func() (Page, error) {
	plain := scenarios.Ward{Name: oddName, Beds: 6, ArrivalsPerDay: 0.7, MeanLOSDays: 5.3} // few patients make a quick run
	weekly := plain
	weekly.Name, weekly.WeekdayArrivals = strings.Repeat("Weekly", 30), []float64{1.2, 1.1, 1.1, 1.1, 1.1, 0.7, 0}
	stays := plain.WithLOSWeights([]float64{0, 0, 0, 0, 7, 3})
	stays.Name = "own stays"

	ctx := context.Background()
	r, err := validate.Run(ctx, []scenarios.Ward{plain, weekly, stays}, validate.Settings{Days: 100_000, Seed: 7})
	if err != nil {
		return Page{}, err
	}
	theorem, err := validate.Converge(ctx, validate.ConvergeSettings{Beds: []int{16, 64, 256}, Replications: 2000, Seed: 7})
	if err != nil {
		return Page{}, err
	}
	r.Convergence, r.HardWards = &theorem, r.Wards[:1]
	r.DrawnWards, r.Hospitals = r.Wards[1:2], []validate.HospitalReport{{Hospital: scenarios.HospitalPresets()[0], Checks: theorem.Checks}}
	r.Checks = slices.Concat(r.Checks, r.HardWards[0].Checks, r.DrawnWards[0].Checks, r.Hospitals[0].Checks, theorem.Checks)
	return newPage(ctx, r, Origin{Version: "v9.9.9", Command: []string{"wardsim", "report", oddName + ".yaml"}}, func(float64) {})
})

func samplePage(t *testing.T) Page {
	t.Helper()
	p, err := sample()
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func written(t *testing.T, p Page) string {
	t.Helper()
	var b strings.Builder
	if err := p.Write(&b); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func TestThePageRunsFromVerdictToCommand(t *testing.T) {
	rest := html.UnescapeString(written(t, samplePage(t)))
	for _, want := range []string{
		"<strong>PASS</strong>: all", "<h2>Findings", "come from method exact", "Method formula puts the mean wait at",
		"It is longest on", "Only method exact can honour weekday_arrivals",
		"are simulated", "can honour los_weights", "Geometric stays with the same mean",
		"<h3>Inputs", "<svg", "<table", `id="theorem"`, `id="trust"`,
		"wardsim v9.9.9", "<dd>7</dd>", "wardsim report '" + oddName + ".yaml'",
	} {
		var found bool
		if _, rest, found = strings.Cut(rest, want); !found {
			t.Fatalf("%q is missing or out of order", want)
		}
	}
}

func TestEveryCheckThatIsCountedIsShown(t *testing.T) {
	p := samplePage(t)
	if shown := strings.Count(written(t, p), `<td class="PASS">`); !strings.Contains(p.Verdict, "all "+render.Grouped(shown)+" checks") {
		t.Errorf("%d checks are shown for: %s", shown, p.Verdict)
	}
}

func TestEveryKindOfWardHasAtLeastFourFigures(t *testing.T) {
	for _, ward := range samplePage(t).Wards {
		if len(ward.Figures) < 4 || len(ward.Tables) == 0 {
			t.Errorf("%s has %d figures and %d tables", ward.Title, len(ward.Figures), len(ward.Tables))
		}
	}
}

func TestThePageRefersToNothingOutsideItself(t *testing.T) {
	page := written(t, samplePage(t))
	page = regexp.MustCompile(`url\(data:[^)]*\)`).ReplaceAllString(page, "")
	if found := regexp.MustCompile(`<b>|<script|src=|url\(|@import|https?:|href="[^#d]|NaN|ZgotmplZ`).FindString(page); found != "" {
		t.Errorf("the page holds %q", found)
	}
}

func TestARunTooShortToJudgeIsNotCalledAPass(t *testing.T) {
	w := scenarios.Ward{Name: "small", Beds: 3, ArrivalsPerDay: 1, MeanStayHours: 40}
	p, err := Run(t.Context(), []scenarios.Ward{w}, validate.Settings{Days: 64}, Origin{})
	if err != nil {
		t.Fatal(err)
	}
	if top, _, _ := strings.Cut(written(t, p), `class="part"`); !strings.Contains(top, "<strong>INCONCLUSIVE</strong>: none of") || strings.Contains(top, ">PASS<") {
		t.Errorf("the page does not call this inconclusive: %s", p.Verdict)
	}
}
