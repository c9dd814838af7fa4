package hospitalview

import (
	"fmt"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/wardsim/wardsim/internal/base/lists"
	"github.com/wardsim/wardsim/internal/export/stamp"
	"github.com/wardsim/wardsim/internal/fit/cohort"
	"github.com/wardsim/wardsim/internal/fit/hospitalfit"
	"github.com/wardsim/wardsim/internal/planning/hospitalplan"
	"github.com/wardsim/wardsim/internal/show/fitview"
	"github.com/wardsim/wardsim/internal/show/phrase"
	"github.com/wardsim/wardsim/internal/show/planview"
	"github.com/wardsim/wardsim/internal/show/sizingview"
	"github.com/wardsim/wardsim/internal/show/webpage"
	"github.com/wardsim/wardsim/internal/text/render"
	"github.com/wardsim/wardsim/internal/text/spelling"
)

// answer is what the screen and the board's sheet begin with.
func (v View) answer() webpage.Answer {
	total, has, today := v.Total(), v.Hospital.Pooled().Beds, v.today()
	estimated := ""
	if v.bedsEstimated() {
		estimated = "estimated"
	}
	return webpage.Answer{
		Headline: fmt.Sprintf("The specialties need %s between them, and the hospital has %s.", phrase.Count(total.Beds, "bed"), render.Grouped(has)),
		Figures: []webpage.Figure{
			{Label: "Beds needed", Value: render.Grouped(total.Beds), Note: bedRange(total)},
			{Label: "Beds today", Value: render.Grouped(has), Note: estimated},
			{Label: "Outliers today", Value: patients(today.Outliers), Note: "on an average hour"},
		},
		Doubts:    v.doubts(),
		Sentences: []string{v.wanted(), v.outliers(), v.sharing()},
	}
}

// bedsEstimated reports whether some ward's beds were not given.
func (v View) bedsEstimated() bool {
	return v.Fit != nil && slices.ContainsFunc(v.Fit.Wards, func(w hospitalfit.Ward) bool { return !w.BedsGiven })
}

// doubts are the caveats that can move the answer.
func (v View) doubts() []string { return v.withCaveats(v.Hospital).Caveats }

// wanted gives the range, and the target that it is for.
func (v View) wanted() string {
	lead := "The target is that"
	if v.DefaultTarget {
		lead = "No target was given, so the default is used:"
	}
	return fmt.Sprintf("With each specialty on beds of its own, the range is %s. %s in each specialty %s.",
		bedRange(v.Total()), lead, planview.TargetWords(v.Targets, "at most", v.WaitThresholdHours))
}

// outliers counts today's, and names the specialty with the most if there is a choice.
func (v View) outliers() string {
	var words render.Prose
	words.Addf("On an average hour %s of the %s patients in beds are outliers, on a ward that is not their specialty's.",
		patients(v.today().Outliers), patients(v.today().InBeds))
	each := lists.Map(v.today().Specialties, func(u cohort.Use) float64 { return u.Outliers })
	most := floats.MaxIdx(each)
	if len(each) > 1 && each[most] > 0 {
		words.Addf("%s has the most: %s.", v.Specialties[most].Name, patients(each[most]))
	}
	return words.Paragraph()
}

// sharing says what the same beds, better shared, would save.
func (v View) sharing() string {
	r := v.Reallocation
	if r.Moves == nil {
		return "No other sharing of the same beds was found that surely saves outliers without leaving more patients with no bed."
	}
	m := r.Moves[0]
	move := fmt.Sprintf("handing %s from %s to %s", phrase.Count(m.Beds, "bed"), v.wardLabel(m.From), v.wardLabel(m.To))
	if len(r.Moves) == 1 {
		return fmt.Sprintf("With no bed added, %s would save about %s outliers.", move, patients(r.Saved))
	}
	text := fmt.Sprintf("With no bed added, %d moves of %s in all would save about %s outliers. The first, %s, saves %s",
		len(r.Moves), phrase.Count(r.Beds(), "bed"), patients(r.Saved), move, patients(v.savedBy(1)))
	if r.First > 1 && r.First < len(r.Moves) {
		text += fmt.Sprintf(", and the first %d save %s", r.First, patients(v.savedBy(r.First)))
	}
	return text + "."
}

// savedBy is the outliers saved by the first so many moves, or NaN if that was not measured.
func (v View) savedBy(moves int) float64 {
	return v.Today.Outliers - v.Reallocation.Moves[moves-1].Outliers
}

// confirmation says how the saving was checked.
func (v View) confirmation() string {
	r := v.Reallocation
	if r.Moves == nil {
		return ""
	}
	var words render.Prose
	words.Addf("On fresh random patients the whole saving is known to within %s, and the mean number with no bed %s.",
		render.Significant(r.SavedCI, 1), sizingview.GoesFrom(patients(v.Today.Unserved), patients(r.After.Unserved)))
	if v.Fit != nil {
		verdict := "is under half of the model's saving: do not count on it"
		if r.ReplayConfirms() {
			verdict = "confirms the gain"
		}
		words.Addf("In a replay of the export's own patients the moves save %s, which %s.", patients(r.ReplaySaved()),
			verdict)
	}
	return words.Paragraph()
}

// specialtyWords is the answer for one specialty.
func (v View) specialtyWords(i int) webpage.Answer {
	s, use := v.Specialties[i], v.today().Specialties[i]
	homes := lists.Map(s.Homes, func(w int) string { return v.Hospital.Wards[w].Name })
	var now, more, sentences render.Prose
	now.Addf("The range is %s.", bedRange(s))
	atHome := "It is at home on " + spelling.And(homes) + "."
	if len(homes) == 0 {
		atHome = "It has no home ward."
	}
	now.Add(atHome)
	if s.Shared {
		now.Add("Some of those beds are another specialty's too.")
	}
	now.Addf("On an average hour it has %s patients in beds, and %s of them are outliers.", patients(use.InBeds), patients(use.Outliers))
	if s.Replay > 0 {
		more.Addf("A replay of its own patients meets the target with %s.", phrase.Count(s.Replay, "bed"))
	}
	if s.Busiest > 0 {
		more.Addf("The hospital's busiest three months, %s, take %s.", v.season(), phrase.Count(s.Busiest, "bed"))
	}
	if v.Reallocation.Moves != nil {
		more.Addf("After all the moves it would have %s, and in the model its outliers would go from %s to %s.",
			phrase.Count(v.homeBedsAfter(s), "bed"), patients(v.Today.Specialties[i].Outliers), patients(v.Reallocation.After.Specialties[i].Outliers))
	}
	sentences.Add(now.Paragraph(), more.Paragraph())
	headline := fmt.Sprintf("%s needs %s, and has %s.", s.Name, phrase.Count(s.Beds, "bed"), render.Grouped(s.HomeBeds))
	a := webpage.Answer{Headline: headline, Sentences: sentences}
	if v.Fit != nil && v.Fit.Specialties[i].Small {
		a.Doubts = []string{"It has too few stays in the export for these figures to be more than rough."}
	}
	return a
}

// seasonEnds are the first and last days of the busiest months: dates, or days of a scenario's year from 1.
func (v View) seasonEnds() (first, last any) {
	b := v.Busiest
	if b.Yearly {
		return b.First + 1, b.Last() + 1
	}
	return (v.Fit.Origin + stamp.Day(b.First)).String(), (v.Fit.Origin + stamp.Day(b.Last())).String()
}

func (v View) season() string {
	first, last := v.seasonEnds()
	if v.Busiest.Yearly {
		return fmt.Sprintf("days %v to %v of the year", first, last)
	}
	return fmt.Sprintf("%v to %v", first, last)
}

// source says what the plan rests on.
func (v View) source() string {
	if v.Fit == nil {
		return "The plan rests on the scenario " + v.Run.File + "."
	}
	text := fmt.Sprintf("The plan rests on the stays in %s from %s to %s.", v.Run.File, v.Fit.From, v.Fit.To)
	if v.bedsEstimated() {
		text += " Wards' beds that were not given are estimated from how full they were."
	}
	return text
}

// caveats is all that the page's first sheet leaves unsaid.
func (v View) caveats() []string {
	all := v.Warnings()
	if v.Fit != nil {
		all = append(all, fitview.HospitalNotes(*v.Fit)...)
	}
	return slices.DeleteFunc(all, func(text string) bool { return slices.Contains(v.doubts(), text) })
}

func bedRange(s hospitalplan.Specialty) string {
	return render.Grouped(s.Low) + " to " + render.Grouped(s.High)
}

// patients writes a mean number of them, to the same digit everywhere.
func patients(mean float64) string { return render.Fixed(mean, 1).String() }
