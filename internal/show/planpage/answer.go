package planpage

import (
	"fmt"
	"strings"

	"github.com/wardsim/wardsim/internal/text/render"
)

// answer is what a reader sees first of a ward.
type answer struct {
	// Warning stands before the headline of a capacity-bound ward.
	Warning, Headline string
	Sentences         []string
	// Needed, Has and Replayed are the three key figures. One that is unknown is empty.
	Needed, Has, Replayed keyFigure
}

type keyFigure struct{ Label, Value, Note string }

func beds(n int) string {
	if n == 1 {
		return "1 bed"
	}
	return render.Grouped(n) + " beds"
}

func span(low, high int) string { return render.Grouped(low) + " to " + render.Grouped(high) }

func (p Page) answer(w Ward) answer {
	a := p.confidentAnswer(w)
	if w.CapacityBound {
		a = p.boundAnswer(w)
	}
	if w.Today > 0 {
		a.Has = keyFigure{Label: "Beds today", Value: render.Grouped(w.Today)}
		if w.TodayEstimated {
			a.Has.Note = "estimated"
		}
	}
	return a
}

func (p Page) confidentAnswer(w Ward) answer {
	a := answer{
		Headline: fmt.Sprintf("This ward needs %s%s.", beds(w.Beds), besideToday(w)),
		Needed:   keyFigure{Label: "Beds needed", Value: render.Grouped(w.Beds)},
	}
	sentence := fmt.Sprintf("With %s, and no fewer, %s.", beds(w.Beds), p.Target)
	if w.Low < w.High {
		a.Needed.Note = "could be " + span(w.Low, w.High)
		sentence += fmt.Sprintf(" Allowing for what is uncertain, the number could be anything from %s.", span(w.Low, w.High))
	}
	a.Sentences = []string{sentence}
	if r := w.Replay; r != nil {
		verdict := "agrees"
		if !r.Agrees {
			verdict = "does not agree"
			a.Headline = fmt.Sprintf("This ward needs about %s, though a second opinion says %s.", beds(w.Beds), render.Grouped(r.Beds))
		}
		a.Replayed = keyFigure{"Second opinion", render.Grouped(r.Beds), verdict}
		a.Sentences = append(a.Sentences, strings.TrimSpace(fmt.Sprintf(
			"A second opinion %s. The ward's own past patients, coming and going just as they did, would have needed %s. %s",
			verdict, beds(r.Beds), r.Why)))
	}
	return a
}

func besideToday(w Ward) string {
	switch {
	case w.Today == 0:
		return ""
	case w.Beds > w.Today:
		return fmt.Sprintf(", which is %s more than it has today", render.Grouped(w.Beds-w.Today))
	case w.Beds < w.Today:
		return fmt.Sprintf(", which is %s fewer than it has today", render.Grouped(w.Today-w.Beds))
	}
	return ", which is what it has today"
}

// boundAnswer gives a floor and a range, since no one number can be known.
func (p Page) boundAnswer(w Ward) answer {
	a := answer{
		Warning: "This ward was nearly always full. Its records show how many patients it had room for, " +
			"not how many needed a bed, so they cannot say exactly how many beds it needs.",
		Headline:  fmt.Sprintf("It needs at least %s, and perhaps many more.", beds(w.Low)),
		Sentences: []string{fmt.Sprintf("The aim is that %s.", p.Target)},
		Needed:    keyFigure{"Beds needed", render.Grouped(w.Low) + " or more", "demand unknown"},
	}
	if w.Low < w.High {
		a.Headline = fmt.Sprintf("It needs at least %s, and perhaps as many as %s.", beds(w.Low), render.Grouped(w.High))
		a.Needed.Value = span(w.Low, w.High)
	}
	if r := w.Replay; r != nil {
		a.Replayed = keyFigure{"Past patients alone", render.Grouped(r.Beds), "a floor"}
		a.Sentences[0] += fmt.Sprintf(" The patients whom it did admit would have needed %s for that. "+
			"This is only a floor: those who were sent elsewhere, or kept waiting, left no trace in the records.", beds(r.Beds))
	}
	a.Sentences = append(a.Sentences, w.Settle...)
	return a
}

// overview is the answer for several groups.
func (p Page) overview() (a answer) {
	var planned, bound, needed, low, high int
	for _, w := range p.Wards {
		if w.Refusal == "" {
			planned, needed, low, high = planned+1, needed+w.Beds, low+w.Low, high+w.High
			if w.CapacityBound {
				bound++
			}
		}
	}
	who := fmt.Sprintf("These %d groups need", planned)
	switch {
	case planned == 0:
		return answer{Headline: "No plan could be made from these records."}
	case planned == 1:
		who = "The one group that could be planned needs"
	case planned < len(p.Wards):
		who = fmt.Sprintf("The %d groups that could be planned need", planned)
	}
	a.Headline = fmt.Sprintf("%s %s in all.", who, beds(needed))
	a.Sentences = []string{fmt.Sprintf("The aim is that %s, in each group with its own beds.", p.Target)}
	if bound > 0 {
		which := fmt.Sprintf("%d of these %d groups were", bound, len(p.Wards))
		if bound == len(p.Wards) {
			which = "Every group was"
		} else if bound == 1 {
			which = fmt.Sprintf("One of these %d groups was", len(p.Wards))
		}
		a.Warning = which + " nearly always full. Such records show how many patients there was room for, " +
			"not how many needed a bed, so they give a floor and a range but no one number."
		a.Headline = fmt.Sprintf("%s at least %s in all, and perhaps as many as %s.", who, beds(low), render.Grouped(high))
		if low >= high {
			a.Headline = fmt.Sprintf("%s at least %s in all, and perhaps many more.", who, beds(low))
		}
	}
	return a
}

// Sentence says what pooling would save.
func (p Pooling) Sentence() string {
	if p.Together >= p.Apart {
		return strings.TrimSpace("Sharing one pool of beds would save none. " + p.Note)
	}
	return strings.TrimSpace(fmt.Sprintf("Sharing one pool would save %s, with %s in place of %s. %s",
		beds(p.Apart-p.Together), render.Grouped(p.Together), render.Grouped(p.Apart), p.Note))
}
