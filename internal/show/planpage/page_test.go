package planpage

import (
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export"
	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/replay"
	"github.com/wardsim/wardsim/internal/planning/sizing"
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
		Sizing: sizing.Sizing{Ward: w, Targets: []sizing.Target{plan.DefaultTarget(w, nil)}, Basis: sizing.Basis{WaitThresholdHours: 6}},
		Fit:    &fit.Result{Evidence: fit.Evidence{Export: export.Export{Caveats: w.Caveats}}, Detail: &fit.Detail{Census: census}},
		Months: []replay.Need{{Span: replay.Span{From: 0, To: 30}, Beds: 33}, {Span: replay.Span{From: 31, To: 58}, Beds: 28}},
		Grid:   plan.Grid{Demands: []float64{0.9, 0.95, 1, 1.05, 1.1}},
		Options: []plan.Option{
			{Key: plan.EarlierDischarges, Beds: 0.62}, {Key: plan.ShorterStays, Beds: 3, Ward: w},
			{Key: plan.WeekendDischarges, Beds: 0.01, Ward: w}, {Key: plan.WeekendDischarges, Beds: math.NaN(), Reason: "none"},
		},
	}
	for n := 22; n <= 38; n++ {
		a.Grid.Beds = append(a.Grid.Beds, n)
	}
	for _, demand := range a.Grid.Demands {
		a.Grid.Cells = append(a.Grid.Cells, lists.Map(a.Grid.Beds, func(n int) sizing.Outcome {
			o := sizing.Outcome{Ward: w, Status: sizing.Computed}
			p := min(0.9, 0.04*math.Pow(2, float64(30-n)/2+20*(demand-1)))
			if o.Ward.Beds = n; float64(n) <= 23*demand {
				o.Status, p = sizing.Overloaded, math.NaN()
			}
			o.Estimates = sizing.Estimates{measure.PWait: {Value: min(1, 2*p)}, measure.WaitHours: {Value: 30 * p}, measure.PWaitOver: {Value: p}}
			return o
		}))
	}
	a.Today = a.Grid.Cells[2][5]
	a.Sizing.Beds = 30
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

func samplePage(a plan.Advice) Page { return ForWard(a, planview.PlanRun{File: "stays.csv"}) }

func groupedPage() Page {
	g := plan.Groups{Planned: 2, Apart: 63, LowApart: 57, HighApart: 70, Bound: 1, Pool: sampleWard("all"), Each: []plan.Group{
		{Advice: sampleWard(markup)}, {Advice: boundWard("Care of the elderly")}, {Name: "Overflow", Err: errors.New("it has only 3 stays")},
	}}
	g.Pool.Beds = 58
	return ForGroups(g, planview.PlanRun{File: "stays.csv"})
}

func written(t *testing.T, p Page) string {
	t.Helper()
	var b strings.Builder
	if err := p.Write(&b); err != nil {
		t.Fatal(err)
	}
	if line := regexp.MustCompile(`(?m)^.*(ZgotmplZ|NaN).*$`).FindString(b.String()); line != "" {
		t.Fatalf("a value did not reach the page: %s", line)
	}
	return b.String()
}

func wantInOrder(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		_, rest, found := strings.Cut(text, part)
		if !found {
			t.Fatalf("no %q after %q", part, parts[:slices.Index(parts, part)])
		}
		text = rest
	}
}

func TestTheAnswerComesFirstWithItsDoubts(t *testing.T) {
	wantInOrder(t, written(t, samplePage(sampleWard("Medical"))),
		"This ward needs 30 beds, which is 3 more than it has today.", "Stays grew longer", "from 28 to 33", "31 beds", "That agrees, to within 1 bed.",
		"This meets the target.", "4.0%", "fullest on Wednesday at 10:00", "0.4 beds apart",
		"saves 0.6 beds", "saves 3.0 beds", "saves no beds", "does not apply", "counted from the 30 beds")
}

func TestADisagreementIsInTheHeadline(t *testing.T) {
	w := sampleWard("Medical")
	w.Replay = &plan.Opinion{Beds: 40, Gap: plan.BusySpells}
	wantInOrder(t, written(t, samplePage(w)), "needs about 30 beds", "A replay of its past patients says 40.", "does not agree", "busy spells")
}

func TestAFullWardHasARangeAndOneBaseline(t *testing.T) {
	page := written(t, samplePage(boundWard("Medical")))
	wantInOrder(t, page, "nearly always full", "at least 29 beds, and perhaps 37 or more", "only a floor", "To settle it", "the target with 30 beds", "27 (as today)", "counted from the 30 beds")
	if regexp.MustCompile(`4,?321`).MatchString(page) {
		t.Error("the page gives the one number")
	}
}

func TestGroupsHaveARowEachAndOneForThePool(t *testing.T) {
	wantInOrder(t, written(t, groupedPage()), "1 of 3 groups", "at least 57 beds, and perhaps 70 or more", "together have 27 beds today",
		"29 to 37", "No plan: it has only 3 stays", "In one pool", "would save 5 beds", `id="contents"`, `id="ward-0"`, `id="ward-1"`)
}

func TestWhatIsAbsentIsLeftOff(t *testing.T) {
	page := written(t, samplePage(plan.Advice{BedsSource: plan.Peak, Beds: 1, Low: 1, High: 1, Sizing: sampleWard("bare").Sizing}))
	wantInOrder(t, page, "This ward needs 1 bed.")
	for _, absent := range []string{"<h2>", "eplay", "Beds today", "could be"} {
		if strings.Contains(page, absent) {
			t.Errorf("the page has %q", absent)
		}
	}
}

func TestTheMissedTargetIsNamed(t *testing.T) {
	a := sampleWard("Medical")
	a.Sizing.Targets = append(a.Sizing.Targets, sizing.Target{Measure: measure.WaitHours, Most: 1})
	s := newSliders(a)
	if got := s.Readings[s.Demand][s.Bed]; got.Class != missesOther || got.Verdict != "This misses the target: the average wait for a bed is more than 1 hour." {
		t.Errorf("a bar under the line is %+v", got)
	}
	wantInOrder(t, written(t, samplePage(a)), "is off the scale", "under the line, but misses", "barely keep up")
}
