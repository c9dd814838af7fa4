package planpage

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const markup = `A&E <b>East</b></script><script>alert("x")</script>`

// sampleWard has invented numbers. The chance of a long wait is 4% at 30 beds and
// today's demand, and halves with each two beds more or 5% fewer patients.
func sampleWard(name string) plan.Advice {
	w := scenarios.Ward{Name: name, Beds: 27, ArrivalsPerDay: 4.5, MeanLOSDays: 5.5, Caveats: []string{"Stays grew longer through the year in " + name + "."}}
	census := new(fit.WeekCensus)
	a := plan.Advice{
		Ward: w, BedsSource: plan.Given, Beds: 30, Low: 28, High: 33, Replay: &plan.Opinion{Beds: 31, Agrees: true},
		Sizing: sizing.Sizing{Ward: w, Targets: []sizing.Target{plan.DefaultTarget}, Basis: sizing.Basis{WaitThresholdHours: 6}},
		Fit:    &fit.Result{Detail: &fit.Detail{Census: census}},
		Grid:   plan.Grid{Demands: []float64{0.9, 0.95, 1, 1.05, 1.1}},
		Options: []plan.Option{
			{Key: plan.EarlierDischarges, Beds: 0.62}, {Key: plan.ShorterStays, Beds: 3, Ward: w},
			{Key: plan.WeekendDischarges, Beds: -0.3, Ward: w}, {Key: plan.WeekendDischarges, Beds: math.NaN(), Reason: "none"},
		},
	}
	for n := 22; n <= 38; n++ {
		a.Grid.Beds = append(a.Grid.Beds, n)
	}
	for _, demand := range a.Grid.Demands {
		a.Grid.Cells = append(a.Grid.Cells, phrase.Mapped(a.Grid.Beds, func(n int) sizing.Outcome {
			o := sizing.Outcome{Ward: w, Status: sizing.Computed}
			p := min(0.9, 0.04*math.Pow(2, float64(30-n)/2+20*(demand-1)))
			if o.Ward.Beds = n; float64(n) <= 23*demand {
				o.Status, p = sizing.Overloaded, math.NaN()
			}
			o.Estimates = sizing.Estimates{measure.PWait: {Value: min(1, 2*p)}, measure.WaitHours: {Value: 30 * p}, measure.PWaitOver: {Value: p}}
			return o
		}))
	}
	census.Hours = slices.Grow(census.Hours, scenarios.HoursPerWeek)[:scenarios.HoursPerWeek]
	for hour := range census.Hours {
		for i, spread := range []*fit.Spread{&census.Hours[hour].Observed, &census.Hours[hour].Model} {
			mean := 22 + math.Cos(2*math.Pi*float64(hour-10)/24) + (1.5-0.4*float64(i))*math.Sin(2*math.Pi*float64(hour-20)/168)
			*spread = fit.Spread{Mean: mean, P5: math.Round(mean - 5), P95: math.Round(mean + 4)}
		}
	}
	return a
}

func boundWard(name string) plan.Advice {
	a := sampleWard(name)
	a.CapacityBound, a.Beds, a.Low, a.High, a.Replay = true, 4321, 29, 37, &plan.Opinion{Beds: 29}
	return a
}

func samplePage(a plan.Advice) Page { return ForWard(a, planview.PlanRun{File: "stays.csv"}, "test") }

func groupedPage() Page {
	g := plan.Groups{Planned: 2, Apart: 63, Pool: sampleWard("all"), Each: []plan.Group{
		{Advice: sampleWard(markup)}, {Advice: boundWard("Care of the elderly")}, {Name: "Overflow", Err: errors.New("it has only 3 stays")},
	}}
	g.Pool.Beds = 58
	return ForGroups(g, planview.PlanRun{File: "stays.csv"}, "test")
}

func written(t *testing.T, p Page) string {
	t.Helper()
	var b strings.Builder
	if err := p.Write(&b); err != nil {
		t.Fatal(err)
	}
	if strings.Contains(b.String(), "ZgotmplZ") || strings.Contains(b.String(), "NaN") {
		t.Fatalf("a value did not reach the page:\n%s", &b)
	}
	return b.String()
}

func wantInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		_, rest, found := strings.Cut(text, part)
		if !found {
			t.Fatalf("no %q in:\n%s", part, text)
		}
		text = rest
	}
}

func TestTheAnswerComesFirstAndTheCaveatsLast(t *testing.T) {
	wantInOrder(t, written(t, samplePage(sampleWard("Medical"))),
		"This ward needs 30 beds, which is 3 more than it has today.", "from 28 to 33", "A second opinion agrees", "31 beds",
		"This meets the target.", "4.0%", "fullest on Wednesday at 10:00", "0.4 beds from",
		"saves 0.6 beds", "saves 3 beds", "costs 0.3 beds", "not known", "Stays grew longer")
}

func TestADisagreementIsInTheHeadline(t *testing.T) {
	w := sampleWard("Medical")
	w.Replay = &plan.Opinion{Beds: 40, Gap: plan.BusySpells}
	wantInOrder(t, written(t, samplePage(w)), "needs about 30 beds, though a second opinion says 40.", "does not agree", "busy spells")
}

func TestAFullWardNeverGetsOneNumber(t *testing.T) {
	page := written(t, samplePage(boundWard("Medical")))
	wantInOrder(t, page, "nearly always full", "at least 29 beds, and perhaps as many as 37", "only a floor", "To settle it", "27 (as today)")
	if regexp.MustCompile(`4,?321`).MatchString(page) {
		t.Error("the page gives the one number")
	}
}

func TestGroupsHaveARowEachAndOneForThePool(t *testing.T) {
	wantInOrder(t, written(t, groupedPage()), "One of these 3 groups was nearly always full", "at least 57 beds in all, and perhaps as many as 70",
		"29 to 37", "No plan: it has only 3 stays", "In one pool", "would save 5 beds", `id="ward-0"`, `id="ward-1"`)
}

func TestWhatIsAbsentIsLeftOff(t *testing.T) {
	page := written(t, samplePage(plan.Advice{BedsSource: plan.Peak, Beds: 1, Low: 1, High: 1, Sizing: sampleWard("bare").Sizing}))
	wantInOrder(t, page, "This ward needs 1 bed.")
	for _, absent := range []string{"<h2>", "econd opinion", "Beds today", "could be"} {
		if strings.Contains(page, absent) {
			t.Errorf("the page has %q", absent)
		}
	}
}

func TestValuesInWords(t *testing.T) {
	for m, cases := range map[*measure.Measure]map[float64]string{
		measure.PWait:     {0: "under 0.1%", 0.0523: "5.2%", 0.0996: "10%", 0.456: "46%", 1: "over 99%"},
		measure.WaitHours: {0: "under a minute", 0.02: "1 minute", 0.5: "30 minutes", 0.999: "1 hour", 5.26: "5.3 hours", 60: "2.5 days"},
	} {
		for x, want := range cases {
			if got := value(m, x); got != want {
				t.Errorf("%s of %v is %q, want %q", m.Key, x, got, want)
			}
		}
	}
}
