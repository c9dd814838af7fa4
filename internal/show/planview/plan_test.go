package planview

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/fit/demand"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

var defaultSizing = sizing.Sizing{Targets: []sizing.Target{{Measure: measure.PWaitOver, Most: 0.05}}}

func said(a plan.Advice) string {
	a.Sizing = defaultSizing
	if a.Today.Status == "" {
		a.Today.Status = sizing.Overloaded
	}
	return strings.Join(Answer(a, PlanRun{}).Paragraphs(), " ")
}

func TestAReplayThatDisagreesGetsItsReason(t *testing.T) {
	full := &fit.Result{Evidence: fit.Evidence{Crowding: &demand.Crowding{Ceiling: 30, Full: 0.46}}}
	for gap, want := range map[plan.Gap]string{
		plan.MissedWaits: "full at 46% of midnights", plan.LowerPeaks: "peaks were lower",
		plan.WithinRange: "Chance in a record", plan.BusySpells: "larger number is the safer",
	} {
		got := said(plan.Advice{Beds: 36, Low: 30, High: 42, Fit: full, Replay: &plan.Opinion{Beds: 30, Gap: gap}})
		if !strings.Contains(got, "does not agree") || !strings.Contains(got, want) {
			t.Errorf("no %q in: %s", want, got)
		}
	}
}

func TestUnusedColumnsAreNamedOnlyIfThereAreAny(t *testing.T) {
	for want, passed := range map[string][]string{"with --requested.": {}, `It has "Asked", which went unused.`: {`"Asked"`}} {
		f := &fit.Result{Evidence: fit.Evidence{Crowding: &demand.Crowding{Ceiling: 30, Full: 0.46}}}
		f.Source.Passed = passed
		got := said(plan.Advice{Beds: 36, Low: 30, High: 42, Fit: f, Replay: &plan.Opinion{Beds: 30, Gap: plan.MissedWaits}})
		warning := fitview.Word(fit.Result{Evidence: f.Evidence, Census: &fit.Census{}}, fit.Finding{Kind: fit.LateArrivals, Role: fit.Warning})
		if !strings.HasSuffix(got, want) || strings.Contains(fmt.Sprint(warning), "not used") != (len(passed) > 0) {
			t.Errorf("with %q: %s\n%v", passed, got, warning)
		}
	}
}

func TestADoubtOfTheExportIsWarnedOfOnce(t *testing.T) {
	a := plan.Advice{Fit: &fit.Result{}, Sizing: defaultSizing}
	a.Fit.Export.Caveats, a.Fit.Export.Warnings = []string{"Several wards were pooled."}, []string{`The column "Ward" shows several wards.`}
	got := strings.Join(FittedWarnings(a), " ")
	if strings.Count(strings.ToLower(got), "several wards") != 1 || !strings.Contains(said(a), "Several wards were pooled.") {
		t.Errorf("warned %q beside %q", got, said(a))
	}
}

func TestAReplayOfDoubtfulRowsIsNoAgreement(t *testing.T) {
	got := said(plan.Advice{Beds: 31, Low: 30, High: 37, Rows: plan.DoubtfulRows{Missing: 0.18}, Replay: &plan.Opinion{Beds: 31, Agrees: true}})
	if strings.Contains(got, "agrees") || !strings.Contains(got, "needs about 31 beds. Some rows are in doubt, so it could be 30 to 37. The top of the range counts as stays the 18%") {
		t.Error(got)
	}
}

func TestAFullWardsAnswerIsNeverOneNumber(t *testing.T) {
	a := plan.Advice{CapacityBound: true, Beds: 53, Low: 36, High: 64, Replay: &plan.Opinion{Beds: 36}, Fit: &fit.Result{Detail: &fit.Detail{}}}
	got := said(a)
	for _, want := range []string{"nearly always full", "supply and not demand", "at least 36 beds", "64 or more", "only a floor", "To settle it", "--ward COLUMN --specialty COLUMN"} {
		if !strings.Contains(got, want) || strings.Contains(got, "53") {
			t.Errorf("want %q and no 53 in: %s", want, got)
		}
	}
	if slices.ContainsFunc(groupRow("C", a), func(cell any) bool { return fmt.Sprint(cell) == "53" }) {
		t.Error("its row has the point estimate")
	}
	a.Today.Status = sizing.Computed // with no waits
	if got := said(a); strings.Contains(got, "nearly always full") || !strings.Contains(got, "check that all of them were open") {
		t.Errorf("with beds that meet the target: %s", got)
	}
}

func TestValuesInWords(t *testing.T) {
	for m, cases := range map[*measure.Measure]map[float64]string{
		measure.PWait:     {0: "under 0.1%", 0.0523: "5.2%", 0.0996: "10%", 0.456: "46%", 1: "over 99%"},
		measure.WaitHours: {0: "under a minute", 0.02: "1 minute", 0.5: "30 minutes", 0.999: "1.0 hours", 5.26: "5.3 hours", 60: "2.5 days"},
		measure.PWaitOver: {0.05003: "5.003%", 0.0497: "4.97%", 0.051: "5.1%"},
	} {
		for x, want := range cases {
			if got := Value(m, x, defaultSizing.Targets); got != want {
				t.Errorf("%s of %v is %q, want %q", m.Key, x, got, want)
			}
		}
	}
}

func TestAValueIsShownOnItsOwnSideOfTheTarget(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 2000 {
		most := rounded(math.Pow(10, -6*random.Float64())*0.9, 1+random.IntN(3))
		x := most * (1 + (random.Float64()-0.5)/math.Pow10(random.IntN(4)))
		text := Value(measure.PWait, x, []sizing.Target{{Measure: measure.PWait, Most: most}})
		shown, err := strconv.ParseFloat(strings.TrimSuffix(text, "%"), 64)
		if x >= leastChance && x < mostChance && (err != nil || (shown > rounded(100*most, 3)) != (x > most)) {
			t.Errorf("%v is shown as %s beside a target of %v", x, text, most)
		}
	}
}

func TestSameDayStaysHaveNoNights(t *testing.T) {
	w := scenarios.Ward{Streams: []scenarios.Stream{{ArrivalsPerDay: 3, MeanLOSDays: 2}, {ArrivalsPerDay: 1, MeanStayHours: 12}}}
	if got := stayUnitOf(w).words(w); got != "1.50 nights" {
		t.Errorf("the average stay is %s", got)
	}
}
