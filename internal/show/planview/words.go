package planview

import (
	"fmt"
	"math"
	"slices"

	"github.com/wardsim/wardsim/internal/fit"
	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/planning/sizing"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
	"github.com/wardsim/wardsim/internal/ward/measure"
	"github.com/wardsim/wardsim/internal/ward/totals"
	"github.com/wardsim/wardsim/scenarios"
)

// This file has the sentences that plan's screen and its page share. They are for
// a manager, so they have no symbols, flags or names of methods.

// customaryOccupancy is the rule of thumb that is often applied to wards of any size.
const customaryOccupancy = 0.85

const whatWouldSettleIt = "To settle it, record every request for a bed in this ward, with its time, " +
	"and include the patients who were placed elsewhere or cancelled."

// plainTargets completes "so that …".
func plainTargets(z sizing.Sizing) string {
	return spelling.And(phrase.Mapped(z.Targets, func(t sizing.Target) string {
		share := fmt.Sprintf("at most %s in 100 patients", render.Number(100*t.Most))
		switch t.Measure {
		case measure.WaitHours:
			return "the average wait for a bed is at most " + phrase.Amount(t.Most, "hour")
		case measure.PElsewhere:
			return share + " are placed elsewhere"
		case measure.PWaitOver:
			return fmt.Sprintf("%s wait more than %s for a bed", share, phrase.Amount(z.WaitThresholdHours, "hour"))
		}
		return share + " wait for a bed"
	}))
}

// todaysBeds names the beds that the questions are asked of.
func todaysBeds(a plan.Advice) string {
	count := beds(a.Ward.Beds)
	switch a.BedsSource {
	case plan.Estimated:
		return "the " + count + " estimated from its records"
	case plan.Peak:
		return "the " + count + " that were in use at its busiest"
	}
	return "today's " + count
}

// questionWords turn the question round.
func questionWords(a plan.Advice) (sentences []string) {
	q, w := a.Questions, a.Sizing.Ward
	if q == nil {
		return nil
	}
	demand := "that come on average"
	if a.CapacityBound {
		demand = "that are estimated to need a bed"
	}
	if q.Demand == nil {
		sentences = append(sentences, fmt.Sprintf("With %s, no fall in demand would meet the target.", todaysBeds(a)))
	} else {
		sentences = append(sentences, fmt.Sprintf("With %s, the ward can take at most %s patients a day, %s the %s %s.", todaysBeds(a),
			threeDigits(q.Demand.Ward.TotalArrivalsPerDay()), relative(q.Demand.Value, "more than", "fewer than"), threeDigits(w.TotalArrivalsPerDay()), demand))
	}
	if q.Stay == nil {
		sentences = append(sentences, "Shorter stays alone could not make those beds enough.")
	} else {
		lead := "In place of more beds, the average stay would have to fall"
		if q.Stay.Value >= 1 {
			lead = "Those beds would still do if the average stay rose"
		}
		before := totals.MeanStayDays(w)
		sentences = append(sentences, fmt.Sprintf("%s from %s to %s.", lead, stayWords(before, before), stayWords(totals.MeanStayDays(q.Stay.Ward), before)))
	}
	if !math.IsNaN(q.SafeOccupancy) {
		var when string
		if totals.MeanStayDays(w) < 1 {
			when = " round the clock"
		}
		sentences = append(sentences, fmt.Sprintf("A ward of this size and kind meets the target up to an average occupancy of %s%s, beside the customary %s.",
			wholePercent(q.SafeOccupancy), when, wholePercent(customaryOccupancy)))
	}
	return sentences
}

func threeDigits(x float64) string { return render.Significant(x, 3).String() }

func wholePercent(share float64) string { return render.Fixed(100*share, 0).String() + "%" }

// relative words a factor, as in "12% more than".
func relative(factor float64, above, below string) string {
	switch size := wholePercent(math.Abs(factor - 1)); {
	case size == "0%":
		return "about"
	case factor > 1:
		return size + " " + above
	default:
		return size + " " + below
	}
}

// stayWords gives a stay in the unit that suits the ward's usual one.
func stayWords(days, usual float64) string {
	if usual < 1 {
		return threeDigits(scenarios.HoursPerDay*days) + " hours"
	}
	return threeDigits(days) + " days"
}

// OptionWords says what an option changes, and adds a note on it.
func OptionWords(a plan.Advice, o plan.Option) (label, note string) {
	switch o.Key {
	case plan.EarlierDischarges:
		label, note = "Discharges "+phrase.Amount(plan.EarlierHours, "hour")+" earlier in the day", "The stays here are lengths of time, with no usual hour of discharge to move."
	case plan.WeekendDischarges:
		label, note = "Discharges at weekends as on weekdays", "Weekend discharges are not known to be slower here."
	case plan.ShorterStays:
		label, note = "Stays "+wholePercent(plan.ShorterShare)+" shorter", "Stays cannot be that much shorter."
	}
	before := totals.MeanStayDays(a.Sizing.Ward)
	switch {
	case o.Reason != "":
		return label, note
	case o.Key == plan.EarlierDischarges:
		return label, ""
	}
	return label, fmt.Sprintf("The average stay falls from %s to %s.", stayWords(before, before), stayWords(totals.MeanStayDays(o.Ward), before))
}

// cautions are what changes the meaning of the answer, and so stands beside it.
func cautions(a plan.Advice) (sentences []string) {
	if a.Fit != nil {
		for _, f := range a.Fit.Findings {
			if f.Kind == fit.OnStayDrift {
				sentences = append(sentences, "The ward changed during the period, so its need today may differ. "+fitview.Word(*a.Fit, f).Text)
			}
		}
	}
	if lax := laxTarget(a); lax != "" {
		sentences = append(sentences, lax)
	}
	return sentences
}

// laxTarget says so if the only target lets many patients wait for much of a stay.
func laxTarget(a plan.Advice) string {
	waiting, lax := a.LaxTarget()
	if !lax {
		return ""
	}
	stay := totals.MeanStayDays(a.Sizing.Ward)
	return fmt.Sprintf("The target is a lax one for stays of %s: with those beds, %s of the patients wait. "+
		"A target on waiting at all would suit this ward better.", stayWords(stay, stay), wholePercent(waiting))
}

var gapWords = map[plan.Gap]string{
	plan.BusySpells:  "The records have busy spells that the model does not repeat, so the larger number is the safer.",
	plan.WithinRange: "It lies within the range, so chance in a record of this length can explain the gap.",
	plan.LowerPeaks: "The ward's peaks were lower than chance would make them. It may have eased them, by turning patients away " +
		"or discharging sooner, or the period may have been a quiet one.",
}

// disagreement says why the model and the replay may differ, and is empty if they do not.
func disagreement(a plan.Advice) string {
	switch {
	case a.Replay == nil || a.Replay.Gap == plan.NoGap:
		return ""
	case a.Replay.Gap == plan.MissedWaits:
		return fmt.Sprintf("The ward was full at %s of midnights, and the records say when each bed was given, not when it was asked for. "+
			"So they leave out the waits that patients had, and the smaller number is only a floor.", wholePercent(a.Fit.Crowding.Full))
	case a.Fit != nil && slices.ContainsFunc(a.Fit.Findings, func(f fit.Finding) bool { return f.Role == fit.Caveat }):
		return gapWords[a.Replay.Gap] + " The caveats may explain it too."
	}
	return gapWords[a.Replay.Gap]
}

var failureWords = map[plan.Part]string{
	plan.OptionsPart:   "The options were not valued: ",
	plan.QuestionsPart: "Today's beds were not worked out: ",
	plan.GridPart:      "Other beds and demands were not worked out: ",
}

// scenarioOf is the ward with its caveats, which for a fitted one are its findings in words.
func scenarioOf(a plan.Advice) scenarios.Ward {
	if a.Fit != nil {
		a.Ward.Caveats = fitview.Ward(*a.Fit).Caveats
	}
	return a.Ward
}

// workWarnings say what went wrong in fitting and in planning.
func workWarnings(a plan.Advice) (warnings []string) {
	if a.Fit != nil {
		warnings = fitview.Warnings(*a.Fit)
	}
	if a.Refitted {
		warnings = append(warnings, "The groups are too many to pool as they were fitted, so the pool is fitted to all the rows as one ward. "+
			"If some groups were nearly always full, that overstates the saving.")
	}
	for _, f := range a.Failures {
		warnings = append(warnings, failureWords[f.Part]+f.Err.Error())
	}
	return warnings
}

// pooling gives the beds that the groups need apart and together, and says what that
// rests on. Where demand is hidden, the replays' beds are the firmer figures.
func pooling(g plan.Groups) (apart, together int, note string) {
	const anyBed = "It assumes that any patient can use any bed."
	replayed := g.Pool.Replay != nil && g.ReplayApart > 0
	switch {
	case g.Pool.CapacityBound && replayed:
		return g.ReplayApart, g.Pool.Replay.Beds, fmt.Sprintf("That is for the patients who were admitted. With the demand that the records "+
			"may hide, the saving could be about %s. %s", beds(max(0, g.Apart-g.Pool.Beds)), anyBed)
	case replayed:
		note = fmt.Sprintf(" The past patients themselves would have needed %s in one pool, and %s apart.",
			beds(g.Pool.Replay.Beds), render.Grouped(g.ReplayApart))
	}
	return g.Apart, g.Pool.Beds, anyBed + " It takes the groups to be busy independently, but for their weeks and seasons." + note
}

// sourceWords says what a plan rests on.
func sourceWords(a plan.Advice, file string) string {
	if a.Fit == nil {
		return fmt.Sprintf("The plan is for the scenario %s, as it stands.", a.Ward.Name)
	}
	d := a.Fit.Detail
	if d.Stays == nil {
		return sourceOf(file)
	}
	return fmt.Sprintf("The plan rests on the stays in %s, from %s to %s.", file, d.From, d.To)
}

func sourceOf(file string) string { return "The plan rests on the stays in " + file + "." }
