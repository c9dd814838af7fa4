package sizingview

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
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
		Header: slices.Concat([]string{"beds", "utilization"}, measureHeaders(measures, z.WaitThresholdHours), []string{"targets"}),
		Notes:  basisNotes(z.Basis, z.Counts),
	}
	if z.Staged {
		t.Notes.Add("Each count ran until it was decided. A verdict allows for that, so it asks more than the ± does.")
	}
	for _, o := range z.Counts {
		verdict := o.Status.Words()
		if o.HasMeasures() {
			verdict = verdictWords[sizing.Judge(o, z.Targets...)]
		}
		t.Row(o.Ward.Beds, phrase.Utilization(o.Ward), measureCells(o, measures, estimate), verdict)
	}
	return render.Document{
		Tables: []render.Table{t}, Conclusion: slices.Concat([]string{sizingAnswer(z)}, TargetCautions(z), SizingDoubts(z), []string{staffingRule(z)}),
		Tidy: sizingTidy(z), JSON: sizingJSON(z),
	}
}

// CapacityWarnings are for standard error, where they are seen in any format.
func CapacityWarnings(z sizing.Sizing) (warnings []string) {
	for _, o := range z.Counts {
		warnings = append(warnings, outcomeWarnings(phrase.Count(o.Ward.Beds, "bed"), o)...)
	}
	return slices.Concat(warnings, TargetCautions(z), SizingDoubts(z))
}

// TargetCautions say where the targets ask less than they seem to.
func TargetCautions(z sizing.Sizing) (cautions render.Prose) {
	limitsElsewhere := false
	for _, t := range z.Targets {
		why := t.AlwaysMet(z.Ward)
		if why != "" {
			cautions.Addf("One target plays no part: %s.", why)
		}
		limitsElsewhere = limitsElsewhere || why == "" && t.Measure.Unit == measure.Probability
	}
	if placesElsewhere(z.Counts...) && !limitsElsewhere {
		cautions.Addf("With %s, %s are placed elsewhere, which shortens the mean wait; add --max-p-elsewhere to limit that.",
			phrase.Count(z.Beds, "bed"), phrase.Percent(z.At(z.Beds).Estimates[measure.PElsewhere].Value))
	}
	return cautions
}

func sizingAnswer(z sizing.Sizing) string {
	estimate := ""
	if !z.Settled() {
		estimate = "best estimate of the "
	}
	overloaded := ""
	if z.Ward.Check() != nil {
		overloaded = overloadedToday
	}
	return fmt.Sprintf("%s The %sfewest that will do is %s.%s", wanted(z.Targets, z.WaitThresholdHours),
		estimate, besideScenario(z.Beds, z.Ward.Beds), overloaded)
}

const overloadedToday = " The scenario is overloaded as it stands."

func wanted(targets []sizing.Target, thresholdHours float64) string {
	return "Wanted: " + strings.Join(lists.Map(targets, func(t sizing.Target) string { return targetWords(t, thresholdHours) }), "; ") + "."
}

func besideScenario(beds, today int) string {
	return phrase.Count(beds, "bed") + ", " + Beside(beds, today, "the scenario's "+render.Grouped(today), "as many as the scenario has")
}

// Beside holds a count against another, as in "3 more than today". same is for equal counts.
func Beside(n, other int, than, same string) string {
	if n == other {
		return same
	}
	direction := "fewer"
	if n > other {
		direction = "more"
	}
	return fmt.Sprintf("%s %s than %s", render.Grouped(max(n-other, other-n)), direction, than)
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
func SizingDoubts(z sizing.Sizing) (doubts render.Prose) {
	answer, below := z.At(z.Beds), z.At(z.Beds-1)
	if below.Status == sizing.OutOfReach {
		doubts.Addf("With %s the ward is stable but too near overload to work out, so that count is not shown to miss. "+
			"With fewer than %s it is overloaded.", phrase.Count(below.Ward.Beds, "bed"), render.Grouped(z.Ward.FewestStableBeds()))
	}
	undecided := func(o sizing.Outcome) bool { return sizing.Judge(o, z.Targets...).Undecided() }
	var unseen []string // the targeted measures that are undecided for want of an interval
	for _, t := range z.Targets {
		if math.IsNaN(answer.Estimates[t.Measure].HalfWidth) && sizing.Judge(answer, t).Undecided() {
			unseen = append(unseen, measureHeader(t.Measure, z.WaitThresholdHours))
		}
	}
	switch {
	case answer.DaysNeeded > 0 || (below.DaysNeeded > 0 && undecided(below)):
		doubts.Addf("The run is too short to tell neighbouring counts apart; use --days %d.", max(answer.DaysNeeded, below.DaysNeeded))
	case unseen != nil:
		doubts.Addf("With %s, the waits behind %s were seen too seldom or not at all. "+
			"That does not show that the target is met, and more beds may be needed; use more --days.",
			phrase.Count(z.Beds, "bed"), strings.Join(unseen, " and "))
	case undecided(answer) || undecided(below):
		doubts.Addf("Noise cannot separate %s. Four times the days would halve the noise: use --days %d.",
			undecidedRange(z), 4*max(answer.Days, below.Days))
	}
	return doubts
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
	return fmt.Sprintf("By the square-root rule, beds = load + β√load, that is β = %s on a load of %s beds.",
		render.Fixed(sizing.Beta(z.At(z.Beds).Ward), 2), render.Significant(z.Ward.Load(), performance.SolvedDigits))
}

func sizingTidy(z sizing.Sizing) (t render.Table) {
	for _, o := range z.Counts {
		row := render.Record{{Key: "scenario", Value: z.Ward.Name}}
		putOutcome(&row, o, z.Basis)
		row.Put("beta", sizing.Beta(o.Ward))
		row.Put("verdict", verdictKey(o, z.Targets))
		row.Put("answer", o.Ward.Beds == z.Beds)
		putEstimates(&row, "", o.Estimates, z.Basis, true)
		t.AddRecord(row)
	}
	return t
}

func verdictKey(o sizing.Outcome, targets []sizing.Target) string {
	return strings.ReplaceAll(verdictWords[sizing.Judge(o, targets...)], " ", "_")
}

func sizingJSON(z sizing.Sizing) render.Record {
	r, answer := resultjson.OfWard(z.Ward), z.At(z.Beds)
	r.Put("beds", z.Beds)
	r.Put("beds_fractional", z.Fractional)
	r.Put("settled", z.Settled())
	r.Put("beds_at_least", render.NonZero(z.AtLeast))
	r.Put("beds_at_most", render.NonZero(z.AtMost))
	r.Put("beta", sizing.Beta(answer.Ward))
	r.Put("qed_beta", sizing.QEDBeta(answer.Ward))
	r.Put("targets", TargetsJSON(z.Targets))
	r = append(r, basisJSON(z.Basis)...)
	r.Put("counts", lists.Map(z.Counts, func(o sizing.Outcome) render.Record {
		return outcomeJSON(o, z.Basis).With("verdict", verdictKey(o, z.Targets))
	}))
	return append(r, warningsField(CapacityWarnings(z), z.Ward))
}
