package planpage

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

const markup = `A&E <b>East</b></script><script>alert("x")</script>`

// sampleWard has invented numbers. The chance of a long wait is 4% at 30 beds and
// today's demand, and halves with each two beds more or 5% fewer patients.
func sampleWard(name string) Ward {
	w := Ward{
		Name: name, Beds: 30, Low: 28, High: 33, Today: 27, Replay: &Replay{Beds: 31, Agrees: true},
		Questions: []string{"Today's 27 beds can carry 4.1 patients a day, which is 9 in 100 fewer than come now."},
		Grid:      Grid{Demands: []float64{0.9, 0.95, 1, 1.05, 1.1}},
		Options: []Option{
			{Label: "Discharges two hours earlier", Beds: 0.62}, {Label: "Stays a tenth shorter", Beds: 3, Note: "From 5.5 days to 5."},
			{Label: "Weekend discharges as on weekdays", Beds: -0.3}, {Label: name, Beds: math.NaN()},
		},
		Caveats: []string{"Stays grew longer through the year in " + name + "."},
		Census:  &Census{},
	}
	for n := 22; n <= 38; n++ {
		w.Grid.Beds = append(w.Grid.Beds, n)
	}
	for _, demand := range w.Grid.Demands {
		var row []Cell
		for _, n := range w.Grid.Beds {
			p := min(0.9, 0.04*math.Pow(2, float64(30-n)/2+20*(demand-1)))
			row = append(row, Cell{
				Unstable: float64(n) <= 23*demand, Meets: p <= 0.05, Waits: scenarios.Waits{PWait: min(1, 2*p), WaitHours: 30 * p, PWaitOver: p},
			})
		}
		w.Grid.Cells = append(w.Grid.Cells, row)
	}
	for hour := range scenarios.HoursPerWeek {
		for i, week := range []*Week{&w.Census.Observed, &w.Census.Modelled} {
			mean := 22 + math.Cos(2*math.Pi*float64(hour-10)/24) + (1.5-0.4*float64(i))*math.Sin(2*math.Pi*float64(hour-20)/168)
			week.Mean, week.Low, week.High = append(week.Mean, mean), append(week.Low, math.Round(mean-5)), append(week.High, math.Round(mean+4))
		}
	}
	return w
}

func boundWard(name string) Ward {
	w := sampleWard(name)
	w.CapacityBound, w.Beds, w.Low, w.High, w.Replay = true, 4321, 29, 37, &Replay{Beds: 29}
	w.Settle = []string{"A count of the patients who were sent elsewhere would settle it."}
	return w
}

func samplePage(wards ...Ward) Page {
	return Page{
		Title: wards[0].Name, Source: "This plan rests on 1,520 stays.", Wards: wards, Version: "test",
		Target:  "at most 5 in 100 patients wait more than 6 hours for a bed",
		Charted: measure.PWaitOver, Limit: 0.05, WaitThresholdHours: 6,
	}
}

func groupedPage() Page {
	p := samplePage(sampleWard(markup), boundWard("Care of the elderly"), Ward{Name: "Overflow", Refusal: "it has only 3 stays"})
	p.Wards[1].Beds, p.Pooling = 33, &Pooling{Apart: 63, Together: 58}
	return p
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
	w.Replay = &Replay{Beds: 40, Why: "Winter was hard."}
	wantInOrder(t, written(t, samplePage(w)), "needs about 30 beds, though a second opinion says 40.", "does not agree", "Winter was hard.")
}

func TestAFullWardNeverGetsOneNumber(t *testing.T) {
	page := written(t, samplePage(boundWard("Medical")))
	wantInOrder(t, page, "nearly always full", "at least 29 beds, and perhaps as many as 37", "only a floor", "would settle it", "27 (as today)")
	if regexp.MustCompile(`4,?321`).MatchString(page) {
		t.Error("the page gives the one number")
	}
}

func TestGroupsHaveARowEachAndOneForThePool(t *testing.T) {
	wantInOrder(t, written(t, groupedPage()), "One of these 3 groups was nearly always full", "at least 57 beds in all, and perhaps as many as 70",
		"29 to 37", "No plan: it has only 3 stays", "In one pool", "would save 5 beds", `id="ward-0"`, `id="ward-1"`)
}

func TestWhatIsAbsentIsLeftOff(t *testing.T) {
	page := written(t, samplePage(Ward{Name: "bare", Beds: 1, Low: 1, High: 1}))
	wantInOrder(t, page, "This ward needs 1 bed.")
	for _, absent := range []string{"<h2>", "econd opinion", "Beds today", "could be"} {
		if strings.Contains(page, absent) {
			t.Errorf("the page has %q", absent)
		}
	}
}

func TestDataThatDoNotFitAreRefused(t *testing.T) {
	for name, spoil := range map[string]func(*Page){
		"no ward":      func(p *Page) { p.Wards = nil },
		"short row":    func(p *Page) { p.Wards[0].Grid.Cells[1] = nil },
		"no measure":   func(p *Page) { p.Charted = nil },
		"short census": func(p *Page) { p.Wards[0].Census.Modelled.Low = nil },
	} {
		p := samplePage(sampleWard("Medical"))
		spoil(&p)
		var b strings.Builder
		if err := p.Write(&b); err == nil || b.Len() > 0 {
			t.Errorf("%s: wrote %d bytes, with error %v", name, b.Len(), err)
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
