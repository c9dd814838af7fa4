package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/base/lists"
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
func doubts(a plan.Advice) render.Prose {
	sentences := render.Prose(otherCaveats(a))
	if a.Rows.Missing > 0 {
		sentences.Addf("The top of the range counts as stays the %s of rows that were left out.", wholePercent(a.Rows.Missing))
	}
	if a.Rows.Extra > 0 {
		effect := "The bottom of the range leaves out"
		if a.CapacityBound {
			effect = "The floor would be lower without"
		}
		sentences.Addf("%s the %s of stays that may be repeats.",
			effect, wholePercent(a.Rows.Extra))
	}
	sentences.Add(laxTarget(a))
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

// AdviceWarnings are for standard error, beside the ward's caveats.
func AdviceWarnings(a plan.Advice) (warnings render.Prose) {
	if a.Fit != nil {
		warnings.Add(fitview.Warnings(*a.Fit)...)
	}
	if a.Refitted {
		warnings.Add("The groups are too many to pool as they were fitted, so the pool is fitted to all the rows as one ward. " +
			"If some groups were nearly always full, that overstates the saving.")
	}
	if a.OptionsErr != nil {
		warnings.Addf("The options were not valued: %v", a.OptionsErr)
	}
	if a.QuestionsErr != nil {
		warnings.Addf("Today's beds were not worked out: %v", a.QuestionsErr)
	}
	if a.GridErr != nil {
		warnings.Addf("Other beds and demands were not worked out: %v", a.GridErr)
	}
	warnings.Add(sizingview.TargetCautions(a.Sizing)...)
	// Noise between neighbouring counts is in the range. Any other doubt is not.
	for _, doubt := range sizingview.SizingDoubts(a.Sizing) {
		if a.Sizing.AtLeast == 0 || a.Sizing.AtMost == 0 {
			warnings.Addf("%s The command capacity can look closer.", doubt)
		}
	}
	if laxTarget(a) != "" {
		warnings.Addf("%s Give --max-p-wait, or a shorter --wait-threshold.", laxTarget(a))
	}
	if a.Replay != nil && a.Replay.Gap != plan.NoGap {
		warnings.Addf("The model gives %s and a replay %s. %s", beds(a.Beds), render.Grouped(a.Replay.Beds), disagreement(a))
	}
	return warnings
}

// FittedWarnings are [AdviceWarnings] after the caveats that they do not repeat.
func FittedWarnings(a plan.Advice) []string {
	warnings := AdviceWarnings(a)
	a.Ward.Caveats = unsaid(a, scenarioOf(a).Caveats, warnings)
	return append(phrase.Caveats(a.Ward), warnings...)
}

// Reminders are the caveats and warnings that do not stand beside the answer in full.
func Reminders(a plan.Advice) []string {
	warnings, said := AdviceWarnings(a), doubts(a)
	return slices.DeleteFunc(append(unsaid(a, scenarioOf(a).Caveats, warnings), warnings...), func(text string) bool { return slices.Contains(said, text) })
}

// unsaid leaves out the caveats with which one of the warnings begins, and the export's,
// each of which is the short form of a warning.
func unsaid(a plan.Advice, caveats, warnings []string) []string {
	return slices.DeleteFunc(slices.Clone(caveats), func(caveat string) bool {
		if a.Fit != nil && slices.Contains(a.Fit.Export.Caveats, caveat) {
			return true
		}
		return slices.ContainsFunc(warnings, func(warning string) bool { return strings.HasPrefix(warning, caveat) })
	})
}

// GroupWarnings are for standard error. One that several groups share is given once,
// and what the screen says of the full wards is not given again.
func GroupWarnings(g plan.Groups) []string {
	var texts []string
	names := map[string][]string{}
	for _, group := range g.Pooled() {
		warnings := AdviceWarnings(group.Advice)
		for _, text := range append(unsaid(group.Advice, otherCaveats(group.Advice), warnings), warnings...) {
			if names[text] == nil {
				texts = append(texts, text)
			}
			names[text] = append(names[text], group.Ward.Name)
		}
	}
	shared := lists.Map(texts, func(text string) string { return strings.Join(names[text], ", ") + ": " + text })
	return append(shared, phrase.Prefixed("in one pool", AdviceWarnings(g.Pool))...)
}
