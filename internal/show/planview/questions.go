package planview

import (
	"fmt"
	"math"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/ward/totals"
)

// customaryOccupancy is the rule of thumb that is often applied to wards of any size.
const customaryOccupancy = 0.85

// todaysBeds names the beds that the questions are asked of.
func todaysBeds(a plan.Advice) string {
	switch a.BedsSource {
	case plan.Estimated:
		return "the " + beds(a.Ward.Beds) + " estimated from its records"
	case plan.Peak:
		return "the " + beds(a.Ward.Beds) + " that were in use at its busiest"
	}
	return "today's " + beds(a.Ward.Beds)
}

// Baseline states the one demand, and the beds for it, from which all else is counted
// in a capacity-bound ward. For any other it is empty, since that is the answer.
func Baseline(a plan.Advice) string {
	if !a.CapacityBound {
		return ""
	}
	text := fmt.Sprintf("What follows takes the demand to be %s patients a day, which is a rough estimate", threeDigits(a.Ward.TotalArrivalsPerDay()))
	if low, high := demandRange(a); low < high {
		text += fmt.Sprintf(": it could be anything from %s to %s", threeDigits(low), threeDigits(high))
	}
	text += fmt.Sprintf(". At that demand the model meets the target with %s.", beds(a.Sizing.Beds))
	if a.Sizing.Beds < a.Low {
		text += " That is under the floor, since the records have busy spells that the model does not repeat, so go by the floor."
	}
	return text
}

// demandRange is NaN unless the demand was estimated from an export.
func demandRange(a plan.Advice) (low, high float64) {
	if a.Fit == nil || a.Fit.RateGiven {
		return math.NaN(), math.NaN()
	}
	return a.Fit.Detail.Demand.Low, a.Fit.Detail.Demand.High
}

// Questions turn the question round.
func Questions(a plan.Advice) (sentences render.Prose) {
	if !a.Questions.Asked {
		return nil
	}
	sentences.Add(mostDemand(a), longestStay(a))
	if !math.IsNaN(a.Questions.SafeOccupancy) {
		allDay := ""
		if totals.MeanStayDays(a.Ward) < 1 {
			allDay = " round the clock"
		}
		sentences.Addf("A ward of this size and kind meets the target up to an average occupancy of %s%s, beside the customary %s.",
			wholePercent(a.Questions.SafeOccupancy), allDay, wholePercent(customaryOccupancy))
	}
	return sentences
}

func mostDemand(a plan.Advice) string {
	f := a.Questions.Demand
	if f == nil {
		return fmt.Sprintf("With %s, no fall in demand would meet the target.", todaysBeds(a))
	}
	most := f.Ward.TotalArrivalsPerDay()
	text := fmt.Sprintf("With %s, the target is met for up to %s patients a day, %s the %s", todaysBeds(a),
		threeDigits(most), relative(f.Value), threeDigits(a.Ward.TotalArrivalsPerDay()))
	if !a.CapacityBound {
		return text + " that come on average."
	}
	text += " of that estimate, if they come whether or not a bed is free."
	if a.Fit != nil && a.Fit.Detail.Demand.Admitted > most {
		text += fmt.Sprintf(" The ward admitted %s a day only by filling its beds as they came free, while others went without.",
			threeDigits(a.Fit.Detail.Demand.Admitted))
	}
	return text
}

// relative words a factor, as in "12% more than".
func relative(factor float64) string {
	size := wholePercent(math.Abs(factor - 1))
	switch {
	case size == "0%":
		return "about"
	case factor > 1:
		return size + " more than"
	}
	return size + " fewer than"
}

func longestStay(a plan.Advice) string {
	f, unit := a.Questions.Stay, stayUnitOf(a.Ward)
	if f == nil {
		return "Shorter stays alone could not make those beds enough."
	}
	now, then := unit.words(a.Ward), unit.words(f.Ward)
	switch {
	case now == then:
		return fmt.Sprintf("Those beds are at the edge of the target, with the average stay at %s.", now)
	case f.Value > 1:
		return fmt.Sprintf("Those beds would still do if the average stay rose from %s to %s.", now, then)
	}
	return fmt.Sprintf("In place of more beds, the average stay would have to fall from %s to %s.", now, then)
}

// OptionsNote says what the options' savings are counted from.
func OptionsNote(a plan.Advice) string {
	which := "needed"
	if a.CapacityBound {
		which = "for the estimated demand"
	}
	return fmt.Sprintf("Each saving is counted from the %s %s, with that change alone. They do not simply add up.",
		beds(a.Sizing.Beds), which)
}

// OptionWords says what an option changes, and adds a note on it.
func OptionWords(a plan.Advice, o plan.Option) (label, note string) {
	switch o.Key {
	case plan.EarlierDischarges:
		label = "Discharges " + phrase.Amount(plan.EarlierHours, "hour") + " earlier in the day"
		note = "The stays here are lengths of time, with no usual hour of discharge to move."
	case plan.WeekendDischarges:
		label, note = "Discharges at weekends as on weekdays", "Weekend discharges are not known to be slower here."
	case plan.ShorterStays:
		label, note = "Stays "+wholePercent(plan.ShorterShare)+" shorter", "Stays cannot be that much shorter."
	}
	switch {
	case o.Reason != "":
		return label, note
	case o.Key == plan.EarlierDischarges:
		return label, ""
	}
	unit := stayUnitOf(a.Ward)
	return label, fmt.Sprintf("The average stay falls from %s to %s.", threeDigits(unit.mean(a.Ward)), unit.words(o.Ward))
}
