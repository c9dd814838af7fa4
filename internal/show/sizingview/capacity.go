package sizingview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/performance"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/resultjson"
)

var verdictWords = map[sizing.Verdict]string{
	sizing.Meets: "meets", sizing.SeemsToMeet: "seems to meet", sizing.SeemsToMiss: "seems to miss",
	sizing.Unknown: "unknown", sizing.Misses: "misses",
}

// roomyMeasures fit a terminal beside a verdict, with their intervals in full.
const roomyMeasures = 3

// Capacity shows the fewest beds that meet the targets, among their neighbours.
func Capacity(z sizing.Sizing) render.Document {
	measures := sizing.Applicable(measure.Waits, z.Ward)
	estimate := render.Estimate
	if len(measures) > roomyMeasures {
		estimate = render.Compact
	}
	t := render.Table{
		Title:  phrase.Describe(z.Ward),
		Header: slices.Concat([]string{"beds", "utilization"}, MeasureHeaders(measures, z.WaitThresholdHours), []string{"targets"}),
		Notes:  basisNotes(z.Basis, z.Counts),
	}
	if z.Staged {
		t.Notes = append(t.Notes, "Each count ran until it was decided. A verdict allows for that, so it asks more than the ± does.")
	}
	for _, o := range z.Counts {
		verdict := verdictWords[sizing.Judge(o, z.Targets...)]
		if o.Status != sizing.Computed {
			verdict = o.Status.Words()
		}
		t.Add(slices.Concat([]render.Cell{render.Int(o.Ward.Beds), phrase.Utilization(o.Ward)}, estimateCells(o, measures, estimate),
			[]render.Cell{render.Text(verdict)})...)
	}
	return render.Document{
		Tables: []render.Table{t}, Conclusion: slices.Concat([]string{sizingAnswer(z)}, TargetCautions(z), SizingDoubts(z), []string{staffingRule(z)}),
		Tidy: sizingTidy(z), JSON: sizingJSON(z),
	}
}

// CapacityWarnings are for standard error, where they are seen in any format.
func CapacityWarnings(z sizing.Sizing) []string {
	warnings := []string{}
	for _, o := range z.Counts {
		warnings = append(warnings, outcomeWarnings(phrase.Count(o.Ward.Beds, "bed"), o)...)
	}
	return append(append(warnings, TargetCautions(z)...), SizingDoubts(z)...)
}

// TargetCautions say where the targets ask less than they seem to.
func TargetCautions(z sizing.Sizing) (cautions []string) {
	for _, t := range z.Targets {
		if why := t.AlwaysMet(z.Ward); why != "" {
			cautions = append(cautions, "One target plays no part: "+why+".")
		}
	}
	limitsElsewhere := func(t sizing.Target) bool { return t.Measure.Unit == measure.Probability && t.AlwaysMet(z.Ward) == "" }
	if answer, _ := z.At(z.Beds); placesElsewhere(z.Ward) && !slices.ContainsFunc(z.Targets, limitsElsewhere) {
		cautions = append(cautions, fmt.Sprintf("With %s, %s are placed elsewhere, which shortens the mean wait; add --max-p-elsewhere to limit that.",
			phrase.Count(z.Beds, "bed"), phrase.Percent(answer.Estimates[measure.PElsewhere].Value)))
	}
	return cautions
}

func sizingAnswer(z sizing.Sizing) string {
	claim := "The fewest that will do is"
	if !z.Settled() {
		claim = "The best estimate of the fewest that will do is"
	}
	change := besideScenario(z.Beds, z.Ward.Beds)
	if z.Ward.Check() != nil {
		change += ". The scenario is overloaded as it stands"
	}
	return fmt.Sprintf("%s %s %s, %s.", wanted(z.Targets, z.WaitThresholdHours), claim, phrase.Count(z.Beds, "bed"), change)
}

func wanted(targets []sizing.Target, thresholdHours float64) string {
	return "Wanted: " + strings.Join(phrase.Mapped(targets, func(t sizing.Target) string { return targetWords(t, thresholdHours) }), "; ") + "."
}

func besideScenario(beds, today int) string {
	switch {
	case beds > today:
		return fmt.Sprintf("%s more than the scenario's %s", render.Grouped(beds-today), render.Grouped(today))
	case beds < today:
		return fmt.Sprintf("%s fewer than the scenario's %s", render.Grouped(today-beds), render.Grouped(today))
	}
	return "as many as the scenario has"
}

func targetsJSON(targets []sizing.Target) map[string]float64 {
	most := map[string]float64{}
	for _, t := range targets {
		most[t.Measure.Key] = t.Most
	}
	return most
}

func targetWords(t sizing.Target, thresholdHours float64) string {
	switch t.Measure {
	case measure.WaitHours:
		return fmt.Sprintf("a mean wait of at most %s h", render.Number(t.Most))
	case measure.PElsewhere:
		return fmt.Sprintf("at most %s%% are placed elsewhere", render.Number(100*t.Most))
	case measure.POverflow:
		return fmt.Sprintf("at most %s%% become outliers", render.Number(100*t.Most))
	case measure.PWaitOver:
		return fmt.Sprintf("at most %s%% wait more than %s h", render.Number(100*t.Most), render.Number(thresholdHours))
	}
	return fmt.Sprintf("at most %s%% wait at all", render.Number(100*t.Most))
}

// SizingDoubts says why the answer may not be the true one.
func SizingDoubts(z sizing.Sizing) []string {
	var doubts []string
	answer, _ := z.At(z.Beds)
	below, _ := z.At(z.Beds - 1)
	if below.Status == sizing.OutOfReach {
		doubts = append(doubts, fmt.Sprintf("With %s the ward is stable but too near overload to work out, so that count is not shown to miss. "+
			"With fewer than %s it is overloaded.", phrase.Count(below.Ward.Beds, "bed"), render.Grouped(z.Ward.FewestStableBeds())))
	}
	undecided := func(o sizing.Outcome) bool { return sizing.Judge(o, z.Targets...).Undecided() }
	rare := unseenTargets(z, answer)
	switch {
	case answer.DaysNeeded > 0 || (below.DaysNeeded > 0 && undecided(below)):
		doubts = append(doubts, fmt.Sprintf("The run is too short to tell neighbouring counts apart; use --days %d.",
			max(answer.DaysNeeded, below.DaysNeeded)))
	case rare != nil:
		doubts = append(doubts, fmt.Sprintf("With %s, the waits behind %s were seen too seldom or not at all. "+
			"That does not show that the target is met, and more beds may be needed; use more --days.",
			phrase.Count(z.Beds, "bed"), strings.Join(rare, " and ")))
	case undecided(answer) || undecided(below):
		doubts = append(doubts, fmt.Sprintf("Noise cannot separate %s. Four times the days would halve the noise: use --days %d.",
			undecidedRange(z), 4*max(answer.Days, below.Days)))
	}
	return doubts
}

// unseenTargets names the targeted measures that are undecided for want of an interval.
func unseenTargets(z sizing.Sizing, o sizing.Outcome) []string {
	var names []string
	for _, t := range z.Targets {
		if math.IsNaN(o.Estimates[t.Measure].HalfWidth) && sizing.Judge(o, t).Undecided() {
			names = append(names, measureHeader(t.Measure, z.WaitThresholdHours))
		}
	}
	return names
}

func undecidedRange(z sizing.Sizing) string {
	least, most := render.Grouped(z.AtLeast), render.Grouped(z.AtMost)
	switch {
	case z.AtLeast > 0 && z.AtMost == z.AtLeast+1:
		return fmt.Sprintf("%s beds from %s: either may be the fewest, and %[2]s are enough", least, most)
	case z.AtLeast > 0 && z.AtMost > 0:
		return fmt.Sprintf("the counts from %s to %s: any may be the fewest, and %[2]s are enough", least, most)
	case z.AtMost > 0:
		return fmt.Sprintf("%s from the counts below; %s are enough", phrase.Count(z.Beds, "bed"), most)
	}
	return phrase.Count(z.Beds, "bed") + " from the counts beside, and no count was shown to be enough"
}

func staffingRule(z sizing.Sizing) string {
	answer, _ := z.At(z.Beds)
	return fmt.Sprintf("By the square-root rule, beds = load + β√load, that is β = %s on a load of %s beds.",
		render.Fixed(sizing.Beta(answer.Ward), 2), render.Significant(z.Ward.Load(), performance.SolvedDigits))
}

func sizingTidy(z sizing.Sizing) render.Table {
	var t render.Table
	for _, o := range z.Counts {
		var row render.Record
		row.Put("scenario", z.Ward.Name)
		putOutcome(&row, o, z.Basis)
		row.Put("beta", sizing.Beta(o.Ward))
		row.Put("verdict", verdictKey(z, o))
		row.Put("answer", o.Ward.Beds == z.Beds)
		putEstimates(&row, "", o.Estimates, z.Basis, true)
		t.AddRecord(row)
	}
	return t
}

func verdictKey(z sizing.Sizing, o sizing.Outcome) string {
	return strings.ReplaceAll(verdictWords[sizing.Judge(o, z.Targets...)], " ", "_")
}

func sizingJSON(z sizing.Sizing) (r render.Record) {
	answer, _ := z.At(z.Beds)
	r = resultjson.OfWard(z.Ward)
	r.Put("beds", z.Beds)
	r.Put("beds_fractional", z.Fractional)
	r.Put("settled", z.Settled())
	r.Put("beds_at_least", NullIfZero(z.AtLeast))
	r.Put("beds_at_most", NullIfZero(z.AtMost))
	r.Put("beta", sizing.Beta(answer.Ward))
	r.Put("qed_beta", sizing.QEDBeta(answer.Ward))
	r.Put("targets", targetsJSON(z.Targets))
	r = append(r, basisJSON(z.Basis)...)
	r.Put("counts", phrase.Mapped(z.Counts, func(o sizing.Outcome) render.Record {
		return append(outcomeJSON(o, z.Basis), render.Field{Key: "verdict", Value: verdictKey(z, o)})
	}))
	r.Put("warnings", append(caveats(z.Ward), CapacityWarnings(z)...))
	return r
}
