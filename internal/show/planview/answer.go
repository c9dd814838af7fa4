package planview

import (
	"fmt"
	"slices"
	"strings"

	"github.com/wardsim/wardsim/internal/planning/plan"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

const (
	hiddenDemand = "shows supply and not demand: the patients it had room for, not those who needed a bed."

	whatWouldSettleIt = "To settle it, record every request for a bed, with its time, " +
		"and include the patients who were placed elsewhere or cancelled."
	tryTheHospital = "Those who found no bed are in the hospital's export, lying on other wards. " +
		"To count them, plan from that with --ward COLUMN --specialty COLUMN."
)

// Answer is what is said first of one ward.
func Answer(a plan.Advice, run PlanRun) webpage.Answer {
	answer := confidentAnswer(a, run)
	if a.CapacityBound {
		answer = boundAnswer(a, run)
	}
	answer.Figures = Figures(a)
	answer.Doubts = doubts(a)
	if a.Whole != nil {
		answer.Headline = "Going by its recent period, " + strings.ToLower(answer.Headline[:1]) + answer.Headline[1:]
		answer.Sentences = slices.Insert(answer.Sentences, 0, recentWords(a))
		answer.Advice = append(answer.Advice, "To plan for another period, give its first day with --from.")
	}
	return answer
}

func confidentAnswer(a plan.Advice, run PlanRun) (answer webpage.Answer) {
	doubtful, disagrees := a.Rows != plan.DoubtfulRows{}, a.Replay != nil && !a.Replay.Agrees
	today := ""
	if a.KnownBeds() != 0 {
		today = ", which is " + sizingview.Beside(a.Beds, a.KnownBeds(), "it has today", "what it has today")
	}
	var headline, fewest render.Prose
	about := ""
	if doubtful || disagrees {
		about = "about "
	}
	headline.Addf("This ward needs %s%s%s.", about, beds(a.Beds), today)
	if doubtful && a.Low < a.High {
		headline.Addf("Some rows are in doubt, so it could be %s.", bedRange(a))
	}
	fewest.Addf("%s The model meets that with %s, and no fewer.", run.wanted(a.Sizing), beds(a.Beds))
	if !doubtful && a.Low < a.High {
		fewest.Addf("Allowing for what is uncertain, the number could be anything from %s.", bedRange(a))
	}
	answer.Sentences = []string{fewest.Paragraph()}
	if a.Replay != nil {
		answer.Sentences = append(answer.Sentences, fmt.Sprintf("A replay of the export's own patients, which uses no model, meets it with %s. %s",
			beds(a.Replay.Beds), agreement(a)))
		if disagrees {
			headline.Addf("A replay of its past patients says %s.", render.Grouped(a.Replay.Beds))
		}
		if a.Replay.Gap == plan.MissedWaits {
			unused := ""
			if len(a.Fit.Source.Passed) > 0 {
				unused = " It has " + spelling.And(a.Fit.Source.Passed) + ", which went unused."
			}
			answer.Advice = []string{"If the export has the times of requests, name them with --requested." +
				unused}
		}
	}
	answer.Headline = headline.Paragraph()
	return answer
}

func agreement(a plan.Advice) string {
	switch {
	case !a.Replay.Agrees:
		return "That does not agree, so the range takes in both. " + disagreement(a)
	case a.Rows != plan.DoubtfulRows{}:
		return "That is no check on the doubtful rows, since the replay and the model read the same ones."
	case a.Replay.Beds == a.Beds:
		return "That agrees."
	}
	return "That agrees, to within " + beds(max(a.Beds-a.Replay.Beds, a.Replay.Beds-a.Beds)) + "."
}

var gapWords = map[plan.Gap]string{
	plan.BusySpells:  "The records have busy spells that the model does not repeat, so the larger number is the safer.",
	plan.KnownEffect: "The likely cause is what the doubts say of this ward, which the model cannot wholly repeat.",
	plan.WithinRange: "Chance in a record of this length can explain the gap.",
	plan.LowerPeaks: "The ward's peaks were lower than chance would make them. It may have eased them, by turning patients away " +
		"or discharging sooner, or the period may have been a quiet one.",
}

// disagreement says why the model and the replay may differ.
func disagreement(a plan.Advice) string {
	if a.Replay.Gap == plan.MissedWaits {
		return fmt.Sprintf("The ward was full at %s of midnights, and the records say when each bed was given, not when it was asked for. "+
			"So they leave out the waits that patients had, and the smaller number is only a floor.", wholePercent(a.Fit.Crowding.Full))
	}
	return gapWords[a.Replay.Gap]
}

// boundAnswer gives a floor and a range, since no one number can be known.
func boundAnswer(a plan.Advice, run PlanRun) webpage.Answer {
	answer := webpage.Answer{
		Warning:  "This ward was nearly always full, so its export " + hiddenDemand,
		Headline: "It needs " + atLeast(a.Low, a.High) + ".",
		Advice:   []string{tryTheHospital},
	}
	if a.Meets(a.Today) {
		answer.Warning = fmt.Sprintf("This ward admitted patients as a full one does, when beds came free, so its export %s "+
			"Yet %s would meet the target at the estimated demand, so check that all of them were open.", hiddenDemand, todaysBeds(a))
	}
	floor := "The floor is for the patients whom the scenario admits."
	if a.Replay != nil {
		floor = fmt.Sprintf("A replay of the %s patients a day whom it admitted meets that with %s. This is only a floor: they came "+
			"just when it had a bed for them, and those who were sent elsewhere or kept waiting left no trace. The rest of the range "+
			"allows for them.", threeDigits(a.Fit.Detail.Demand.Admitted), beds(a.Replay.Beds))
	} else if a.Fit == nil {
		answer.Advice = append(answer.Advice, "Plan from the ward's export, and not its scenario, for a replay and a fuller range.")
	}
	answer.Sentences = []string{run.wanted(a.Sizing) + " " + floor, whatWouldSettleIt}
	return answer
}

// atLeast words a range that has a floor and no firm top.
func atLeast(low, high int) string {
	most := "many more"
	if high > low {
		most = render.Grouped(high) + " or more"
	}
	return "at least " + beds(low) + ", and perhaps " + most
}

func recentWords(a plan.Advice) string {
	now, whole, unit := a.Fit.Detail, a.Whole.Detail, stayUnitOf(a.Ward)
	return fmt.Sprintf("The ward changed, so the answer is for the period from %s to %s. In that it admitted %s patients a day, who "+
		"stayed %s on average. Over the whole export, from %s, it was %s a day and %s.", now.From, now.To,
		threeDigits(now.Demand.Admitted), unit.words(a.Ward), whole.From, threeDigits(whole.Demand.Admitted), unit.words(a.Whole.Ward))
}

// Figures are the beds that a ward needs, has, and takes by replay.
func Figures(a plan.Advice) []webpage.Figure {
	return []webpage.Figure{neededFigure(a), todayFigure(a), replayFigure(a)}
}

func neededFigure(a plan.Advice) webpage.Figure {
	f := webpage.Figure{Label: "Beds needed", Value: render.Grouped(a.Beds)}
	if a.CapacityBound {
		f.Value, f.Note = bedRange(a), "or more"
	} else if a.Low < a.High {
		f.Note = "could be " + bedRange(a)
	}
	return f
}

func todayFigure(a plan.Advice) webpage.Figure {
	if a.KnownBeds() == 0 {
		return webpage.Figure{}
	}
	note := ""
	if a.BedsSource == plan.Estimated {
		note = "estimated"
	}
	return webpage.Figure{Label: "Beds today", Value: render.Grouped(a.KnownBeds()), Note: note}
}

func replayFigure(a plan.Advice) webpage.Figure {
	if a.Replay == nil {
		return webpage.Figure{}
	}
	f := webpage.Figure{Label: "Replay of past patients", Value: render.Grouped(a.Replay.Beds)}
	switch {
	case a.CapacityBound:
		f.Note = "a floor"
	case !a.Replay.Agrees:
		f.Note = "does not agree"
	case a.Rows == plan.DoubtfulRows{}:
		f.Note = "agrees"
	}
	return f
}
