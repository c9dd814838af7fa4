package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/scenarios"
)

// scenarioOf is the ward with its caveats, which for a fitted one are its findings in words.
func scenarioOf(a plan.Advice) scenarios.Ward {
	if a.Fit != nil {
		a.Ward.Caveats = fitview.Ward(*a.Fit).Caveats
	}
	return a.Ward
}

// otherCaveats leaves out those of a full ward, which its answer states in its own words.
func otherCaveats(a plan.Advice) []string {
	return slices.DeleteFunc(slices.Clone(scenarioOf(a).Caveats), func(caveat string) bool {
		if a.Fit != nil && a.CapacityBound && a.Fit.Has(fit.OnDemand) && caveat == fitview.Word(*a.Fit, fit.Finding{Kind: fit.OnDemand, Role: fit.Caveat}).Text {
			return true
		}
		return fit.WasCapacityBound(scenarios.Ward{Caveats: []string{caveat}})
	})
}

// doubts can move the answer, and so stand beside it.
func doubts(a plan.Advice) []string {
	sentences := otherCaveats(a)
	if a.Rows.Missing > 0 {
		sentences = append(sentences, "The top of the range counts as stays the "+wholePercent(a.Rows.Missing)+" of rows that were left out.")
	}
	repeats := "the " + wholePercent(a.Rows.Extra) + " of stays that may be repeats."
	if a.Rows.Extra > 0 && a.CapacityBound {
		sentences = append(sentences, "The floor would be lower without "+repeats)
	} else if a.Rows.Extra > 0 {
		sentences = append(sentences, "The bottom of the range leaves out "+repeats)
	}
	if lax := laxTarget(a); lax != "" {
		sentences = append(sentences, lax)
	}
	return append(sentences, sizingview.TargetCautions(a.Sizing)...)
}

// laxTarget says so if the only target lets many patients wait for much of a stay.
func laxTarget(a plan.Advice) string {
	waiting, lax := a.LaxTarget()
	if !lax {
		return ""
	}
	return fmt.Sprintf("The target is a lax one for stays of %s: with those beds, %s of the patients wait. "+
		"A target on waiting at all would suit this ward better.", stayUnitOf(a.Ward).words(a.Ward), Value(measure.PWait, waiting, nil))
}

var failureWords = map[plan.Part]string{
	plan.OptionsPart:   "The options were not valued: ",
	plan.QuestionsPart: "Today's beds were not worked out: ",
	plan.GridPart:      "Other beds and demands were not worked out: ",
}

// AdviceWarnings are for standard error, beside the ward's caveats.
func AdviceWarnings(a plan.Advice) []string {
	warnings := []string{}
	if a.Fit != nil {
		warnings = append(warnings, fitview.Warnings(*a.Fit)...)
	}
	if a.Refitted {
		warnings = append(warnings, "The groups are too many to pool as they were fitted, so the pool is fitted to all the rows as one ward. "+
			"If some groups were nearly always full, that overstates the saving.")
	}
	for _, f := range a.Failures {
		warnings = append(warnings, failureWords[f.Part]+f.Err.Error())
	}
	warnings = append(warnings, sizingview.TargetCautions(a.Sizing)...)
	// Noise between neighbouring counts is in the range. Any other doubt is not.
	if z := a.Sizing; z.AtLeast == 0 || z.AtMost == 0 {
		for _, doubt := range sizingview.SizingDoubts(z) {
			warnings = append(warnings, doubt+" The command capacity can look closer.")
		}
	}
	if lax := laxTarget(a); lax != "" {
		warnings = append(warnings, lax+" Give --max-p-wait, or a shorter --wait-threshold.")
	}
	if a.Replay != nil && a.Replay.Gap != plan.NoGap {
		warnings = append(warnings, fmt.Sprintf("The model gives %s and a replay %s. %s", beds(a.Beds), render.Grouped(a.Replay.Beds), disagreement(a)))
	}
	return warnings
}

// FittedWarnings are [AdviceWarnings] after the caveats that they do not repeat.
func FittedWarnings(a plan.Advice) []string {
	warnings := AdviceWarnings(a)
	a.Ward.Caveats = unsaid(scenarioOf(a).Caveats, warnings)
	return append(phrase.Caveats(a.Ward), warnings...)
}

// Reminders are the caveats and warnings that do not stand beside the answer in full.
func Reminders(a plan.Advice) []string {
	warnings, said := AdviceWarnings(a), doubts(a)
	return slices.DeleteFunc(append(unsaid(scenarioOf(a).Caveats, warnings), warnings...), func(text string) bool { return slices.Contains(said, text) })
}

// unsaid leaves out the caveats with which one of the warnings begins.
func unsaid(caveats, warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(caveats), func(caveat string) bool {
		return slices.ContainsFunc(warnings, func(warning string) bool { return strings.HasPrefix(warning, caveat) })
	})
}

// GroupWarnings are for standard error. One that several groups share is given once,
// and what the screen says of the full wards is not given again.
func GroupWarnings(g plan.Groups) []string {
	var texts []string
	names := map[string][]string{}
	for _, group := range g.Each {
		if group.Err != nil {
			continue
		}
		warnings := AdviceWarnings(group.Advice)
		for _, text := range append(unsaid(otherCaveats(group.Advice), warnings), warnings...) {
			if names[text] == nil {
				texts = append(texts, text)
			}
			names[text] = append(names[text], group.Ward.Name)
		}
	}
	return append(phrase.Mapped(texts, func(text string) string { return strings.Join(names[text], ", ") + ": " + text }),
		phrase.Mapped(AdviceWarnings(g.Pool), func(text string) string { return "in one pool: " + text })...)
}
